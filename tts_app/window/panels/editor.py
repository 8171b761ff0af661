"""The text box. Qt counts UTF-16 units and spans count code points, so this converts."""

from PySide6.QtCore import QEvent, QMimeData, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QKeySequence, QTextCursor, QWheelEvent
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit

from resources.errors import InputError
from textproc.sentence import Span
from tts_app.project.content import require_text_size
from tts_app.window.common.language import tr
from tts_app.window.common.theme import colours, tint
from tts_app.window.panels.soft_line_ends import UTF_16, Folds
from tts_app.window.state.session import Session

# What Qt takes as the end of a paragraph. Each is shown as one line end, so that spans hold.
_LINE_ENDS = ("\r", "\u2029", "\ufdd0", "\ufdd1")


class Editor(QPlainTextEdit):
    refused = Signal(Exception)
    zoomed = Signal(int)  # by Ctrl and the wheel: 1 for larger, -1 for smaller

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._text = self._shown = ""  # without the folds, and with them
        self._folds = Folds(self.document())
        self._turned = 0  # by the wheel, in eighths of a degree
        self._marks: dict[str, Span] = {}
        self.setAccessibleName(tr("Text to speak"))
        self.setPlaceholderText(tr("Type or paste Chinese text here. * marks a breath."))
        self.setUndoRedoEnabled(False)  # the session's history also holds the plot's edits
        self.setTabChangesFocus(True)
        self.textChanged.connect(self._record_typing)
        session.opened.connect(self._show_project)
        session.text_restored.connect(self._restore)

    def caret(self) -> int:
        return self._folds.in_text(self._code_points(self.textCursor().position()))

    def selection(self) -> Span:
        start, end = map(self._folds.in_text, self._shown_selection())
        return start, end

    def select(self, span: Span) -> None:
        self.setTextCursor(self._cursor(span))

    def set_caret(self, position: int) -> None:
        self.select((position, position))

    def mark(self, kind: str, span: Span | None) -> None:
        """Tint the "sentence" in the plot or the "word" being spoken, or stop tinting it."""
        if self._marks.get(kind) == span:
            return
        self._marks = {k: s for k, s in (self._marks | {kind: span}).items() if s}
        selections = []
        for name, alpha in (("sentence", 36), ("word", 110)):
            if name in self._marks:
                selection = QTextEdit.ExtraSelection()
                selection.cursor = self._cursor(self._marks[name])
                selection.format.setBackground(tint(colours().accent, alpha))
                selections.append(selection)
        self.setExtraSelections(selections)
        if kind == "word" and span:
            self._scroll_to(self._cursor((span[0], span[0])))

    def event(self, event: QEvent) -> bool:
        """Leave the keys of Undo and Redo to the window's actions."""
        is_override = event.type() == QEvent.Type.ShortcutOverride
        keys = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
        if is_override and isinstance(event, QKeyEvent) and any(map(event.matches, keys)):
            return False
        return super().event(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu, history = self.createStandardContextMenu(), self._session.history
        ours = {"edit-undo": history.createUndoAction, "edit-redo": history.createRedoAction}
        for action in menu.actions():
            if action.objectName() in ours:
                menu.insertAction(action, ours[action.objectName()](menu))
                menu.removeAction(action)
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(event.globalPos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Deleting at a fold deletes the character beyond it."""
        cursor, moves = self.textCursor(), QTextCursor.MoveOperation
        if self._folds.places and not cursor.hasSelection():
            place = self._code_points(cursor.position())
            if event.key() == Qt.Key.Key_Backspace and place - 1 in self._folds.places:
                self.moveCursor(moves.PreviousCharacter)
            elif event.key() == Qt.Key.Key_Delete and place in self._folds.places:
                self.moveCursor(moves.NextCharacter)
        super().keyPressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            super().wheelEvent(event)
            return
        self._turned += event.angleDelta().y()
        if abs(self._turned) >= 120:
            self.zoomed.emit(1 if self._turned > 0 else -1)
            self._turned = 0

    def createMimeDataFromSelection(self) -> QMimeData:
        data = super().createMimeDataFromSelection()
        if self._folds.places:
            data.text()  # Qt fills the data on first use, and would then overwrite ours
            data.clear()
            data.setText(self._folds.unfolded(self._shown, *self._shown_selection()))
        return data

    def insertFromMimeData(self, source: QMimeData) -> None:
        try:
            start, end = self.selection()
            require_text_size(len(self._text) - (end - start) + len(source.text()))
        except InputError as error:
            self.refused.emit(error)
            return
        super().insertFromMimeData(source)

    def _scroll_to(self, cursor: QTextCursor) -> None:
        if not self.viewport().rect().contains(self.cursorRect(cursor)):
            block = cursor.block()
            line = block.layout().lineForTextPosition(cursor.positionInBlock())
            line_number = line.lineNumber() if line.isValid() else 0
            self.verticalScrollBar().setValue(block.firstLineNumber() + line_number)

    def _has_pairs(self) -> bool:
        return self.document().characterCount() - 1 != len(self._shown)

    def _code_points(self, units: int) -> int:
        if not self._has_pairs():
            return units
        encoded = self._shown[:units].encode(*UTF_16)
        return len(encoded[: 2 * units].decode(*UTF_16))

    def _shown_selection(self) -> Span:
        cursor = self.textCursor()
        return self._code_points(cursor.selectionStart()), self._code_points(cursor.selectionEnd())

    def _cursor(self, span: Span) -> QTextCursor:
        start, end = (self._folds.in_shown(min(max(place, 0), len(self._text))) for place in span)
        if self._has_pairs():
            start, end = (len(self._shown[:i].encode(*UTF_16)) // 2 for i in (start, end))
        cursor = QTextCursor(self.document())
        cursor.setPosition(start)
        cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
        return cursor

    def _show_project(self) -> None:
        self._folds, self._marks = Folds(self.document()), {}
        text = _with_plain_line_ends(self._session.project.text)
        with QSignalBlocker(self):
            self.setExtraSelections([])
            self.clear()
            # As one change, so that Qt never lays out a whole book as one paragraph.
            cursor = self.textCursor()
            cursor.beginEditBlock()
            cursor.insertText(text)
            self._folds.fold(text, 0, len(text))
            cursor.endEditBlock()
            self.moveCursor(QTextCursor.MoveOperation.Start)
        self._read_document()

    def _restore(self, start: int, end: int, new_text: str) -> None:
        cursor = self._cursor((start, end))
        with QSignalBlocker(self):
            cursor.insertText(_with_plain_line_ends(new_text))
            self.setTextCursor(cursor)
        self._read_document()
        self._fold(start, start + len(new_text))

    def _read_document(self) -> None:
        self._shown = _with_plain_line_ends(self.document().toRawText())
        self._folds.locate(self._shown)
        self._text = self._folds.unfolded(self._shown, 0, len(self._shown))

    def _fold(self, start: int, end: int) -> None:
        with QSignalBlocker(self):
            if self._folds.fold(self._shown, *map(self._folds.in_shown, (start, end))):
                self._read_document()
                self.ensureCursorVisible()

    def _record_typing(self) -> None:
        """Tell the session what was typed, by comparing the old text with the new.

        Qt's own report of a change can span a whole paragraph, which would drop its edits.
        """
        old = self._text
        self._read_document()
        if old == self._text:
            return
        self._marks = {}
        start, end, new_text = difference(old, self._text, self.caret())
        try:
            require_text_size(len(self._text))
        except InputError as error:
            self._restore(start, start + len(new_text), old[start:end])
            self.refused.emit(error)
            return
        self._fold(max(0, start - 1), start + len(new_text))
        self._session.type_text(start, end, new_text)


def _with_plain_line_ends(text: str) -> str:
    for line_end in _LINE_ENDS:
        text = text.replace(line_end, "\n")
    return text


def difference(old: str, new: str, caret: int) -> tuple[int, int, str]:
    """The (start, end, text) that turns `old` into `new`.

    Typing 好 beside another 好 has two answers. The caret, which ends up after the change, decides.
    """
    after_caret = len(new) - caret
    if after_caret <= len(old) and old.endswith(new[caret:]):
        start = _shared_start(old[: len(old) - after_caret], new[:caret])
    else:
        start = _shared_start(old, new)
    kept_end = _shared_start(old[start:][::-1], new[start:][::-1])
    return start, len(old) - kept_end, new[start : len(new) - kept_end]


def _shared_start(first: str, second: str) -> int:
    """The length of the common prefix. Bisecting slices is far faster than a loop."""
    low, high = 0, min(len(first), len(second))
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if first[low:middle] == second[low:middle] else (low, middle - 1)
    return low
