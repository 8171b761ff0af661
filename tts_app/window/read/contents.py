"""Beside the page: the chapters, and the user's bookmarks."""

import re
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget, QWidget

from tts_app.window.actions.shared import Shared
from tts_app.window.common import preferences
from tts_app.window.common.icons import with_icon
from tts_app.window.common.language import tr
from tts_app.window.common.widgets import action, bind_key, column, heading, named, row, tool_button
from tts_app.window.state.outline import sentence_beside

_QUOTED_CHARACTERS = 24


class ReadingMark(NamedTuple):
    position: int
    words: str  # those that start there, by which it is found again after the text has changed

    def place_in(self, text: str) -> int:
        found = (match.start() for match in re.finditer(re.escape(self.words), text))
        nearest = min(found, key=lambda start: abs(start - self.position), default=self.position)
        return min(nearest, len(text))


class Contents(QWidget):
    chosen = Signal(int)  # a place in the text

    def __init__(self, shared: Shared) -> None:
        super().__init__()
        self._session, self._navigation = shared.session, shared.navigation
        self._marks: list[ReadingMark] = []
        self.chapters, self.bookmarks = _list(tr("Chapters")), _list(tr("Bookmarks"))
        for box, choose in (
            (self.chapters, self._go_to_chapter),
            (self.bookmarks, self._go_to_mark),
        ):
            box.itemClicked.connect(choose)
            box.itemActivated.connect(choose)
        self.add = action(self, tr("Bookmark this sentence"), self._add, "Ctrl+Shift+N")
        with_icon("bookmark", self.add).setIconText(tr("Bookmark"))
        self.remove = with_icon("remove", action(self, tr("Remove the bookmark"), self._remove))
        bind_key("Del", self._remove, self.bookmarks)
        self.bookmarks.currentRowChanged.connect(lambda number: self.remove.setEnabled(number >= 0))
        marks_title = row(
            heading(tr("Bookmarks")), None, tool_button(self.remove, shows_text=False)
        )
        layout = column(heading(tr("Chapters")), self.chapters, marks_title, self.bookmarks)
        layout.setStretch(1, 3)
        layout.setStretch(3, 1)
        layout.setContentsMargins(8, 2, 4, 0)
        self.setLayout(layout)
        shared.navigation.outlined.connect(self._list_chapters)
        shared.session.opened.connect(self._recall)
        shared.session.saved.connect(lambda: self._keep(self._marks))

    def show_position(self, position: int) -> None:
        """Mark the chapter, unless the user is choosing another with the keys."""
        number = self._navigation.chapter_at(position)
        if number != self.chapters.currentRow() and not self.chapters.hasFocus():
            self.chapters.setCurrentRow(number)

    def _list_chapters(self) -> None:
        titles = [
            chapter.title or self._session.name() for chapter in self._navigation.outline.chapters
        ]
        if titles != [self.chapters.item(i).text() for i in range(self.chapters.count())]:
            self.chapters.clear()
            self.chapters.addItems(titles)

    def _go_to_chapter(self) -> None:
        self.chosen.emit(self._navigation.outline.chapters[self.chapters.currentRow()].span[0])

    def _go_to_mark(self) -> None:
        mark = self._marks[self.bookmarks.currentRow()]
        self.chosen.emit(mark.place_in(self._session.project.text))

    def _add(self) -> None:
        project = self._session.project
        if (start := sentence_beside(project, self._navigation.position(), 0)) is not None:
            mark = ReadingMark(start, project.text[start : start + _QUOTED_CHARACTERS])
            self._keep(sorted({*self._marks, mark}))
            self.bookmarks.setCurrentRow(self._marks.index(mark))

    def _remove(self) -> None:
        self._keep([mark for i, mark in enumerate(self._marks) if i != self.bookmarks.currentRow()])

    def _recall(self) -> None:
        path, marks = self._session.path, []
        for stored in preferences.note_on(path, "bookmarks", list[object]()) if path else ():
            match stored:
                case [int(position), str(words)] if position >= 0 and words:
                    marks.append(ReadingMark(position, words))
        self._show(marks)

    def _keep(self, marks: list[ReadingMark]) -> None:
        """Those of a text with no file are stored when it is saved."""
        if self._session.path:
            preferences.remember_note(self._session.path, "bookmarks", marks)
        self._show(marks)

    def _show(self, marks: list[ReadingMark]) -> None:
        self._marks = marks
        self.bookmarks.clear()
        self.bookmarks.addItems([" ".join(mark.words.split()) for mark in marks])
        self.remove.setEnabled(False)


def _list(name: str) -> QListWidget:
    made = named(QListWidget(), name)
    made.setUniformItemSizes(True)
    made.setSpacing(2)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    made.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return made
