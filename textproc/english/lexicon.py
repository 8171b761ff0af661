"""The English words whose phones are listed."""

from functools import cache

from textproc.english.phones import Phones
from textproc.lexicon.word_lists import TEXT_DATA, WordList


def section_label(word: str) -> str:
    """The character that labels the word's section of a list, made from its first letters."""
    return chr(ord(word[0]) * 128 + ord(word[1]))


@cache
def _cmudict() -> WordList:
    return WordList(TEXT_DATA / "english.npz")


def cmu_phones(word: str) -> Phones:
    """The first pronunciation in CMUdict of a lower-case word, or () if it has none."""
    found = _cmudict().find(section_label(word), word + " ") if len(word) > 1 else None
    return tuple((found or "").split())
