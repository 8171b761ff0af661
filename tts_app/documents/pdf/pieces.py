"""The strings that a page draws, each with its place, and with any pinyin above it."""

import math
import re
from collections import Counter
from itertools import pairwise
from typing import Any, NamedTuple

from pypdf import PageObject, mult

from textproc.tokens import HAN
from textproc.typed_pinyin import parse_pinyin
from tts_app.documents.text.omissions import Omissions, Omitted
from tts_app.documents.text.ruby import with_guide

_UNREADABLE = re.compile("[\x00-\x08\x0e-\x1f\ud800-\uf8ff\ufffd]")
_GUIDE_LETTERS = re.compile(r"[A-Za-z\xe0-\u02ff\u0300-\u030cㄅ-ㄩ'\s]+")
_HANZI = re.compile(f"[{HAN}]")
_GUIDE_SCALE = 0.75


class PdfPiece(NamedTuple):
    """In points, with x along the line and y up from it, however the page is turned."""

    text: str
    x: float
    y: float
    size: float
    width: float  # an estimate
    page_height: float  # from 0 at the page's foot to 1 at its head


def pieces_of(page: PageObject, number: int, omissions: Omissions) -> list[PdfPiece]:
    found: list[tuple[int, PdfPiece]] = []
    lost = []
    bottom, height = float(page.mediabox.bottom), float(page.mediabox.height) or 1.0

    def visit(text: str, outer: list[float], inner: list[float], font: Any, size: float) -> None:
        text = text.replace("\n", "")
        if not text.strip():
            if text and found:
                found[-1] = found[-1][0], found[-1][1]._replace(text=found[-1][1].text + " ")
            return
        if _is_unmapped(font) or 2 * len(_UNREADABLE.findall(text)) > max(len(text), 2):
            lost.append(text)
            return
        a, b, c, d, x, y = mult(inner, outer)
        angle, size = math.atan2(b, a), abs(size) * math.hypot(c, d)
        along, up = (
            x * math.cos(angle) + y * math.sin(angle),
            y * math.cos(angle) - x * math.sin(angle),
        )
        width = size * sum(0.5 if character < "\u2000" else 1 for character in text.strip())
        piece = PdfPiece(_UNREADABLE.sub("", text), along, up, size, width, (y - bottom) / height)
        found.append((round(math.degrees(angle) / 10), piece))

    page.extract_text(visitor_text=visit)
    if lost:
        omissions.add(Omitted.UNMAPPED, str(number))
    for angle, piece in found:
        if angle % 9:  # slanted across the page
            omissions.add(Omitted.MARGINS, piece.text)
    return _with_guides(_in_rows([piece for angle, piece in found if not angle % 9]), omissions)


def usual_size(pieces: list[PdfPiece]) -> float:
    sizes: Counter[float] = Counter()
    for piece in pieces:
        sizes[round(piece.size, 1)] += 100 * len(_HANZI.findall(piece.text)) + len(piece.text)
    return max(sizes, key=sizes.__getitem__, default=0.0)


def _is_unmapped(font: Any) -> bool:
    """Whether it numbers its glyphs and does not say which characters they are."""
    return bool(font) and "/ToUnicode" not in font and "Identity" in str(font.get("/Encoding"))[:20]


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
