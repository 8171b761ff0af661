"""The window: opening, closing, what it remembers, and what outlasts a change of language."""

from PySide6.QtCore import QByteArray, QEvent, QSize, QTimer
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QMainWindow, QMessageBox

from tts_app.project.storage import PROJECT_SUFFIX
from tts_app.settings import Settings, is_dictation
from tts_app.window.common import preferences
from tts_app.window.common.icons import recolour_icons
from tts_app.window.common.jobs import JobList
from tts_app.window.common.language import installed_language, tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.questions import ask
from tts_app.window.common.theme import recolour_buttons
from tts_app.window.frame import Frame
from tts_app.window.menus import menu_bar
from tts_app.window.state.server_process import ServerProcess
from tts_app.window.state.session import Session
from tts_app.window.studio.welcome import EXAMPLES

_PLACE_INTERVAL_MS = 5000


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self._may_close = False
        self.session, self.server = Session(self), ServerProcess(self)
        self.messages = MessageBar()
        self.jobs = JobList(self.messages)
        self._build()
        self.session.history.indexChanged.connect(self.messages.move_on)
        place_timer = QTimer(self, interval=_PLACE_INTERVAL_MS)
        place_timer.timeout.connect(self._remember_place)
        place_timer.start()
        self.resize(self.screen().availableSize().boundedTo(QSize(1280, 740)))
        self.restoreGeometry(QByteArray.fromHex(preferences.recall("geometry", "").encode()))
        self.shared.files.begin(tr(EXAMPLES[0]), preferences.first_settings())

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            recolour_icons(self)
            recolour_buttons(self)
            self.shared.focus.refresh()
        elif event.type() == QEvent.Type.LanguageChange:
            QTimer.singleShot(0, self, self._follow_language)
        elif event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            self.shared.focus.refresh()  # another window may have changed the dictionary
            self.shared.files.notice_change_on_disk()

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._may_close or not (self.jobs.running or self.session.is_modified()):
            self.shut_down()
            return
        event.ignore()
        if self.jobs.running:
            question = tr("Work is still running. Cancel it and quit?")
            ask(self, question, {QMessageBox.StandardButton.Yes: self._close_when_saved})
        else:
            self._close_when_saved()

    def shut_down(self) -> None:
        self._may_close = True
        self._remember_place()
        preferences.remember("geometry", bytes(self.saveGeometry().toHex().data()).decode())
        self.jobs.cancel_all()
        self.server.shut_down()
        self.frame.shut_down()

    def _build(self) -> None:
        self._language = installed_language()
        self.frame = Frame(self.session, self.messages, self.jobs, self.server)
        self.shared = self.frame.shared
        self.setCentralWidget(self.frame)
        self.setMenuBar(menu_bar(self.frame))
        self.session.changed.connect(self._show_title)
        self.session.settings_chosen.connect(self._remember_choices)
        self.session.about_to_open.connect(self._remember_place)

    def _follow_language(self) -> None:
        """Make every control again. The project, its history, jobs and the server go on."""
        if self._language == installed_language() or self._may_close:
            return
        old, position = self.frame, self.shared.navigation.position()
        selection = self.shared.editor.selection()
        old.shut_down()
        self.session.forget_listeners()
        self._build()
        self.frame.studio.overlay.recordings = old.studio.overlay.recordings
        self.session.announce()
        self.shared.navigation.go_to(position)
        self.frame.switch_to(old.workspace_name)
        if selection[0] < selection[1]:
            self.shared.editor.select(selection)

    def _close_when_saved(self) -> None:
        def close_now() -> None:
            self._may_close = True
            QTimer.singleShot(0, self, self.close)

        self.shared.files.when_safe(close_now)

    def _remember_choices(self, old: Settings, new: Settings) -> None:
        """What is set for a lesson, such as a slow rate, stays with that lesson."""
        is_lesson = self.frame.workspace_name in ("lesson", "practise") or is_dictation(new)
        if not is_lesson or old.voice != new.voice:
            preferences.remember_choices(old, new)

    def _remember_place(self) -> None:
        path = self.session.path
        if not path and not self.isVisible():
            return  # the example that a window starts with must not displace the last document
        preferences.remember("document", str(path or ""))
        if path:
            preferences.remember_place(path, self.shared.navigation.position())
            preferences.remember_note(path, "workspace", self.frame.workspace_name)
            if path.suffix.lower() != PROJECT_SUFFIX:
                preferences.remember_settings_of(path, self.session.project.settings)

    def _show_title(self) -> None:
        mark = " •" if self.session.is_modified() else ""
        self.setWindowTitle(
            f"{self.session.name().replace('[*]', '[*][*]')}{mark} – {tr('Yiyang')}"
        )
