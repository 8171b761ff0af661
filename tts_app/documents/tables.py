"""Word lists in CSV, TSV and XLSX files, and as Anki and Pleco export them.

Each becomes rows with tabs between the cells, which is also what a spreadsheet pastes.
"""

import csv
import html
import io
import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from resources.errors import FileError
from textproc.vocabulary.headers import unused_columns
from textproc.vocabulary.lists import has_word_list, is_word_table, list_lines
from tts_app.documents.text.omissions import Omissions, Omitted
from tts_app.documents.text.package import opened_package
from tts_app.project.content import Project, require_text_size
from tts_app.settings import Settings

_ANKI_HEADER = re.compile(r"#(separator|html|tags|columns|deck|notetype|\w+ column):(.*)\n")
_SEPARATORS = {"tab": "\t", "comma": ",", "semicolon": ";", "pipe": "|", "colon": ":", "space": " "}
_PLECO_MARKS = re.compile("\ueac1..|[\ueab0-\ueaff]")  # for bold, links, colours and line ends
_MOST_COLUMNS, _MOST_ROWS = 50, 200_000
_Rows = Iterable[Sequence[str]]


def read_delimited(text: str, name: str, omissions: Omissions) -> Project:
    """A table that is no word list stays the text that it is."""
    is_from_anki = _ANKI_HEADER.match(text) is not None
    try:
        rows = list(_anki_rows(text) if is_from_anki else _sniffed_rows(text))
    except csv.Error as error:
        raise FileError("table_unreadable", name=name, cause=str(error)) from error
    return _word_list(rows, omissions, is_sure=is_from_anki) or Project(text)


def read_workbook(path: Path, omissions: Omissions) -> Project:
    import openpyxl

    tables: dict[str, list[list[str]]] = {}
    with opened_package(path, "workbook"), path.open("rb") as file:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it skips
            sheets = openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets
        for sheet in sheets:
            if sheet.sheet_state != "visible":
                omissions.add(Omitted.HIDDEN, sheet.title)
                continue
            sheet.reset_dimensions()  # some programs state a wrong size
            own = tables[sheet.title] = []
            for number, cells in enumerate(sheet.iter_rows(values_only=True)):
                if number > _MOST_ROWS:
                    raise FileError("table_too_long", name=path.name, limit=_MOST_ROWS)
                own.append(["" if cell is None else str(cell) for cell in cells[:_MOST_COLUMNS]])
    lists = {name: own for name, own in tables.items() if _word_list(own, Omissions())}
    for name in tables:
        if lists and name not in lists and any(map(any, tables[name])):
            omissions.add(Omitted.SHEETS, name)
    chosen = lists or tables
    rows = [row for name, own in chosen.items() for row in [[f"# {name}"]] * (len(lists) > 1) + own]
    return _word_list(rows, omissions, is_sure=bool(lists)) or Project(
        _joined(rows, "，"), is_parsed=True
    )


def _word_list(rows: _Rows, omissions: Omissions, *, is_sure: bool = False) -> Project | None:
    rows = list(rows)
    text = _joined(rows, "\t")
    is_one_column = all(sum(not c.strip().isdigit() for c in row if c.strip()) < 2 for row in rows)
    is_bare = is_one_column and not re.search(r"\t\d", text) and has_word_list(text)
    if not (is_sure or is_bare or is_word_table(text)):
        return None
    for line in list_lines(text):
        for name in unused_columns(text[slice(*line.span)]) if line.kind == "header" else ():
            omissions.add(Omitted.COLUMNS, name)
    return Project(text, Settings(words=True))


def _joined(rows: _Rows, between: str) -> str:
    """A line for each row that holds something. A cell's own lines become one."""
    lines = []
    for row in rows:
        cells = ["; ".join(filter(None, map(_on_one_line, c.splitlines()))) for c in row]
        # A spreadsheet guards a cell that starts like a formula with an apostrophe.
        line = between.join(re.sub(r"^'(?=[-=+@])", "", cell) for cell in cells)
        lines += [line.rstrip(between)] * any(cells)
    text = "\n".join(lines)
    require_text_size(len(text))
    return text


def _on_one_line(text: str) -> str:
    return " ".join(_PLECO_MARKS.sub(" ", text).replace("|", "/").split())


def _sniffed_rows(text: str) -> list[list[str]]:
    """By the separator that Excel's first line names, or else the one that splits rows alike."""
    if stated := re.match(r'"?sep=(.)"?\n', text):
        return _split(text[stated.end() :], stated[1])

    def evenness(rows: list[list[str]]) -> tuple[int, int]:
        widths = Counter(len(row) for row in rows if len(row) > 1)
        return max(((count, width) for width, count in widths.items()), default=(0, 0))

    # A tab is never part of a meaning, as commas and semicolons are.
    tabbed = sum("\t" in line.strip() for line in text.split("\n"))
    separators = "\t" if 2 * tabbed >= len(text.split("\n")) else "\t,;|"
    return max((_split(text, separator) for separator in separators), key=evenness)


def _split(text: str, separator: str) -> list[list[str]]:
    return list(
        csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=separator != " ")
    )


def _anki_rows(text: str) -> Iterator[list[str]]:
    """The notes' fields, without the columns for Anki's own use, and without sounds or HTML."""
    headers, start = {}, 0
    while header := _ANKI_HEADER.match(text, start):
        headers[header[1]], start = header[2].strip(" "), header.end()
    named = headers.get("separator", "tab")
    separator = _SEPARATORS.get(named.lower(), named[:1] or "\t")
    unused = {value for name, value in headers.items() if name.endswith(" column")}
    for row in _split(text[start:], separator):
        fields = (cell for number, cell in enumerate(row, 1) if str(number) not in unused)
        plain = (re.sub(r"\[sound:[^\]]*\]", "", field) for field in fields)
        if headers.get("html") != "false":
            # Each line of a field becomes a cell, as a card has the reading over the meaning.
            lines = (
                line for field in plain for line in re.split(r"(?i)<(?:br|div|hr)\b[^>]*>", field)
            )
            plain = (html.unescape(re.sub(r"<[^<>]*>", "", line)) for line in lines)
        yield [cell for cell in plain if cell.strip()]
