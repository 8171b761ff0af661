"""The text above, its contours below, and the selection's controls beside them."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QStackedWidget, QTabWidget, QWidget

from tts_app.exporters.orders import Order
from tts_app.window.actions.shared import Shared, Workspace
from tts_app.window.common.icons import with_icon
from tts_app.window.common.language import tr
from tts_app.window.common.widgets import (
    GAP,
    Folder,
    action,
    column,
    control_bar,
    label,
    named,
    panel,
    row,
    scrolling,
    tool_button,
)
from tts_app.window.dialogs.dictionary import remember_selected_word
from tts_app.window.studio.changes import ChangeBar
from tts_app.window.studio.codewords import CodewordPanel
from tts_app.window.studio.inspector import Inspector
from tts_app.window.studio.line import LinePanel
from tts_app.window.studio.modes_and_pins import ModeActions, PinBar
from tts_app.window.studio.overlay import Overlay
from tts_app.window.studio.plot.actions import PlotActions
from tts_app.window.studio.plot.panel import PlotPanel
from tts_app.window.studio.sound import SoundPanel
from tts_app.window.studio.welcome import Welcome


class Studio(Workspace):
    def __init__(self, shared: Shared) -> None:
        super().__init__()
        self._shared, session, focus, playing = shared, shared.session, shared.focus, shared.playing
        self.panel, self.welcome = PlotPanel(focus), Welcome(shared)
        self.inspector, self.line = Inspector(focus), LinePanel(focus)
        self.insides, self.sound = CodewordPanel(focus), SoundPanel(session)
        self.details = Folder(tr("Inside the model"), "model_details", column(self.insides))
        self.plot_actions = PlotActions(self.panel, focus, playing.play_sentence)
        self.modes, self.pins = ModeActions(self, session), PinBar(session, playing.play_sentence)
        self.changes = ChangeBar(focus, playing.play_before_and_after)
        self.overlay = Overlay(self.panel, focus, shared.messages)
        self.export_wav = action(
            self, tr("Export WAV…"), lambda: shared.exporter.ask_name(Order(".wav")), "Ctrl+E"
        )
        self.side_switch = action(self, tr("Side panel"), self._show_parts, checkable=True)
        self.side_switch.setChecked(True)
        self._text_place, self._is_text_only = row(margins=(0, 0, 0, 0)), False
        self._lay_out()
        self._connect()

    def enter(self) -> None:
        self._shared.place_text(self._text_place, after=self._export_button)

    def leave(self) -> None:
        self.overlay.microphone.stop()

    def show_text_only(self, is_on: bool) -> None:
        self._is_text_only = is_on
        self._show_parts()

    def show_tab(self, index: int) -> None:
        self.side_switch.setChecked(True)
        self._show_parts()
        self.tabs.setCurrentIndex(index)
        self.tabs.setFocus()

    def shut_down(self) -> None:
        self.overlay.close()
        self.panel.shut_down()
        self.insides.worker.wait()
        self.inspector.take_worker.wait()

    def _lay_out(self) -> None:
        tools = self._shared.playing.hum, self.overlay.copy, self.overlay.record
        buttons = map(tool_button, (*tools, self.plot_actions.draw))
        above = control_bar(self.pins, *buttons, wide=self.pins)
        self._lower = QStackedWidget()
        self._lower.addWidget(_stacked(above, self.panel, self.changes, tall=self.panel))
        self._lower.addWidget(self.welcome)
        self._splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for part in (panel(self._text_place), self._lower, self.overlay.verdicts):
            self._splitter.addWidget(part)
        self._splitter.setSizes([170, 440, 170])
        self.tabs = named(QTabWidget(), tr("Side panel"))
        self.tabs.tabBar().setAccessibleName(tr("Side panel"))
        selection = panel(column(self.inspector, self.line, self.details, None))
        self.tabs.addTab(scrolling(selection), tr("Selection"))
        self.tabs.addTab(scrolling(self.sound), tr("Sound"))
        self.tabs.setMinimumWidth(max(300, 21 * self.fontMetrics().height()))
        across = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        across.addWidget(self._splitter)
        across.addWidget(self.tabs)
        across.setStretchFactor(0, 1)
        self.setLayout(
            column(_stacked(self._controls(), across, tall=across), margins=(0, 0, 0, 0))
        )

    def _controls(self) -> QWidget:
        playing, modes = self._shared.playing, self.modes
        states = row(*map(tool_button, modes.states.values()))
        states.setSpacing(1)
        self._export_button = tool_button(with_icon("export", self.export_wav))
        playback = *playing.buttons(), tool_button(playing.loop, shows_text=False)
        choices = tool_button(modes.modes["a"]), tool_button(modes.modes["b"])
        return control_bar(
            *playback, GAP, *choices, GAP, label("NS"), states, None, self._export_button
        )

    def _connect(self) -> None:
        shared, transport = self._shared, self._shared.playing.transport
        shared.session.changed.connect(self._show_parts)
        transport.heard.connect(self.panel.show_heard)
        transport.heard.connect(
            lambda heard: self.changes.show_heard(heard if transport.request.before else None)
        )
        self.inspector.remember_wanted.connect(
            lambda: remember_selected_word(shared.focus, shared.messages)
        )
        self.plot_actions.gestures.syllable_double_clicked.connect(shared.playing.syllable.trigger)
        self.panel.canvas.addActions(
            [shared.selection.emphasise, *(menu.menuAction() for menu in shared.selection.menus)]
        )
        shared.exporter.save_plot = self._save_plot

    def _save_plot(self, path: Path) -> None:
        self.grab()  # lays the plot out, if another workspace has been in front since the start
        self.panel.draw_sound_now()
        self.panel.canvas.save_picture(path)

    def _show_parts(self) -> None:
        self._lower.setCurrentIndex(int(not self._shared.session.project.text))
        self._lower.setVisible(not self._is_text_only)
        self.tabs.setVisible(self.side_switch.isChecked() and not self._is_text_only)


def _stacked(*parts: QWidget, tall: QWidget) -> QWidget:
    layout = column(*parts, tall=tall, margins=(0, 0, 0, 0))
    layout.setSpacing(0)
    return panel(layout)
