"""Rows of characters, each under its reading or else plain."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from tts_app.speech.annotation import TONE_COLOURS, Ruby

_READING_SIZE = 0.5
_LEAST_EMS = 1.5  # so that most syllables are equally wide, as in a textbook
_NEVER_FIRST = "，。！？、；：”’）》」』…,.!?;:) "
_NEVER_LAST = "“‘（《「『(【"
_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip


class Cell(NamedTuple):
    piece: Ruby
    left: float
    width: float


class RubySetter:
    def __init__(self, font: QFont, size_pixels: int, *, shows_readings: bool = True) -> None:
        self._shows_readings = shows_readings
        self._large, self._small = QFont(font), QFont(font)
        self._large.setPixelSize(size_pixels)
        self._small.setPixelSize(round(_READING_SIZE * size_pixels))
        self._metrics = QFontMetricsF(self._large), QFontMetricsF(self._small)
        self.em = float(size_pixels)
        self.row_height = (2.4 if shows_readings else 1.6) * self.em

    def rows(self, pieces: Iterable[Ruby], width: float, indent: float = 0) -> Iterator[list[Cell]]:
        """A closing mark hangs past `width`, since it may not start a row. Words stay whole."""
        row: list[Cell] = []
        left = indent
        for piece in pieces:
            own = self._metrics[0].horizontalAdvance(piece.text)
            if piece.reading and self._shows_readings:
                above = self._metrics[1].horizontalAdvance(piece.reading) + 0.2 * self.em
                own = max(own, above, _LEAST_EMS * self.em)
            may_hang = piece.text in _NEVER_FIRST and left <= width + self.em / 2
            if row and left + own > width and not may_hang:
                cut = _row_end([*(cell.piece for cell in row), piece])
                yield row[:cut]
                row = [cell._replace(left=cell.left - row[cut].left) for cell in row[cut:]]
                left = sum(cell.width for cell in row)
            row.append(Cell(piece, left, own))
            left += own
        if row:
            yield row

    def paint(self, painter: QPainter, row: Iterable[Cell], top: float, ink: QColor) -> None:
        for piece, left, width in row:
            colour = QColor(TONE_COLOURS[piece.tone - 1]) if piece.tone else ink
            painter.setPen(colour.lighter(170) if piece.tone and ink.lightness() > 128 else colour)
            if self._shows_readings:
                painter.setFont(self._small)
                above = QRectF(left, top + 0.15 * self.em, width, 0.7 * self.em)
                painter.drawText(above, _CENTRED, piece.reading)
            painter.setFont(self._large)
            below = top + (0.85 if self._shows_readings else 0.15) * self.em
            painter.drawText(QRectF(left, below, width, 1.3 * self.em), _CENTRED, piece.text)


def _row_end(pieces: list[Ruby]) -> int:
    """How many stay in a row that the last does not fit. English letters, as of CPU, stay whole."""
    for cut in reversed(range(1, len(pieces))):
        last, first = pieces[cut - 1], pieces[cut]
        is_in_word = last.is_english and first.is_english
        if not (is_in_word or first.text in _NEVER_FIRST or last.text in _NEVER_LAST):
            return cut
    return len(pieces) - 1
