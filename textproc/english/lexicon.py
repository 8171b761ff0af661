"""The English words whose phones are listed: CMUdict's, our own list's, and the letters."""

from collections.abc import Sequence
from functools import cache

from textproc.english.phones import (
    Phones,
    Syllables,
    bare,
    is_vowel,
    syllables_of,
    with_lesser_stress,
)
from textproc.lexicon.word_lists import TEXT_DATA, WordList

_LETTER_NAMES = {
    "a": "EY1", "b": "B IY1", "c": "S IY1", "d": "D IY1", "e": "IY1", "f": "EH1 F", "g": "JH IY1",
    "h": "EY1 CH", "i": "AY1", "j": "JH EY1", "k": "K EY1", "l": "EH1 L", "m": "EH1 M",
    "n": "EH1 N", "o": "OW1", "p": "P IY1", "q": "K Y UW1", "r": "AA1 R", "s": "EH1 S",
    "t": "T IY1", "u": "Y UW1", "v": "V IY1", "w": "D AH1 B AH0 L Y UW0", "x": "EH1 K S",
    "y": "W AY1", "z": "Z IY1",
}  # fmt: skip
_EXACT_SPELLINGS = ("APP", "LaTeX", "Ms", "MoE", "Del")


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


def cmu_syllables(word: str) -> Syllables:
    """The same with one main stress, though CMUdict gives "in" none and "baseball" two."""
    phones = list(cmu_phones(word))
    vowels = [i for i, phone in enumerate(phones) if is_vowel(phone)]
    if vowels:
        primaries = [i for i in vowels if phones[i][-1] == "1"] or vowels
        main = primaries[-1 if "teen" in word else 0]
        phones = list(with_lesser_stress(tuple(phones)))
        phones[main] = bare(phones[main]) + "1"
    return syllables_of(phones)


def letter_syllables(letter: str) -> Syllables:
    return syllables_of(_LETTER_NAMES[letter.lower()].split())


def joined(parts: Sequence[Syllables], stressed: int) -> Syllables:
    """The parts as one word, whose main stress is that of the part with the index `stressed`."""
    return tuple(
        syllable if i == stressed % len(parts) else with_lesser_stress(syllable)
        for i, part in enumerate(parts)
        for syllable in part
    )


def spelt(letters: str) -> Syllables:
    return joined([letter_syllables(letter) for letter in letters], -1)


@cache
def own_words() -> dict[str, str]:
    """Each word of our own list, as it is written there, with its parts."""
    lines = (TEXT_DATA / "english_words.txt").read_text("utf-8").splitlines()
    rows = (line.partition(" ") for line in lines if line and not line.startswith("#"))
    return {word: parts or word for word, _, parts in rows}


@cache
def _own_spellings() -> dict[str, str]:
    return {word.lower(): word for word in own_words()}


def own_spelling(word: str) -> str | None:
    """The word as our own list has it. Case seldom matters."""
    if word in own_words():
        return word
    listed = _own_spellings().get(word.lower())
    is_initials = len(word) <= 3 and word.isalpha() and word.isupper()  # UN is not un
    return None if is_initials or listed in _EXACT_SPELLINGS else listed


def own_syllables(word: str) -> Syllables:
    """The syllables that our own list gives, or () if it lacks the word."""
    if not (listed := own_spelling(word)):
        return ()
    compounds = [part.split("+") for part in own_words()[listed].split()]
    return joined([joined([_part(part) for part in parts], 0) for parts in compounds], -1)


def _part(part: str) -> Syllables:
    if part.isalpha() and part.isupper():
        return spelt(part)
    return syllables_of(part.split("-")) if part.isupper() else cmu_syllables(part)
