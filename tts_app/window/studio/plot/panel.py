"""Keeps the canvas showing the sentence in focus, and zooms and scrolls it."""

from PySide6.QtCore import QEvent, QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QScrollBar, QWidget

from prosody.plan import SentencePlan
from tts_app.window.common import preferences
from tts_app.window.common.language import tr
from tts_app.window.common.widgets import column, named
from tts_app.window.common.worker import Worker
from tts_app.window.state.differences import changed_syllables
from tts_app.window.state.focus import Focus
from tts_app.window.state.transport import Heard
from tts_app.window.studio.plot.canvas import Canvas
from tts_app.window.studio.plot.layers import Scene
from tts_app.window.studio.plot.sentence_plot import (
    curve_titles,
    draw_contours,
    sound_of,
    time_span_s,
)

_SOUND_DELAY_MS = 60  # the contour is painted, and playback starts, before the waveform is made
_LEAST_WIDTH_S = 0.2
_SYLLABLE_EMS = 2.4  # unzoomed, a syllable is at least this wide, so that its pinyin fits


class PlotPanel(QWidget):
    def __init__(self, focus: Focus) -> None:
        super().__init__()
        self.canvas = Canvas()
        self._focus = focus
        self._zoomed_width_s: float | None = None
        self._plan: SentencePlan | None = None
        self._fitted: object = None  # what the pitch axis was last fitted to
        self._scroll_bar = named(QScrollBar(Qt.Orientation.Horizontal), tr("Time"))
        self._scroll_bar.valueChanged.connect(lambda left_ms: self.scroll_to(left_ms / 1000))
        self._sound_worker = Worker(self)
        self._sound_worker.failed.connect(focus.failed)
        self._sound_timer = QTimer(self, singleShot=True, interval=_SOUND_DELAY_MS)
        self._sound_timer.timeout.connect(self._render_sound)
        layout = column(self.canvas, self._scroll_bar, margins=(0, 0, 0, 0))
        layout.setSpacing(0)
        self.setLayout(layout)
        focus.view_changed.connect(self.redraw)
        focus.selection_changed.connect(self._show_selection)

    def redraw(self) -> None:
        view, canvas = self._focus.view, self.canvas
        old, plan = self._plan, view.plan if view else None
        self._plan = plan
        canvas.titles = curve_titles(view, self._focus.session.before) if view else {}
        self.show_plan(plan)
        if plan != old:
            canvas.show_sound(None, None, 0)  # the old sound no longer lies under its syllables
        is_same_sentence = old and plan and old.sentence.span[0] == plan.sentence.span[0]
        self.scroll_to(canvas.time_range_s()[0] if is_same_sentence else 0)
        self.fit_pitch()
        self._sound_worker.cancel()
        self._sound_timer.start()

    def draw_sound_now(self) -> None:
        """For a picture of the plot, which may not have been in sight."""
        if view := self._focus.view:
            self.canvas.show_sound(*sound_of(view, preferences.recall("sound", "waveform")))

    def is_settled(self) -> bool:
        return not self._sound_timer.isActive() and not self._sound_worker.is_busy()

    def shut_down(self) -> None:
        self._sound_timer.stop()
        self._sound_worker.wait()

    def fit_pitch(self) -> None:
        """The axis holds still through changes of prosody, unless a curve would leave it."""
        if view := self._focus.view:
            project, sentence = view.engine.project, view.plan.sentence
            height = project.settings.preset, project.settings.pitch_semitones, view.level_hz
            subject = sentence.span[0], sentence.spoken, project.edits, project.pins, height
            is_same = subject == self._fitted and view.before is not None
            self.canvas.fit_pitch(
                view.level_hz, preferences.recall("unit", "hz"), only_widen=is_same
            )
            self._fitted = subject

    def show_plan(self, plan: SentencePlan | None) -> None:
        """Draw the sentence in focus with the times and pitch of `plan`, as a drag changes them."""
        draw_contours(self.canvas, self._focus.view, plan)
        self._show_scene(plan)

    def show_heard(self, heard: Heard | None) -> None:
        """The cursor goes by syllables, as a pinned setting has times of its own."""
        syllables = self._focus.view.plan.syllables if self._focus.view else ()
        for planned in syllables:
            if heard and planned.syllable.key == heard.syllable.key:
                time_s = planned.start_s + heard.share * (planned.end_s - planned.start_s)
                self.canvas.show_cursor(time_s)
                self._reveal(min(time_s, planned.end_s))
                return
        self.canvas.show_cursor(None)

    def zoom(self, factor: float, about_s: float | None = None) -> None:
        left_s, right_s = self.canvas.time_range_s()
        if about_s is None:
            planned = self._focus.selected()
            about_s = min(max(planned.start_s, left_s), right_s) if planned else left_s
        self._zoomed_width_s = max(_LEAST_WIDTH_S, (right_s - left_s) / factor)
        self.scroll_to(about_s - (about_s - left_s) * self._width_s() / (right_s - left_s))

    def reset_zoom(self) -> None:
        self._zoomed_width_s = None
        self.scroll_to(0)

    def scroll_to(self, left_s: float) -> None:
        width_s = self._width_s()
        first_s, last_s = self._span_s()
        spare_s = max(0.0, last_s - first_s - width_s)
        left_s = min(max(left_s, first_s), first_s + spare_s)
        self.canvas.set_time_range(left_s, left_s + width_s)
        with QSignalBlocker(self._scroll_bar):
            self._scroll_bar.setRange(round(1000 * first_s), round(1000 * (first_s + spare_s)))
            self._scroll_bar.setPageStep(round(1000 * width_s))
            self._scroll_bar.setSingleStep(100)
            self._scroll_bar.setValue(round(1000 * left_s))
        self._scroll_bar.setVisible(spare_s > 0.001)

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.DevicePixelRatioChange):
            self.canvas.apply_colours()
            self.fit_pitch()
        return super().event(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.scroll_to(self.canvas.time_range_s()[0])

    def showEvent(self, event: QShowEvent) -> None:
        self._sound_timer.start()

    def _render_sound(self) -> None:
        if (view := self._focus.view) and self.isVisible():
            kind, show = preferences.recall("sound", "waveform"), self.canvas.show_sound
            self._sound_worker.run(lambda: sound_of(view, kind), lambda made: show(*made))

    def _span_s(self) -> tuple[float, float]:
        return time_span_s(self._focus.view.plan) if self._focus.view else (0.0, 1.0)

    def _width_s(self) -> float:
        count = len(self._focus.view.plan.syllables) if self._focus.view else 1
        fitting = self.width() / (_SYLLABLE_EMS * self.fontMetrics().height())
        first_s, last_s = self._span_s()
        return min(last_s - first_s, self._zoomed_width_s or (last_s - first_s) * fitting / count)

    def _show_scene(self, plan: SentencePlan | None) -> None:
        edited = frozenset(edit.key for edit in self._focus.session.project.heard_edits)
        script = preferences.recall("script", "pinyin")
        syllables = plan.syllables if plan else ()
        view = self._focus.view
        changed = changed_syllables(view.plan, view.before) if view else frozenset()
        selected, states = self._focus.selected_indices(), view.state_semitones if view else ()
        self.canvas.show_scene(Scene(syllables, tuple(selected), edited, script, changed, states))

    def _show_selection(self) -> None:
        self._show_scene(self._focus.view.plan if self._focus.view else None)
        if planned := self._focus.selected():
            self._reveal((planned.start_s + planned.end_s) / 2)

    def _reveal(self, time_s: float) -> None:
        left_s, right_s = self.canvas.time_range_s()
        if not left_s <= time_s <= right_s:
            self.scroll_to(time_s - 0.2 * (right_s - left_s))
