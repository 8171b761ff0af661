"""A lesson's word list as a table. What is corrected in it is written into the text."""

from contextlib import suppress

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
    QTimer,
)
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from resources.errors import YiyangError
from textproc.pinyin import tone_marked
from textproc.sentence import VocabularyEntry
from textproc.vocabulary.corrections import FIELDS, correction
from textproc.vocabulary.lists import ListLine, list_lines
from tts_app.speech.engine import sentences_of, user_dictionary
from tts_app.window.actions.shared import Shared
from tts_app.window.common.language import tr
from tts_app.window.common.theme import colours

_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_DELAY_MS = 150


class _Entries(QAbstractTableModel):
    """A row is read when it comes into sight, so a long list opens at once."""

    def __init__(self, shared: Shared) -> None:
        super().__init__(shared.focus)
        self._shared, self._project = shared, shared.session.project
        self.lines: list[ListLine] = []
        self._said: dict[int, VocabularyEntry] = {}

    def refresh(self) -> None:
        project = self._shared.session.project
        lines = [line for line in list_lines(project.text) if line.entry] if project.is_list else []
        is_resized = len(lines) != len(self.lines)
        if is_resized:
            self.beginResetModel()
        self._project, self.lines, self._said = project, lines, {}
        if is_resized:
            self.endResetModel()
        elif lines:  # the cursor stays in its cell
            self.dataChanged.emit(self.index(0, 0), self.index(len(lines) - 1, len(FIELDS) - 1))

    def rowCount(self, parent: _Index | None = None) -> int:
        return len(self.lines)

    def columnCount(self, parent: _Index | None = None) -> int:
        return len(FIELDS)

    def flags(self, index: _Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if role != _Role.DisplayRole:
            return None
        names = tr("Word"), tr("Pinyin"), tr("Class"), tr("Meaning"), tr("Example")
        return names[section] if orientation == Qt.Orientation.Horizontal else section + 1

    def data(self, index: _Index, role: int = 0) -> object:
        line, field = self.lines[index.row()], FIELDS[index.column()]
        if role in (_Role.DisplayRole, _Role.EditRole):
            value = getattr(self._entry(index.row()), field)
            return " ".join(map(tone_marked, value)) if field == "readings" else value
        start, end = line.field_spans.get(field, (0, 0))
        if start == end and field in ("readings", "meaning"):
            hints: dict[int, object] = {
                _Role.ForegroundRole: QColor(colours().faint),
                _Role.ToolTipRole: tr("From the dictionary. Type over it to change it."),
            }
            return hints.get(role)
        return None

    def setData(self, index: _Index, value: object, role: int = 0) -> bool:
        session, line = self._shared.session, self.lines[index.row()]
        if value == self.data(index, _Role.EditRole) or session.project.text != self._project.text:
            return False
        with self._shared.messages.reporting("entry"):
            field = FIELDS[index.column()]
            self._shared.editor.replace(*correction(session.project.text, line, field, str(value)))
            self._shared.messages.withdraw("entry")
            self.refresh()
        return True

    def _entry(self, row: int) -> VocabularyEntry:
        """As it is said, with what the dictionary fills in."""
        if row not in self._said:
            line = self.lines[row]
            assert line.entry
            self._said[row] = line.entry
            with suppress(YiyangError):  # the focus reports what cannot be read
                onward = sentences_of(self._project, user_dictionary(), line.field_spans["word"][0])
                self._said[row] = next(onward).entry or line.entry
        return self._said[row]


class WordTable(QTableView):
    def __init__(self, shared: Shared) -> None:
        super().__init__()
        self.setAccessibleName(tr("Word list"))
        self._shared, self.entries = shared, _Entries(shared)
        self.setModel(self.entries)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        header = self.horizontalHeader()
        for number, ems in enumerate((5, 7, 4)):
            header.resizeSection(number, ems * self.fontMetrics().height())
        for number in (3, 4):
            header.setSectionResizeMode(number, QHeaderView.ResizeMode.Stretch)
        self.clicked.connect(self._go_to)
        self._soon = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._soon.timeout.connect(self.refresh)
        shared.session.changed.connect(self._soon.start)
        self.hide()

    def refresh(self) -> None:
        if (parent := self.parentWidget()) and parent.isVisible():
            self.entries.refresh()
            self.setVisible(bool(self.entries.lines))

    def event(self, event: QEvent) -> bool:
        # F2 edits a cell here, though it is a key of the window too.
        is_key = isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_F2
        if is_key and event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
            return True
        return super().event(event)

    def _go_to(self, index: QModelIndex) -> None:
        self._shared.editor.set_caret(self.entries.lines[index.row()].field_spans["word"][0])
