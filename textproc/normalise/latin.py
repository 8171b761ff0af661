"""Latin letters: typed pinyin, and English in a Mandarin accent."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from textproc.english.borrowed import letter_name, word_readings
from textproc.tokens import HAN, Origin, Token, as_word, merged, symbols_of
from textproc.typed_pinyin import parse_pinyin

LETTER = "A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ"
_PINYIN_WORD = re.compile(
    rf"(?<![{LETTER}0-9])(?:(?:u:(?=e?[1-5])|[{LETTER}])+[1-5]?'?)++(?![0-9]|\.[0-9])"
)
_NEUTRAL = frozenset("a ba bian de ge guo la le ma me men ne shang tou xie ya zhe zi".split())  # noqa: SIM905
_LIKE_A_CODE = re.compile("(?:[aeo]|[mp]i)[1-5]")
_ENGLISH_GOES_ON = re.compile("(?:a|an|can|he|she|you) [a-z]+(?![a-z0-9À-ɏ])")
_WORD = re.compile(f"[{LETTER}]+(?:'(?:s|t|m|d|re|ve|ll)(?![{LETTER}]))?")
_CAMEL_PARTS = re.compile("[A-Z]{2,}'?s$|[A-Z]+(?![a-z'])|[A-Z]?[a-z']+")
_PLAINLETTERS = str.maketrans("ßæÆœŒøØđĐłŁıðÐþÞ", "seEeEoOdDlLidDtT")


def with_typed_pinyin(tokens: Sequence[Token], english: str) -> Iterator[Token]:
    """The tokens with readings on typed pinyin. Run it before tone digits are read as numbers."""
    matches = list(_PINYIN_WORD.finditer(symbols_of(tokens)))
    parses = [_readings(match) for match in matches]
    if english == "native":
        parses = [None if _is_code(matches, parses, i) else own for i, own in enumerate(parses)]
    done = 0
    for i, (match, readings) in enumerate(zip(matches, parses, strict=True)):
        # A syllable without a tone is pinyin only beside one that has it: xiè xie, hao3 de.
        follows_pinyin = i and done == matches[i - 1].end() == match.start() - 1
        if not readings and follows_pinyin and (match[0] in _NEUTRAL or match[0].islower()):
            is_chinese = match[0] in _NEUTRAL or not word_readings(match[0]) or len(match[0]) <= 4
            if english == "native" and _ENGLISH_GOES_ON.match(match.string, match.start()):
                is_chinese = False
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


def _is_code(
    matches: Sequence[re.Match[str]], parses: Sequence[tuple[str, ...] | None], i: int
) -> bool:
    """Whether a syllable that could be a cell or a model, as a3 and pi4 could, is no pinyin."""
    match, text = matches[i], matches[i].string
    if not _LIKE_A_CODE.fullmatch(match[0]):
        return False
    beside = [
        parses[j]
        for j in (i - 1, i + 1)
        if 0 <= j < len(matches)
        and text[matches[min(i, j)].end() : matches[max(i, j)].start()] == " "
    ]
    if beside:
        return not any(beside)
    return len(match[0]) == 2 and re.search(f"[{HAN}=+]", text) is not None


def _pinyin_tokens(tokens: Sequence[Token], word: str, readings: tuple[str, ...]) -> list[Token]:
    """A token for each syllable where tone digits show their ends, and otherwise one for all."""
    spans = [match.span() for match in re.finditer("[^1-5]+[1-5]?", word)]
    if len(spans) != len(readings):
        return [merged(tokens, Origin.EXACT, readings)]
    pairs = zip(spans, readings, strict=True)
    return as_word([merged(tokens[start:end], Origin.EXACT, (r,)) for (start, end), r in pairs])


def latin_words(
    tokens: Sequence[Token], word_pattern: re.Pattern[str] = _WORD
) -> Iterator[tuple[int, str]]:
    """Where each word starts, and its letters in ASCII, one for each token."""
    for match in word_pattern.finditer(symbols_of(tokens)):
        word = "".join(
            unicodedata.normalize("NFD", c)[0] for c in match[0].translate(_PLAINLETTERS)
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
            for part in _CAMEL_PARTS.finditer(word):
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
