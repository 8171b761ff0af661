"""The words that jieba cuts by, and what we add to pypinyin's readings.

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

import math
import sys
from functools import cache, lru_cache
from typing import NamedTuple

from textproc.lexicon.libraries import character_readings, phrase_readings
from textproc.lexicon.word_lists import TEXT_DATA, WordList
from textproc.tokens import is_hanzi

NEVER = 99.0  # the cost of a role that a character cannot have
ERHUA = "r5"  # the reading of a 儿 that joins the syllable before it
AS_PYPINYIN = ("=",)  # in place of readings that pypinyin has right
_REMEMBERED_WORDS = 30_000


class LexiconEntry(NamedTuple):
    cost: float  # minus the natural logarithm of the word's frequency
    tag: str
    readings: tuple[str, ...]  # empty if no dictionary gives them, or none is in doubt

    @property
    def probability(self) -> float:
        return math.exp(-self.cost)


class Character(NamedTuple):
    readings: tuple[str, ...]  # commonest first
    surname_cost: float
    given_name_cost: float
    transliteration_cost: float


UNKNOWN = Character((), NEVER, NEVER, NEVER)


@cache
def _lexicon() -> WordList:
    """Each character labels a section: its own line, then the rest of each word that it starts."""
    return WordList(TEXT_DATA / "lexicon.npz")


@lru_cache(maxsize=12_000)
def character(hanzi: str) -> Character:
    if not is_hanzi(hanzi):
        return UNKNOWN
    readings, *costs = (_lexicon().find(hanzi, "") or "\t\t\t").split("\t")
    surname, given_name, transliteration = (float(cost or NEVER) for cost in costs)
    found = _readings(readings) or character_readings(hanzi)[:1]
    return Character(found, surname, given_name, transliteration)


@lru_cache(maxsize=2048)
def _entry(fields: str) -> LexiconEntry:
    """The entry that a line's fields give. It is cached, as most words share a few hundred."""
    cost, tag, readings = fields.split("\t")
    return LexiconEntry(float(cost), sys.intern(tag), _readings(readings))


def _readings(text: str) -> tuple[str, ...]:
    return tuple(map(sys.intern, text.split()))


@lru_cache(maxsize=_REMEMBERED_WORDS)
def look_up(word: str) -> LexiconEntry | None:
    fields = _lexicon().find(word[0], word[1:] + "\t", skip_first=True)
    return None if fields is None else _entry(fields)


@lru_cache(maxsize=_REMEMBERED_WORDS)
def _begins_word(text: str) -> bool:
    return _lexicon().find(text[0], text[1:], skip_first=True) is not None


class ListedWords:
    """The lexicon as jieba reads it. Parsed whole, it would take seconds and tens of MB."""

    __contains__ = staticmethod(_begins_word)
    __getitem__ = staticmethod(look_up)


def listed_readings(word: str, entry: LexiconEntry | None) -> tuple[str, ...]:
    """A word's readings from the dictionaries; empty if it has none or needs none."""
    if entry is None:
        return ()
    return phrase_readings(word) if entry.readings == AS_PYPINYIN else entry.readings


@cache
def simplified_forms() -> dict[str, str]:
    tables = _lexicon().tables
    return dict(zip(tables["traditional"], tables["simplified"], strict=True))


@cache
def traditional_readings() -> dict[str, str]:
    """Traditional characters that settle a reading which their simplified form leaves open."""
    return {item[0]: item[1:] for item in _lexicon().tables["traditional readings"].split()}


def takes_erhua(hanzi: str) -> bool:
    """Whether any word has a suffixed 儿 after this character."""
    return hanzi in _lexicon().tables["erhua hosts"]


@cache
def surnames() -> dict[str, tuple[str, ...]]:
    """Every surname, with its readings if they are not those of its characters elsewhere."""
    items = (item.partition("=") for item in _lexicon().tables["surnames"].split())
    return {name: _readings(readings.replace(",", " ")) for name, _, readings in items}


@cache
def taiwan_readings() -> dict[str, tuple[str, ...]]:
    """Taiwan's readings, keyed by word, or by character and mainland reading, as in "期qi1"."""
    items = (item.partition("=") for item in _lexicon().tables["taiwan"].split())
    return {key: tuple(readings.split(",")) for key, _, readings in items}
