"""Noticing tables and formulas, of which a PDF keeps only the places of their signs."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise

from tts_app.documents.pdf.glyphs import PdfPiece
from tts_app.documents.text.omissions import Omissions, Omitted

_Row = Sequence[PdfPiece]
_CELL_GAP = 0.9  # of the size
_LIST_MARK = re.compile(r"[\W\d]{1,8}|\W?[A-Za-z一二三四五六七八九十]\W")
_MATH_SIGNS = re.compile("[∑∏∫√∂\U0001d400-\U0001d7ff]")
_LEAST_GAPS, _LEAST_SIGNS = 3, 3


def report_flattened(rows: Sequence[_Row], omissions: Omissions) -> None:
    """Name the first row of each table and formula on a page."""
    for is_formula, group in groupby(rows, _is_formula):
        if is_formula:
            omissions.add(Omitted.FORMULA_LAYOUT, _text(next(group)))
            continue
        for has_cells, same in groupby(group, lambda row: _gaps(row) > 0):
            table = list(same)
            if has_cells and len(table) > 1 and sum(map(_gaps, table)) >= _LEAST_GAPS:
                omissions.add(Omitted.TABLE_LAYOUT, _text(table[0]))


def _is_formula(row: _Row) -> bool:
    signs = (len(p.text.strip()) if p.is_math else len(_MATH_SIGNS.findall(p.text)) for p in row)
    return sum(signs) >= _LEAST_SIGNS


def _gaps(row: _Row) -> int:
    """How many cells follow the first. A list's number or bullet is none."""
    gaps = [b.x - a.x - a.width > _CELL_GAP * a.size for a, b in pairwise(row)]
    return sum(gaps[1:] if sum(gaps) == 1 and _LIST_MARK.fullmatch(row[0].text.strip()) else gaps)


def _text(row: _Row) -> str:
    return "".join(piece.text for piece in row)
