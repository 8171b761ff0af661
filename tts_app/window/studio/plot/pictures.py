"""Writing a PNG or SVG file, and its legend."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QLineF, QPoint, QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QImage, QPainter, QPen
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from resources.files import replacing
from tts_app.window.common.theme import colours
from tts_app.window.studio.plot.layers import paint_change_mark

_PNG_SCALE = 2
_SAMPLE_PX, _GAP_PX, _MARGIN_PX = 36, 8, 24


class LegendEntry(NamedTuple):
    title: str
    pen: QPen | None  # None for the mark of a changed syllable


class Legend:
    """Entries side by side, in as many rows as they need."""

    def __init__(self, entries: Iterable[LegendEntry], width: int) -> None:
        metrics = QFontMetrics(QApplication.font())
        self._row_height = metrics.height() + _GAP_PX
        self._placed: list[tuple[int, int, LegendEntry]] = []
        left, top, widest = _MARGIN_PX, 0, width - 2 * _MARGIN_PX - _SAMPLE_PX - _GAP_PX
        for entry in entries:
            title = metrics.elidedText(entry.title, Qt.TextElideMode.ElideMiddle, widest)
            length = _SAMPLE_PX + _GAP_PX + metrics.horizontalAdvance(title) + _MARGIN_PX
            if left + length > width and left > _MARGIN_PX:
                left, top = _MARGIN_PX, top + self._row_height
            self._placed.append((left, top, entry._replace(title=title)))
            left += length
        self.height = top + self._row_height + _GAP_PX

    def paint(self, painter: QPainter, legend_top: int) -> None:
        painter.setFont(QApplication.font())
        for left, top, (title, pen) in self._placed:
            middle = legend_top + top + self._row_height / 2
            if pen is None:
                paint_change_mark(painter, QPointF(left + _SAMPLE_PX - 5, middle))
            else:
                pen.setCosmetic(False)
                painter.setPen(pen)
                painter.drawLine(QLineF(left, middle, left + _SAMPLE_PX, middle))
            painter.setPen(QColor(colours().ink))
            box = QRectF(left + _SAMPLE_PX + _GAP_PX, legend_top + top, 1, self._row_height)
            painter.drawText(box, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip, title)


@contextmanager
def painting(path: Path, size: QSize) -> Iterator[QPainter]:
    """A painter on blank paper, which then becomes the file: SVG by the extension, or else PNG."""
    buffer, area = QBuffer(), QRect(QPoint(), size)
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    device: QImage | QSvgGenerator
    if path.suffix.lower() == ".svg":
        device = QSvgGenerator()
        device.setOutputDevice(buffer)
        device.setSize(size)
        device.setViewBox(area)
        device.setResolution(round(QApplication.primaryScreen().logicalDotsPerInch()))
        device.setTitle("Yiyang")
    else:
        device = QImage(size * _PNG_SCALE, QImage.Format.Format_RGB32)
        device.setDevicePixelRatio(_PNG_SCALE)
    with QPainter(device) as painter:
        painter.fillRect(area, QColor(colours().paper))
        yield painter
    if isinstance(device, QImage):
        device.save(buffer, "PNG")  # type: ignore[call-overload]
    with replacing(path) as draft:
        draft.write_bytes(buffer.data().data())
