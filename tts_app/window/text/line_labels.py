"""Beside the text box: each line's own speaker, rate and silence."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from textproc.directions import Direction
from tts_app.window.common.names import value_name
from tts_app.window.common.theme import colours
from tts_app.window.state.session import Session
from tts_app.window.text.editor import Editor

_WIDTH_EMS = 13


def line_label(line: Direction) -> str:
    parts = (
        line.voice and value_name("voice", line.voice),
        f"{line.rate:g}×" * (line.rate != 1),
        "" if line.silence_s is None else f"+{line.silence_s:g} s",
    )
    return " · ".join(filter(None, parts))


class LineLabels(QWidget):
    """It takes no room until a line has settings of its own."""

    def __init__(self, session: Session, editor: Editor) -> None:
        super().__init__()
        self._session, self._editor = session, editor
        self.setFixedWidth(_WIDTH_EMS * self.fontMetrics().height())
        self.hide()
        session.changed.connect(self._refresh)
        editor.updateRequest.connect(lambda: self.update())

    def paintEvent(self, event: QPaintEvent) -> None:
        editor, (start, end) = self._editor, self._editor.in_sight()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().paper))
            painter.setPen(QColor(colours().change))
            for line in self._session.project.lines:
                if start <= line.span[0] <= end:
                    top, height = editor.top_of(line.span[0]), editor.fontMetrics().height()
                    area = QRect(6, top, self.width() - 10, height)
                    cut = Qt.TextElideMode.ElideLeft
                    text = self.fontMetrics().elidedText(line_label(line), cut, area.width())
                    painter.drawText(area, Qt.AlignmentFlag.AlignVCenter, text)

    def _refresh(self) -> None:
        self.setVisible(bool(self._session.project.lines))
        self.update()
