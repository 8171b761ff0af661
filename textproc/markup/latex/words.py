"""Simple LaTeX in the words of a mathematics class. A command that it lacks is said by name."""

import re
from typing import NamedTuple

from textproc.characters import tokenise, tokenise_text
from textproc.english.borrowed import letter_name
from textproc.markup.latex import names as names
from textproc.normalise.numerals import NUMBER, number
from textproc.normalise.rewrites import written_out
from textproc.normalise.symbols import GREEK
from textproc.normalise.units import unit_name
from textproc.sentence import Span
from textproc.tokens import HAN, OPAQUE, Origin, Token, merged

_LEXEME = re.compile(r"\\(?:[A-Za-z]+|.)|[0-9]+(?:\.[0-9]+)?|\S", re.DOTALL)
_SCALE = re.compile(r"\s*(?:C|\\(?:text|mathrm)\s*(?:[CF]|\{\s*[CF]\s*\}))")
_MAX_DEPTH = 40  # deeper groups are read flat
_POWERS = {"二": "的 平方", "三": "的 立方", "度": "度", "撇": "撇", "T": "的 转置", "乘": "星"}


class _Phrase(NamedTuple):
    words: str  # as for `written_out`
    span: Span
    is_term: bool = True  # a minus after it subtracts


def formula_tokens(text: str, start: int, end: int) -> list[Token]:
    """The tokens of the formula that has this span in the text, without its delimiters."""
    if re.fullmatch(rf"\s*-?{NUMBER}\s*", text[start:end]):
        return tokenise_text(text[start:end], start)  # the words around it tell 二 from 两
    phrases = _Formula(text, start, end).row("")
    return [token for phrase in phrases for token in _tokens(phrase)]


def _tokens(phrase: _Phrase) -> list[Token]:
    place = [Token(OPAQUE, "", phrase.span)]
    tokens: list[Token] = []
    for word in phrase.words.split():
        if re.fullmatch("[A-Za-z]", word):
            # Settled here, so that no later rule takes it for a unit, or for pinyin.
            letter = tokenise([(word, phrase.span)])
            tokens.append(merged(letter, Origin.FOREIGN, letter_name(word)))
        elif re.fullmatch(f"[{HAN}]+|[|]", word):
            tokens += written_out(place, word)
        else:
            tokens += tokenise((character, phrase.span) for character in word + " ")
    return tokens


def _words(phrases: list[_Phrase]) -> str:
    return " ".join(phrase.words for phrase in phrases).strip()


