"""New, open, save and recover, without ever dropping unsaved work unasked."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, Signal
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QInputDialog, QMenu, QMessageBox, QWidget

from resources.errors import EncodingError
from resources.files import stamp_of
from resources.messages import Message
from tts_app.documents.readers import SUFFIXES, open_document
from tts_app.editing.pitch_tiers import pitch_tier_edits
from tts_app.project.content import Edit, Project
from tts_app.project.storage import PROJECT_SUFFIX, save_project
from tts_app.settings import Settings, usable
from tts_app.speech.engine import Engine, user_dictionary
from tts_app.window.common import preferences
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar, cause_of, warning_for
from tts_app.window.common.questions import Answer, ask, choose_file, choose_new_file, show_dialog
from tts_app.window.common.worker import Worker
from tts_app.window.state.recovery import Recovery, read_copy
from tts_app.window.state.session import Session
from tts_app.window.text.editor import Editor

_ENCODINGS = ["GB18030", "Big5", "UTF-8", "UTF-16-LE", "UTF-16-BE"]


class Files(QObject):
    shown = Signal()  # a file has been opened, and the caret is where it was left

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
        self._reader, self.importer = Worker(self), Worker(self)
        self._reader.failed.connect(self._refuse)
        self.importer.failed.connect(messages.report)
        self._reading = Path()
        self._noticed: str | None = None  # the stamp of the last change that the user was told of
        self._recovery = Recovery(session)
        self._recovery.worker.failed.connect(self._warn_of_no_copy)
        self.recent_menu = QMenu(tr("Open recent"), window)
        self.recent_menu.aboutToShow.connect(self._list_recent)
        window.setAcceptDrops(True)
        for target in (window, editor.viewport()):
            target.installEventFilter(self)

    def new(self) -> None:
        self.when_safe(lambda: self.begin("", preferences.personal_settings()))

    def begin(self, text: str, settings: Settings) -> None:
        self._open_with(Project(text), settings, None, None)

    def choose_and_open(self) -> None:
        patterns = " ".join(f"*{suffix}" for suffix in SUFFIXES)
        kinds = f"{tr('Projects and documents')} ({patterns});;{tr('All files')} (*)"
        choose_file(self._window, tr("Open"), kinds, self.open)

    def open(self, path: Path, encoding: str | None = None) -> None:
        """Read a file in the background. If that fails, the open project stays."""
        self._reading = path = path.absolute()
        self._messages.inform(tr("Opening {name}…").format(name=path.name), "opening")
        warnings: list[Message] = []
        self._reader.run(
            lambda: (stamp_of(path), open_document(path, encoding, warn=warnings.append)),
            lambda read: self.when_safe(lambda: self._show(path, warnings, *read)),
        )

    def import_pitch_tier(self) -> None:
        def read(path: Path) -> None:
            project = self._session.project
            self._messages.inform(tr("Opening {name}…").format(name=path.name), "opening")
            self.importer.run(
                lambda: pitch_tier_edits(Engine(project, user_dictionary()), path),
                lambda edits: use(edits) if self._session.project == project else read(path),
            )

        def use(edits: list[Edit]) -> None:
            self._messages.withdraw("opening")
            self._session.edit(edits)

        choose_file(self._window, tr("Open"), "*.PitchTier *.txt", read)

    def save(self, then: Callable[[], object] = lambda: None) -> None:
        path = self._session.path
        if not path or path.suffix.lower() != PROJECT_SUFFIX:
            self.save_as(then)
        elif self._session.has_changed_on_disk():
            question = tr("{name} has changed on disk. Saving over it would lose those changes.")
            answers: dict[Answer, Callable[[], object]] = {
                tr("Save as…"): lambda: self.save_as(then),
                tr("Replace"): lambda: self._write(path, then),
            }
            ask(self._window, question.format(name=path.name), answers)
        else:
            self._write(path, then)

    def notice_change_on_disk(self) -> None:
        path = self._session.path
        if path and self._session.has_changed_on_disk() and self._noticed != stamp_of(path):
            self._noticed = stamp_of(path)
            self._messages.warn(tr("{name} has changed on disk.").format(name=path.name), "disk")
            self._messages.offer(tr("Open it again"), lambda: self.open(path))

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
        with self._messages.reporting():
            work = read_copy(copy)
            self._recovery.adopt(copy)
            self._session.open(*work, is_saved=False)
            self._messages.inform(tr("Yiyang did not close properly. This is your unsaved work."))

    def close(self) -> None:
        self._reader.wait()
        self.importer.wait()
        self._recovery.close()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Open a dropped file. The text box would otherwise paste its address."""
        if not isinstance(event, QDropEvent):
            return False
        names = [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]
        if names:
            event.acceptProposedAction()
            if event.type() == QEvent.Type.Drop:
                self.open(Path(names[0]))
        return bool(names)

    def _show(
        self, path: Path, warnings: list[Message], stamp: str | None, project: Project
    ) -> None:
        self._session.about_to_open.emit()  # it may be the open file, whose place is then stored
        place = preferences.place_in(path)
        words = project.settings.words  # a table's reader sets it
        if path.suffix.lower() != PROJECT_SUFFIX and project.settings == Settings(words=words):
            own = preferences.settings_of(path)
            self._open_with(project, replace(own, words=words) if words else own, path, stamp)
        else:
            self._session.open(project, path, stamp)
        self._editor.set_caret(place)
        self._editor.centerCursor()
        preferences.remember_file(path)
        self.shown.emit()
        if warnings:
            self._messages.warn("\n".join(map(warning_for, warnings)))

    def _open_with(
        self, project: Project, settings: Settings, path: Path | None, stamp: str | None
    ) -> None:
        """Open a project in these settings, with the default for a voice or style that is gone."""
        settings, lost = usable(settings, preferences.FIRST_SETTINGS)
        self._session.open(replace(project, settings=settings), path, stamp)
        if lost:
            warning = tr("{names} cannot be opened, so the default is used.")
            self._messages.warn(warning.format(names=", ".join(lost)))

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
        with self._messages.reporting("save"):
            save_project(project, path)
            self._session.mark_saved(project, path)
            for topic in ("disk", "save"):
                self._messages.withdraw(topic)
            preferences.remember_file(path)
            then()

    def _warn_of_no_copy(self, error: Exception) -> None:
        """Say that the recovery copy failed, unless that would hide why a save failed."""
        if not self._messages.is_about("save"):
            warning = tr("Unsaved work cannot be copied aside: {cause}.")
            self._messages.warn(warning.format(cause=cause_of(error)))

    def _list_recent(self) -> None:
        self.recent_menu.clear()
        for path in preferences.recent_files():
            self.recent_menu.addAction(str(path).replace("&", "&&"), partial(self.open, path))
        if self.recent_menu.isEmpty():
            self.recent_menu.addAction(tr("None")).setEnabled(False)
