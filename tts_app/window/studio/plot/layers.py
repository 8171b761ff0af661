"""What is painted around the curves: labels, breaks, states, the selection and loudness."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import groupby, pairwise
from typing import Any, NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen
from PySide6.QtWidgets import QApplication

from prosody.plan import PlannedSyllable
from textproc.sentence import Break, SyllableKey
from tts_app.speech.words import written_words
from tts_app.window.common.names import as_said, state_name
from tts_app.window.common.theme import STATE_COLOURS, colours, tint

LOUDNESS_SPAN_DB = 40  # from the foot of the lower lane to its top
_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
_LEAST_TENTHS = 7  # of the usual size of text
_LABEL_GAP_PX = 5
# Of the characters and of the readings: the largest size in tenths, and two shares of the height.
_LABEL_ROWS = (17, 0.0, 0.58), (11, 0.55, 0.95)


@dataclass(frozen=True)
class Scene:
    syllables: tuple[PlannedSyllable, ...] = ()
    selected: tuple[int, ...] = ()
    edited: frozenset[SyllableKey] = frozenset()
    script: str = "pinyin"
    changed: frozenset[SyllableKey] = frozenset()
    state_semitones: tuple[float, ...] = ()  # what each state does to the pitch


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


class _Label(NamedTuple):
    text: str
    middle_px: float
    is_edited: bool


def _label(scene: Scene, cell: Cell, indices: range, text: str) -> _Label:
    """A text for the middle of some syllables. Any one `cell` gives the scale."""
    _, planned, box = cell
    own = scene.syllables[indices.start : indices.stop]
    pixels_a_second = box.width() / (planned.end_s - planned.start_s)
    after_s = (own[0].start_s + own[-1].end_s) / 2 - planned.start_s
    is_edited = any(each.syllable.key in scene.edited for each in own)
    return _Label(text, box.left() + after_s * pixels_a_second, is_edited)


def _common_tenths(labels: list[_Label], most: int) -> int:
    """The one size at which no two neighbours in the whole sentence touch."""
    fitting = (
        int(20 * (right - left - _LABEL_GAP_PX) / (_text_width(first) + _text_width(second)))
        for (first, left, _), (second, right, _) in pairwise(labels)
    )
    return max(_LEAST_TENTHS, min([most, *fitting]))


def _write_row(painter: QPainter, labels: list[_Label], most_tenths: int, row: QRectF) -> None:
    """The labels that reach into `row`. One that would run into the last one is left out."""
    theme, tenths = colours(), _common_tenths(labels, most_tenths)
    painter.setFont(_font(tenths))
    free_from = float("-inf")
    for text, middle, is_edited in labels:
        half = _text_width(text) * tenths / 20
        if row.left() < middle + half and free_from <= middle - half < row.right():
            free_from = middle + half
            painter.setPen(QColor(theme.accent if is_edited else theme.ink))
            painter.drawText(
                QRectF(middle - half, row.top(), 2 * half, row.height()), _CENTRED, text
            )


def label_texts(scene: Scene) -> tuple[dict[range, str], dict[range, str]]:
    """The characters and the readings, by their syllables. An English word is written once."""
    syllables = [planned.syllable for planned in scene.syllables]
    return (
        {word: syllables[word.start].hanzi for word in written_words(syllables)},
        {range(i, i + 1): as_said(s, scene.script) for i, s in enumerate(syllables)},
    )


def paint_labels(painter: QPainter, scene: Scene, cells: list[Cell]) -> None:
    theme = colours()
    for index, planned, box in cells:
        syllable, height = planned.syllable, box.height()
        if index in scene.selected:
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
        lane = cells[0][2].united(cells[-1][2])
        for texts, (most_tenths, top, bottom) in zip(label_texts(scene), _LABEL_ROWS, strict=True):
            labels = [_label(scene, cells[0], indices, text) for indices, text in texts.items()]
            row = lane.adjusted(0, top * lane.height(), 0, (bottom - 1) * lane.height())
            _write_row(painter, labels, most_tenths, row)


def paint_change_mark(painter: QPainter, centre: QPointF) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colours().change))
    painter.drawPolygon([centre + QPointF(x, y) for x, y in ((-5, -4), (5, -4), (0, 5))])
    painter.restore()


def _paint_state_bands(painter: QPainter, scene: Scene, cells: list[Cell]) -> None:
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
        names = state_name(state, scene.state_semitones)
        name = next((name for name in names if 0.8 * _text_width(name) + 4 < foot.width()), "")
        painter.drawText(foot, _CENTRED, name)


def paint_states(painter: QPainter, scene: Scene, cells: list[Cell]) -> None:
    theme = colours()
    _paint_state_bands(painter, scene, cells)
    for _, planned, box in cells:
        if planned.syllable.key in scene.changed:
            paint_change_mark(painter, QPointF(box.center().x(), 9))
        painter.setPen(tint(theme.faint, 70))
        painter.drawLine(QLineF(box.topRight(), box.bottomRight()))
    if boxes := [box for index, _, box in cells if index in scene.selected]:
        painter.setPen(QPen(QColor(theme.accent), 1.5))
        painter.drawRect(boxes[0].united(boxes[-1]).adjusted(0, -2, 0, 2))


def loudness_height(planned: PlannedSyllable) -> float:
    """Where a syllable's loudness bar is, from 0 at the lane's top to 1 at its foot."""
    return min(max(0.25 - planned.loudness_db / LOUDNESS_SPAN_DB, 0.03), 0.97)


def paint_loudness(painter: QPainter, scene: Scene, cells: list[Cell]) -> None:
    accent = QColor(colours().accent)
    for index, planned, box in cells:
        y, half = box.height() * loudness_height(planned), 2 if index in scene.selected else 1
        painter.fillRect(QRectF(box.left() + 4, y - half, box.width() - 8, 2 * half), accent)
