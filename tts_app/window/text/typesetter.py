"""A text as rows on a page. Only the sections in sight are read, so a book opens at once."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import chain, islice, takewhile
from typing import NamedTuple

from PySide6.QtGui import QFont

from resources.errors import YiyangError
from textproc.sentence import Sentence
from tts_app.printing.ruby import Cell, RubySetter
from tts_app.project.chapters import HEADING
from tts_app.project.content import Project
from tts_app.speech.annotation import Notation, Ruby, annotated
from tts_app.speech.engine import sentences_of, user_dictionary

_SECTION_CHARACTERS = 400
_WHOLE_PARAGRAPH_CHARACTERS = 3000  # a longer one is set in parts
_HEADING_CHARACTERS, _HEADING_SCALE = 60, 1.3
_INDENT_EMS = 2


class TypesetRow(NamedTuple):
    cells: list[Cell]
    places: list[int]  # where each cell starts in the text, or a little before if markup is hidden
    setter: RubySetter

    @property
    def start(self) -> int:
        return self.places[0]


class _Paragraph(NamedTuple):
    pieces: list[Ruby]
    places: list[int]
    is_heading: bool
    is_continued: bool


class PageText:
    """The text in paragraphs of annotated pieces, a numbered section at a time."""

    def __init__(self, project: Project, notation: Notation) -> None:
        self.project, self.notation = project, notation
        self.section = lru_cache(16)(self._section)

    def edge(self, number: int) -> int:
        """Where a section starts. A long paragraph leaves the sections that it covers empty."""
        place = number * _SECTION_CHARACTERS
        line_end = self.project.text.find("\n", place - 1, place + _WHOLE_PARAGRAPH_CHARACTERS)
        if line_end < 0 and len(self.project.text) <= place + _WHOLE_PARAGRAPH_CHARACTERS:
            line_end = len(self.project.text)
        return line_end + 1 if number and line_end >= 0 else place

    def _section(self, number: int) -> list[_Paragraph]:
        start, end = self.edge(number), self.edge(number + 1)
        paragraphs: list[_Paragraph] = []
        if start >= min(end, len(self.project.text)):
            return paragraphs
        with suppress(YiyangError):  # the focus reports what cannot be read
            onward = sentences_of(self.project, user_dictionary(), start)
            for sentence in takewhile(lambda each: each.span[0] < end, onward):
                if sentence.span[0] < start:
                    continue
                if sentence.opens_paragraph or not paragraphs:
                    is_heading = sentence.opens_paragraph and self._is_heading(sentence.span[0])
                    paragraphs.append(_Paragraph([], [], is_heading, not sentence.opens_paragraph))
                self._add(sentence, paragraphs[-1])
        return paragraphs

    def _add(self, sentence: Sentence, paragraph: _Paragraph) -> None:
        place, overrides = sentence.span[0], self.project.overrides
        for piece in annotated([sentence], self.notation):
            start, place = piece.syllable.span if piece.syllable else (place, place + 1)
            if piece.syllable and (own := overrides.get(piece.syllable.key)) and own.lexical:
                piece = piece._replace(is_doubtful=False)
            if paragraph.pieces or not piece.text.isspace():
                paragraph.pieces.append(piece)
                paragraph.places.append(start)

    def _is_heading(self, start: int) -> bool:
        opening = self.project.text[start : start + 2 * _HEADING_CHARACTERS]
        line = opening.lstrip().partition("\n")[0].rstrip()
        is_marked = start in self.project.chapter_starts or line.startswith(("# ", "## ", "### "))
        is_short = len(line) <= _HEADING_CHARACTERS and not line.endswith("。")
        return is_short and bool(is_marked or HEADING.match(line))


class Typesetter:
    """Sets that text in rows of a width. A book's paragraphs are indented, and a lesson's not."""

    def __init__(
        self, text: PageText, font: QFont, width: float, *, shows_readings: bool, is_book: bool
    ) -> None:
        self._text, self._width, self._is_book = text, width, is_book
        bold = QFont(font)
        bold.setBold(True)
        self.body = RubySetter(font, font.pixelSize(), shows_readings=shows_readings)
        size = round(_HEADING_SCALE * font.pixelSize())
        self._headings = RubySetter(bold, size, shows_readings=shows_readings)
        self._rows = lru_cache(16)(self._set_section)

    def rows_from(self, position: int) -> Iterator[TypesetRow]:
        """From the row that holds a character to the end."""
        number, index = next(self._before(position + 1), (0, 0))
        sections = range(number, len(self._text.project.text) // _SECTION_CHARACTERS + 1)
        return islice(chain.from_iterable(map(self._rows, sections)), index, None)

    def rows_before(self, position: int) -> Iterator[TypesetRow]:
        """Those that start before a character, nearest first."""
        return (self._rows(number)[index] for number, index in self._before(position))

    def _before(self, position: int) -> Iterator[tuple[int, int]]:
        """The section of each of those rows, and its index there."""
        for number in range(position // _SECTION_CHARACTERS, -1, -1):
            if self._text.edge(number) < position:
                rows = list(enumerate(self._rows(number)))
                yield from ((number, i) for i, row in reversed(rows) if row.start < position)

    def _set_section(self, number: int) -> list[TypesetRow]:
        rows = []
        for pieces, places, is_heading, is_continued in self._text.section(number):
            setter = self._headings if is_heading else self.body
            is_indented = self._is_book and not (is_heading or is_continued)
            set_rows = list(setter.rows(pieces, self._width, is_indented * _INDENT_EMS * setter.em))
            onward = iter(places)
            for cells in set_rows:
                slack = self._width - cells[-1].left - cells[-1].width
                if is_heading and self._is_book:
                    cells = [cell._replace(left=cell.left + slack / 2) for cell in cells]
                elif self._is_book and cells is not set_rows[-1]:
                    cells = _justified(cells, slack)
                rows.append(TypesetRow(cells, list(islice(onward, len(cells))), setter))
        return rows


def _justified(cells: list[Cell], slack: float) -> list[Cell]:
    extra = slack / len(cells) if len(cells) > 8 else 0
    return [
        Cell(piece, left + i * extra, wide + extra) for i, (piece, left, wide) in enumerate(cells)
    ]
