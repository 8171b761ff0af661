"""The guided recorder, which prompts for recordings, checks each, and saves it in a folder."""

from collections.abc import Callable
from itertools import compress
from pathlib import Path

import soxr
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QProgressBar, QStackedWidget, QWidget

from resources.errors import YiyangError
from resources.messages import Message
from resources.sound_files import read_sound
from synthesis.voice import SAMPLE_RATE_HZ, Samples
from tts_app.audio.microphone import MAX_RECORDING_S
from tts_app.audio.prompts import (
    Prompt,
    reading_of,
    recording_problems,
    recordings_needed,
    save_recording,
)
from tts_app.project.content import Project
from tts_app.window.common.language import tr, worded
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.preferences import FIRST_SETTINGS
from tts_app.window.common.widgets import GAP, button, column, label, named, panel, row
from tts_app.window.common.worker import Worker
from tts_app.window.devices.loudspeaker import Loudspeaker
from tts_app.window.devices.microphone import MicrophoneSwitch, ReadRecording
from tts_app.window.dialogs.microphone_check import MicrophoneCheck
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
        self._transport = Transport(self._example, self)
        self._transport.failed.connect(self.messages.report)
        self.loudspeaker = Loudspeaker(self)
        self.loudspeaker.failed.connect(self.messages.report)
        self.microphone = MicrophoneSwitch(self)
        self.microphone.started.connect(self._show_recording)
        self.microphone.recorded.connect(self._check)
        self.check, self._last_saved = MicrophoneCheck(self.messages, self._begin), 0
        self._lay_out(lambda: then(folder))
        self.finished.connect(self._release)
        self._go_to_missing()

    def _lay_out(self, build: Callable[[], None]) -> None:
        is_voice = self._prompts[0].is_syllable
        self.progress, self.prompt = label(), label(wrap=True, scale=3.0 if is_voice else 2.0)
        self.pinyin, self.outlook = label(wrap=True, scale=1.3), label(wrap=True)
        for each in (self.prompt, self.pinyin):
            each.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.bar = named(QProgressBar(), tr("Recordings so far"))
        self.replay = button(tr("Hear my last take"), self._replay, "Ctrl+J")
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
        steps = row(self.back, self.example, self.record, self.replay, self.keep, self.skip)
        ending = row(resuming, self.build, wide=resuming)
        heading = row(label(hint), None, self.progress)
        prompting = (heading, None, self.prompt, self.pinyin, None, self.microphone.meter, steps)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.check)
        self._pages.addWidget(panel(column(*prompting, GAP, self.bar, self.outlook, ending)))
        closing = row(None, button(tr("Close"), self.reject))
        self.setLayout(column(self._pages, self.messages, closing, tall=self._pages))
        self.resize(760, 440)
        self.check.start()

    def _begin(self) -> None:
        self._pages.setCurrentIndex(1)
        self.messages.hide()
        self.record.setFocus()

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
        self.pinyin.setText(reading_of(self._prompts[self.index]))
        self.messages.hide()
        self._show_progress(list(compress(self._prompts, done)))
        self._set_busy(False)

    def _show_progress(self, recorded: list[Prompt]) -> None:
        """Against the least that builds, and after that against all the prompts."""
        needed, count = recordings_needed(self._prompts, recorded), len(recorded)
        self.bar.setRange(0, needed if count < needed else len(self._prompts))
        self.bar.setValue(count)
        self.bar.setFormat("%v / %m")
        self.build.setEnabled(count >= needed)
        self.outlook.setText(
            tr("Record {count} more to reach the least that builds.").format(count=needed - count)
            if count < needed
            else tr("That is enough to build. Every further recording makes the voice better.")
        )

    def _take(self) -> Path | None:
        """The saved recording of this prompt, or else of the one that was last kept."""
        paths = (self._prompts[i].path(self._folder) for i in (self.index, self._last_saved))
        return next((path for path in paths if path.exists()), None)

    def _replay(self) -> None:
        with self.messages.reporting():
            path = self._take()
            if recording := self._recording or (path and read_sound(path, MAX_RECORDING_S)):
                samples, rate_hz = recording
                self.loudspeaker.sound([soxr.resample(samples, rate_hz, SAMPLE_RATE_HZ)])

    def _set_busy(self, is_busy: bool) -> None:
        for each in (self.back, self.skip, self.example):
            each.setEnabled(not is_busy)
        self.record.setEnabled(not is_busy or self.microphone.is_on())
        self.record.setText(tr("Stop (Space)") if self.microphone.is_on() else tr("Record (Space)"))
        self.replay.setEnabled(not is_busy and bool(self._recording or self._take()))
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
        self._last_saved = self.index
        self._go_to_missing()

    def _fail(self, error: Exception) -> None:
        self.messages.report(error)
        self._set_busy(False)

    def _release(self) -> None:
        self.microphone.discard()
        self.check.microphone.discard()
        self.loudspeaker.stop()
        self._transport.close()
        self.worker.wait()
