"""What the context network is told of each character of a sentence."""

import re
from collections.abc import Iterator, Sequence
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
    """For each character, a name of each of `KINDS`. The last two are distances to a pause."""
    owners = [word for word in words for _ in word.text]
    for stretch in _STRETCH.finditer(sentence.text):
        for row in range(*stretch.span()):
            word = owners[place := sentence.places[row]]
            position, length = place - word.start, len(word.text)
            is_last = position == length - 1
            size = min(length, _LONGEST_WORD)
            yield (
                sentence.text[row],
                word.text * (length > 1),
                f"{word.tag} {position == 0:d}{is_last:d}",
                f"{min(position, size - 1 - (not is_last))} {size} {bool(word.whole_tag):d}",
                str(min(row - stretch.start(), _FURTHEST)),
                str(min(stretch.end() - 1 - row, _FURTHEST)),
            )
