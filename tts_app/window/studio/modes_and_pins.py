"""Switching mode and NS, and pinning settings to compare."""

import html
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QColor, QIcon, QPixmap
from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from prosody.settings import STATE_COUNTS
from tts_app.project.content import MAX_PINS
from tts_app.settings import Settings, state_count
from tts_app.window.common.icons import with_icon
from tts_app.window.common.language import tr
from tts_app.window.common.names import describe, mode_meaning, mode_names, states_meaning
from tts_app.window.common.theme import PIN_COLOURS
from tts_app.window.common.widgets import action, row, tool_button
from tts_app.window.state.session import Session

_MODE_KEYS = {"a": "Ctrl+Shift+A", "b": "Ctrl+Shift+B", "thirds": "Ctrl+Shift+T"}
_PIN_TEXT_EMS = 9


def _explain(choice: QAction, meaning: str) -> None:
    choice.setToolTip(f"{choice.toolTip()}\n{meaning}")


class ModeActions:
    """Mode and NS belong to the SPC-HMM, and NS to Mode-A: choosing one chooses those too."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        self._session = session
        self.modes: dict[str, QAction] = {}
        self.states: dict[int, QAction] = {}
        self._last_states: int | None = None
        for mode, name in mode_names().items():
            choose = partial(self._choose, mode, None)
            self.modes[mode] = action(parent, name, choose, _MODE_KEYS[mode], checkable=True)
            _explain(self.modes[mode], mode_meaning(mode))
        for count in STATE_COUNTS:
            choose = partial(self._choose, "a", count)
            self.states[count] = action(
                parent, f"NS {count}", choose, f"Ctrl+{count}", checkable=True
            )
            self.states[count].setIconText(str(count))
            _explain(self.states[count], states_meaning())
        for actions in (self.modes.values(), self.states.values()):
            group = QActionGroup(parent)
            group.setExclusionPolicy(QActionGroup.ExclusionPolicy.ExclusiveOptional)
            for each in actions:
                group.addAction(each)
        session.settings_changed.connect(self._refresh)

    def _choose(self, mode: str, count: int | None) -> None:
        states = (count or self._last_states) if mode == "a" else None
        self._session.set(prosody="spc-hmm", mode=mode, states=None if states == 6 else states)
        self._refresh()

    def _refresh(self) -> None:
        settings = self._session.project.settings
        is_hmm = settings.prosody == "spc-hmm"
        if settings.mode == "a":
            self._last_states = settings.states
        for mode, each in self.modes.items():
            each.setChecked(is_hmm and mode == settings.mode)
        for count, each in self.states.items():
            each.setChecked(is_hmm and count == state_count(settings))


class PinBar(QWidget):
    """One button for each pin, in its contour's colour. It is also the plot's legend."""

    def __init__(self, session: Session, play: Callable[[Settings], None]) -> None:
        super().__init__()
        self._session = session
        self._shown: tuple[Settings, ...] | None = None
        self.pin = action(self, tr("Pin these settings"), session.pin, "Ctrl+P")
        with_icon("pin", self.pin).setIconText(tr("Pin"))
        self.unpin_all = action(self, tr("Remove all pins"), lambda: session.update(pins=()))
        self.plays = [self._play_action(index, play) for index in range(MAX_PINS)]
        self.buttons = [self._button(index) for index in range(MAX_PINS)]
        self.pin_button = tool_button(self.pin)
        self.setLayout(row(self.pin_button, *self.buttons, None, margins=(0, 0, 0, 0)))
        self.setMinimumWidth(1)  # four long names must not widen the window
        session.changed.connect(self._refresh)

    def _play_action(self, index: int, play: Callable[[Settings], None]) -> QAction:
        # A bare digit is typed if the text has the focus, so Alt works everywhere.
        keys = (str(index + 1), f"Alt+{index + 1}")
        made = action(self, "", lambda: play(self._session.project.pins[index]), *keys)
        swatch = QPixmap(QSize(12, 12))
        swatch.fill(QColor(PIN_COLOURS[index]))
        made.setIcon(QIcon(swatch))
        return made

    def _button(self, index: int) -> QToolButton:
        session = self._session
        made = tool_button(self.plays[index])
        menu = QMenu(made)
        menu.addAction(tr("Use these settings"), lambda: session.use(session.project.pins[index]))
        menu.addAction(tr("Remove pin"), lambda: session.unpin(index))
        made.setMenu(menu)
        made.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)
        return made

    def _refresh(self) -> None:
        project = self._session.project
        self.pin.setEnabled(len(project.pins) < MAX_PINS and project.settings not in project.pins)
        if project.pins == self._shown:
            return
        self._shown = project.pins
        self.unpin_all.setEnabled(bool(project.pins))
        metrics = self.fontMetrics()
        for index, play in enumerate(self.plays):
            is_used = index < len(project.pins)
            play.setVisible(is_used)
            if is_used:
                text = f"{index + 1}  {describe(project.pins[index])}"
                play.setText(text.replace("&", "&&"))
                play.setToolTip(f"<p>{html.escape(text)}</p>")
                width = _PIN_TEXT_EMS * metrics.height()
                play.setIconText(metrics.elidedText(text, Qt.TextElideMode.ElideMiddle, width))
