"""A page's pieces in rows, without watermarks, and with the pinyin above them as readings."""

import math
import re
from collections import Counter
from itertools import pairwise

from pypdfium2 import PdfPage

from textproc.tokens import HAN
from textproc.typed_pinyin import parse_pinyin
from tts_app.documents.pdf.glyphs import PdfPiece, drawn_pieces
from tts_app.documents.text.omissions import Omissions, Omitted
from tts_app.documents.text.ruby import with_guide

_GUIDE_LETTERS = re.compile(r"[A-Za-z\xe0-\u02ff\u0300-\u030cㄅ-ㄩ'\s]+")
_HANZI = re.compile(f"[{HAN}]")
_GUIDE_SCALE = 0.75


def pieces_of(page: PdfPage, number: int, omissions: Omissions) -> list[PdfPiece]:
    found, lost = drawn_pieces(page)
    if lost:
        omissions.add(Omitted.UNMAPPED, str(number))
    for piece in found:
        if piece.degrees % 90:  # slanted across the page
            omissions.add(Omitted.MARGINS, piece.text)
    return _with_guides(_in_rows([piece for piece in found if not piece.degrees % 90]), omissions)


def usual_size(pieces: list[PdfPiece]) -> float:
    sizes: Counter[float] = Counter()
    for piece in pieces:
        sizes[round(piece.size, 1)] += 100 * len(_HANZI.findall(piece.text)) + len(piece.text)
    return max(sizes, key=sizes.__getitem__, default=0.0)


def _in_rows(pieces: list[PdfPiece]) -> list[PdfPiece]:
    """Columns that are written downwards, a character at a time, are turned into rows."""
    downwards = sum(
        len(a.text.strip()) == 1 and abs(a.x - b.x) < a.size / 2 and 0 < a.y - b.y < 1.5 * a.size
        for a, b in pairwise(pieces)
    )
    if downwards < max(20, 0.6 * len(pieces)):
        return pieces
    return [p._replace(text=p.text.strip(), x=-p.y, y=p.x, page_height=0.5) for p in pieces]


def _with_guides(pieces: list[PdfPiece], omissions: Omissions) -> list[PdfPiece]:
    """The pieces, with small pinyin turned into readings of the characters drawn under it."""
    limit = _GUIDE_SCALE * usual_size(pieces)
    kept: list[PdfPiece] = []
    guide: list[PdfPiece] = []
    for piece in [*pieces, PdfPiece("", math.inf, math.inf, 0, 0, 0)]:
        is_small = piece.size <= limit and _GUIDE_LETTERS.fullmatch(piece.text)
        if guide and not (is_small and abs(piece.y - guide[0].y) < 1):
            letters = "".join(part.text for part in guide)
            count = len(parse_pinyin(letters) or letters.split())
            if _is_over(guide[0], piece) and (
                base := re.match(rf"\s*(?:[{HAN}]\W*?){{{count}}}", piece.text)
            ):
                marked = with_guide(base[0], letters, omissions) + piece.text[base.end() :]
                piece = piece._replace(text=marked)
            elif (
                kept
                and _is_over(guide[0], kept[-1])
                and len(_HANZI.findall(kept[-1].text)) == count
            ):
                kept[-1] = kept[-1]._replace(text=with_guide(kept[-1].text, letters, omissions))
            elif parse_pinyin(letters):
                omissions.add(Omitted.GUIDES, letters)
            else:
                kept += guide
            guide = []
        (guide if is_small else kept).append(piece)
    return kept[:-1]


def _is_over(guide: PdfPiece, base: PdfPiece) -> bool:
    return (
        abs(guide.x - base.x) < 0.8 * base.size
        and 0.7 * base.size < guide.y - base.y < 2 * base.size
    )
