"""The guided recorder, which prompts for recordings, checks each, and saves it in a folder."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QWidget

from resources.errors import YiyangError
from resources.messages import Message
from synthesis.voice import Samples
from tts_app.audio.prompts import Prompt, recording_problems, save_recording
from tts_app.project.content import Project
from tts_app.window.common.language import tr, worded
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.preferences import FIRST_SETTINGS
from tts_app.window.common.widgets import button, column, label, row
from tts_app.window.common.worker import Worker
from tts_app.window.devices.microphone import MicrophoneSwitch, ReadRecording
from tts_app.window.state.session import Session
from tts_app.window.state.transport import Request, Transport


class Recorder(QDialog):
    def __init__(
        self, parent: QWidget, folder: Path, prompts: list[Prompt], then: Callable[[Path], None]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Recorder"))
        self._folder, self._prompts = folder, prompts
        self._recording: tuple[Samples, int] | None = None
        self.index = 0
        self.messages, self.worker = MessageBar(), Worker(self)
        self.worker.failed.connect(self._fail)
        self._example = Session(self)
        self._transport = Transport(self._example)
        self._transport.failed.connect(self.messages.report)
        self.microphone = MicrophoneSwitch(self)
        self.microphone.started.connect(self._show_recording)
        self.microphone.recorded.connect(self._check)
        self._lay_out(lambda: then(folder))
        self.finished.connect(self._release)
        self._go_to_missing()

    def _lay_out(self, build: Callable[[], None]) -> None:
        is_voice = self._prompts[0].is_syllable
        self.progress, self.prompt = label(), label(wrap=True, scale=3.0 if is_voice else 2.0)
        self.prompt.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.record = button(tr("Record (Space)"), self.microphone.toggle, "Space")
        self.keep = button(tr("Keep anyway"), self._keep)
        self.back = button(tr("Previous"), lambda: self._go_to(self.index - 1), "PgUp")
        self.skip = button(tr("Next"), lambda: self._go_to(self.index + 1), "PgDown")
        self.example = button(tr("Hear an example"), self._play_example, "F5")
        QShortcut(QKeySequence("Ctrl+Shift+Return"), self, self.example.click)  # for a Mac
        self.build = button(
            tr("Build the voice…") if is_voice else tr("Make the voice and style…"), self.accept
        )
        self.accepted.connect(build)
        hint = (
            tr("Say it once, on a level pitch.")
            if is_voice
            else tr("Read it as you normally would.")
        )
        resuming = label(tr("To go on another day, choose this folder again."), wrap=True)
        steps = row(self.back, self.example, self.record, self.keep, self.skip)
        ending = row(resuming, self.build, button(tr("Close"), self.reject), wide=resuming)
        heading = row(label(hint), None, self.progress)
        self.setLayout(
            column(
                heading,
                None,
                self.prompt,
                None,
                self.microphone.meter,
                self.messages,
                steps,
                ending,
            )
        )
        self.resize(640, 340)

    def _go_to_missing(self) -> None:
        count = len(self._prompts)
        onward = (i % count for i in range(self.index, self.index + count))
        missing = (i for i in onward if not self._prompts[i].path(self._folder).exists())
        self._go_to(next(missing, self.index))

    def _go_to(self, index: int) -> None:
        self.index, self._recording = index % len(self._prompts), None
        done = [prompt.path(self._folder).exists() for prompt in self._prompts]
        counts = tr("{number} of {total}; {done} recorded")
        self.progress.setText(counts.format(number=self.index + 1, total=len(done), done=sum(done)))
        self.prompt.setText(self._prompts[self.index].shown + "  ✓" * done[self.index])
        self.messages.hide()
        self.build.setEnabled(any(done))
        self._set_busy(False)

    def _set_busy(self, is_busy: bool) -> None:
        for each in (self.back, self.skip, self.example):
            each.setEnabled(not is_busy)
        self.record.setEnabled(not is_busy or self.microphone.is_on())
        self.record.setText(tr("Stop (Space)") if self.microphone.is_on() else tr("Record (Space)"))
        self.keep.setVisible(self._recording is not None and not is_busy)

    def _play_example(self) -> None:
        text = self._prompts[self.index].text
        self._example.open(Project(text, FIRST_SETTINGS), None)
        self._transport.play(Request((0, len(text))))

    def _show_recording(self) -> None:
        self.messages.hide()
        self._set_busy(True)

    def _check(self, read: ReadRecording) -> None:
        prompt = self._prompts[self.index]

        def check() -> tuple[tuple[Samples, int], list[str | Message]]:
            recording = read()
            return recording, recording_problems(prompt, *recording)

        self.worker.run(check, lambda outcome: self._judge(*outcome))
        self._set_busy(True)

    def _judge(self, recording: tuple[Samples, int], problems: list[str | Message]) -> None:
        self._recording = recording
        self._set_busy(False)
        if problems:
            self.messages.warn(
                " ".join(tr(p) if isinstance(p, str) else worded(p) for p in problems)
            )
        else:
            self._keep()

    def _keep(self) -> None:
        try:
            if self._recording:
                save_recording(
                    self._folder, self._prompts, self._prompts[self.index], *self._recording
                )
        except YiyangError as error:
            self._fail(error)
            return
        self._go_to_missing()

    def _fail(self, error: Exception) -> None:
        self.messages.report(error)
        self._set_busy(False)

    def _release(self) -> None:
        self.microphone.discard()
        self._transport.close()
        self.worker.wait()