class _Formula:
    def __init__(self, text: str, start: int, end: int) -> None:
        self._text, self._position, self._end = text, start, end
        self._depth = 0

    def row(self, closer: str) -> list[_Phrase]:
        """The phrases up to the closer, which is taken too."""
        phrases: list[_Phrase] = []
        while self._peek() and not (closer and self._skip(closer)):
            found = self._next_phrases(phrases[-1] if phrases else None)
            phrases += [phrase for phrase in found if phrase.words]
        return phrases

    def _peek(self) -> re.Match[str] | None:
        return _LEXEME.search(self._text, self._position, self._end)

    def _skip(self, lexeme: str) -> bool:
        if (ahead := self._peek()) and ahead[0] == lexeme:
            self._position = ahead.end()
            return True
        return False

    def _next_phrases(self, last: _Phrase | None) -> list[_Phrase]:
        if not (lexeme := self._peek()):
            return []
        self._position = lexeme.end()
        if self._depth == _MAX_DEPTH:
            return [_Phrase(lexeme[0].strip("\\{}^_"), lexeme.span())]
        self._depth += 1
        if lexeme[0] == "{":
            phrases = self.row("}")
        else:
            words, is_term = self._meaning(lexeme[0], last)
            phrases = [_Phrase(words, (lexeme.start(), self._position), is_term)]
        self._depth -= 1
        return phrases

    def _argument(self) -> str:
        """The words of the next argument, which without braces is one character: \\frac12."""
        if (ahead := self._peek()) and re.match("[0-9]", ahead[0]):
            self._position = ahead.start() + 1
            return number(ahead[0][0])
        return _words(self._next_phrases(None))

    def _meaning(self, lexeme: str, last: _Phrase | None) -> tuple[str, bool]:
        """The words, and whether they end a term."""
        if re.match("[0-9]", lexeme):
            is_share = self._skip("\\%") or self._skip("%")
            return "百分之 " * is_share + number(lexeme), True
        if lexeme in "-−":
            return "减" if last and last.is_term else "负", False
        if lexeme == "^":
            return self._power(), True
        if lexeme == "_":
            return self._argument(), True
        if lexeme == "|" and "|" in self._text[self._position : self._end]:
            return f"{_words(self.row('|'))} 的 绝对值", True
        if lexeme in "([,;|)]":
            return "|", lexeme in ")]"
        if lexeme in names.POSTFIXES:
            return names.POSTFIXES[lexeme], True
        if lexeme in names.SIGNS:
            return names.SIGNS[lexeme], lexeme == "∞"
        if lexeme.startswith("\\"):
            return self._command(lexeme[1:], last)
        return "" if lexeme in "&~}.$" else GREEK.get(lexeme.lower(), lexeme), True

    def _power(self) -> str:
        exponent = _words(self._next_phrases(None))  # 2^10 is meant as 2^{10}
        if exponent == "度" and (scale := _SCALE.match(self._text, self._position, self._end)):
            self._position = scale.end()
            return "摄氏度" if "C" in scale[0] else "华氏度"
        return _POWERS.get(exponent, f"的 {exponent} 次方")

    def _command(self, name: str, last: _Phrase | None) -> tuple[str, bool]:
        if name in ("frac", "dfrac", "tfrac", "cfrac"):
            above, below = self._argument(), self._argument()
            is_mixed = last and last.span[1] and self._text[last.span[1] - 1].isdigit()
            is_proper = re.fullmatch("[一二三四五六七八九十]+", above + below)
            return "又 " * bool(is_mixed and is_proper) + f"{below} 分之 {above}", True
        if name == "sqrt":
            degree = f"{_words(self.row(']'))} 次 " if self._skip("[") else ""
            return f"{degree}根号 {self._argument()}", True
        if name == "binom":
            return f"{self._argument()} 选 {self._argument()}", True
        if name == "lim" or name in names.BIG_OPERATORS:
            return self._big_operator(name), False
        if name in names.AROUND:
            return names.AROUND[name].format(self._argument()), True
        if name in names.TEXTS:
            return self._prose(last), True
        if name in names.UNSAID_WITH_ARGUMENT:
            self._argument()
            return "", True
        if name in names.OPERATORS or name in names.PAUSES:
            return names.OPERATORS.get(name, "|"), False
        if name in names.LOOKS or not name.isalnum():
            return {"%": "百分号", "$": "美元"}.get(name, ""), True
        return names.TERMS.get(name, name), name not in ("sin", "cos", "tan")

    def _big_operator(self, name: str) -> str:
        self._skip("\\limits")
        low = self._argument() if self._skip("_") else ""
        high = self._argument() if self._skip("^") else ""
        if name == "lim":
            return f"当 {low} 时 的 极限 |" if low else "极限"
        limits = f"从 {low} 到 {high}" if high else f"对 {low}" * bool(low)
        return f"{limits} {names.BIG_OPERATORS[name]} |"

    def _prose(self, last: _Phrase | None) -> str:
        """Words in a formula, or after a number its unit."""
        group = re.compile(r"\s*\{([^{}]*)\}(?:\^\{?([23])\}?(?![0-9]))?")
        if not (found := group.match(self._text, self._position, self._end)):
            return ""
        prose = re.sub(r"\\(?:[A-Za-z]+|\W)?|~", " ", found[1]).strip()
        units = [unit_name(part) for part in f"{prose}{found[2] or ''}".split("/") if part]
        if last and last.is_term and units and all(units):
            self._position = found.end()
            return " 每".join(filter(None, units))
        self._position = found.end(1) + 1
        return prose
