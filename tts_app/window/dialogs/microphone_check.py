"""The recorder's first page: choosing a microphone, and checking its level."""

from collections import deque
from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from tts_app.audio.devices import input_names
from tts_app.window.common import preferences
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.widgets import button, column, combo, fill_combo, form, label, row
from tts_app.window.devices.microphone import MicrophoneSwitch, ReadRecording

_HELD_PEAKS = 80  # four seconds, so that the verdict can be read after speaking
_SPEECH_PEAK, _GOOD_PEAK, _CLIPPED_PEAK = 0.01, 0.08, 0.97


class MicrophoneCheck(QWidget):
    def __init__(self, messages: MessageBar, then: Callable[[], None]) -> None:
        super().__init__()
        self._messages, self._then = messages, then
        self._peaks: deque[float] = deque(maxlen=_HELD_PEAKS)
        self.microphone, self.verdict = MicrophoneSwitch(self), label(wrap=True, scale=1.3)
        self.microphone.measured.connect(self._judge)
        self.microphone.recorded.connect(self._go_on_listening)
        self.device = combo(tr("Microphone"), {}, is_narrow=True)
        self.device.activated.connect(self._choose)
        self.begin = button(tr("Start recording"), self._finish)
        hint = tr("Choose a microphone, and say a few words as loudly as you will read.")
        fields = form(self.device, self.microphone.meter)
        self.setLayout(column(label(hint), fields, None, self.verdict, None, row(None, self.begin)))

    def start(self) -> None:
        names, chosen = {"": tr("System default")}, preferences.recall("microphone", "")
        with self._messages.reporting():
            names |= {name: name for name in input_names(look_again=True)}
        fill_combo(self.device, names, chosen if chosen in names else "")
        self.begin.setFocus()
        self._choose()

    def _choose(self) -> None:
        preferences.remember("microphone", self.device.currentData())
        self._messages.hide()
        self._peaks.clear()
        self.microphone.discard()
        self.microphone.toggle()

    def _go_on_listening(self, read: ReadRecording) -> None:
        """The microphone has reached its time limit, or has failed."""
        self.verdict.clear()
        with self._messages.reporting():
            read()
            self.microphone.toggle()

    def _judge(self, peak: float) -> None:
        self._peaks.append(peak)
        verdicts = (
            (_CLIPPED_PEAK, tr("Too loud. Move back, or turn the microphone down.")),
            (_GOOD_PEAK, "✓ " + tr("The level is good.")),
            (_SPEECH_PEAK, tr("Too quiet. Move closer, or turn the microphone up.")),
            (0.0, tr("Listening…")),
        )
        self.verdict.setText(next(text for least, text in verdicts if max(self._peaks) >= least))

    def _finish(self) -> None:
        self.microphone.discard()
        self._then()
