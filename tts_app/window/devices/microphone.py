"""The microphone as the window uses it: a switch, and a meter of its level."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QProgressBar, QWidget

from synthesis.voice import Samples
from tts_app.audio.microphone import Microphone
from tts_app.window.common import preferences
from tts_app.window.common.language import tr
from tts_app.window.devices.turns import take_turns

# Returns samples and their rate, or raises why there are none. It blocks, so a worker calls it.
ReadRecording = Callable[[], tuple[Samples, int]]


class MicrophoneSwitch(QObject):
    """A recording ends at `stop`, at its time limit, on a failure, or when something plays."""

    started = Signal()
    measured = Signal(float)  # the latest peak, where 1 is full scale
    recorded = Signal(object)  # a ReadRecording

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.meter = QProgressBar(parent, textVisible=False, value=0)
        self.meter.setAccessibleName(tr("Microphone level"))
        self.meter.setToolTip(tr("Microphone level"))
        self.syllables = 0  # if more, a recording also ends in the silence after so many
        self._microphone: Microphone | None = None
        self._timer = QTimer(self, interval=50)
        self._timer.timeout.connect(self._watch)
        take_turns(self)

    def is_on(self) -> bool:
        return self._microphone is not None

    def toggle(self) -> None:
        if self._microphone:
            self.stop()
        else:
            self._microphone = Microphone(preferences.recall("microphone", "") or None)
            self._timer.start()
            self.started.emit()

    def stop(self) -> None:
        if microphone := self._microphone:
            self.discard()
            self.recorded.emit(microphone.finish)

    def discard(self) -> None:
        if self._microphone:
            self._microphone.stop()
        self._microphone = None
        self._timer.stop()
        self.meter.setValue(0)

    def _watch(self) -> None:
        if self._microphone and self._microphone.is_recording():
            peak = self._microphone.new_peak()
            # The root lets a quiet voice move the bar.
            self.meter.setValue(round(100 * min(1.0, peak) ** 0.5))
            self.measured.emit(peak)
            if (
                self.syllables
                and self._microphone
                and self._microphone.has_heard_all(self.syllables)
            ):
                self.stop()
        else:
            self.stop()
