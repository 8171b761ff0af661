"""Latin letters: typed pinyin, and English in a Mandarin accent."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from textproc.english.borrowed import letter_name, word_readings
from textproc.tokens import HAN, Origin, Token, as_word, merged, symbols_of
from textproc.typed_pinyin import parse_pinyin

_LETTER = "A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ"
_PINYIN_WORD = re.compile(
    rf"(?<![{_LETTER}0-9])(?:(?:u:(?=e?[1-5])|[{_LETTER}])+[1-5]?'?)++(?![0-9]|\.[0-9])"
)
_NEUTRAL = frozenset("a ba bian de ge guo la le ma me men ne shang tou xie ya zhe zi".split())  # noqa: SIM905
_WORD = re.compile(f"[{_LETTER}]+(?:'(?:s|t|m|d|re|ve|ll)(?![{_LETTER}]))?")
CAMEL_PARTS = re.compile("[A-Z]{2,}'?s$|[A-Z]+(?![a-z'])|[A-Z]?[a-z']+")
_PLAIN_LETTERS = str.maketrans("ßæÆœŒøØđĐłŁıðÐþÞ", "seEeEoOdDlLidDtT")


def with_typed_pinyin(tokens: Sequence[Token]) -> Iterator[Token]:
    """The tokens with readings on typed pinyin. Run it before tone digits are read as numbers."""
    matches = list(_PINYIN_WORD.finditer(symbols_of(tokens)))
    parses = [_readings(match) for match in matches]
    done = 0
    for i, (match, readings) in enumerate(zip(matches, parses, strict=True)):
        # A syllable without a tone is pinyin only beside one that has it: xiè xie, hao3 de.
        follows_pinyin = i and done == matches[i - 1].end() == match.start() - 1
        if not readings and follows_pinyin and (match[0] in _NEUTRAL or match[0].islower()):
            is_chinese = match[0] in _NEUTRAL or not word_readings(match[0]) or len(match[0]) <= 4
            readings = parse_pinyin(match[0] + "5") if is_chinese else None
        if readings:
            yield from tokens[done : match.start()]
            yield from _pinyin_tokens(tokens[match.start() : match.end()], match[0], readings)
            done = match.end()
    yield from tokens[done:]


def _readings(match: re.Match[str]) -> tuple[str, ...] | None:
    word = match[0]
    is_code = re.match("[A-Z][A-Z0-9]", word) or re.compile(f"[aeo][0-9][{HAN}]").match(
        match.string, match.start()
    )
    return None if is_code else parse_pinyin(word)


def _pinyin_tokens(tokens: Sequence[Token], word: str, readings: tuple[str, ...]) -> list[Token]:
    """A token for each syllable where tone digits show their ends, and otherwise one for all."""
    spans = [match.span() for match in re.finditer("[^1-5]+[1-5]?", word)]
    if len(spans) != len(readings):
        return [merged(tokens, Origin.EXACT, readings)]
    pairs = zip(spans, readings, strict=True)
    return as_word([merged(tokens[start:end], Origin.EXACT, (r,)) for (start, end), r in pairs])


def latin_words(tokens: Sequence[Token]) -> Iterator[tuple[int, str]]:
    """Where each word starts, and its letters in ASCII, one for each token."""
    for match in _WORD.finditer(symbols_of(tokens)):
        word = "".join(
            unicodedata.normalize("NFD", c)[0] for c in match[0].translate(_PLAIN_LETTERS)
        )
        if word.isascii():
            yield match.start(), word


def with_borrowed_words(tokens: Sequence[Token]) -> Iterator[Token]:
    """The tokens with English words and letters as the Mandarin syllables of an accent."""
    text = symbols_of(tokens)
    done = 0
    for start, word in latin_words(tokens):
        yield from tokens[done:start]
        done = start + len(word)
        letters = tokens[start:done]
        if word == "a" and re.compile(" [a-z]{2}").match(text, done):
            yield merged(letters, Origin.FOREIGN, ("e5",))
        elif word.lower() in ("wifi", "iphone", "youtube", "github", "covid"):
            yield from _borrowed_tokens(letters, word)
        else:
            for part in CAMEL_PARTS.finditer(word):
                yield from _borrowed_tokens(letters[part.start() : part.end()], part[0])
    yield from tokens[done:]


def _borrowed_tokens(tokens: Sequence[Token], word: str) -> list[Token]:
    if re.fullmatch("[A-Z]{2,}'?s", word):
        stem = word.rstrip("'s")
        plural = merged(tokens[len(stem) :], Origin.FOREIGN, ("si5",))
        return [*_borrowed_tokens(tokens[: len(stem)], stem), plural]
    if readings := word_readings(word):
        return [merged(tokens, Origin.FOREIGN, readings)]
    pairs = [(token, letter) for token, letter in zip(tokens, word, strict=True) if letter != "'"]
    spelt = [merged([token], Origin.FOREIGN, letter_name(letter)) for token, letter in pairs]
    # A long code breathes in groups of four.
    return [token for i in range(0, len(spelt), 4) for token in as_word(spelt[i : i + 4])]
