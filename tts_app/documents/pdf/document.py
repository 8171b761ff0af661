"""A PDF's lines joined into paragraphs, with chapters where its bookmarks point."""

import re
import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, suppress
from itertools import pairwise
from pathlib import Path

from pypdfium2 import PdfDocument, PdfiumError, raw

from resources.archive import MAX_UNPACKED_BYTES
from resources.errors import FileError
from resources.files import read_bytes
from textproc.english.lexicon import cmu_phones
from tts_app.documents.pdf.glyphs import SOFT_HYPHEN, PdfPiece
from tts_app.documents.pdf.lines import PdfLine, lines_of
from tts_app.documents.pdf.pieces import pieces_of
from tts_app.documents.text.blocks import TextBlock, project_of
from tts_app.documents.text.hard_wraps import STARTS_ITEM, join_lines, may_continue
from tts_app.documents.text.omissions import Omissions, Omitted
from tts_app.project.content import Project, require_text_size

_FEW_LINES = 4
_BROKEN_WORD = re.compile(f"([A-Za-z]{{0,30}}){SOFT_HYPHEN}([A-Za-z]*)")
_PDFIUM = threading.Lock()  # it must not run in two threads at once, even on different files


def read_pdf(path: Path, omissions: Omissions) -> Project:
    data = read_bytes(path, MAX_UNPACKED_BYTES)
    try:
        with _PDFIUM, closing(PdfDocument(data)) as document:
            pages = lines_of(list(_pages(document, omissions)), omissions)
            if not any(pages):
                raise FileError("pdf_has_no_text", path=path)
            first = next(number for number, page in enumerate(pages) if page)
            page_width, starts = document.get_page_size(first)[0], _chapter_starts(document, pages)
    except PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise FileError("pdf_has_password", path=path) from error
        raise FileError("damaged_file", path=path, kind="PDF", cause=str(error)) from error
    lines = [line for page in pages for line in page]
    return project_of(_paragraphs(lines, starts, page_width))


def _pages(document: PdfDocument, omissions: Omissions) -> Iterator[list[PdfPiece]]:
    characters = 0
    for number in range(1, len(document) + 1):
        try:
            with closing(document[number - 1]) as page:
                pieces = pieces_of(page, number, omissions)
                # A scanned page often has its number, or the scanner's name, as text.
                is_bare = sum(len(piece.text.strip()) for piece in pieces) < 10
                if is_bare and any(page.get_objects([raw.FPDF_PAGEOBJ_IMAGE])):
                    omissions.add(Omitted.PICTURE_PAGES, str(number))
        except (PdfiumError, ValueError, OverflowError):
            omissions.add(Omitted.LOST_PAGES, str(number))
            pieces = []
        characters += sum(len(piece.text) for piece in pieces)
        require_text_size(characters)
        yield pieces


def _chapter_starts(document: PdfDocument, pages: list[list[PdfLine]]) -> set[int]:
    """The lines, counted through the whole document, that the highest bookmarks point at."""
    bookmarks, starts = list(document.get_toc()), set()
    counts = Counter(bookmark.level for bookmark in bookmarks)
    highest = min((level for level in counts if counts[level] > 1), default=0)  # not one title
    for bookmark in (bookmark for bookmark in bookmarks if bookmark.level == highest):
        destination = bookmark.get_dest()
        number = destination.get_index() if destination else None
        if number is not None and number < len(pages):
            with suppress(UnicodeError):
                title = "".join(bookmark.get_title().split())[:10]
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
        text = join_lines([line.text for line in lines[start:end]])
        yield TextBlock(_BROKEN_WORD.sub(_mended, text), int(start in starts))


def _mended(word: re.Match[str]) -> str:
    """A hyphen at a line's end goes from "synthe-sis", but stays in "well-known"."""
    left, right = word.groups()
    are_words = all(cmu_phones(part.lower()) for part in (left, right) if part)
    is_broken = left and right.islower() and (cmu_phones((left + right).lower()) or not are_words)
    return left + right if is_broken else f"{left}-{right}"
