"""A recording of the sentence, laid over the plot and judged; and practice."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDockWidget, QMainWindow

from resources.errors import InputError
from resources.sound_files import read_sound
from synthesis.voice import Samples
from textproc.sentence import Sentence
from tts_app.audio.microphone import MAX_RECORDING_S, Microphone
from tts_app.practice.attempts import Attempt, Exercise, attempt_at
from tts_app.practice.imitation import contours_at_level, imitating_edits
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.widgets import action, show_dialog
from tts_app.window.common.worker import Worker
from tts_app.window.dialogs.practice import Practice, choose_recording, practice_lines
from tts_app.window.dialogs.verdicts import VerdictView
from tts_app.window.plot.panel import PlotPanel
from tts_app.window.state.focus import Focus

if TYPE_CHECKING:
    from prosody.tone_check.measured_sentence import Recording

_TOPIC = "recording"
_DOCK_LINES = 10


class _Laid(NamedTuple):
    recording: "Recording"
    attempt: Attempt


def _words(sentence: Sentence) -> tuple[str, ...]:
    """A recording stays with its words, wherever they move to and however they are edited."""
    return tuple(syllable.hanzi for syllable in sentence.syllables)


class Overlay(QObject):
    def __init__(self, panel: PlotPanel, focus: Focus, messages: MessageBar) -> None:
        super().__init__(panel)
        self._panel, self._focus, self._messages = panel, focus, messages
        self._recordings: dict[tuple[str, ...], _Laid] = {}
        self.microphone: Microphone | None = None
        self._worker = Worker(self)
        self._worker.failed.connect(messages.report)
        self._timer = QTimer(self, interval=50)
        self._timer.timeout.connect(self._watch_microphone)
        self.record = action(
            panel, tr("Record this sentence"), self._toggle, "Ctrl+R", checkable=True
        )
        self.record.setIconText(tr("Record"))
        self.load = action(
            panel, tr("Lay a recording over the plot…"), self._choose, "Ctrl+Shift+R"
        )
        self.copy = action(panel, tr("Copy the recording's prosody"), self._copy, "Ctrl+Shift+C")
        self.copy.setIconText(tr("Copy prosody"))
        self.remove = action(panel, tr("Remove the recording"), self._remove)
        self.practise = action(panel, tr("Practise line by line…"), self._practise, "Ctrl+G")
        self.verdicts = VerdictView()
        self.verdicts.failed.connect(messages.report)
        self.dock = QDockWidget(tr("Your tones"), panel)
        self.dock.setObjectName("verdicts")
        self.dock.setFeatures(QDockWidget.DockWidgetFeature.DockWidgetClosable)
        self.dock.setWidget(self.verdicts)
        self.dock.hide()
        self.actions: list[QAction | None] = [
            *(self.record, self.load, self.copy, self.remove, None),
            *(*self.verdicts.hearing, None, self.practise),
        ]
        panel.addActions([*self.verdicts.hearing, self.practise])
        focus.view_changed.connect(self._show)

    def close(self) -> None:
        self._worker.wait()
        self.verdicts.stop()
        if self.microphone:
            self.microphone.stop()

    def _practise(self) -> None:
        project = self._focus.session.project
        if lines := practice_lines(project.text):
            self.verdicts.stop()
            show_dialog(Practice(self._panel, project, lines))
        else:
            self._messages.report(InputError("nothing_to_say"))

    def lay_file(self, path: Path) -> None:
        self._measure(lambda: read_sound(path, MAX_RECORDING_S))

    def _choose(self) -> None:
        choose_recording(self._panel, self.lay_file)

    def _toggle(self) -> None:
        microphone, self.microphone = self.microphone, None
        self.record.setChecked(microphone is None)
        self.practise.setEnabled(microphone is not None)
        if microphone:
            self._timer.stop()
            microphone.stop()
            self.verdicts.show_level(None)
            self._measure(microphone.finish)
        else:
            self.verdicts.show_level(0.0)
            self._show_dock()
            self.microphone = Microphone()
            self._timer.start()
            hint = tr("Recording. Read the sentence, then press Record again.")
            self._messages.inform(hint, _TOPIC)

    def _watch_microphone(self) -> None:
        if self.microphone and self.microphone.is_recording():
            self.verdicts.show_level(self.microphone.peak)
        elif self.microphone:
            self._toggle()

    def _measure(self, take: Callable[[], tuple[Samples, int]]) -> None:
        view = self._focus.view
        exercise = Exercise(view.engine, [view.unedited]) if view else None

        def measure() -> _Laid:
            from prosody.tone_check.measured_sentence import (
                recording_of,  # scipy takes a while to load
            )

            samples, rate_hz = take()
            if exercise is None:
                raise InputError("nothing_to_say")
            attempt = attempt_at(exercise, samples, rate_hz)
            return _Laid(recording_of(attempt.hearing.located), attempt)

        self._messages.inform(tr("Measuring the recording…"), _TOPIC)
        self._worker.run(measure, self._add)

    def _add(self, laid: _Laid) -> None:
        self._recordings[_words(laid.attempt.exercise.plans[0].sentence)] = laid
        hint = tr("The dotted line is the recording, moved to this voice's pitch.")
        self._messages.inform(hint, _TOPIC)
        self._show()
        self._show_dock()

    def _current(self) -> _Laid | None:
        view = self._focus.view
        return self._recordings.get(_words(view.plan.sentence)) if view else None

    def _show_dock(self) -> None:
        window = self._panel.window()
        if isinstance(window, QMainWindow) and self.dock.parent() is not window:
            window.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.dock)
            height = _DOCK_LINES * self.dock.fontMetrics().height()
            self.dock.show()
            window.resizeDocks([self.dock], [height], Qt.Orientation.Vertical)
        self.dock.show()

    def _show_verdicts(self, laid: _Laid | None) -> None:
        """They follow the sentence's readings, which an edit may have changed since the take."""
        view = self._focus.view
        exercise = Exercise(view.engine, [view.unedited]) if view else None
        had_attempt = self.verdicts.attempt is not None
        attempt = replace(laid.attempt, exercise=exercise) if laid and exercise else None
        self.verdicts.show_attempt(exercise, attempt)
        if self.microphone:
            self.verdicts.show_level(self.microphone.peak)
        elif attempt is None:
            self.dock.hide()
            if had_attempt:
                self._messages.withdraw(_TOPIC)
        elif not had_attempt:
            self._show_dock()

    def _show(self) -> None:
        view, laid = self._focus.view, self._current()
        recording = laid.recording if laid else None
        self._show_verdicts(laid)
        contours = contours_at_level(recording, view.unedited) if view and recording else []
        self._panel.canvas.show_contours("recording", view.plan if view else None, contours)
        if recording:
            self._panel.fit_pitch()
        self.load.setEnabled(view is not None)
        self.record.setEnabled(view is not None or self.microphone is not None)
        for each in (self.copy, self.remove):
            each.setVisible(recording is not None)

    def _copy(self) -> None:
        view, laid, session = self._focus.view, self._current(), self._focus.session
        if view and laid and self._focus.selected():
            session.edit(imitating_edits(session.project, view.plan, laid.recording))

    def _remove(self) -> None:
        if self._focus.view:
            self._recordings.pop(_words(self._focus.view.plan.sentence), None)
        self._show()
