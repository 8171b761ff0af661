"""What a word means in each of its readings, by CC-CEDICT."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache

from textproc.characters import tokenise_text
from textproc.lexicon.word_lists import TEXT_DATA, WordList
from textproc.tokens import symbols_of

_SHORT_GLOSSES, _SHORT_CHARACTERS = 3, 45
_EMPTY_WORDS = frozenset({"to", "a", "an", "the", "of", "be", "sb", "sth", "in", "for", "or", "s"})
_IN_FULL = {"sb": "somebody", "sth": "something", "lit.": "literally", "fig.": "figuratively"}
Readings = tuple[str, ...]


@cache
def _glosses() -> WordList:
    return WordList(TEXT_DATA / "meanings.npz")


def simplified(word: str) -> str:
    return symbols_of(tokenise_text(word))


@lru_cache(maxsize=4096)
def senses_of(word: str) -> dict[Readings, str]:
    """Each of the word's readings, with its glosses. Proper names come last."""
    if not (word := simplified(word)):
        return {}
    rows = (line.split("\t") for line in _glosses().find_all(word[0], word[1:] + "\t"))
    return {tuple(readings.split()): glosses for readings, glosses in rows}


def meaning_of(word: str, readings: Sequence[str]) -> str:
    """The first glosses of the sense whose reading is nearest; "" if the word is not listed."""

    def nearness(own: Readings) -> tuple[int, int]:
        pairs = list(zip(own, readings, strict=False))
        return sum(a[:-1] == b[:-1] for a, b in pairs), sum(a == b for a, b in pairs)

    if not (senses := senses_of(word)):
        return ""
    first, *others = senses[max(senses, key=nearness)].split("; ")
    # A later gloss that opens with a label, such as (dialect), is not what a learner needs.
    kept = [first, *(gloss for gloss in others if gloss[0] != "(")][:_SHORT_GLOSSES]
    while len(kept) > 1 and sum(map(len, kept)) > _SHORT_CHARACTERS:
        kept.pop()
    return "; ".join(kept)


def likeness(meaning: str, glosses: str) -> int:
    """How many telling English words the two share."""
    own, other = (set(re.findall("[a-z]+", each.lower())) for each in (meaning, glosses))
    return len((own & other) - _EMPTY_WORDS)


def readings_meant(word: str, meaning: str) -> list[Readings]:
    """The word's readings that suit the meaning best, which are all of them if none does."""
    scores = {readings: likeness(meaning, own) for readings, own in senses_of(word).items()}
    return [readings for readings, score in scores.items() if score == max(scores.values())]


def as_spoken(meaning: str) -> str:
    """Without what stands in brackets, unless that is all, and with sb and sth written out."""
    bare = re.sub(r"\([^()]*\)|（[^（）]*）", " ", meaning)
    glosses = [" ".join(gloss.split()) for gloss in re.split("[;；]", bare) if gloss.strip(" .,")]
    words = ", ".join(glosses) or meaning.partition(";")[0]
    return re.sub(r"\b(?:sb\b|sth\b|lit\.|fig\.)", lambda short: _IN_FULL[short[0]], words)
