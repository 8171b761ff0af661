"""A reading in brackets after its word, as in 苹果（píngguǒ）: the word is said once, that way."""

import re

from textproc.pinyin import split
from textproc.tokens import HAN, Origin, Token, is_hanzi, pinned, symbols_of
from textproc.typed_pinyin import parse_pinyin
from textproc.typed_zhuyin import ZHUYIN
from textproc.words.readings import readings_of

_GLOSS = re.compile(
    rf"""(?<=[{HAN}]) (?P<quotes>[”’"」』》]?) [ ]?
         [(\[【] (?:(?:[读拼注]?音|读作?|念):?[ ]?)?
         (?P<reading>[^()\[\]【】{HAN}]{{1,200}}) [)\]】]
       | (?<=[{HAN}]) (?P<bare>{ZHUYIN})""",
    re.VERBOSE,
)
_WORD_CHARACTERS = 4  # in 角色（jué）, the reading is for a character earlier in the word


def with_glosses(tokens: list[Token]) -> list[Token]:
    result: list[Token] = []
    done = 0
    for match in _GLOSS.finditer(symbols_of(tokens)):
        written = (match["reading"] or match["bare"]).strip()
        readings = parse_pinyin(written) or parse_pinyin(written + "5")
        before = tokens[done : match.start()]
        if readings and (glossed := _glossed(before, readings)):
            result += glossed + tokens[match.start() : match.start() + len(match["quotes"] or "")]
            done = match.end()
    return result + tokens[done:]


def _glossed(tokens: list[Token], readings: tuple[str, ...]) -> list[Token] | None:
    """The tokens with the readings on those that they fit. 拼音（píngguǒ） is no gloss."""
    for end in range(len(tokens), max(len(tokens) - _WORD_CHARACTERS, 0), -1):
        if not is_hanzi(tokens[end - 1].symbol):
            break
        if (start := _fitting_start(tokens, end, readings)) is not None:
            # Like the user's dictionary, a gloss gives tones from before sandhi.
            word = pinned(tokens[start:end], Origin.DICTIONARY, readings)
            return tokens[:start] + word + tokens[end:]
    return None


def _fitting_start(tokens: list[Token], end: int, readings: tuple[str, ...]) -> int | None:
    """Where the characters start that end at `end` and, for the most part, can be read so."""
    start, fitting = end, 0
    for reading in reversed(readings):
        parts = split(reading)
        start -= 2 if parts.is_erhua and start and tokens[start - 1].symbol == "儿" else 1
        if start < 0 or tokens[start].readings or not is_hanzi(tokens[start].symbol):
            return None
        known = readings_of(tokens[start].symbol)
        if all(other[-1] == "5" for other in readings):
            fitting += reading in known  # letters without tones may as well be English
        else:
            fitting += parts.base in [other[:-1] for other in known]
    return start if 2 * fitting > len(readings) else None
