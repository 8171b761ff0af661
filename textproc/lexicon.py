"""The shipped lexicon: jieba's words and frequencies, with readings from pypinyin and CC-CEDICT.

A word's tag is one of:

    n noun            nr person       ns place         nz other name    nt title (先生)
    v verb            vs copula       vh 有            vm modal         vq verb of saying
    vc causative      vd directional or resultative    vn verbal noun
    a adjective       b attributive   z descriptive    i idiom          l set phrase
    d adverb          dn negation     dg degree        p preposition    c, cc conjunction
    r pronoun         rz determiner   rv 这么, 怎么    t time           s place word
    m numeral         q measure       mq both          f localiser      h, k prefix, suffix
    u particle        y final particle                 e interjection   x foreign   w silent
"""

import sys
from functools import cache, lru_cache
from typing import NamedTuple

from textproc.shelves import TEXT_DATA, Shelves

NEVER = 99.0  # the cost of a role that a character cannot have
ERHUA = "r5"  # the reading of a 儿 that joins the syllable before it


class LexiconEntry(NamedTuple):
    cost: float  # minus the natural logarithm of the word's frequency
    tag: str
    readings: tuple[str, ...]  # empty if no dictionary gives them, or none is in doubt


class Character(NamedTuple):
    readings: tuple[str, ...]  # commonest first
    surname_cost: float
    given_name_cost: float
    transliteration_cost: float
    words: dict[
        str, LexiconEntry | None
    ]  # those that start with it; None marks the start of longer ones


UNKNOWN = Character((), NEVER, NEVER, NEVER, {})


@cache
def _shelves() -> Shelves:
    return Shelves(TEXT_DATA / "lexicon.npz")


@lru_cache(maxsize=12_000)
def character(hanzi: str) -> Character:
    lines = _shelves().lines(hanzi)
    if not lines:
        return UNKNOWN
    readings, *costs = lines[0].split("\t")
    words: dict[str, LexiconEntry | None] = {}
    for line in lines[1:]:
        ending, _, fields = line.partition("\t")
        word = hanzi + ending
        words[word] = _entry(fields)
        for length in range(2, len(word)):
            words.setdefault(word[:length], None)
    surname, given_name, transliteration = (float(cost or NEVER) for cost in costs)
    return Character(_readings(readings), surname, given_name, transliteration, words)


@lru_cache(maxsize=2048)
def _entry(fields: str) -> LexiconEntry:
    """Most words have one of a few hundred entries, which they share to save memory."""
    cost, tag, readings = fields.split("\t")
    return LexiconEntry(float(cost), sys.intern(tag), _readings(readings))


def _readings(text: str) -> tuple[str, ...]:
    return tuple(map(sys.intern, text.split()))


def look_up(word: str) -> LexiconEntry | None:
    return character(word[0]).words.get(word)


@cache
def simplified_forms() -> dict[str, str]:
    tables = _shelves().tables
    return dict(zip(tables["traditional"], tables["simplified"], strict=True))


@cache
def traditional_readings() -> dict[str, str]:
    """Traditional characters that settle a reading which their simplified form leaves open."""
    return {item[0]: item[1:] for item in _shelves().tables["traditional readings"].split()}


def takes_erhua(hanzi: str) -> bool:
    """Whether any word has a suffixed 儿 after this character."""
    return hanzi in _shelves().tables["erhua hosts"]


@cache
def surnames() -> dict[str, tuple[str, ...]]:
    """Every surname, with its readings if they are not those of its characters elsewhere."""
    items = (item.partition("=") for item in _shelves().tables["surnames"].split())
    return {name: _readings(readings.replace(",", " ")) for name, _, readings in items}
