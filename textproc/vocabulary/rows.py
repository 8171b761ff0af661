"""A text cut into rows. A row is mostly a line, but an entry may share its line or take several."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from textproc.sentence import Span
from textproc.tokens import HAN, HANZI
from textproc.vocabulary.fields import EXAMPLE_LEAD, PART_OF_SPEECH, Fields, cells_of, fields_in
from textproc.vocabulary.headers import TITLE, column_name, column_names
from textproc.vocabulary.meanings import likeness, senses_of, simplified

_LINE = re.compile(r"[^\n\r\u2028\u2029\f]*\S[^\n\r\u2028\u2029\f]*")
_ITEM = re.compile(rf"(?:^|(?<=[\s、，,；;]))(?:\d{{1,3}}[.．、)）] ?|[①-⑳] ?)?([{HAN}]+)")
_LONGEST_LINE, _LONGEST_ITEM, _MOST_LINES = 2000, 4, 6


class ListRow(NamedTuple):
    span: Span
    text: str
    kind: str  # "entry", "title", "header" or "prose"
    fields: Fields | None = None


def rows_of(text: str) -> Iterator[ListRow]:
    columns: tuple[str, ...] = ()
    done = 0
    while found := _line_from(text, done):
        if header := _header_at(text, found):
            columns = column_names(header.text) or ()
            rows = [header]
        elif len(items := _items_in(found[0])) > 1:
            start = found.start()
            rows = [_row(text, (start + left, start + right), ()) for left, right in items]
        else:
            rows = [_with_lines_below(text, _row(text, found.span(), columns))]
        yield from rows
        done = rows[-1].span[1]


def _line_from(text: str, start: int) -> re.Match[str] | None:
    """The next line that is not empty."""
    blank = re.compile(r"\s*[\n\r\u2028\u2029\f]").match(text, start)
    return _LINE.match(text, blank.end() if blank else start)


def _header_at(text: str, line: re.Match[str]) -> ListRow | None:
    """A document's table comes with a line for each cell, and so its header takes several."""
    end, below = line.end(), line if len(cells_of(line[0])) == 1 else None
    while below and len(below[0]) < 30 and column_name(below[0]) is not None:
        end, below = below.end(), _line_from(text, below.end())
    for span in dict.fromkeys([(line.start(), end), line.span()]):
        if column_names(text[slice(*span)]) is not None:
            return ListRow(span, text[slice(*span)], "header")
    return None


def _row(text: str, span: Span, columns: tuple[str, ...]) -> ListRow:
    line = text[slice(*span)]
    fields, has_cells = fields_in(line, columns), len(cells_of(line.strip())) > 1
    is_marked = line.startswith(("//", "#")) and not has_cells
    is_entry = fields and (
        fields.reading or fields.is_numbered or (has_cells and fields.is_glossed)
    )
    if (is_marked or not is_entry) and TITLE.fullmatch(line.strip()):
        return ListRow(span, line, "title")
    return ListRow(span, line, "entry" if fields else "prose", fields)


def _items_in(line: str) -> list[Span]:
    """The entries of a line such as 苹果、香蕉 or 1. 苹果 apple 2. 香蕉 banana, or else none."""
    items = list(_ITEM.finditer(line)) if len(line) <= _LONGEST_LINE else []
    if len(items) < 2 or re.search("[\t|。！？：:]", line) or TITLE.fullmatch(line.strip()):
        return []
    spans = list(pairwise([0, *(item.start() for item in items[1:]), len(line)]))
    words = [simplified(item[1]) for item in items]
    if any(len(word) > _LONGEST_ITEM or PART_OF_SPEECH.fullmatch(word) for word in words):
        return []
    is_alike = len({bool(re.search("[A-Za-z]", line[slice(*span)])) for span in spans}) == 1
    is_clause = len(items) == 2 and line[spans[1][0] - 1] in "，,"
    is_example = len(items) == 2 and words[0] in words[1]
    is_listed = 3 * sum(bool(senses_of(word)) for word in words) > 2 * len(words)
    is_whole = sum(map(len, words)) == len(HANZI.findall(line))
    return spans if is_alike and is_listed and is_whole and not (is_clause or is_example) else []


def _with_lines_below(text: str, row: ListRow) -> ListRow:
    """An entry, with its reading, part of speech, meaning or example from the lines under it."""
    if not row.fields or len(cells_of(row.text)) > 1:
        return row
    start, fields = row.span[0], row.fields
    word = row.text[slice(*fields.spans["word"])]
    for count in range(_MOST_LINES):
        if not (below := _line_from(text, row.span[1])):
            break
        whole = text[start : below.end()]
        longer = fields_in(re.sub(r"[\n\r\u2028\u2029\f]", "\t", whole))
        if not longer or any(longer.spans.get(name) != at for name, at in fields.spans.items()):
            break
        if not _belongs(below[0], word, longer, set(longer.spans) - set(fields.spans), count > 0):
            break
        row, fields = ListRow((start, below.end()), whole, "entry", longer), longer
    return row


def _belongs(line: str, word: str, fields: Fields, added: set[str], is_spread: bool) -> bool:
    """Whether a line that would add these fields is the word's, and no title or other entry."""
    if "example" in added:
        is_marked = line[0].isspace() or re.match(EXAMPLE_LEAD, line)
        is_sentence = is_spread and line.rstrip()[-1] in "。！？"
        return bool(is_marked or is_sentence) and not re.match(r"\s*\d", line)
    if HANZI.search(line):
        return added == {"part_of_speech"} and len(line.strip()) > 1 and is_spread
    if "readings" in added:
        return fields.reading is not None
    is_meant = is_spread or likeness(line, "; ".join(senses_of(word).values())) > 0
    return bool(added) and is_meant and not TITLE.fullmatch(line.strip())
