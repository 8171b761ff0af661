"""The window's parts, and where each stands."""

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtWidgets import (
    QDockWidget,
    QFrame,
    QMainWindow,
    QScrollArea,
    QSplitter,
    QTabWidget,
    QToolBar,
    QWidget,
)

from tts_app.window.actions.clipboard import ClipboardReader
from tts_app.window.actions.export import Exporter
from tts_app.window.actions.files import Files
from tts_app.window.actions.navigation import ReaderActions
from tts_app.window.actions.overlay import Overlay
from tts_app.window.actions.playback import Playing
from tts_app.window.actions.text_size import TextSize
from tts_app.window.common import preferences
from tts_app.window.common.jobs import JobList
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.widgets import action, column, named, row
from tts_app.window.panels.changes import ChangeBar
from tts_app.window.panels.editor import Editor
from tts_app.window.panels.find_bar import FindBar
from tts_app.window.panels.inspector import Inspector
from tts_app.window.panels.lesson import LessonPanel
from tts_app.window.panels.modes_and_pins import ModeActions, PinBar
from tts_app.window.panels.readings import ReadingsPanel
from tts_app.window.panels.sound import SoundPanel
from tts_app.window.plot.actions import PlotActions
from tts_app.window.plot.panel import PlotPanel
from tts_app.window.state.focus import Focus
from tts_app.window.state.session import Session


class Frame(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.session = session = Session(self)
        self.focus = focus = Focus(session)
        self.messages = messages = MessageBar()
        self.jobs = JobList(messages)
        self.editor = Editor(session)
        self.panel = PlotPanel(focus)
        self.inspector, self.sound = Inspector(focus), SoundPanel(session)
        self.lesson, self.readings = LessonPanel(session), ReadingsPanel(focus)
        self.playing = Playing(self.editor, focus, self.panel)
        self.plot_actions = PlotActions(self.panel, focus, self.playing.play_sentence)
        self.modes = ModeActions(self, session)
        self.pins = PinBar(session, self.playing.play_sentence)
        self.changes = ChangeBar(focus, self.playing.play_before_and_after)
        self.reader = ReaderActions(self.editor, focus, self.playing)
        self.clipboard = ClipboardReader(self.playing.transport, messages)
        self.find_bar = FindBar(session, self.editor)
        self.text_size = TextSize(self.editor, self.readings.view)
        self.text_only = action(self, tr("Text only"), self.show_text_only, "F11", checkable=True)
        self.text_only.setChecked(preferences.recall("text_only", False))
        self.mode_bar = named(QToolBar(self, movable=False), tr("Modes"))
        self.overlay = Overlay(self.panel, focus, messages)
        self.files = Files(self, session, self.editor, messages)
        self.exporter = Exporter(session, self.editor, self.panel.canvas, self.jobs, messages)
        self._lay_out()

    def show_text_only(self) -> None:
        is_on = self.text_only.isChecked()
        preferences.remember("text_only", is_on)
        for part in (self._lower, self.dock, self.mode_bar):
            part.setVisible(not is_on)

    def switch_focus(self) -> None:
        if self.text_only.isChecked():
            self.text_only.trigger()
        (self.panel.canvas if self.editor.hasFocus() else self.editor).setFocus()

    def switch_readings(self) -> None:
        self.text_tabs.setCurrentIndex(1 - self.text_tabs.currentIndex())
        self.readings.view.reveal(self.focus.position)
        (self.readings.view if self.text_tabs.currentIndex() else self.editor).setFocus()

    def show_tab(self, index: int) -> None:
        self.dock.show()
        self.tabs.setCurrentIndex(index)
        self.tabs.setFocus()

    def _lay_out(self) -> None:
        plot_tools = named(QToolBar(), tr("Plot tools"))
        plot_tools.addActions([self.overlay.copy, self.overlay.record, self.plot_actions.draw])
        above_plot = row(self.pins, plot_tools, wide=self.pins)
        upper, self._lower, centre = QWidget(), QWidget(), QWidget()
        self.text_tabs = named(QTabWidget(documentMode=True), tr("Text"))
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for holder, parts, stretched in (
            (upper, (self.text_tabs, self.find_bar, self.reader.strip), 0),
            (self._lower, (above_plot, self.panel, self.changes), 1),
            (centre, (splitter, self.messages, self.jobs), 0),
        ):
            layout = column(*parts, tall=parts[stretched], margins=(0, 0, 0, 0))
            layout.setSpacing(2)
            holder.setLayout(layout)
        self.text_tabs.addTab(self.editor, tr("Text"))
        self.text_tabs.addTab(self.readings, tr("Text with readings"))
        splitter.addWidget(upper)
        splitter.addWidget(self._lower)
        splitter.setSizes([200, 440])
        self.setCentralWidget(centre)
        self.tabs = named(QTabWidget(), tr("Side panel"))
        pages = {tr("Syllable"): self.inspector, tr("Sound"): self.sound, tr("Lesson"): self.lesson}
        for title, page in pages.items():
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
