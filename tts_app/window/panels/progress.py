"""Under the text: the chapters, the place in the document, and the time that is left."""

from bisect import bisect_right
from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QMouseEvent
from PySide6.QtWidgets import QSlider, QStyle, QToolButton, QWidget

from resources.progress import clock
from tts_app.window.common.language import tr
from tts_app.window.common.widgets import combo, fill_combo, label, named, row
from tts_app.window.common.worker import Worker
from tts_app.window.state.outline import TextOutline, outline_of
from tts_app.window.state.session import Session

_DELAY_MS = 400


class ProgressStrip(QWidget):
    sought = Signal(int)

    def __init__(self, session: Session, steps: list[QAction]) -> None:
        super().__init__()
        self.outline = TextOutline()
        self._session, self._position = session, 0
        self._outlined: object = None
        self.chapters = combo(tr("Chapters"), {}, is_narrow=True)
        self.chapters.setMinimumContentsLength(12)
        self.chapters.setStyleSheet("combobox-popup: 0")  # a list that scrolls, for a long novel
        self.chapters.setMaxVisibleItems(20)
        self.chapters.activated.connect(lambda: self.sought.emit(self.chapters.currentData()))
        self.slider = named(_SeekSlider(Qt.Orientation.Horizontal), tr("Place in the text"))
        self.slider.setTracking(False)
        self.slider.valueChanged.connect(self.sought)
        self.slider.sliderMoved.connect(self._describe)
        self.left = label()
        self.left.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.left.setMinimumWidth(self.fontMetrics().horizontalAdvance(_words(1, 36_000)))
        buttons = [QToolButton(autoRaise=True) for _ in steps]
        for each, step in zip(buttons, steps, strict=True):
            each.setDefaultAction(step)
        layout = row(
            *buttons, self.chapters, self.slider, self.left, wide=self.slider, margins=(2, 0, 8, 0)
        )
        self.setLayout(layout)
        self.chapters.hide()
        self._worker = Worker(self)
        self._soon = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._soon.timeout.connect(self._make_outline)
        session.changed.connect(self._soon.start)
        session.opened.connect(self._start_afresh)

    def show_position(self, position: int) -> None:
        self._position, length = position, len(self._session.project.text)
        if self.slider.isSliderDown() or self.chapters.view().isVisible():
            return
        with QSignalBlocker(self.slider):
            self.slider.setRange(0, length)
            self.slider.setSingleStep(max(1, length // 100))
            self.slider.setPageStep(max(1, length // 10))
            self.slider.setValue(position)
        self._describe(position)

    def chapter_at(self, position: int) -> int:
        return bisect_right(self.outline.chapters, position, key=lambda each: each.span[0]) - 1

    def shut_down(self) -> None:
        self._soon.stop()
        self._worker.wait()

    def _describe(self, position: int) -> None:
        share = min(1.0, position / max(1, len(self._session.project.text)))
        duration_s = self.outline.duration_s
        self.left.setText(_words(share, (1 - share) * duration_s) if duration_s else "")
        self.chapters.setCurrentIndex(self.chapter_at(position))

    def _start_afresh(self) -> None:
        self._worker.cancel()
        self._outlined = None
        self._show(TextOutline())

    def _make_outline(self) -> None:
        project = self._session.project
        subject = project.text, replace(project.settings, mode="a", states=None)
        if subject != self._outlined:  # a mode changes the pitch, and leaves the time as it is
            self._outlined = subject
            self._worker.run(lambda: outline_of(project), self._show)

    def _show(self, outline: TextOutline) -> None:
        self.outline = outline
        fill_combo(self.chapters, {c.span[0]: c.title for c in outline.chapters}, None)
        self.chapters.setVisible(len(outline.chapters) > 1)
        self.show_position(self._position)


class _SeekSlider(QSlider):
    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Bring the handle under the pointer, where Qt would step a page towards it."""
        handle = self.style().pixelMetric(QStyle.PixelMetric.PM_SliderLength, None, self)
        place = QStyle.sliderValueFromPosition(
            0, self.maximum(), round(event.position().x()) - handle // 2, self.width() - handle
        )
        self.setSliderPosition(place)
        super().mousePressEvent(event)


def _words(share: float, left_s: float) -> str:
    return f"{int(100 * share)}%  ·  " + tr("{time} left").format(time=clock(left_s))
