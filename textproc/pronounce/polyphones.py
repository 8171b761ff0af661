"""Our polyphone model: for each character, a linear score of each reading from its context."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from textproc.lexicon.entries import character, listed_readings, look_up
from textproc.lexicon.word_lists import TEXT_DATA, WordList
from textproc.verse import line_around
from textproc.words.segmenter import Word

# What a reading scores before any weight is learned, so that rare characters do no harm.
USUAL_SCORE, OVERLAP_SCORE, PROPOSED_SCORE = 1.5, 2.0, 3.0
_TOPIC_WORDS = 6  # on either side
_LONGEST_OVERLAP = 5
_MARKS = re.compile('[ "“”‘’「」『』《》]')
_EDGE = Word(0, "#", "#")


class Case(NamedTuple):
    features: list[str]
    proposed: str  # by a rule or by the dictionaries, or ""
    overlapping: str  # by a listed word around it that the segmenter did not choose, or ""

    def prior(self, reading: str, usual: str) -> float:
        return (
            USUAL_SCORE * (reading == usual)
            + OVERLAP_SCORE * (reading == self.overlapping)
            + PROPOSED_SCORE * (reading == self.proposed)
        )


def case_of(text: str, words: Sequence[Word], index: int, place: int, proposed: str) -> Case:
    """What the model needs to know about the character `text[place]`, in `words[index]`."""
    word = words[index]
    overlapping = "" if proposed and len(word.text) > 1 else _overlapping(text, place)
    before = _neighbours(words[max(index - _TOPIC_WORDS, 0) : index][::-1])
    after = _neighbours(words[index + 1 : index + 1 + _TOPIC_WORDS])
    padded = f"##{text[max(place - 2, 0) : place + 3]}##"
    l2, l1, _, r1, r2 = list(padded[min(place, 2) :][:5])
    features = ["any", f"p {proposed}", f"o {overlapping}", f"l {l1}", f"r {r1}"]
    features += [f"ll {l2}{l1}", f"rr {r1}{r2}", f"lr {l1}{r1}"]
    if len(word.text) == 1:
        features += _alone(before, after, proposed)
    else:
        shape = f"{place - word.start} {min(len(word.text), 4)} {word.tag}"
        features += [f"w {word.text}", f"in {shape}", f"tag {word.tag} {bool(proposed)}"]
        for side, neighbour in (("l", before[0]), ("r", after[0])):
            features += [
                f"w{side} {word.text} {neighbour.text}",
                f"w{side} {word.text} {neighbour.tag}",
            ]
    if line := line_around(text, place):
        features += [f"verse {word.text}", f"verse {line.end() - place}", f"verse l {l1}"]
    features += {f"near {w.text}" for w in (*before, *after) if w.tag not in ("#", "u")}
    return Case(sorted(features), proposed, overlapping)


def _neighbours(words: Sequence[Word]) -> list[Word]:
    """The words on one side, nearest first; an edge stands for punctuation and pads the end."""
    kept = [_EDGE if word.tag == "w" else word for word in words if not _MARKS.match(word.text)]
    return [*kept, _EDGE, _EDGE, _EDGE]


def _alone(before: Sequence[Word], after: Sequence[Word], proposed: str) -> Iterator[str]:
    # The particles behave too differently to share a tag.
    l1, l2, r1, r2 = (w.text if w.tag == "u" else w.tag for w in (*before[:2], *after[:2]))
    left, right = before[0].text, after[0].text
    yield from ("alone", f"alone {proposed}", f"lw {left}", f"rw {right}", f"re {right[-1]}")
    yield from (f"lt {l1}", f"rt {r1}", f"lrt {l1} {r1}", f"llt {l2} {l1}", f"rrt {r1} {r2}")
    yield from (f"lb {l1[0]} {min(len(left), 3)}", f"rb {r1[0]} {min(len(right), 3)}")
    yield from (f"lwt {left} {r1}", f"rwt {l1} {right}", f"rwn {right} {r2}", f"lwn {l2} {left}")
    yield from (f"l2 {before[1].text}", f"r2 {after[1].text}")
    # What is done, and to what, is often a few words off: 把水慢慢倒掉, 量一下体温.
    for side, others in (("L", before), ("R", after)):
        clause = others[: others.index(_EDGE)]
        yield from {f"{side} {word.text}" for word in clause}
        yield from {f"{side}t {word.tag}" for word in clause}
        yield from {f"c {c}" for word in clause if word.tag[0] in "nvas" for c in word.text}


def _overlapping(text: str, place: int) -> str:
    """The character's reading in the longest listed word around it."""
    for length in range(_LONGEST_OVERLAP, 1, -1):
        for start in range(max(place - length + 1, 0), min(place, len(text) - length) + 1):
            word = text[start : start + length]
            if readings := listed_readings(word, look_up(word)):
                return readings[place - start]
    return ""


@cache
def _model_file() -> WordList:
    return WordList(TEXT_DATA / "polyphones.npz")


@cache
def doubted_words() -> frozenset[str]:
    """Words whose listed readings the labelled sentences do not always bear out."""
    return frozenset(_model_file().tables["doubted"].split())


@lru_cache(maxsize=256)
def _weights(hanzi: str) -> tuple[list[str], list[str]]:
    """The readings, and sorted lines of a feature, a tab and each reading's weight in tenths."""
    readings, *lines = _model_file().lines(hanzi) or [" ".join(character(hanzi).readings)]
    return readings.split(), lines


def _row_of(feature: str, lines: list[str]) -> str:
    """Its weights, or "". A dict would take more memory, and `WordList.find` more time."""
    opening = f"{feature}\t"
    place = bisect_left(lines, opening)
    is_there = place < len(lines) and lines[place].startswith(opening)
    return lines[place].removeprefix(opening) if is_there else ""


def known_readings(hanzi: str) -> list[str]:
    """The dictionaries' readings, and those that only the labelled sentences have."""
    return _weights(hanzi)[0]


def scores(hanzi: str, case: Case) -> dict[str, float]:
    """Each reading's log probability, but for a common constant."""
    readings, lines = _weights(hanzi)
    usual = character(hanzi).readings[0]
    totals = {reading: case.prior(reading, usual) for reading in readings}
    for row in filter(None, (_row_of(feature, lines) for feature in case.features)):
        for reading, tenths in zip(readings, row.split(), strict=True):
            totals[reading] += int(tenths) / 10
    if case.proposed:
        totals.setdefault(case.proposed, PROPOSED_SCORE + USUAL_SCORE)
    return totals
