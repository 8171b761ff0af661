"""The microphone's level."""

from PySide6.QtWidgets import QProgressBar

from tts_app.window.common.language import tr


class LevelMeter(QProgressBar):
    def __init__(self) -> None:
        super().__init__(textVisible=False, value=0)
        self.setAccessibleName(tr("Microphone level"))
        self.setToolTip(tr("Microphone level"))

    def show_peak(self, peak: float) -> None:
        """`peak` is 1 at full scale. Its root is shown, so that a quiet voice moves the bar."""
        self.setValue(round(100 * min(1.0, peak) ** 0.5))
