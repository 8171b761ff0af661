"""Which stretches of a text are a list's entries, titles and headers. The others are prose."""

import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import islice
from types import MappingProxyType
from typing import NamedTuple

from textproc.sentence import Span, VocabularyEntry
from textproc.tokens import HANZI
from textproc.vocabulary.fields import Fields
from textproc.vocabulary.meanings import Readings, readings_meant, senses_of
from textproc.vocabulary.rows import ListRow, rows_of
from textproc.vocabulary.written_readings import with_tones
from textproc.words.readings import readings_of

_TITLE_CHARACTERS = 40
_SAMPLE_ROWS = 40
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


class ListLine(NamedTuple):
    span: Span
    kind: str  # "entry", "title" or "header"
    entry: VocabularyEntry | None = None  # what the line gives; a dictionary fills in the rest
    field_spans: Mapping[str, Span] = MappingProxyType({})
    unfit_reading: str = ""  # pinyin that has too many or too few syllables for the word


# A header far back names the columns, so the whole text is read, but once for many starts.
@lru_cache(maxsize=2)
def list_lines(text: str) -> tuple[ListLine, ...]:
    """The lines that belong to a list, if the text is taken as one."""
    rows = list(rows_of(text))
    is_toned = any(r.fields and r.fields.reading and r.fields.reading.has_tones for r in rows)
    lines = []
    for number, row in enumerate(rows):
        if row.kind in ("header", "title"):
            lines.append(ListLine(row.span, row.kind))
        elif _heads_entries(text, rows, number):
            lines.append(ListLine(row.span, "title"))
        elif row.fields:
            lines.append(_entry_line(row, row.fields, is_toned))
    return tuple(lines)


def title_of(text: str) -> str:
    """The list's first title, if that is the text's first line."""
    first = next(iter(list_lines(text)), None)
    if not first or first.kind != "title" or text[: first.span[0]].strip():
        return ""
    return " ".join(text[slice(*first.span)].strip("/#*|=`~ \t").split())


@lru_cache(maxsize=2)
def is_word_table(text: str) -> bool:
    """Whether the text is cells from a spreadsheet, with a word in each row."""
    rows = [row for row in islice(rows_of(text), _SAMPLE_ROWS) if row.kind != "title"]
    has_header = any(row.kind == "header" for row in rows)
    entries = [row.fields for row in rows if row.fields and _is_tabled(row, row.fields, has_header)]
    is_sure = has_header or len(entries) > 1 or any(fields.reading for fields in entries)
    return bool(entries) and is_sure and 2 * (len(entries) + has_header) > len(rows)


def has_word_list(text: str) -> bool:
    """Whether a good part of the text looks like a list, which may stand under a dialogue."""
    weights = [_evidence(row) for row in islice(rows_of(text), 10 * _SAMPLE_ROWS)]
    longest = run = 0.0
    for weight in weights:
        run = run + weight if weight else 0
        longest = max(longest, run)
    share = sum(map(bool, weights)) / max(len(weights), 1)
    return (longest >= 3 and share >= 0.2) or (longest >= 6 and share >= 0.05)


def _evidence(row: ListRow) -> float:
    if not row.fields:
        return 0
    if row.fields.reading:
        return 3 if row.fields.reading.has_tones and "meaning" in row.fields.spans else 1.5
    is_listed = senses_of(row.text[slice(*row.fields.spans["word"])])
    return (1.5 if row.fields.is_glossed else 1) * bool(is_listed)


def _is_tabled(row: ListRow, fields: Fields, has_header: bool) -> bool:
    """A table of cities and their populations has a word in each row too."""
    meaning = row.text[slice(*fields.spans.get("meaning", (0, 0)))]
    is_translated = meaning and not re.search(r"\t[\d.,%]+(?:\t|$)", row.text.partition(meaning)[2])
    is_explained = has_header or fields.reading or (is_translated and not HANZI.search(meaning))
    return "\t" in row.text.strip() and bool(is_explained)


def _heads_entries(text: str, rows: list[ListRow], number: int) -> bool:
    """Whether a short line, such as 水果 or Fruit, stands over entries and is unlike them."""
    row, below = rows[number], rows[number + 1 : number + 3]
    words = row.text.strip()
    if not below or len(words) > _TITLE_CHARACTERS or re.search("[。！？.!?]$|[：:].", words):
        return False
    if row.fields and (row.fields.is_numbered or row.fields.reading or "\t" in words):
        return False
    if below[0].kind == "header":
        return True
    entries = [other.fields for other in below if other.fields]
    if len(entries) < len(below):
        return number == 0 and not row.fields and below[0].kind == "title"
    is_numbered = all(f.is_numbered for f in entries) or all(
        re.match(r"\d+\t", other.text) for other in below
    )
    is_set_off = number == 0 or text.endswith("\n\n", 0, row.span[0])
    if not row.fields:
        return is_numbered or is_set_off
    is_apart = text.startswith("\n\n", row.span[1])
    is_plainer = not row.fields.is_glossed and all(fields.is_glossed for fields in entries)
    return is_numbered or (is_set_off and is_plainer and is_apart)


def _entry_line(row: ListRow, fields: Fields, is_list_toned: bool) -> ListLine:
    texts = {name: _CONTROLS.sub(" ", row.text[slice(*at)]) for name, at in fields.spans.items()}
    written, meaning, word = texts.pop("readings", ""), texts.get("meaning", ""), texts["word"]
    if not fields.reading:
        readings = _readings_meant(word, meaning)
    elif fields.reading.has_tones:
        readings = fields.reading.readings
    else:
        readings = with_tones(word, fields.reading.readings, meaning, is_list_toned)
    start = row.span[0]
    spans = {name: (start + left, start + right) for name, (left, right) in fields.spans.items()}
    entry = VocabularyEntry(readings=readings, **texts)
    return ListLine(row.span, "entry", entry, spans, "" if fields.reading else written)


def _readings_meant(word: str, meaning: str) -> Readings:
    """Those that the meaning points to; none if it leaves the choice to the reader."""
    meant = readings_meant(word, meaning) if meaning else []
    if len(meant) == len(senses_of(word)):
        return ()
    if len(word) == 1:  # of a character's readings, the commonest
        return tuple(reading for reading in readings_of(word) if (reading,) in meant)[:1]
    return meant[0] if len(meant) == 1 else ()
