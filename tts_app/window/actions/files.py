"""New, open, save and recover, without ever dropping unsaved work unasked."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QInputDialog, QMenu, QMessageBox, QWidget

from resources.errors import EncodingError, YiyangError
from tts_app.documents.opening import SUFFIXES, open_document
from tts_app.project.content import Project
from tts_app.project.storage import PROJECT_SUFFIX, load_project, save_project
from tts_app.settings import Settings
from tts_app.window.common import preferences
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.widgets import ask, choose_file, choose_new_file, show_dialog
from tts_app.window.common.worker import Worker
from tts_app.window.panels.editor import Editor
from tts_app.window.state.recovery import Recovery
from tts_app.window.state.session import Session

_ENCODINGS = ["GB18030", "Big5", "UTF-8", "UTF-16-LE", "UTF-16-BE"]


class Files(QObject):
    def __init__(
        self, window: QWidget, session: Session, editor: Editor, messages: MessageBar
    ) -> None:
        super().__init__(window)
        self._window, self._session, self._editor, self._messages = (
            window,
            session,
            editor,
            messages,
        )
        self._reader = Worker(self)
        self._reader.failed.connect(self._refuse)
        self._reading = Path()
        self._recovery = Recovery(session)
        self._recovery.worker.failed.connect(messages.report)
        self.recent_menu = QMenu(tr("Open recent"), window)
        self.recent_menu.aboutToShow.connect(self._list_recent)
        window.setAcceptDrops(True)
        for target in (window, editor.viewport()):
            target.installEventFilter(self)

    def new(self) -> None:
        self.when_safe(
            lambda: self._session.open(Project("", self._session.project.settings), None)
        )

    def choose_and_open(self) -> None:
        patterns = " ".join(f"*{suffix}" for suffix in SUFFIXES)
        kinds = f"{tr('Projects and documents')} ({patterns});;{tr('All files')} (*)"
        choose_file(self._window, tr("Open"), kinds, self.open)

    def open(self, path: Path, encoding: str | None = None) -> None:
        """The open project stays as it is unless the file can be read."""
        self._reading = path = path.absolute()
        self._messages.inform(tr("Opening {name}…").format(name=path.name), "opening")
        self._reader.run(
            lambda: open_document(path, encoding),
            lambda project: self.when_safe(lambda: self._show(project, path)),
        )

    def save(self, then: Callable[[], object] = lambda: None) -> None:
        path = self._session.path
        if path and path.suffix.lower() == PROJECT_SUFFIX:
            self._write(path, then)
        else:
            self.save_as(then)

    def save_as(self, then: Callable[[], object] = lambda: None) -> None:
        suggestion = self._session.name() + PROJECT_SUFFIX
        choose_new_file(
            self._window, tr("Save project"), suggestion, lambda p: self._write(p, then)
        )

    def when_safe(self, then: Callable[[], object]) -> None:
        self._messages.withdraw("opening")
        if not self._session.is_modified():
            then()
            return
        answer = QMessageBox.StandardButton
        question = tr("Save the changes to {name}?").format(name=self._session.name())
        ask(self._window, question, {answer.Save: lambda: self.save(then), answer.Discard: then})

    def recover(self, copy: Path) -> None:
        try:
            project = load_project(copy)
        except YiyangError as error:
            self._messages.report(error)
            return
        self._recovery.adopt(copy)
        self._session.open(project, None, is_saved=False)
        self._messages.inform(tr("Yiyang did not close properly. This is your unsaved work."))

    def close(self) -> None:
        self._reader.wait()
        self._recovery.close()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """A dropped file is opened, where the text box would paste its address."""
        if not isinstance(event, QDropEvent):
            return False
        names = [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]
        if names:
            event.acceptProposedAction()
            if event.type() == QEvent.Type.Drop:
                self.open(Path(names[0]))
        return bool(names)

    def _show(self, project: Project, path: Path) -> None:
        if path.suffix.lower() != PROJECT_SUFFIX and project.settings == Settings():
            project = replace(project, settings=self._session.project.settings)
        place = preferences.place_in(path)
        self._session.open(project, path)
        self._editor.set_caret(place)
        self._editor.centerCursor()
        preferences.remember_file(path)

    def _refuse(self, error: Exception) -> None:
        self._messages.report(error)
        if isinstance(error, EncodingError):
            dialog, path = QInputDialog(self._window), self._reading
            dialog.setWindowTitle(tr("Open"))
            dialog.setLabelText(tr("Which encoding does the file have?"))
            dialog.setComboBoxItems(_ENCODINGS)
            dialog.textValueSelected.connect(lambda encoding: self.open(path, encoding))
            show_dialog(dialog)

    def _write(self, path: Path, then: Callable[[], object]) -> None:
        project = self._session.project
        try:
            save_project(project, path)
        except YiyangError as error:
            self._messages.report(error)
            return
        self._session.mark_saved(project, path)
        preferences.remember_file(path)
        then()

    def _list_recent(self) -> None:
        self.recent_menu.clear()
        for path in preferences.recent_files():
            self.recent_menu.addAction(str(path).replace("&", "&&"), partial(self.open, path))
        if self.recent_menu.isEmpty():
            self.recent_menu.addAction(tr("None")).setEnabled(False)
