"""What is painted around the curves: labels, breaks, states, the selection and loudness."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import groupby, pairwise
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen
from PySide6.QtWidgets import QApplication

from prosody.plan import PlannedSyllable
from textproc.sentence import Break, SyllableKey
from tts_app.window.common.language import tr
from tts_app.window.common.names import spelled
from tts_app.window.common.theme import STATE_COLOURS, colours, tint

LOUDNESS_SPAN_DB = 40  # from the foot of the lower lane to its top
_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
_LEAST_TENTHS = 7  # of the usual size of text
_LABEL_GAP_PX = 5


@dataclass(frozen=True)
class Scene:
    syllables: tuple[PlannedSyllable, ...] = ()
    selected: int | None = None
    edited: frozenset[SyllableKey] = frozenset()
    script: str = "pinyin"
    changed: frozenset[SyllableKey] = frozenset()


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


def _common_tenths(scene: Scene, cells: list[Cell], texts: list[str], most: int) -> int:
    """The one size at which no two neighbours in the whole sentence touch."""
    _, planned, box = cells[0]
    pixels_a_second = box.width() / (planned.end_s - planned.start_s)
    middles = [(p.start_s + p.end_s) / 2 * pixels_a_second for p in scene.syllables]
    fitting = (
        int(20 * (right - left - _LABEL_GAP_PX) / (_text_width(first) + _text_width(second)))
        for (left, first), (right, second) in pairwise(zip(middles, texts, strict=True))
    )
    return max(_LEAST_TENTHS, min([most, *fitting]))


def _write_row(
    painter: QPainter,
    scene: Scene,
    cells: list[Cell],
    texts: list[str],
    most_tenths: int,
    top: float,
    bottom: float,
) -> None:
    """Between two shares of the height. A text that would run into the last one is left out."""
    theme, tenths = colours(), _common_tenths(scene, cells, texts, most_tenths)
    painter.setFont(_font(tenths))
    free_from = float("-inf")
    for index, planned, box in cells:
        half = _text_width(texts[index]) * tenths / 20
        if box.center().x() - half >= free_from:
            free_from = box.center().x() + half
            is_edited = planned.syllable.key in scene.edited
            painter.setPen(QColor(theme.accent if is_edited else theme.ink))
            row = box.adjusted(0, top * box.height(), 0, (bottom - 1) * box.height())
            painter.drawText(row, _CENTRED, texts[index])


def paint_labels(painter: QPainter, scene: Scene, cells: list[Cell]) -> None:
    theme = colours()
    for index, planned, box in cells:
        syllable, height = planned.syllable, box.height()
        if index == scene.selected:
            painter.fillRect(box, tint(theme.accent, 50))
        if syllable.key in scene.edited:
            painter.fillRect(box.adjusted(3, height - 3, -3, -1), QColor(theme.accent))
        if syllable.break_level:
            # The stronger the break, the taller and bolder its stroke.
            is_pause = syllable.break_level >= Break.BREATH
            painter.setPen(QPen(QColor(theme.ink if is_pause else theme.faint), 1 + is_pause))
            # It stays above the readings, which may be wider than their syllables.
            foot = 0.55 * height
            top = foot * (1 - min(1.0, 0.3 * syllable.break_level))
            painter.drawLine(QLineF(box.right(), top, box.right(), foot))
    if cells:
        syllables = [planned.syllable for planned in scene.syllables]
        readings = [spelled(syllable.pinyin, scene.script) for syllable in syllables]
        _write_row(painter, scene, cells, [s.hanzi for s in syllables], 17, 0, 0.58)
        _write_row(painter, scene, cells, readings, 11, 0.55, 0.95)


def paint_change_mark(painter: QPainter, centre: QPointF) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colours().change))
    painter.drawPolygon([centre + QPointF(x, y) for x, y in ((-5, -4), (5, -4), (0, 5))])
    painter.restore()


def _paint_state_bands(painter: QPainter, cells: list[Cell]) -> None:
    """One band for each run of a state. A bare number under a syllable would read as its tone."""
    painter.setFont(_font(8))
    painter.setPen(QColor(colours().ink))
    for state, run in groupby(cells, lambda cell: cell[1].choice.state if cell[1].choice else None):
        if state is None:
            continue
        boxes, colour = [box for _, _, box in run], STATE_COLOURS[state % len(STATE_COLOURS)]
        band = boxes[0].united(boxes[-1])
        foot = band.adjusted(0, band.height() - 16, 0, 0)
        painter.fillRect(band, tint(colour, 22))
        painter.fillRect(foot, tint(colour, 110))
        names = (tr("State {state}").format(state=state), f"S{state}")
        name = next((name for name in names if 0.8 * _text_width(name) + 4 < foot.width()), "")
        painter.drawText(foot, _CENTRED, name)


def paint_states(painter: QPainter, scene: Scene, cells: list[Cell]) -> None:
    theme = colours()
    _paint_state_bands(painter, cells)
    for index, planned, box in cells:
        if planned.syllable.key in scene.changed:
            paint_change_mark(painter, QPointF(box.center().x(), 9))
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
