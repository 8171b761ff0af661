"""Transcripts: tables with a row for each recording, and files of one recording's text."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Container, Iterator
from typing import NamedTuple

from prosody.corpus.labels import HANZI, Label, is_pinyin_line, label_of
from resources.sound_files import AUDIO_SUFFIXES

_AUDIO_SUFFIX = re.compile(f"(?:{'|'.join(map(re.escape, AUDIO_SUFFIXES))})$")
_DELIMITERS = "\t|,;"
_SPACED_ROW = re.compile(r"""[(\s"]*+([^\s"，：]+?)"?(?:[\s，：]+|:\s+|$)(.*)""")
_ID_LIKE = re.compile(r"[\w./\\-]*\d[\w./\\-]*", re.ASCII)


class TranscriptRow(NamedTuple):
    written_id: str  # as the table has it, with any folders
    label: Label


class Transcript(NamedTuple):
    rows: list[TranscriptRow]  # those that name a recording
    strays: list[str]  # the ids of rows that have text and no recording


def name_of(written_id: str) -> str:
    """What an id has in common with its file's name: no folders, suffix or capitals."""
    name = re.split(r"[/\\]", unicodedata.normalize("NFKC", written_id))[-1]
    return _AUDIO_SUFFIX.sub("", name.strip(" \t\"'\u200b\ufeff").casefold())


def key_of(written_id: str) -> str:
    """The name without the leading zeros that a spreadsheet drops."""
    name = name_of(written_id)
    return name.lstrip("0") or "0" if name.isdigit() else name


def parse_single(text: str) -> Label:
    """The label in one recording's own text file, which may add a line of pinyin."""
    lines = [line for line in map(str.strip, text.split("\n")) if line]
    place = next((i for i, line in enumerate(lines) if is_pinyin_line(line)), None)
    if place is None:
        return label_of(" ".join(lines))
    said = lines[:place] or [line for line in lines if HANZI.search(line)]
    return label_of(" ".join(said), lines[place])


def parse_table(text: str, keys: Container[str]) -> Transcript:
    """A table's rows, cut into cells in whichever way finds text for the most `keys`.

    Only rows with the key of a recording count, so headers, titles and read-mes need no rules.
    """
    tables = (_table(rows, keys, delimiter) for rows, delimiter in _cuttings(text))
    return max(tables, key=lambda table: sum(row.label != Label("") for row in table.rows))


def _cuttings(text: str) -> Iterator[tuple[list[list[str]], str]]:
    lines = text.split("\n")
    for delimiter in filter(text.__contains__, _DELIMITERS):
        try:
            reader = csv.reader(io.StringIO(text), delimiter=delimiter, strict=True)
            yield list(reader), delimiter
        except csv.Error:
            pass  # its quotation marks are part of the text
        yield [line.split(delimiter) for line in lines], delimiter
    yield [_cut_at_spaces(line) for line in lines], " "


def _cut_at_spaces(line: str) -> list[str]:
    match = _SPACED_ROW.match(line)
    return [line] if match is None or is_pinyin_line(line) else [match[1], match[2]]


def _table(cut: list[list[str]], keys: Container[str], delimiter: str) -> Transcript:
    cut = [cells for cells in cut if any(map(str.strip, cells))]
    found = [[i for i, cell in enumerate(cells) if key_of(cell) in keys] for cells in cut]
    # A column of row numbers can pass for numeric ids, so the fuller spelling wins a tie.
    votes: Counter[int] = Counter()
    for cells, columns in zip(cut, found, strict=True):
        votes.update({column: 1000 + len(cells[column]) for column in columns})
    if not votes:
        return Transcript([], [])
    id_column = max(votes, key=votes.__getitem__)
    width = min(len(c) for c, columns in zip(cut, found, strict=True) if id_column in columns)
    listed = []
    strays: list[str] = []
    for cells, columns, below in zip(cut, found, [*cut[1:], []], strict=True):
        others = cells[:id_column] + cells[id_column + 1 :]
        if id_column in columns:
            if delimiter in ",;" and len(cells) > width:
                others = _rejoined(others, delimiter)
            is_own_row = any(key_of(cell) in keys for cell in below)
            pinyin = next(filter(is_pinyin_line, others if is_own_row else others + below), "")
            listed.append((cells[id_column], others, pinyin))
        elif HANZI.search("".join(others)):
            strays += filter(_ID_LIKE.fullmatch, cells[id_column : id_column + 1])
    ranking = _text_columns([others for _, others, _ in listed])
    return Transcript(
        [TranscriptRow(name, _label(c, ranking, pinyin)) for name, c, pinyin in listed], strays
    )


def _rejoined(cells: list[str], delimiter: str) -> list[str]:
    """Mend a text that was cut at its own commas, for want of quotation marks."""
    joined: list[str] = []
    for cell in cells:
        if joined and HANZI.search(joined[-1]) and HANZI.search(cell):
            joined[-1] += delimiter + cell
        else:
            joined.append(cell)
    return joined


def _text_columns(rows: list[list[str]]) -> list[int]:
    """The columns, the likeliest text first: the most characters, not counting repeated cells.

    A tie goes to the later one, which in LJSpeech's form is the normalised text.
    """
    sizes: Counter[int] = Counter()
    for column, cell in {pair for cells in rows for pair in enumerate(cells)}:
        sizes[column] += len(HANZI.findall(cell))
    return sorted(sizes, key=lambda column: (sizes[column], column), reverse=True)


def _label(cells: list[str], ranking: list[int], pinyin: str) -> Label:
    texts = (cells[column] for column in ranking if column < len(cells))
    text = next((cell for cell in texts if cell.strip() and not is_pinyin_line(cell)), "")
    return label_of(text if HANZI.search(text) or not pinyin else "", pinyin)
