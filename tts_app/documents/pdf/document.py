"""A PDF's lines joined into paragraphs, with chapters where its bookmarks point."""

import io
import logging
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Any

from pypdf import PdfReader
from pypdf.errors import DependencyError, PyPdfError

from resources.archive import DAMAGE, MAX_UNPACKED_BYTES
from resources.errors import FileError
from resources.files import read_bytes
from tts_app.documents.pdf.lines import PdfLine, lines_of
from tts_app.documents.pdf.pieces import PdfPiece, pieces_of
from tts_app.documents.text.blocks import TextBlock, project_of
from tts_app.documents.text.hard_wraps import STARTS_ITEM, join_lines, may_continue
from tts_app.documents.text.omissions import Omissions, Omitted
from tts_app.project.content import Project, require_text_size

_PDF_DAMAGE = (*DAMAGE, PyPdfError, AssertionError, OSError, StopIteration)
_FEW_LINES = 4
# It logs each flaw that it works around, which Python would print for want of a handler.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def read_pdf(path: Path, omissions: Omissions) -> Project:
    try:
        reader = PdfReader(io.BytesIO(read_bytes(path, MAX_UNPACKED_BYTES)))
        if reader.is_encrypted and not reader.decrypt(""):
            raise FileError("pdf_has_password", path=path)
        pages = lines_of(list(_pages(reader, omissions)), omissions)
        page_width = float(reader.pages[0].mediabox.width)
    except DependencyError as error:
        raise FileError("pdf_has_password", path=path) from error
    except _PDF_DAMAGE as error:
        cause = " ".join(str(error).split())[:80]
        raise FileError("damaged_file", path=path, kind="PDF", cause=cause) from error
    if not any(pages):
        raise FileError("pdf_has_no_text", path=path)
    lines = [line for page in pages for line in page]
    return project_of(_paragraphs(lines, _chapter_starts(reader, pages), page_width))


def _pages(reader: PdfReader, omissions: Omissions) -> Iterator[list[PdfPiece]]:
    characters = 0
    for number, page in enumerate(reader.pages, 1):
        try:
            pieces = pieces_of(page, number, omissions)
            # A scanned page often has its number, or the scanner's name, as text.
            is_bare = sum(len(piece.text.strip()) for piece in pieces) < 10
            if is_bare and "/XObject" in str(page.get_inherited("/Resources", "")):
                omissions.add(Omitted.PICTURE_PAGES, str(number))
        except _PDF_DAMAGE:
            omissions.add(Omitted.LOST_PAGES, str(number))
            pieces = []
        characters += sum(len(piece.text) for piece in pieces)
        require_text_size(characters)
        yield pieces


def _chapter_starts(reader: PdfReader, pages: list[list[PdfLine]]) -> set[int]:
    """The lines, counted through the whole document, that the highest bookmarks point at."""
    starts = set()
    with suppress(*_PDF_DAMAGE):
        outline: list[Any] = reader.outline
        while len(outline) == 2 and isinstance(outline[1], list):  # all is under one title
            outline = outline[1]
        for bookmark in (entry for entry in outline if not isinstance(entry, list)):
            if (number := reader.get_destination_page_number(bookmark)) is not None:
                title = "".join(str(bookmark.title).split())[:10]
                texts = ("".join(line.text.split()) for line in pages[number])
                place = next((i for i, text in enumerate(texts) if title in text[:20]), 0)
                starts.add(sum(map(len, pages[:number])) + place)
    return starts


def _paragraphs(lines: list[PdfLine], starts: set[int], page_width: float) -> Iterator[TextBlock]:
    widths = sorted(line.right - line.left for line in lines if re.search("[，。,.]", line.text))
    column_width = widths[-1 - len(widths) // 10] if len(widths) > _FEW_LINES else page_width

    def runs_on(line: PdfLine, following: PdfLine) -> bool:
        width = line.right - line.left
        is_full = width > max(0.8 * column_width, 10 * line.size) or width > 0.55 * page_width
        is_below = following.y < line.y  # and so in the same column of the same page
        is_indented = following.left > line.left + line.size and not STARTS_ITEM.match(line.text)
        is_apart = is_indented or line.y - following.y > 3.5 * line.size
        is_short = line.right < following.right - 5 * line.size
        return (
            is_full
            and abs(line.size - following.size) < 0.15 * line.size
            and not (is_below and (is_apart or is_short))
            and may_continue(line.text, following.text)
        )

    ends = [i for i, pair in enumerate(pairwise(lines), 1) if i in starts or not runs_on(*pair)]
    for start, end in pairwise([0, *ends, len(lines)]):
        yield TextBlock(join_lines([line.text for line in lines[start:end]]), int(start in starts))
