"""Praat's TextGrid and PitchTier files, in the long and the short text form."""

import math
import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator, Mapping

from prosody.plan import MAX_F0_HZ, MIN_F0_HZ
from resources.errors import FileError, InputError

Interval = tuple[float, float, str]  # start and end in seconds, and the label
# Praat reads only the strings, the numbers that stand alone and the flags; the rest is comment.
_TOKEN = re.compile(r'"((?:[^"]|"")*+)"|![^\n]*|\[[^\[\]\n]*\]|([^\s"=]+)')
_NUMBER = re.compile(r"[-+]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?")
_PITCH_THEN_TIME = re.compile("(?i)(?:f0|pitch|hz|freq|基频|音高).*(?:time|时间)")


def textgrid_lines(tiers: Mapping[str, Collection[Interval]], duration_s: float) -> Iterator[str]:
    """Lines that end in a newline. Each tier is in order; gaps become unlabelled intervals."""
    yield from ('File type = "ooTextFile"\n', 'Object class = "TextGrid"\n', "\n")
    yield from _extent("", 0, duration_s)
    yield from ("tiers? <exists>\n", f"size = {len(tiers)}\n", "item []:\n")
    for number, (name, intervals) in enumerate(tiers.items(), 1):
        yield f"    item [{number}]:\n"
        yield '        class = "IntervalTier"\n'
        yield f"        name = {_quoted(name)}\n"
        yield from _extent(" " * 8, 0, duration_s)
        yield f"        intervals: size = {sum(1 for _ in _tiling(intervals, duration_s))}\n"
        for place, (start_s, end_s, label) in enumerate(_tiling(intervals, duration_s), 1):
            yield f"        intervals [{place}]:\n"
            yield from _extent(" " * 12, start_s, end_s)
            yield f"            text = {_quoted(label)}\n"


def _extent(indent: str, start_s: float, end_s: float) -> tuple[str, str]:
    return f"{indent}xmin = {round(start_s, 6)}\n", f"{indent}xmax = {round(end_s, 6)}\n"


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _tiling(intervals: Iterable[Interval], duration_s: float) -> Iterator[Interval]:
    reached_s, duration_s = 0.0, round(duration_s, 6)
    for start_s, end_s, label in intervals:
        start_s, end_s = max(round(start_s, 6), reached_s), min(round(end_s, 6), duration_s)
        if start_s < end_s:
            if reached_s < start_s:
                yield reached_s, start_s, ""
            yield start_s, end_s, label
            reached_s = end_s
    if reached_s < duration_s:
        yield reached_s, duration_s, ""


def parse_textgrid(text: str, name: str) -> dict[str, list[Interval]]:
    """The interval tiers by name; of two with the same name, the first. `name` is for messages."""
    tokens = _tokens(text)

    def string() -> str:
        if not isinstance(token := next(tokens, None), str):
            raise InputError("cut_short" if token is None else "grid_label_missing")
        return token

    def number() -> float:
        if not isinstance(token := next(tokens, None), float) or not math.isfinite(token):
            raise InputError("cut_short" if token is None else "grid_number_missing")
        return token

    tiers: dict[str, list[Interval]] = {}
    try:
        if not string().startswith("ooTextFile") or string() != "TextGrid":
            raise InputError("foreign_grid_header")
        number(), number()
        for _ in range(int(number())):
            kind, tier, _, _, count = string(), string(), number(), number(), int(number())
            if kind == "IntervalTier":
                tiers.setdefault(tier, [(number(), number(), string()) for _ in range(count)])
            else:
                for _ in range(count):
                    number(), string()
    except InputError as error:
        raise FileError("not_a_textgrid", name=name, cause=error.message) from error
    return tiers


def _tokens(text: str) -> Iterator[str | float]:
    for match in _TOKEN.finditer(text):
        if match[1] is not None:
            yield match[1].replace('""', '"')
        elif match[2] and _NUMBER.fullmatch(match[2]):
            yield float(match[2])


def parse_pitch_tier(text: str, name: str) -> list[tuple[float, float]]:
    """(seconds, Hz) in order, from any of Praat's text forms, or from a table of the two."""
    tokens = list(_tokens(text))
    numbers = [token for token in tokens if isinstance(token, float)]
    has_header = any(str(token).startswith("ooTextFile") for token in tokens[:1])
    if has_header and "PitchTier" not in tokens[:2]:
        raise FileError("not_a_pitch_tier", name=name)
    has_header = "PitchTier" in tokens[:2]
    values = numbers[3:] if has_header else _table_values(text, name)
    if not values or len(values) % 2 or (has_header and 2 * numbers[2] != len(values)):
        raise FileError("incomplete_pitch_tier", name=name)
    if not all(MIN_F0_HZ <= hz <= MAX_F0_HZ for hz in values[1::2]):
        raise FileError("pitch_tier_out_of_range", name=name, low=MIN_F0_HZ, high=MAX_F0_HZ)
    return sorted(zip(values[::2], values[1::2], strict=True))


def _table_values(text: str, name: str) -> list[float]:
    """Times and pitches in turn. Titles are skipped, and so are the times that have no pitch."""
    rows: list[list[float]] = []
    is_pitch_first = False
    for number, line in enumerate(unicodedata.normalize("NFKC", text).split("\n"), 1):
        # A comma is a decimal point if something else parts the cells.
        is_decimal = re.search(r'[;\t]|\d +\d|","', line)
        cells = re.findall(
            r'[^\s;,"]+', re.sub(r"(?<=\d),(?=\d)", ".", line) if is_decimal else line
        )
        values = [float(cell) for cell in cells if _NUMBER.fullmatch(cell)]
        if not cells or not _NUMBER.fullmatch(cells[0]):
            is_pitch_first |= not rows and bool(_PITCH_THEN_TIME.match(" ".join(cells[:6])))
        elif len(values) > 2:
            raise FileError("pitch_table_too_wide", name=name, line=number)
        else:
            rows.append(values[::-1] if is_pitch_first else values)
    if all(len(row) == 1 for row in rows):
        return [value for [value] in rows]
    return [value for row in rows if len(row) == 2 and row[1] for value in row]
