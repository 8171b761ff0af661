"""The text box. Qt counts UTF-16 units and spans count code points, so this converts."""

from PySide6.QtCore import QEvent, QMimeData, QPoint, QSignalBlocker, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QKeyEvent,
    QKeySequence,
    QTextCursor,
    QWheelEvent,
)
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit

from resources.errors import InputError
from textproc.sentence import Span
from tts_app.project.content import Project, require_text_size
from tts_app.window.common.language import tr
from tts_app.window.common.theme import colours, tint
from tts_app.window.state.outline import word_at
from tts_app.window.state.session import Session
from tts_app.window.text.soft_line_ends import UTF_16, Folds
from tts_app.window.text.typed_change import difference

# What Qt takes as the end of a paragraph. Each is shown as one line end, so that spans hold.
_LINE_ENDS = ("\r", "\u2029", "\ufdd0", "\ufdd1")
_MAX_UNDERLINES = 300


class Editor(QPlainTextEdit):
    refused = Signal(Exception)
    menu_wanted = Signal(QPoint)  # where on the screen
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
        self.setFrameShape(self.Shape.NoFrame)
        self.document().setDocumentMargin(8)
        self._underlines: list[QTextEdit.ExtraSelection] = []
        self._underlined: list[Span] = []
        session.opened.connect(self._show_project)
        session.changed.connect(self._underline_edits)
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

    def replace(self, span: Span, text: str) -> None:
        """As if it were typed, so that it can be undone."""
        self._cursor(span).insertText(text)

    def mark(self, kind: str, span: Span | None) -> None:
        """Tint the "sentence" in the plot or the "word" being spoken, or stop tinting it."""
        if self._marks.get(kind) == span:
            return
        self._marks = {k: s for k, s in (self._marks | {kind: span}).items() if s}
        self._show_marks()
        if kind == "word" and span:
            self._scroll_to(self._cursor((span[0], span[0])))

    def top_of(self, position: int) -> int:
        """The height in the viewport at which a character's row starts."""
        return self.cursorRect(self._cursor((position, position))).top()

    def in_sight(self) -> Span:
        corners = QPoint(0, 0), self.viewport().rect().bottomRight()
        start, end = map(self._character_at, corners)
        return start, end

    def event(self, event: QEvent) -> bool:
        """Leave the keys of Undo and Redo to the window's actions."""
        is_override = event.type() == QEvent.Type.ShortcutOverride
        keys = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
        if is_override and isinstance(event, QKeyEvent) and any(map(event.matches, keys)):
            return False
        return super().event(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        """A click outside the selection first selects the word under it."""
        start, end = self.selection()
        is_click = event.reason() == QContextMenuEvent.Reason.Mouse
        position = self._character_at(event.pos()) if is_click else self.caret()
        if start == end or (is_click and not start <= position < end):
            self.select(word_at(self._session.project, position))
        self.menu_wanted.emit(
            event.globalPos() if is_click else self.mapToGlobal(self.cursorRect().bottomLeft())
        )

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

    def _character_at(self, point: QPoint) -> int:
        cursor = self.cursorForPosition(point)
        is_after = self.cursorRect(cursor).left() > point.x() and not cursor.atBlockStart()
        return self._folds.in_text(self._code_points(cursor.position())) - is_after

    def _underline_edits(self) -> None:
        spans = _edited_spans(self._session.project)[:_MAX_UNDERLINES]
        if spans or self._underlined:
            self._underlined, self._underlines = spans, list(map(self._extra_selection, spans))
            for underline in self._underlines:
                underline.format.setFontUnderline(True)
                underline.format.setUnderlineColor(QColor(colours().change))
            self._show_marks()

    def _show_marks(self) -> None:
        tints = []
        for name, alpha in (("sentence", 36), ("word", 110)):
            if name in self._marks:
                tints.append(self._extra_selection(self._marks[name]))
                tints[-1].format.setBackground(tint(colours().accent, alpha))
        self.setExtraSelections([*tints, *self._underlines])

    def _extra_selection(self, span: Span) -> QTextEdit.ExtraSelection:
        selection = QTextEdit.ExtraSelection()
        selection.cursor = self._cursor(span)
        return selection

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


def _edited_spans(project: Project) -> list[Span]:
    """The stretches that have edits, with neighbours joined."""
    spans = [edit.span for edit in project.heard_edits]
    spans += [direction.span for direction in (*project.speakers, *project.substitutes)]
    joined: list[Span] = []
    for start, end in sorted(spans):
        if joined and start <= joined[-1][1]:
            start, end = joined[-1][0], max(end, joined.pop()[1])
        joined.append((start, end))
    return joined


def _with_plain_line_ends(text: str) -> str:
    for line_end in _LINE_ENDS:
        text = text.replace(line_end, "\n")
    return text
