"""What the context network is told of each character of a sentence."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from textproc.tokens import HAN, OPAQUE
from textproc.words.segmenter import Word

_TYPOGRAPHY = re.compile(f"(?<![{HAN}]) | (?![{HAN}])")
SLIGHT_MARKS = "“”‘'\"「」『』《》〈〉·-"  # they ask for no pause; for use at the end of [ ]
_STRETCH = re.compile(f"[{HAN}{OPAQUE}{SLIGHT_MARKS}]+|.", re.DOTALL)
_LONGEST_WORD, _FURTHEST = 5, 14
KINDS = ("character", "word", "tag", "shape", "before", "after")


class Seen(NamedTuple):
    """A sentence without the spaces around its numbers and Latin letters."""

    text: str
    places: list[int]  # of each character's token


def seen(symbols: str) -> Seen:
    spaces = {match.start() for match in _TYPOGRAPHY.finditer(symbols)}
    places = [place for place in range(len(symbols)) if place not in spaces]
    return Seen(_TYPOGRAPHY.sub("", symbols).replace(" ", "，"), places)


def descriptions(sentence: Seen, words: Sequence[Word]) -> Iterator[tuple[str, ...]]:
    """For each character, a name of each of `KINDS`."""
    in_words = [names for w in words for names in word_names(w.text, w.tag, bool(w.whole_tag))]
    for symbol, place, reach in zip(*sentence, distances(sentence.text), strict=True):
        yield symbol, *in_words[place], *map(str, reach)


def word_names(text: str, tag: str, goes_on: bool) -> Iterator[tuple[str, str, str]]:
    """For each of a word's characters: the word, its tag, and its shape."""
    size = min(len(text), _LONGEST_WORD)
    for position in range(len(text)):
        is_last = position == len(text) - 1
        yield (
            text * (len(text) > 1),
            f"{tag} {position == 0:d}{is_last:d}",
            f"{min(position, size - 1 - (not is_last))} {size} {goes_on:d}",
        )


def distances(text: str) -> list[tuple[int, int]]:
    """For each character, how many lie between it and the pauses before and after it."""
    return [pair for stretch in _STRETCH.findall(text) for pair in _distances_in(len(stretch))]


@lru_cache(maxsize=256)
def _distances_in(length: int) -> list[tuple[int, int]]:
    return [(min(row, _FURTHEST), min(length - 1 - row, _FURTHEST)) for row in range(length)]
