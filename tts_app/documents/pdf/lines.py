"""A page's pieces as lines, without the footnotes, page numbers and running heads around them."""

import re
from collections import Counter
from typing import NamedTuple

from textproc.tokens import HAN
from tts_app.documents.pdf.glyphs import PdfPiece
from tts_app.documents.pdf.layouts import report_flattened
from tts_app.documents.pdf.pieces import usual_size
from tts_app.documents.text.omissions import Omissions, Omitted
from tts_app.documents.text.runs import MARK, SILENT_MARK, Height, TextRun, line_of

_MARGIN = 0.14  # of the page's height
_PAGE_NUMBER = re.compile(
    r"(?i)\W*(?:第|page)?\W*(?:\d{1,4}|[ivx]{1,6})\W*[页頁]?\W*(?:(?:共|of|/)\W*\d{1,4}\W*[页頁]?)?\W*"
)
# A gap in the drawing is no space between Chinese and a number, or in a spread-out title.
_FALSE_SPACE = re.compile(
    rf"(?<=[{HAN}]) (?=[0-9A-Za-z])|(?<=[0-9A-Za-z]) (?=[{HAN}])| (?=[，。、；：！？）》”])"
    rf"|(?<=[，。、；：！？（《“]) |(?<=(?<![{HAN}0-9])[{HAN}]) (?=[{HAN}](?![{HAN}]))"
)
_Row = list[PdfPiece]


class PdfLine(NamedTuple):
    text: str
    left: float
    right: float
    y: float
    size: float


def lines_of(pages: list[list[PdfPiece]], omissions: Omissions) -> list[list[PdfLine]]:
    body_size = usual_size([piece for pieces in pages for piece in pieces])
    page_rows = [_rows(pieces) for pieces in pages]
    outer = [_outermost(rows, body_size) for rows in page_rows]
    counts = Counter(pattern for rows in outer for pattern in set(map(_pattern, rows)))
    result = []
    for rows, candidates in zip(page_rows, outer, strict=True):
        for row in candidates:
            if _PAGE_NUMBER.fullmatch(_text(row)[:40]):
                rows.remove(row)
            elif counts[_pattern(row)] > 1:
                omissions.add(Omitted.MARGINS, _text(row))
                rows.remove(row)
        body, marks = _without_notes(rows, body_size, omissions)
        report_flattened(body, omissions)
        result.append([line for row in body if (line := _line(row, marks, omissions)).text])
    return result


def _rows(pieces: list[PdfPiece]) -> list[_Row]:
    """The pieces grouped into rows in the order of drawing, which keeps columns apart."""
    rows: list[_Row] = []
    main = None
    for piece in pieces:
        if main is None or abs(piece.y - main.y) > 0.75 * max(piece.size, main.size):
            rows.append([])
            main = piece
        rows[-1].append(piece)
        main = piece if piece.size > 1.2 * main.size else main
    return rows


def _main(row: _Row) -> PdfPiece:
    return max(row, key=lambda piece: piece.width * piece.size)


def _text(row: _Row) -> str:
    return "".join(piece.text for piece in row).strip()


def _pattern(row: _Row) -> tuple[str, int]:
    return re.sub(r"[\d\s]+", "", _text(row)), round(50 * row[0].page_height)


def _outermost(rows: list[_Row], body_size: float) -> list[_Row]:
    """The highest and the lowest rows, if they are in a margin and are no heading or sentence."""
    heights = [row[0].page_height for row in rows]
    top, bottom = max([1 - _MARGIN, *heights]) - 0.005, min([_MARGIN, *heights]) + 0.005
    return [
        row
        for row in rows
        if not bottom < row[0].page_height < top
        and _main(row).size < 1.2 * body_size
        and not re.search("[，。！？]", _text(row))
    ]


def _without_notes(
    rows: list[_Row], body_size: float, omissions: Omissions
) -> tuple[list[_Row], set[str]]:
    """The rows above the footnotes, and those notes' marks. Notes are low and in small print."""
    raised: Counter[str] = Counter()
    for place, row in enumerate(rows):
        is_small = row[0].size < 0.92 * body_size and row[0].page_height < 0.5
        if is_small and _first_mark(row) in raised:
            notes = [below for below in rows[place:] if below[0].y <= row[0].y + 1]
            marks = {mark: note for note in notes if (mark := _first_mark(note)) in raised}
            for note in marks.values():
                omissions.add(Omitted.NOTES, _text(note))
            body = rows[:place] + [other for other in rows[place:] if other not in notes]
            return body, {mark for mark in marks if raised[mark] == 1}  # else one is a power
        main = _main(row)
        raised.update(p.text.strip() for p in row[1:] if _height(p, main) is Height.RAISED)
    return rows, set()


def _first_mark(row: _Row) -> str:
    mark = MARK.match(row[0].text.strip())
    return mark[0] if mark else "?"


def _height(piece: PdfPiece, main: PdfPiece) -> Height:
    rise = piece.y - main.y
    if rise > 0.2 * main.size and piece.size <= main.size:
        return Height.RAISED
    return Height.LOWERED if rise < 0 and piece.size < 0.85 * main.size else Height.PLAIN


def _line(row: _Row, marks: set[str], omissions: Omissions) -> PdfLine:
    main = _main(row)
    runs = [TextRun(piece.text, _height(piece, main)) for piece in row]
    runs = [
        SILENT_MARK if r.height is Height.RAISED and r.text.strip() in marks else r for r in runs
    ]
    text = " ".join(line_of(runs, omissions).split())
    number = re.match(r"(?:[\d.]+ )?", text)
    start = number.end() if number else 0
    text = text[:start] + _FALSE_SPACE.sub("", text[start:])
    return PdfLine(text, row[0].x, row[-1].x + row[-1].width, main.y, main.size)
