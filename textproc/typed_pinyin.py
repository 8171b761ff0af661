"""Pinyin as people type it: `ni3 hao3`, `nǐhǎo`, `lü4`, `lu:4`, `Xī'ān`."""

import re
import unicodedata

from textproc.pinyin import SYLLABLES, is_pinyin
from textproc.typed_zhuyin import parse_zhuyin

MAX_WORD_LETTERS = 200
_LONGEST_SYLLABLE = len("zhuangr")
# The breve is a common stand-in for the caron.
_TONE_MARKS = {"\u0304": "1", "\u0301": "2", "\u030c": "3", "\u0306": "3", "\u0300": "4"}
_LETTER = re.compile("([a-z])([\u0300\u0301\u0304\u0306\u030c]?)")


def parse_pinyin(text: str) -> tuple[str, ...] | None:
    """The readings, or None if this is not pinyin with tones, or Zhuyin.

    Beside a syllable with a tone, one without is neutral, as in `xièxie` and `hao3 de`.
    """
    if zhuyin := parse_zhuyin(text):
        return zhuyin
    text = unicodedata.normalize("NFKD", text).lower().replace("ɑ", "a").replace("ɡ", "g")
    if not re.search("[0-5\u0300\u0301\u0304\u0306\u030c]", text):
        return None
    readings: list[str] = []
    text = text.replace("u\u0308", "v").replace("u:", "v")
    for word in re.findall(r"[^\s,'’·\d-]+\d?|\d", text):
        if not (found := _parse_word(word)):
            return None
        readings += found
    return tuple(readings)


def toneless_syllables(letters: str) -> tuple[str, ...]:
    """The syllables that lower-case letters spell, as in `beijing`, or none."""
    bases = tuple(reading[:-1] for reading in _parse_word(letters) or ())
    return bases if SYLLABLES.issuperset(bases) else ()


def _parse_word(word: str) -> tuple[str, ...] | None:
    if word[-1].isdigit():
        reading = _respelt(word[:-1]) + word[-1].replace("0", "5")
        return (reading,) if is_pinyin(reading) else None
    letters = _LETTER.findall(word)
    if len(letters) > MAX_WORD_LETTERS or "".join(map("".join, letters)) != word:
        return None
    # parses[i] reads the letters from i on. Inside a word, a syllable that starts with a vowel
    # needs an apostrophe, which is what tells fǎngǎn from fāng'àn.
    parses: dict[int, tuple[str, ...]] = {len(letters): ()}
    for start in reversed(range(len(letters))):
        if start and letters[start][0] in "aeo":
            continue
        for end in range(start + 1, start + _LONGEST_SYLLABLE + 1):
            if end in parses:
                tone = "".join(_TONE_MARKS[mark] for _, mark in letters[start:end] if mark)
                spelling = _respelt("".join(letter for letter, _ in letters[start:end]))
                if is_pinyin(reading := spelling + (tone or "5")):
                    parses[start] = (reading, *parses[end])
    return parses.get(0)


def _respelt(letters: str) -> str:
    """ü is v after l and n, and u everywhere else."""
    return re.sub("^([ln])ue", r"\1ve", re.sub("^([jqxy])v", r"\1u", letters))
