"""The drill in which the learner says a word, and sees its pitch and its verdicts."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from resources.sound_files import AUDIO_SUFFIXES, read_sound
from tts_app.audio.microphone import MAX_RECORDING_S
from tts_app.practice.attempts import Attempt, Exercise, attempt_at
from tts_app.practice.history import Mark
from tts_app.practice.verdicts import is_all_english
from tts_app.window.common.icons import with_icon
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.questions import choose_file
from tts_app.window.common.widgets import action, bind_key, column, row
from tts_app.window.common.worker import Worker
from tts_app.window.devices.microphone import ReadRecording
from tts_app.window.practise.contours import ContourView
from tts_app.window.practise.prompt import WordPrompt
from tts_app.window.practise.verdicts import VerdictView


def choose_recording(parent: QWidget, then: Callable[[Path], object]) -> None:
    patterns = " ".join(f"*{suffix}" for suffix in AUDIO_SUFFIXES)
    kinds = f"{tr('Audio')} ({patterns});;{tr('All files')} (*)"
    choose_file(parent, tr("Recording of this sentence"), kinds, then)


class Saying(QWidget):
    marked = Signal(object, object)  # the DrillWord, and its Marks
    busy_changed = Signal()

    def __init__(self, messages: MessageBar) -> None:
        super().__init__()
        self.setAccessibleName(tr("Say it"))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._messages, self._is_checking, self.worker = messages, False, Worker(self)
        self.prompt, self.contours, self.verdicts = WordPrompt(), ContourView(), VerdictView()
        self.worker.failed.connect(self._fail)
        self.verdicts.loudspeaker.failed.connect(messages.report)
        self.microphone = self.verdicts.microphone
        self.microphone.started.connect(self._begin_recording)
        self.microphone.recorded.connect(self._check)
        self.record = with_icon("record", action(self, "", self.microphone.toggle))
        self.load = action(self, tr("Use a file…"), lambda: choose_recording(self, self.check_file))
        self.tools = [self.record, with_icon("open", self.load)]
        bind_key("Space", self.record.trigger, self, self.verdicts.table)
        top = row(self.prompt, self.contours, margins=(4, 4, 4, 0))
        self.setLayout(page := column(top, self.verdicts, margins=(0, 0, 0, 0)))
        for layout, shares in ((top, (2, 3)), (page, (3, 2))):
            for number, share in enumerate(shares):
                layout.setStretch(number, share)

    def is_busy(self) -> bool:
        return self._is_checking or self.microphone.is_on()

    def show_exercise(self, exercise: Exercise | None) -> None:
        self.microphone.discard()
        self.worker.cancel()
        self.verdicts.loudspeaker.stop()
        self.prompt.show_exercise(exercise)
        if exercise and is_all_english(exercise.syllables):
            self._messages.inform(tr("This line is English, and has no tones. Go on to the next."))
            exercise = None
        elif exercise and not exercise.syllables:
            self._messages.inform(tr("This line has nothing to say. Go on to the next."))
            exercise = None
        self.microphone.syllables = len(exercise.syllables) if exercise else 0
        self._show(exercise, None)

    def stop(self) -> None:
        self.microphone.stop()
        self.verdicts.loudspeaker.stop()

    def shut_down(self) -> None:
        self.show_exercise(None)
        self.worker.wait()

    def _show(
        self, exercise: Exercise | None, attempt: Attempt | None, is_checking: bool = False
    ) -> None:
        self._is_checking = is_checking
        self.verdicts.show_attempt(exercise, attempt)
        self.contours.show_attempt(exercise, attempt)
        self.record.setEnabled(exercise is not None and not is_checking)
        self.load.setEnabled(exercise is not None and not self.is_busy())
        self.record.setText(tr("Stop (Space)") if self.microphone.is_on() else tr("Record (Space)"))
        self.busy_changed.emit()

    def _begin_recording(self) -> None:
        self._messages.hide()
        self._show(self.verdicts.exercise, None)

    def check_file(self, path: Path) -> None:
        self._check(lambda: read_sound(path, MAX_RECORDING_S))

    def _check(self, read: ReadRecording) -> None:
        if exercise := self.verdicts.exercise:
            self._messages.hide()
            self._show(exercise, None, is_checking=True)
            self.worker.run(lambda: attempt_at(exercise, *read()), self._show_attempt)

    def _show_attempt(self, attempt: Attempt) -> None:
        pairs = zip(attempt.exercise.syllables, attempt.verdicts, strict=True)
        marks = [
            Mark(s.lexical, s.pinyin, v.heard, v.right, v.sounded_like)
            for s, v in pairs
            if not s.phones
        ]
        self._show(attempt.exercise, attempt)
        self.marked.emit(attempt.exercise.word, tuple(marks))

    def _fail(self, error: Exception) -> None:
        self._messages.report(error)
        self._show(self.verdicts.exercise, None)
