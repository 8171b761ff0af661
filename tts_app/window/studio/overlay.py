"""Recording the sentence, and drawing the recording over the plot."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject

from resources.errors import InputError
from resources.sound_files import read_sound
from textproc.sentence import Sentence
from tts_app.audio.microphone import MAX_RECORDING_S
from tts_app.practice.attempts import Attempt, Exercise, attempt_at
from tts_app.practice.imitation import contours_at_level, imitating_edits
from tts_app.window.common.icons import with_icon
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.widgets import action
from tts_app.window.common.worker import Worker
from tts_app.window.devices.microphone import ReadRecording
from tts_app.window.practise.saying import choose_recording
from tts_app.window.practise.verdicts import VerdictView
from tts_app.window.state.focus import Focus
from tts_app.window.studio.plot.panel import PlotPanel

_TOPIC = "recording"


def _words(sentence: Sentence) -> tuple[str, ...]:
    """The key of a sentence's recording, which survives moving the sentence or editing it."""
    return tuple(syllable.hanzi for syllable in sentence.syllables)


class Overlay(QObject):
    def __init__(self, panel: PlotPanel, focus: Focus, messages: MessageBar) -> None:
        super().__init__(panel)
        self._panel, self._focus, self._messages = panel, focus, messages
        self.recordings: dict[tuple[str, ...], Attempt] = {}
        self._being_recorded: Exercise | None = None  # the focus may move on meanwhile
        self._worker = Worker(self)
        self._worker.failed.connect(messages.report)
        self.verdicts = VerdictView()
        self.verdicts.loudspeaker.failed.connect(messages.report)
        self.microphone = self.verdicts.microphone
        self.microphone.started.connect(self._begin_recording)
        self.microphone.recorded.connect(self._end_recording)
        self.record = action(
            panel, tr("Record this sentence"), self.microphone.toggle, checkable=True
        )
        with_icon("record", self.record).setIconText(tr("Record"))
        self.load = action(panel, tr("Lay a recording over the plot…"), self._choose)
        self.copy = action(panel, tr("Copy the recording's prosody"), self._copy, "Ctrl+Shift+C")
        with_icon("copy", self.copy).setIconText(tr("Copy prosody"))
        self.remove = action(panel, tr("Remove the recording"), self._remove)
        self.verdicts.hide()
        focus.view_changed.connect(self._show)

    def close(self) -> None:
        self._worker.wait()
        self.verdicts.loudspeaker.stop()
        self.microphone.discard()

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
        self.verdicts.show()
        self._messages.inform(tr("Recording. Read the sentence, then press Record again."), _TOPIC)

    def _end_recording(self, read: ReadRecording) -> None:
        self._show_controls()
        self._measure(self._being_recorded, read)

    def _measure(self, exercise: Exercise | None, read: ReadRecording) -> None:
        def measure() -> Attempt:
            samples, rate_hz = read()
            if exercise is None:
                raise InputError("nothing_to_say")
            return attempt_at(exercise, samples, rate_hz)

        self._messages.inform(tr("Measuring the recording…"), _TOPIC)
        self._worker.run(measure, self._add)

    def _add(self, measured: Attempt) -> None:
        sentence = measured.exercise.plans[0].sentence
        self.recordings[_words(sentence)] = measured
        self._show()
        if self._current() is measured:
            self.verdicts.show()
            hint = tr("The dotted line is the recording, moved to this voice's pitch.")
        else:
            hint = tr("To see the recording, go back to its sentence: {text}")
        self._messages.inform(hint.format(text=sentence.spoken.strip()), _TOPIC)

    def _current(self) -> Attempt | None:
        view = self._focus.view
        return self.recordings.get(_words(view.plan.sentence)) if view else None

    def _show_verdicts(self, measured: Attempt | None) -> None:
        """Judge by the sentence's present readings, since an edit may have changed them."""
        exercise = self._exercise()
        had_attempt = self.verdicts.attempt is not None
        attempt = replace(measured, exercise=exercise) if measured and exercise else None
        self.verdicts.show_attempt(exercise, attempt)
        if self.microphone.is_on():
            return  # they show the meter
        if attempt is None:
            self.verdicts.hide()
            if had_attempt:
                self._messages.withdraw(_TOPIC)
        elif not had_attempt:
            self.verdicts.show()

    def _show(self) -> None:
        view, measured = self._focus.view, self._current()
        recording = measured.recording if measured else None
        self._show_verdicts(measured)
        contours = (
            contours_at_level(recording, view.unedited.syllables) if view and recording else []
        )
        self._panel.canvas.show_contours("recording", view.plan if view else None, contours)
        if recording:
            self._panel.fit_pitch()
        self._show_controls()

    def _show_controls(self) -> None:
        has_sentence, is_recording = self._focus.view is not None, self.microphone.is_on()
        self.record.setChecked(is_recording)
        self.record.setEnabled(has_sentence or is_recording)
        self.load.setEnabled(has_sentence and not is_recording)
        for each in (self.copy, self.remove):
            each.setVisible(self._current() is not None)

    def _copy(self) -> None:
        view, measured, session = self._focus.view, self._current(), self._focus.session
        if view and measured and self._focus.selected():
            session.edit(imitating_edits(session.project, view.plan, measured.recording))

    def _remove(self) -> None:
        if self._focus.view:
            self.recordings.pop(_words(self._focus.view.plan.sentence), None)
        self._show()
