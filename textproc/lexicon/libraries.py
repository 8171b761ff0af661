"""jieba and pypinyin, used so that a program that also uses them sees no change."""

import warnings
from functools import cache, lru_cache
from types import ModuleType
from typing import Any

from textproc.pinyin import is_pinyin

# Syllables without a vowel, and a few dialect ones, as the nearest that a voice has.
_NEAREST = {"n": "en", "ng": "en", "m": "mu", "hm": "hen", "hng": "heng", "ê": "ei", "yai": "ya"}
_CITED = {"一yi2": "yi1", "一yi4": "yi1", "不bu2": "bu4"}


@cache
def _jieba() -> ModuleType:
    """The jieba module, imported only when needed: with pypinyin it takes half a second."""
    with warnings.catch_warnings(action="ignore"):  # of its old escapes, and of pkg_resources
        import jieba

    module: ModuleType = jieba
    return module


def tokenizer(words: object) -> Any:
    """A jieba tokenizer of our own, which reads `words` in place of loading its dictionary.

    To find words, it asks whether each beginning of a word is `in words`, and takes a true
    `words[text]` for a whole one. To choose among them, it needs a dict of their probabilities.
    """
    made = _jieba().Tokenizer()
    made.FREQ, made.total, made.initialized = words, 1, True
    return made


def character_readings(hanzi: str) -> tuple[str, ...]:
    """All that pypinyin knows, the usual one first."""
    found = _pinyin(hanzi, heteronym=True)
    return tuple(dict.fromkeys(filter(None, found[0]))) if found else ()


@lru_cache(maxsize=20_000)
def phrase_readings(word: str) -> tuple[str, ...]:
    """pypinyin's reading of a word, without the sandhi that some of its entries spell out."""
    found = tuple(readings[0] for readings in _pinyin(word, heteronym=False))
    return found if len(found) == len(word) and all(found) else ()


def _pinyin(word: str, *, heteronym: bool) -> list[list[str]]:
    from pypinyin import pinyin

    # In a list, it is taken as one word and is not cut again.
    found = pinyin([word], heteronym=heteronym, errors="ignore")
    return [
        [cited(hanzi, numbered(marked)) for marked in readings]
        for hanzi, readings in zip(word, found, strict=False)
    ]


def cited(hanzi: str, reading: str) -> str:
    return _CITED.get(hanzi + reading, reading)


@cache
def numbered(marked: str) -> str:
    """ "lǜ" as "lv4", or "" if no voice has the syllable."""
    from pypinyin.contrib.tone_convert import to_tone3

    reading = to_tone3(marked, neutral_tone_with_five=True)
    reading = _NEAREST.get(reading[:-1], reading[:-1]) + reading[-1:]
    return reading if is_pinyin(reading) else ""
