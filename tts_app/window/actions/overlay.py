"""A recording of the sentence, laid over the plot."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer

from resources.sound_files import read_sound
from textproc.sentence import Sentence
from tts_app.audio.microphone import MAX_TAKE_S, Microphone
from tts_app.speech.engine import Samples
from tts_app.speech.imitation import contours_at_level, imitating_edits
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.widgets import action, choose_file
from tts_app.window.common.worker import Worker
from tts_app.window.plot.panel import PlotPanel
from tts_app.window.state.focus import Focus

if TYPE_CHECKING:
    from prosody.recording import Recording


def _words(sentence: Sentence) -> tuple[str, ...]:
    """A recording stays with its words, wherever they move to and however they are edited."""
    return tuple(syllable.hanzi for syllable in sentence.syllables)


class Overlay(QObject):
    def __init__(self, panel: PlotPanel, focus: Focus, messages: MessageBar) -> None:
        super().__init__(panel)
        self._panel, self._focus, self._messages = panel, focus, messages
        self._recordings: dict[tuple[str, ...], Recording] = {}
        self.microphone: Microphone | None = None
        self._worker = Worker(self)
        self._worker.failed.connect(messages.report)
        self._timer = QTimer(self, interval=100)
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
        focus.view_changed.connect(self._show)

    def close(self) -> None:
        self._worker.wait()
        if self.microphone:
            self.microphone.stop()

    def _choose(self) -> None:
        def measure_file(path: Path) -> None:
            self._measure(lambda: read_sound(path, MAX_TAKE_S))

        kinds = f"{tr('Audio')} (*.wav *.flac *.ogg *.mp3);;{tr('All files')} (*)"
        choose_file(self._panel, tr("Recording of this sentence"), kinds, measure_file)

    def _toggle(self) -> None:
        microphone, self.microphone = self.microphone, None
        self.record.setChecked(microphone is None)
        if microphone:
            self._timer.stop()
            microphone.stop()
            self._measure(microphone.finish)
        else:
            self.microphone = Microphone()
            self._timer.start()
            self._messages.inform(tr("Recording. Read the sentence, then press Record again."))

    def _watch_microphone(self) -> None:
        if self.microphone and not self.microphone.is_recording():
            self._toggle()

    def _measure(self, take: Callable[[], tuple[Samples, int]]) -> None:
        sentence = self._focus.view.plan.sentence if self._focus.view else None

        def measure() -> dict[tuple[str, ...], "Recording"]:
            from prosody.recording import measure_recording  # scipy takes a while to load

            samples, rate_hz = take()
            return (
                {_words(sentence): measure_recording(samples, rate_hz, sentence)}
                if sentence
                else {}
            )

        self._messages.inform(tr("Measuring the recording…"))
        self._worker.run(measure, self._add)

    def _add(self, measured: dict[tuple[str, ...], "Recording"]) -> None:
        self._recordings |= measured
        self._messages.inform(tr("The dotted line is the recording, moved to this voice's pitch."))
        self._show()

    def _current(self) -> "Recording | None":
        view = self._focus.view
        return self._recordings.get(_words(view.plan.sentence)) if view else None

    def _show(self) -> None:
        view, recording = self._focus.view, self._current()
        contours = contours_at_level(recording, view.unedited) if view and recording else []
        self._panel.canvas.show_contours("recording", view.plan if view else None, contours)
        if recording:
            self._panel.fit_pitch()
        self.load.setEnabled(view is not None)
        self.record.setEnabled(view is not None or self.microphone is not None)
        for each in (self.copy, self.remove):
            each.setVisible(recording is not None)

    def _copy(self) -> None:
        view, recording, session = self._focus.view, self._current(), self._focus.session
        if view and recording and self._focus.selected():
            session.edit(imitating_edits(session.project, view.plan, recording))

    def _remove(self) -> None:
        if self._focus.view:
            self._recordings.pop(_words(self._focus.view.plan.sentence), None)
        self._show()
