"""A project's directions: checking them, laying one over others, and following changes of text.

Each function keeps its directions in order, and without overlaps.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from resources.errors import InputError, require_range
from textproc.directions import Direction
from textproc.sentence import Span
from textproc.tokens import MAX_PAUSE_S
from tts_app.library import is_name

LINE_RATE_RANGE = 0.5, 2.0
MAX_SAY_AS_CHARACTERS = 200
Directions = tuple[Direction, ...]


def checked_direction(span: Span, **fields: Any) -> Direction:
    direction = Direction(span, **fields)
    voice, words = direction.voice, direction.say_as
    if not isinstance(voice, str) or (voice and not is_name(voice)):
        raise InputError("path_not_a_name", name=voice)
    if not isinstance(words, str) or len(words) > MAX_SAY_AS_CHARACTERS:
        raise InputError("say_as_not_short_text", limit=MAX_SAY_AS_CHARACTERS)
    require_range("rate", direction.rate, *LINE_RATE_RANGE)
    if direction.silence_s is not None:
        require_range("silence_s", direction.silence_s, 0, MAX_PAUSE_S)
    return direction


def overlaid(directions: Directions, new: Direction) -> Directions:
    """`new` takes its span from the others. An empty one only clears it."""
    (start, end), kept = new.span, [new]
    for old in directions:
        first, last = old.span
        if last <= start or end <= first:
            kept.append(old)
        elif not old.say_as:  # half of a stretch cannot say the whole's words
            kept += [replace(old, span=rest) for rest in ((first, start), (end, last))]
    return _tidied(kept)


def moved_by_typing(directions: Directions, start: int, end: int, length: int) -> Directions:
    """After `length` characters have replaced text[start:end]. Each keeps those that it had."""
    growth = length - (end - start)

    def moved(direction: Direction) -> Direction:
        first, last = direction.span
        if last <= start:
            return direction
        if end <= first:
            return replace(direction, span=(first + growth, last + growth))
        if direction.say_as:  # its words were meant for other characters
            return Direction(direction.span)
        first = first if first <= start else start + length
        return replace(direction, span=(first, last + growth if last >= end else start))

    return _tidied(map(moved, directions))


def fitted_to_lines(directions: Directions, text: str) -> Directions:
    """Each direction on every line that it touches. Of two on one line, the first stays."""
    fitted: dict[Span, Direction] = {}
    for direction in directions:
        for span in line_spans(text, direction.span):
            fitted.setdefault(span, replace(direction, span=span))
    return _tidied(fitted.values())


def line_spans(text: str, span: Span) -> Iterator[Span]:
    """The lines that a span or a caret touches, without space at their ends. None is empty."""
    start = text.rfind("\n", 0, span[0]) + 1
    while start < min(max(span[1], span[0] + 1), len(text)):
        end = text.find("\n", start)
        end = len(text) if end < 0 else end
        if length := len(text[start:end].rstrip()):
            yield start, start + length
        start = end + 1


def inside(directions: Directions, start: int, end: int) -> Directions:
    """Their parts in text[start:end], counted from `start`."""
    cut = (
        replace(each, span=(max(each.span[0], start) - start, min(each.span[1], end) - start))
        for each in directions
        if each.span[0] >= start or not each.say_as
    )
    return _tidied(cut)


def _tidied(directions: Iterable[Direction]) -> Directions:
    kept = (each for each in directions if each.span[0] < each.span[1] and not each.is_empty())
    return tuple(sorted(kept, key=lambda each: each.span))
