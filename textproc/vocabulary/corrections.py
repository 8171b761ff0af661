"""Changing one field of an entry in the text of its list."""

from collections.abc import Iterator

from resources.errors import InputError
from textproc.sentence import Span
from textproc.vocabulary.lists import ListLine, list_lines
from textproc.vocabulary.written_readings import find_reading

FIELDS = ("word", "readings", "part_of_speech", "meaning", "example")


def correction(text: str, line: ListLine, field: str, value: str) -> tuple[Span, str]:
    """A span of the text and what to put there, so that this field alone gets the value.

    The list keeps the teacher's layout if it can, and else the line is written anew in cells.
    """
    value = " ".join(value.replace("|", "/").split())
    wanted = _written(text, line) | {field: value}
    if field == "word":  # the old word's reading would not fit
        wanted["readings"] *= find_reading(value, wanted["readings"]) is not None
    elif field == "readings" and value and not find_reading(wanted["word"], value, is_whole=True):
        raise InputError("not_a_reading_of", reading=value, word=wanted["word"])
    for (start, end), new in _ways(text, line, field, wanted):
        changed = text[:start] + new + text[end:]
        after = (each for each in list_lines(changed) if each.entry and each.span[1] > line.span[0])
        if (own := next(after, None)) and _written(changed, own) == wanted:
            return (start, end), new
    raise InputError("entry_cannot_hold", value=value)


def _written(text: str, line: ListLine) -> dict[str, str]:
    return {name: text[slice(*line.field_spans.get(name, (0, 0)))] for name in FIELDS}


def _ways(
    text: str, line: ListLine, field: str, wanted: dict[str, str]
) -> Iterator[tuple[Span, str]]:
    """From the least change to the greatest."""
    spans, value, (start, end) = line.field_spans, wanted[field], line.span
    if field in spans:
        yield spans[field], value
    else:
        shown = f"({value})" if field == "part_of_speech" else value
        place = max(spans[name][1] for name in FIELDS[: FIELDS.index(field)] if name in spans)
        place += text[place : place + 1] in (")", "）")
        for between in (" ", "\t", "\t\t", "\t\t\t"):
            yield (place, place), between + value
            yield (place, place), between + shown
            yield (end, end), between + value
        yield (end, end), f" 例：{value}"
    first = min(left for left, _ in spans.values())
    for between in (" ", "\t"):
        yield (first, end), between.join(filter(None, wanted.values()))
    # A row that its header has no column for is read by its looks, if it has no cells.
    yield (start, end), " ".join(filter(None, wanted.values()))
