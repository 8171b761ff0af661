"""The Find bar."""

import re
from bisect import bisect_left

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from tts_app.window.common.language import tr
from tts_app.window.common.widgets import action, button, label, named, row, tool_button
from tts_app.window.state.session import Session
from tts_app.window.text.editor import Editor

_MAX_CHARACTERS = 200


class FindBar(QWidget):
    closed = Signal()

    def __init__(self, session: Session, editor: Editor) -> None:
        super().__init__()
        self._session, self._editor = session, editor
        self.field, self.count = named(QLineEdit(maxLength=_MAX_CHARACTERS), tr("Find")), label()
        self.field.setPlaceholderText(tr("Find"))
        self.field.textEdited.connect(lambda: self._find(0))
        self.open = action(self, tr("Find…"), self._open, "Ctrl+F")
        self.next = action(self, tr("Find next"), lambda: self._find(1), "F3")
        self.previous = action(self, tr("Find previous"), lambda: self._find(-1), "Shift+F3")
        steps = map(tool_button, (self.previous, self.next))
        layout = row(
            self.field, self.count, *steps, button(tr("Close"), self._close), margins=(6, 2, 6, 2)
        )
        self.setLayout(layout)
        self.hide()
        session.opened.connect(self.count.clear)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._close()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._find(-1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1)
        else:
            super().keyPressEvent(event)

    def _open(self) -> None:
        start, end = self._editor.selection()
        if 0 < end - start <= _MAX_CHARACTERS:
            self.field.setText(self._session.project.text[start:end].strip())
        self.count.clear()
        self.show()
        self.field.setFocus()
        self.field.selectAll()

    def _close(self) -> None:
        self.hide()
        self.closed.emit()

    def _find(self, step: int) -> None:
        """Select the next (1), previous (-1) or present (0) match, wrapping at the ends."""
        wanted = self.field.text()
        if not wanted:
            self.count.clear()
            if step:
                self._open()
            return
        self.show()
        matches = re.finditer(re.escape(wanted), self._session.project.text, re.IGNORECASE)
        starts = [match.start() for match in matches]
        if not starts:
            self.count.setText(tr("Not found"))
            return
        start, end = self._editor.selection()
        number = (bisect_left(starts, end if step > 0 else start) - (step < 0)) % len(starts)
        self._editor.select((starts[number], starts[number] + len(wanted)))
        self.count.setText(f"{number + 1} / {len(starts)}")
