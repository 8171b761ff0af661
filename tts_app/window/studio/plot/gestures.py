"""Editing in the plot with the mouse. A drag shows at once, and ends as one undo step."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from PySide6.QtCore import QEvent, QObject, QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QWheelEvent

from prosody.edits import Adjustment, apply
from prosody.plan import PlannedSyllable
from tts_app.project.content import ADJUSTMENT_RANGES
from tts_app.window.state.focus import Focus, View
from tts_app.window.studio.plot import curves
from tts_app.window.studio.plot.layers import LOUDNESS_SPAN_DB, loudness_height
from tts_app.window.studio.plot.panel import PlotPanel

_EDGE_REACH_PX = 5
_LINE_REACH_PX = 14
_CLICK_SLIP_PX = 3
_POINTERS = {
    "pitch": Qt.CursorShape.SizeVerCursor,
    "loudness": Qt.CursorShape.SizeVerCursor,
    "length": Qt.CursorShape.SizeHorCursor,
    "draw": Qt.CursorShape.CrossCursor,
    "scroll": Qt.CursorShape.ArrowCursor,
}


@dataclass
class _Drag:
    kind: str  # a key of _POINTERS
    view: View
    planned: PlannedSyllable
    start: QPointF  # in the scene's pixels
    left_s: float
    has_moved: bool = False
    stroke: dict[float, float] = field(default_factory=dict)  # drawn semitones by time


class Gestures(QObject):
    syllable_double_clicked = Signal()

    def __init__(self, panel: PlotPanel, focus: Focus) -> None:
        super().__init__(panel)
        self.is_drawing = False
        self._panel, self._canvas, self._focus = panel, panel.canvas, focus
        self._drag: _Drag | None = None
        self._canvas.viewport().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QWheelEvent):
            self._turn_wheel(event)
            return True
        if not isinstance(event, QMouseEvent):
            return False
        point = self._canvas.mapToScene(event.position().toPoint())
        wants_pen = self.is_drawing or bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        if self._drag and event.type() == QEvent.Type.MouseMove:
            self._move(self._drag, point)
        elif self._drag and event.type() == QEvent.Type.MouseButtonRelease:
            self._release(self._drag, point)
        elif view := self._focus.view:
            kind, index = self._target(view, point, wants_pen)
            self._canvas.viewport().setCursor(_POINTERS[kind])
            if event.type() == QEvent.Type.MouseButtonPress:
                self._canvas.setFocus()
                left_s = self._canvas.time_range_s()[0]
                is_left = event.button() == Qt.MouseButton.LeftButton
                if is_left or index not in self._focus.selected_indices():
                    self._focus.select(index)
                if is_left:
                    self._drag = _Drag(kind, view, view.plan.syllables[index], point, left_s)
            elif event.type() == QEvent.Type.MouseButtonDblClick:
                self._focus.select(index)
                if kind == "length":
                    self._focus.toggle_break()
                else:
                    self.syllable_double_clicked.emit()
        return True

    def _target(self, view: View, point: QPointF, wants_pen: bool) -> tuple[str, int]:
        """What a drag from here would do, and to which syllable."""
        pitch_lane, syllables = self._canvas.pitch_lane, view.plan.syllables
        place = pitch_lane.mapSceneToView(point)
        seconds_a_pixel, semitones_a_pixel = pitch_lane.viewPixelSize()
        index = int(np.argmin([max(p.start_s - place.x(), place.x() - p.end_s) for p in syllables]))
        is_in_pitch_lane = pitch_lane.sceneBoundingRect().contains(point)
        if is_in_pitch_lane and wants_pen:
            return "draw", index
        edge = int(np.argmin([abs(planned.end_s - place.x()) for planned in syllables]))
        if abs(syllables[edge].end_s - place.x()) < _EDGE_REACH_PX * seconds_a_pixel:
            return "length", edge
        planned = syllables[index]
        line = np.interp(
            place.x(), curves.contour_times_s(planned), curves.semitones(planned.f0_hz)
        )
        if is_in_pitch_lane and abs(line - place.y()) < _LINE_REACH_PX * semitones_a_pixel:
            return "pitch", index
        sound_box = self._canvas.sound_lane.sceneBoundingRect()
        bar_y = sound_box.top() + sound_box.height() * loudness_height(planned)
        return ("loudness" if abs(bar_y - point.y()) < _LINE_REACH_PX else "scroll"), index

    def _move(self, drag: _Drag, point: QPointF) -> None:
        drag.has_moved |= (point - drag.start).manhattanLength() > _CLICK_SLIP_PX
        if not drag.has_moved:
            return
        if drag.kind == "scroll":
            seconds_a_pixel = self._canvas.pitch_lane.viewPixelSize()[0]
            self._panel.scroll_to(drag.left_s - (point.x() - drag.start.x()) * seconds_a_pixel)
            return
        if drag.kind == "draw":
            for place in map(self._canvas.pitch_lane.mapSceneToView, (drag.start, point)):
                drag.stroke[place.x()] = place.y()
        change = {drag.planned.syllable.key: Adjustment(**self._change(drag, point))}
        self._panel.show_plan(
            apply(change, drag.view.plan, drag.view.engine.level_of(drag.view.plan.sentence))
        )

    def _release(self, drag: _Drag, point: QPointF) -> None:
        self._move(drag, point)
        self._drag = None
        if not drag.has_moved or drag.kind == "scroll":
            return
        planned, edit = self._focus.selected(), self._focus.current_edit()
        if planned and edit and planned.syllable == drag.planned.syllable:
            [(name, value)] = self._change(drag, point).items()
            if drag.kind == "draw":
                self._focus.adjust(contour_semitones=value)
            elif drag.kind == "length":
                self._focus.adjust(length_scale=edit.adjustment.length_scale * value)
            else:
                self._focus.nudge(name, value)
        self._focus.refresh()

    def _change(self, drag: _Drag, point: QPointF) -> dict[str, Any]:
        """The field of an `Adjustment` that does to the shown plan what the drag has done."""
        lane, planned = self._canvas.pitch_lane, drag.planned
        moved = lane.mapSceneToView(point) - lane.mapSceneToView(drag.start)
        if drag.kind == "pitch":
            return {"pitch_semitones": moved.y()}
        if drag.kind == "length":
            scale = 1 + moved.x() / (planned.end_s - planned.start_s)
            return {"length_scale": float(np.clip(scale, *ADJUSTMENT_RANGES["length_scale"]))}
        if drag.kind == "loudness":
            share = (drag.start.y() - point.y()) / self._canvas.sound_lane.height()
            return {"loudness_db": share * LOUDNESS_SPAN_DB}
        times_s, values = np.array(sorted(drag.stroke.items())).T
        grid_s, old = curves.contour_times_s(planned), curves.semitones(planned.f0_hz)
        # Where the stroke stops short, the old shape goes on from the stroke's end.
        reached_s = np.clip(grid_s, times_s[0], times_s[-1])
        drawn = np.interp(grid_s, times_s, values) + old - np.interp(reached_s, grid_s, old)
        above_level = np.clip(
            drawn - curves.semitones(drag.view.engine.level_of(drag.view.plan.sentence)),
            -36,
            36,
        )
        return {"contour_semitones": tuple(above_level.round(3).tolist())}

    def _turn_wheel(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        left_s, right_s = self._canvas.time_range_s()
        is_sideways = abs(turn.x()) > abs(turn.y())
        if is_sideways or event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            turned = turn.x() if is_sideways else turn.y()
            self._panel.scroll_to(left_s - turned / 1200 * (right_s - left_s))
        else:
            point = self._canvas.mapToScene(event.position().toPoint())
            about_s = self._canvas.pitch_lane.mapSceneToView(point).x()
            self._panel.zoom(1.25 ** (turn.y() / 120), about_s)
