"""Recording the sentence, drawing the recording over the plot, and starting practice."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDockWidget, QMainWindow

from resources.errors import InputError
from resources.sound_files import read_sound
from textproc.sentence import Sentence
from tts_app.audio.microphone import MAX_RECORDING_S
from tts_app.practice.attempts import Attempt, Exercise, attempt_at
from tts_app.practice.imitation import contours_at_level, imitating_edits
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.widgets import action, show_dialog
from tts_app.window.common.worker import Worker
from tts_app.window.devices.microphone import ReadRecording
from tts_app.window.dialogs.practice import Practice, choose_recording, practice_lines
from tts_app.window.dialogs.verdicts import VerdictView
from tts_app.window.plot.panel import PlotPanel
from tts_app.window.state.focus import Focus

if TYPE_CHECKING:
    from prosody.tone_check.measured_sentence import Recording

_TOPIC = "recording"
_DOCK_LINES = 10


class _Measured(NamedTuple):
    recording: "Recording"
    attempt: Attempt


def _words(sentence: Sentence) -> tuple[str, ...]:
    """The key of a sentence's recording, which survives moving the sentence or editing it."""
    return tuple(syllable.hanzi for syllable in sentence.syllables)


class Overlay(QObject):
    def __init__(self, panel: PlotPanel, focus: Focus, messages: MessageBar) -> None:
        super().__init__(panel)
        self._panel, self._focus, self._messages = panel, focus, messages
        self._recordings: dict[tuple[str, ...], _Measured] = {}
        self._being_recorded: Exercise | None = None  # the focus may move on meanwhile
        self._worker = Worker(self)
        self._worker.failed.connect(messages.report)
        self.verdicts = VerdictView()
        self.verdicts.loudspeaker.failed.connect(messages.report)
        self.microphone = self.verdicts.microphone
        self.microphone.started.connect(self._begin_recording)
        self.microphone.recorded.connect(self._end_recording)
        self.record = action(
            panel, tr("Record this sentence"), self.microphone.toggle, "Ctrl+R", checkable=True
        )
        self.record.setIconText(tr("Record"))
        self.load = action(
            panel, tr("Lay a recording over the plot…"), self._choose, "Ctrl+Shift+R"
        )
        self.copy = action(panel, tr("Copy the recording's prosody"), self._copy, "Ctrl+Shift+C")
        self.copy.setIconText(tr("Copy prosody"))
        self.remove = action(panel, tr("Remove the recording"), self._remove)
        self.practise = action(panel, tr("Practise line by line…"), self._practise, "Ctrl+G")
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
        self.verdicts.loudspeaker.stop()
        self.microphone.discard()

    def _practise(self) -> None:
        project = self._focus.session.project
        if lines := practice_lines(project.text):
            self.verdicts.loudspeaker.stop()
            show_dialog(Practice(self._panel, project, lines))
        else:
            self._messages.report(InputError("nothing_to_say"))

    def lay_file(self, path: Path) -> None:
        self._measure(self._exercise(), lambda: read_sound(path, MAX_RECORDING_S))

    def _choose(self) -> None:
        choose_recording(self._panel, self.lay_file)

    def _exercise(self) -> Exercise | None:
        view = self._focus.view
        return Exercise(view.engine, [view.unedited]) if view else None

    def _begin_recording(self) -> None:
        self._being_recorded = self._exercise()
        self._show_controls()
        self._show_dock()
        self._messages.inform(tr("Recording. Read the sentence, then press Record again."), _TOPIC)

    def _end_recording(self, read: ReadRecording) -> None:
        self._show_controls()
        self._measure(self._being_recorded, read)

    def _measure(self, exercise: Exercise | None, read: ReadRecording) -> None:
        def measure() -> _Measured:
            # Imported here, since scipy takes a while to load.
            from prosody.tone_check.measured_sentence import recording_of

            samples, rate_hz = read()
            if exercise is None:
                raise InputError("nothing_to_say")
            attempt = attempt_at(exercise, samples, rate_hz)
            return _Measured(recording_of(attempt.hearing.located), attempt)

        self._messages.inform(tr("Measuring the recording…"), _TOPIC)
        self._worker.run(measure, self._add)

    def _add(self, measured: _Measured) -> None:
        sentence = measured.attempt.exercise.plans[0].sentence
        self._recordings[_words(sentence)] = measured
        self._show()
        if self._current() is measured:
            self._show_dock()
            hint = tr("The dotted line is the recording, moved to this voice's pitch.")
        else:
            hint = tr("To see the recording, go back to its sentence: {text}")
        self._messages.inform(hint.format(text=sentence.spoken.strip()), _TOPIC)

    def _current(self) -> _Measured | None:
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

    def _show_verdicts(self, measured: _Measured | None) -> None:
        """Judge by the sentence's present readings, since an edit may have changed them."""
        exercise = self._exercise()
        had_attempt = self.verdicts.attempt is not None
        attempt = replace(measured.attempt, exercise=exercise) if measured and exercise else None
        self.verdicts.show_attempt(exercise, attempt)
        if self.microphone.is_on():
            return  # the dock shows the meter
        if attempt is None:
            self.dock.hide()
            if had_attempt:
                self._messages.withdraw(_TOPIC)
        elif not had_attempt:
            self._show_dock()

    def _show(self) -> None:
        view, measured = self._focus.view, self._current()
        recording = measured.recording if measured else None
        self._show_verdicts(measured)
        contours = contours_at_level(recording, view.unedited) if view and recording else []
        self._panel.canvas.show_contours("recording", view.plan if view else None, contours)
        if recording:
            self._panel.fit_pitch()
        self._show_controls()

    def _show_controls(self) -> None:
        has_sentence, is_recording = self._focus.view is not None, self.microphone.is_on()
        self.record.setChecked(is_recording)
        self.record.setEnabled(has_sentence or is_recording)
        self.load.setEnabled(has_sentence and not is_recording)
        self.practise.setEnabled(not is_recording)
        for each in (self.copy, self.remove):
            each.setVisible(self._current() is not None)

    def _copy(self) -> None:
        view, measured, session = self._focus.view, self._current(), self._focus.session
        if view and measured and self._focus.selected():
            session.edit(imitating_edits(session.project, view.plan, measured.recording))

    def _remove(self) -> None:
        if self._focus.view:
            self._recordings.pop(_words(self._focus.view.plan.sentence), None)
        self._show()
