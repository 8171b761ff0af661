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
                own = max(
                    own + (_LEAST_EMS - 1) * self.em * bool(piece.parts),
                    above,
                    _LEAST_EMS * self.em,
                )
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
            parts = piece.parts or (piece,)
            inks = [_ink_of(part, ink) for part in parts]
            if self._shows_readings:
                above = QRectF(left, top + 0.15 * self.em, width, 0.7 * self.em)
                _draw(painter, self._small, above, [part.reading for part in parts], inks)
            below = top + (0.85 if self._shows_readings else 0.15) * self.em
            box = QRectF(left, below, width, 1.3 * self.em)
            _draw(painter, self._large, box, [part.text for part in parts], inks)


def _ink_of(piece: Ruby, ink: QColor) -> QColor:
    if not piece.tone:
        return ink
    return QColor(TONE_COLOURS[piece.tone - 1]).lighter(170 if ink.lightness() > 128 else 100)


def _draw(
    painter: QPainter, font: QFont, box: QRectF, texts: list[str], inks: list[QColor]
) -> None:
    """The texts side by side in the middle of the box. In one ink, they are one word to copy."""
    painter.setFont(font)
    if all(ink == inks[0] for ink in inks):
        texts = ["".join(texts)]
    widths = [QFontMetricsF(font).horizontalAdvance(text) for text in texts]
    left = box.center().x() - sum(widths) / 2
    for text, width, ink in zip(texts, widths, inks, strict=False):
        painter.setPen(ink)
        painter.drawText(QRectF(left, box.top(), width, box.height()), _CENTRED, text)
        left += width


def _row_end(pieces: list[Ruby]) -> int:
    """How many stay in a row that the last does not fit. English letters, as of CPU, stay whole."""
    for cut in reversed(range(1, len(pieces))):
        last, first = pieces[cut - 1], pieces[cut]
        is_in_word = last.is_english and first.is_english
        if not (is_in_word or first.text in _NEVER_FIRST or last.text in _NEVER_LAST):
            return cut
    return len(pieces) - 1
