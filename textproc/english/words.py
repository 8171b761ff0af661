"""The phones of a run of Latin letters, if it is said as a word."""

import re

from textproc.english.borrowed import MAX_WORD_LETTERS, guess_phones
from textproc.english.lexicon import cmu_phones
from textproc.english.phones import Phones

_LETTER_NAMES = {
    "a": "EY1", "b": "B IY1", "c": "S IY1", "d": "D IY1", "e": "IY1", "f": "EH1 F", "g": "JH IY1",
    "h": "EY1 CH", "i": "AY1", "j": "JH EY1", "k": "K EY1", "l": "EH1 L", "m": "EH1 M",
    "n": "EH1 N", "o": "OW1", "p": "P IY1", "q": "K Y UW1", "r": "AA1 R", "s": "EH1 S",
    "t": "T IY1", "u": "Y UW1", "v": "V IY1", "w": "D AH1 B AH0 L Y UW0", "x": "EH1 K S",
    "y": "W AY1", "z": "Z IY1",
}  # fmt: skip


def letter_phones(letter: str) -> Phones:
    return tuple(_LETTER_NAMES[letter.lower()].split())


def word_phones(word: str) -> Phones:
    lower = word.lower()
    if len(word) == 1 or len(word) > MAX_WORD_LETTERS or (word.isupper() and len(word) <= 3):
        return ()
    if phones := cmu_phones(lower):
        return phones
    return tuple(guess_phones(lower)) if re.search("[aeiou]", lower) else ()
