"""Under the page: the place in the book, and the time that is left."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QSlider, QStyle, QWidget

from resources.progress import clock
from tts_app.window.actions.shared import Shared
from tts_app.window.common.language import tr
from tts_app.window.common.widgets import label, named, row


class ProgressStrip(QWidget):
    def __init__(self, shared: Shared) -> None:
        super().__init__()
        self._session, self._navigation = shared.session, shared.navigation
        self.slider = named(_SeekSlider(Qt.Orientation.Horizontal), tr("Place in the text"))
        self.slider.setTracking(False)
        self.slider.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.slider.valueChanged.connect(shared.navigation.go_to)
        self.slider.sliderMoved.connect(self._describe)
        self.left = label()
        self.left.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.left.setMinimumWidth(self.fontMetrics().horizontalAdvance(_words(1, 36_000)))
        self.setLayout(row(self.slider, self.left, wide=self.slider, margins=(8, 3, 8, 3)))

    def show_position(self, position: int) -> None:
        length = len(self._session.project.text)
        if self.slider.isSliderDown():
            return
        with QSignalBlocker(self.slider):
            self.slider.setRange(0, length)
            self.slider.setSingleStep(max(1, length // 100))
            self.slider.setPageStep(max(1, length // 10))
            self.slider.setValue(position)
        self._describe(position)

    def _describe(self, position: int) -> None:
        share = min(1.0, position / max(1, len(self._session.project.text)))
        duration_s = self._navigation.outline.duration_s
        self.left.setText(_words(share, (1 - share) * duration_s) if duration_s else "")


class _SeekSlider(QSlider):
    """Its handle jumps to the pointer, where Qt's would step a page towards it."""

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.setSliderDown(True)
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        handle = self.style().pixelMetric(QStyle.PixelMetric.PM_SliderLength, None, self)
        place = QStyle.sliderValueFromPosition(
            0, self.maximum(), round(event.position().x()) - handle // 2, self.width() - handle
        )
        self.setSliderPosition(place)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.setSliderDown(False)


def _words(share: float, left_s: float) -> str:
    return f"{int(100 * share)}%  ·  " + tr("{time} left").format(time=clock(left_s))
