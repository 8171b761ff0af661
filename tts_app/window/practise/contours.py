"""The model's pitch in each syllable, with the learner's over it."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from textproc.pinyin import tone_marked
from tts_app.practice.attempts import Attempt, Exercise
from tts_app.practice.imitation import contours_at_level
from tts_app.window.common.language import tr
from tts_app.window.common.theme import colours, tint
from tts_app.window.practise.verdicts import WRONG_COLOUR

_LEAST_BELOW, _LEAST_ABOVE = 7.0, 5.0  # in semitones
_WIDEST_PIXELS, _MARGIN = 240, 10
_LEVELS = 5  # the lines of a textbook's tone chart
_Contour = Sequence[float] | None


class ContourView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Pitch of the model and of your recording"))
        self.model_hz: list[_Contour] = []
        self.learner_hz: list[_Contour] = []
        self._names: list[str] = []
        self._level_hz = 1.0
        self._is_wrong: list[bool] = []

    def minimumSizeHint(self) -> QSize:
        return QSize(200, 110)

    def show_attempt(self, exercise: Exercise | None, attempt: Attempt | None) -> None:
        model = exercise.model if exercise else []
        self.model_hz = [None if planned.syllable.phones else planned.f0_hz for planned in model]
        if exercise and exercise.plans:
            self._level_hz = exercise.engine.level_of(exercise.plans[0].sentence)
        self._names = [tone_marked(p.syllable.pinyin) * (not p.syllable.phones) for p in model]
        self.learner_hz = contours_at_level(attempt.recording, model) if attempt else []
        self._is_wrong = [verdict.right is False for verdict in attempt.verdicts] if attempt else []
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, line_height = colours(), self.fontMetrics().height()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.paper))
            if not any(self.model_hz):
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            width = min((self.width() - 2 * _MARGIN) / len(self.model_hz), _WIDEST_PIXELS)
            left = (self.width() - width * len(self.model_hz)) / 2
            top, height = 2 * line_height, self.height() - 4 * line_height
            boxes = [
                QRectF(left + i * width, top, width, height) for i in range(len(self.model_hz))
            ]
            self._draw_chart(painter, boxes)
            model = QPen(tint(theme.accent, 170), 6, c=Qt.PenCapStyle.RoundCap)
            learner = QPen(QColor(theme.recording), 3, Qt.PenStyle.DotLine, Qt.PenCapStyle.RoundCap)
            self._draw_curves(painter, boxes, [(self.model_hz, model), (self.learner_hz, learner)])
            self._draw_key(painter, [(tr("The model"), model), (tr("You"), learner)])

    def _draw_chart(self, painter: QPainter, boxes: list[QRectF]) -> None:
        theme, whole = colours(), boxes[0].united(boxes[-1])
        for box, is_wrong in zip(boxes, self._is_wrong, strict=False):
            painter.fillRect(box, tint(WRONG_COLOUR, 35 * is_wrong))
        painter.setPen(QPen(QColor(theme.ghost), 1))
        for height in np.linspace(whole.top(), whole.bottom(), _LEVELS).tolist():
            painter.drawLine(QLineF(whole.left(), height, whole.right(), height))
        painter.setPen(QColor(theme.ink))
        for box, name in zip(boxes, self._names, strict=True):
            if self.fontMetrics().horizontalAdvance(name) < box.width():
                below = QRectF(box.left(), box.bottom(), box.width(), self.height() - box.bottom())
                painter.drawText(below, Qt.AlignmentFlag.AlignCenter, name)

    def _draw_curves(
        self, painter: QPainter, boxes: list[QRectF], curves: list[tuple[list[_Contour], QPen]]
    ) -> None:
        every = 12 * np.log2([one for contours, _ in curves for one in contours if one])
        # The voice's level stays in sight, so that a high tone looks high and a low one low.
        level = 12 * np.log2(self._level_hz)
        low, high = min(every.min(), level - _LEAST_BELOW), max(every.max(), level + _LEAST_ABOVE)
        middle, reach = (low + high) / 2, 1.1 * (high - low)
        for contours, pen in curves:
            painter.setPen(pen)
            for box, contour in zip(boxes, contours, strict=False):
                if contour:
                    xs = box.left() + box.width() * np.linspace(0.12, 0.88, len(contour))
                    ys = box.center().y() - box.height() * (12 * np.log2(contour) - middle) / reach
                    painter.drawPolyline(list(map(QPointF, xs.tolist(), ys.tolist())))

    def _draw_key(self, painter: QPainter, names: list[tuple[str, QPen]]) -> None:
        left, height = 2 * _MARGIN, self.fontMetrics().height()
        for name, pen in names[: 1 + bool(self.learner_hz)]:
            painter.setPen(pen)
            painter.drawLine(left, height, left + 24, height)
            painter.setPen(QColor(colours().ink))
            painter.drawText(left + 32, height + height // 3, name)
            left += 56 + self.fontMetrics().horizontalAdvance(name)
