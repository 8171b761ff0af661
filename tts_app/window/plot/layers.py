"""What is painted around the curves: labels, breaks, states, the selection and loudness."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen
from PySide6.QtWidgets import QApplication

from prosody.plan import PlannedSyllable
from textproc.sentence import Break, SyllableKey
from tts_app.window.common.names import spelled
from tts_app.window.common.theme import STATE_COLOURS, colours, tint

LOUDNESS_SPAN_DB = 40  # from the foot of the lower lane to its top
_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip


@dataclass(frozen=True)
class Scene:
    syllables: tuple[PlannedSyllable, ...] = ()
    selected: int = 0
    edited: frozenset[SyllableKey] = frozenset()
    script: str = "pinyin"


Cell = tuple[int, PlannedSyllable, QRectF]
Paint = Callable[[QPainter, Scene, list[Cell]], None]


class PlotLayer(pg.GraphicsWidget):
    """Paints over a lane in pixels, so that text keeps its size at every zoom."""

    def __init__(self, lane: Any, paint_cells: Paint, z_value: int) -> None:
        super().__init__(lane)
        self.shown = Scene()
        self._lane, self._paint_cells = lane, paint_cells
        self.setZValue(z_value)
        lane.sigResized.connect(lambda: self.setGeometry(lane.rect()))
        lane.sigXRangeChanged.connect(lambda: self.update())

    def paint(self, painter: QPainter, *options: Any) -> None:
        self._paint_cells(painter, self.shown, list(self._cells()))

    def _cells(self) -> Iterator[Cell]:
        left_s, right_s = self._lane.viewRange()[0]
        pixels_a_second, height = self._lane.width() / (right_s - left_s), self._lane.height()
        for index, planned in enumerate(self.shown.syllables):
            if planned.end_s > left_s and planned.start_s < right_s:
                left = (planned.start_s - left_s) * pixels_a_second
                width = (planned.end_s - planned.start_s) * pixels_a_second
                yield index, planned, QRectF(left, 0, width, height)


@cache
def _font(tenths: int) -> QFont:
    """Few sizes, since Qt renders every glyph afresh for each new one."""
    font = QApplication.font()
    font.setPointSizeF(font.pointSizeF() * tenths / 10)
    return font


@lru_cache(maxsize=4096)
def _text_width(text: str) -> float:
    return max(1.0, QFontMetricsF(_font(10)).horizontalAdvance(text))


def _write(painter: QPainter, box: QRectF, text: str, scale: float) -> None:
    """Shrink text that is too wide for its box, and leave out what would be illegible."""
    tenths = int(10 * min(scale, (box.width() - 3) / _text_width(text)))
    if tenths >= 6:
        painter.setFont(_font(tenths))
        painter.drawText(box, _CENTRED, text)


def paint_labels(painter: QPainter, scene: Scene, cells: list[Cell]) -> None:
    theme = colours()
    for index, planned, box in cells:
        syllable, height = planned.syllable, box.height()
        if index == scene.selected:
            painter.fillRect(box, tint(theme.accent, 50))
        painter.setPen(QColor(theme.accent if syllable.key in scene.edited else theme.ink))
        _write(painter, box.adjusted(0, 0, 0, -0.42 * height), syllable.hanzi, 1.7)
        reading = spelled(syllable.pinyin, scene.script)
        _write(painter, box.adjusted(0, 0.55 * height, 0, -3), reading, 1.1)
        if syllable.key in scene.edited:
            painter.fillRect(box.adjusted(3, height - 3, -3, -1), QColor(theme.accent))
        if syllable.break_level:
            # The stronger the break, the taller and bolder its stroke.
            is_pause = syllable.break_level >= Break.BREATH
            painter.setPen(QPen(QColor(theme.ink if is_pause else theme.faint), 1 + is_pause))
            top = height * (1 - min(1.0, 0.3 * syllable.break_level))
            painter.drawLine(QLineF(box.right(), top, box.right(), height))


def paint_states(painter: QPainter, scene: Scene, cells: list[Cell]) -> None:
    theme = colours()
    for index, planned, box in cells:
        state = planned.choice.state if planned.choice else None
        if state is not None:
            colour = STATE_COLOURS[state % len(STATE_COLOURS)]
            foot = QRectF(box.left(), box.bottom() - 18, box.width(), 18)
            painter.fillRect(box, tint(colour, 26))
            painter.fillRect(foot, tint(colour, 110))
            painter.setPen(QColor(theme.ink))
            _write(painter, foot, str(state), 0.9)
        painter.setPen(tint(theme.faint, 70))
        painter.drawLine(QLineF(box.topRight(), box.bottomRight()))
        if index == scene.selected:
            painter.setPen(QPen(QColor(theme.accent), 1.5))
            painter.drawRect(box.adjusted(0, -2, 0, 2))


def loudness_height(planned: PlannedSyllable) -> float:
    """Where a syllable's loudness bar is, from 0 at the lane's top to 1 at its foot."""
    return min(max(0.25 - planned.loudness_db / LOUDNESS_SPAN_DB, 0.03), 0.97)


def paint_loudness(painter: QPainter, scene: Scene, cells: list[Cell]) -> None:
    accent = QColor(colours().accent)
    for index, planned, box in cells:
        y, half = box.height() * loudness_height(planned), 2 if index == scene.selected else 1
        painter.fillRect(QRectF(box.left() + 4, y - half, box.width() - 8, 2 * half), accent)
