"""Compile CC-CEDICT's glosses, as a learner would want them beside a word."""

import re
from collections import defaultdict
from itertools import zip_longest
from pathlib import Path

from text_data import sources
from text_data.sources import Readings, Sense
from text_data.word_lists import save_word_list
from textproc.lexicon.entries import ERHUA
from textproc.pinyin import SYLLABLES

_MOST_GLOSSES, _MOST_CHARACTERS = 6, 110
_CHINESE = r"[^\s\[\](),|]*[^\x00-\u2e7f][^\s\[\](),|]*"
_POINTER = re.compile(
    rf"(?:\(?[\w. ]*\)? )?(?:variant of|see|see also|same as) (?:{_CHINESE}\|)?({_CHINESE})"
)
_NO_MEANING = re.compile(r"CL:|(?:also|Taiwan|old) pr\.|also written|Kangxi radical|.*\(vulgar\)")
_ASIDE = re.compile(
    r"\[[\w:, ·]*\]|[^\s(]+\||\((?:CL:|Taiwan pr|also pr)[^()]*\)|\(bound form\) ?|\(loanword\)"
)


def build_meanings(path: Path) -> None:
    """A line has the rest of a word, its readings, and their glosses with "; " between."""
    cedict, sections = sources.cedict(), defaultdict(list)
    for word, senses in sorted(cedict.items()):
        by_reading = defaultdict(list)
        # Of 後 and 后, which are one word in simplified characters, the commoner has more to say.
        for sense in sorted(senses, key=lambda one: (one.is_proper, -len(_glosses(one)))):
            by_reading[_with_erhua_joined(sense.readings)].append(sense)
        for readings, own in by_reading.items():
            common = [_glosses(one) for one in own if not one.is_proper and _glosses(one)]
            glosses = _in_turn(common or [_glosses(one) for one in own])
            if meaning := _joined(glosses or _pointed_at(own[0], cedict)):
                sections[word[0]].append(f"{word[1:]}\t{' '.join(readings)}\t{meaning}")
    save_word_list(path, sections)


def _glosses(sense: Sense) -> list[str]:
    kept = (g for g in sense.gloss.split("/") if not (_NO_MEANING.match(g) or _POINTER.match(g)))
    plain = (" ".join(_ASIDE.sub("", gloss).split()) for gloss in kept)
    # A semicolon inside brackets parts no glosses.
    return [part for gloss in plain for part in re.split(r"; (?![^(]*\))", gloss) if part]


def _in_turn(lists: list[list[str]]) -> list[str]:
    """Two of the first list's glosses, and then one of each list in turn."""
    first, *others = lists
    return [*first[:2], *filter(None, (g for row in zip_longest(*others, first[2:]) for g in row))]


def _pointed_at(sense: Sense, cedict: dict[str, list[Sense]]) -> list[str]:
    """The glosses of the word that this one is only a variant of."""
    pointer = _POINTER.match(sense.gloss)
    others = cedict.get(pointer[1], []) if pointer else []
    alike = [other for other in others if other.readings[0] == sense.readings[0]]
    return max(map(_glosses, alike or others), key=len, default=[])


def _joined(glosses: list[str]) -> str:
    kept = list(dict.fromkeys(gloss.replace(";", ",") for gloss in glosses))[:_MOST_GLOSSES]
    while len(kept) > 1 and sum(map(len, kept)) > _MOST_CHARACTERS:
        kept.pop()
    return "; ".join(kept)


def _with_erhua_joined(readings: Readings) -> Readings:
    joined: list[str] = []
    for reading in readings:
        if reading == ERHUA and joined and joined[-1][:-1] in SYLLABLES:
            joined[-1] = f"{joined[-1][:-1]}r{joined[-1][-1]}"
        else:
            joined.append("er5" if reading == ERHUA else reading)
    return tuple(joined)
