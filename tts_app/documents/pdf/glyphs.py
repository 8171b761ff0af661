"""The strings that a page draws, as PDFium finds them, each with its place."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from ctypes import c_double, c_void_p, cast, create_string_buffer
from typing import NamedTuple

from pypdfium2 import PdfPage, PdfTextPage, raw

_LINE_END_HYPHEN, SOFT_HYPHEN = "\x02", "\xad"
_UNREADABLE = re.compile("[\x00-\x08\x0e-\x1f\ue000-\uf8ff\ufffd-\uffff]")
_MATH_FONT = re.compile(rb"(?i)math|CM(?:MI|SY|EX)|MT-?Extra|Euclid")
_OVERPRINT = 0.1  # of the size: a character drawn again within this only makes it bold
_APART = 2.0  # of the size, from one character's start to the next one's


class PdfPiece(NamedTuple):
    """In points, with x along the line and y up from it, however the page is turned."""

    text: str
    x: float
    y: float
    size: float
    width: float
    page_height: float  # from 0 at the page's foot to 1 at its head
    degrees: int = 0  # how far the line is turned
    is_math: bool = False  # by its font


class _Glyph(NamedTuple):
    index_on_page: int
    x: float
    y: float


def drawn_pieces(page: PdfPage) -> tuple[list[PdfPiece], int]:
    """The pieces in the order of drawing, and how many characters their fonts do not name."""
    text_page, pieces, lost = page.get_textpage(), [], 0
    _, bottom, _, top = page.get_mediabox()
    for letters, glyphs in _runs(text_page):
        # PDFium gives characters past U+FFFF in two halves on some systems.
        text = letters.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        unreadable = len(_UNREADABLE.findall(text))
        if 2 * unreadable > max(len(text), 2) or "\x00" in text:
            lost += unreadable
        if (text := _UNREADABLE.sub("", text)).strip():
            height = (glyphs[0].y - bottom) / ((top - bottom) or 1.0)
            pieces.append(_piece(text_page, text, glyphs, height))
    if not all(math.isfinite(number) for piece in pieces for number in piece[1:6]):
        raise ValueError("a place is not a number")
    return pieces, lost


def _runs(text_page: PdfTextPage) -> Iterator[tuple[str, list[_Glyph]]]:
    """The characters of each drawn string, cut at wide gaps, with the spaces that follow them."""
    places: defaultdict[str, list[tuple[float, float]]] = defaultdict(list)
    letters, glyphs, owner, size = "", list[_Glyph](), None, 0.0
    x, y, is_again = c_double(), c_double(), False
    for index in range(text_page.count_chars()):
        letter = chr(min(raw.FPDFText_GetUnicode(text_page, index), 0x10FFFF))
        if letter.isspace():
            letters += " " * (letter not in "\r\n" and bool(letters) and not is_again)
            continue
        if raw.FPDFText_HasUnicodeMapError(text_page, index) == 1 and not _is_ascii(
            text_page, index
        ):
            letter = "\x00"
        raw.FPDFText_GetCharOrigin(text_page, index, x, y)
        own = cast(raw.FPDFText_GetTextObject(text_page, index), c_void_p).value
        size = _size(text_page, index) if own != owner or is_again else size
        glyph, earlier = _Glyph(index, x.value, y.value), places[letter][-200:]
        # The two f of a ligature have one place too.
        is_ligature = own == owner and bool(glyphs) and glyph[1:] == glyphs[-1][1:]
        is_again = not is_ligature and any(
            math.dist(glyph[1:], old) < _OVERPRINT * size for old in earlier
        )
        if is_again:
            continue
        places[letter].append(glyph[1:])
        if glyphs and (own != owner or math.dist(glyph[1:], glyphs[-1][1:]) > _APART * size):
            yield letters, glyphs
            letters, glyphs = "", []
        letters, owner = letters + letter.replace(_LINE_END_HYPHEN, SOFT_HYPHEN), own
        glyphs.append(glyph)
    if glyphs:
        yield letters, glyphs


def _is_ascii(text_page: PdfTextPage, index: int) -> bool:
    """The bitmap fonts of old TeX have no name and no table, but keep the codes of ASCII."""
    return raw.FPDFText_GetUnicode(text_page, index) < 127 and not _font_name(text_page, index)


def _font_name(text_page: PdfTextPage, index: int) -> bytes:
    name = create_string_buffer(128)
    raw.FPDFText_GetFontInfo(text_page, index, name, len(name), None)
    return name.value


def _size(text_page: PdfTextPage, index: int) -> float:
    matrix = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(text_page, index, matrix)
    return float(abs(raw.FPDFText_GetFontSize(text_page, index)) * math.hypot(matrix.c, matrix.d))


def _piece(text_page: PdfTextPage, text: str, glyphs: list[_Glyph], height: float) -> PdfPiece:
    index, x, y = glyphs[0]
    matrix = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(text_page, index, matrix)
    angle, size = math.atan2(matrix.b, matrix.a), _size(text_page, index)
    last_width = size * (0.5 if text.rstrip()[-1] < "\u2000" else 1)
    return PdfPiece(
        text,
        x * math.cos(angle) + y * math.sin(angle),
        y * math.cos(angle) - x * math.sin(angle),
        size,
        math.dist((x, y), glyphs[-1][1:]) + last_width,
        height,
        10 * round(math.degrees(angle) / 10),
        _MATH_FONT.search(_font_name(text_page, index)) is not None,
    )
