"""The window: its parts, and how they are connected."""

from PySide6.QtCore import QByteArray, QEvent, QSignalBlocker, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import (
    QDockWidget,
    QFrame,
    QMainWindow,
    QMessageBox,
    QScrollArea,
    QSplitter,
    QTabWidget,
    QToolBar,
    QToolButton,
    QWidget,
)

from tts_app.project import Project
from tts_app.window import preferences
from tts_app.window.comparing import ModeActions, PinBar
from tts_app.window.dictionary_dialog import remember_selected_word
from tts_app.window.editor import Editor
from tts_app.window.exporting import Exporter
from tts_app.window.files import Files
from tts_app.window.focus import Focus
from tts_app.window.inspector import Inspector
from tts_app.window.jobs import JobList
from tts_app.window.language import tr
from tts_app.window.menus import add_menus
from tts_app.window.messages import MessageBar
from tts_app.window.overlay import Overlay
from tts_app.window.playing import Playing
from tts_app.window.plot.actions import PlotActions
from tts_app.window.plot.panel import PlotPanel
from tts_app.window.session import Session
from tts_app.window.sound_panel import SoundPanel
from tts_app.window.theme import show_checking
from tts_app.window.widgets import ask, column, named, row

_PLACE_INTERVAL_MS = 5000


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self._may_close = False
        self.session = session = Session(self)
        self.focus = focus = Focus(session)
        self.messages = messages = MessageBar()
        self.jobs = JobList(messages)
        self.editor = Editor(session)
        self.panel = PlotPanel(focus)
        self.inspector, self.sound = Inspector(focus), SoundPanel(session)
        self.playing = Playing(self.editor, focus, self.panel)
        self.plot_actions = PlotActions(self.panel, focus, self.playing.play_sentence)
        self.modes = ModeActions(self, session)
        self.pins = PinBar(session, self.playing.play_sentence)
        self.overlay = Overlay(self.panel, focus, messages)
        self.files = Files(self, session, self.editor, messages)
        self.exporter = Exporter(session, self.panel.canvas, self.jobs, messages)
        self._lay_out()
        add_menus(self)
        for button in self.findChildren(QToolButton):
            show_checking(button)
        self._connect()
        example = tr("今天我们学校*举行比赛，你想去看吗？")
        session.open(Project(example, preferences.last_settings()), None)
        self.editor.setFocus()

    def _lay_out(self) -> None:
        plot_tools = named(QToolBar(), tr("Plot tools"))
        plot_tools.addActions([self.overlay.copy, self.overlay.record, self.plot_actions.draw])
        above_plot = row(self.pins, plot_tools)
        above_plot.setStretch(0, 1)
        lower, centre = QWidget(), QWidget()
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for holder, parts in (
            (lower, (above_plot, self.panel)),
            (centre, (splitter, self.messages, self.jobs)),
        ):
            layout = column(*parts)
            layout.setContentsMargins(0, 0, 0, 0)
            layout.setSpacing(2)
            layout.setStretch(int(holder is lower), 1)
            holder.setLayout(layout)
        splitter.addWidget(self.editor)
        splitter.addWidget(lower)
        splitter.setSizes([170, 450])
        self.setCentralWidget(centre)
        self.tabs = named(QTabWidget(), tr("Side panel"))
        for title, page in ((tr("Syllable"), self.inspector), (tr("Sound"), self.sound)):
            area = QScrollArea(widgetResizable=True)
            area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            area.setFrameShape(QFrame.Shape.NoFrame)
            area.setWidget(page)
            self.tabs.addTab(area, title)
        self.tabs.setMinimumWidth(max(280, 19 * self.fontMetrics().height()))
        self.dock = QDockWidget(tr("Side panel"), self)
        self.dock.setObjectName("side")
        self.dock.setTitleBarWidget(QWidget())
        self.dock.setWidget(self.tabs)
        self.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.dock)
        self.resize(self.screen().availableSize().boundedTo(QSize(1200, 680)))
        self.restoreGeometry(QByteArray.fromHex(preferences.recall("geometry", "").encode()))

    def _connect(self) -> None:
        focus, messages, transport = self.focus, self.messages, self.playing.transport
        # Queued, since typing moves the caret before the text is known to have changed.
        self.editor.cursorPositionChanged.connect(
            self._follow_caret, Qt.ConnectionType.QueuedConnection
        )
        self.editor.refused.connect(messages.report)
        self.session.opened.connect(lambda: focus.go_to(0))
        self.session.changed.connect(self._show_title)
        focus.picked.connect(self._move_caret)
        focus.view_changed.connect(self._show_sentence)
        focus.failed.connect(lambda error: messages.report(error, "sentence"))
        transport.failed.connect(messages.report)
        transport.warned.connect(self._warn_of_unheard)
        self.inspector.remember_wanted.connect(lambda: remember_selected_word(focus, messages))
        self.plot_actions.gestures.syllable_double_clicked.connect(self.playing.syllable.trigger)
        self.session.about_to_open.connect(self._remember_place)
        place_timer = QTimer(self, interval=_PLACE_INTERVAL_MS)
        place_timer.timeout.connect(self._remember_place)
        place_timer.start()

    def switch_focus(self) -> None:
        (self.panel.canvas if self.editor.hasFocus() else self.editor).setFocus()

    def show_tab(self, index: int) -> None:
        self.dock.show()
        self.tabs.setCurrentIndex(index)
        self.tabs.setFocus()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.playing.paint_icons()
            self.focus.refresh()
        elif event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            self.focus.refresh()  # another window may have changed the dictionary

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
        preferences.remember_settings(self.session.project.settings)
        preferences.remember("geometry", bytes(self.saveGeometry().toHex().data()).decode())
        self.jobs.cancel_all()
        for part in (self.playing.transport, self.overlay, self.focus, self.files):
            part.close()
        self.panel.shut_down()
        self.inspector.worker.wait()

    def _close_when_saved(self) -> None:
        def close_now() -> None:
            self._may_close = True
            QTimer.singleShot(0, self, self.close)

        self.files.when_safe(close_now)

    def _follow_caret(self) -> None:
        self.focus.go_to(self.editor.caret())

    def _move_caret(self, position: int) -> None:
        with QSignalBlocker(self.editor):
            self.editor.set_caret(position)

    def _remember_place(self) -> None:
        heard = self.playing.transport.last_heard
        if self.session.path:
            preferences.remember_place(
                self.session.path, heard.word_span[0] if heard else self.focus.position
            )

    def _show_title(self) -> None:
        mark = " •" if self.session.is_modified() else ""
        self.setWindowTitle(
            f"{self.session.name().replace('[*]', '[*][*]')}{mark} – {tr('Yiyang')}"
        )

    def _show_sentence(self) -> None:
        sentence = self.focus.view.plan.sentence if self.focus.view else None
        self.editor.mark("sentence", sentence.span if sentence else None)
        self.messages.withdraw("sentence")
        if sentence and sentence.unspoken:
            characters = " ".join(dict.fromkeys(unspoken.text for unspoken in sentence.unspoken))
            self.messages.warn(tr("Cannot be spoken: {text}").format(text=characters), "sentence")

    def _warn_of_unheard(self, warning: str) -> None:
        self.messages.warn(tr("Warning: {cause}.").format(cause=warning))
