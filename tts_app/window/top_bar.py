"""The row that every workspace has: the switch between them, Open, the speaker and Export."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from tts_app.settings import Settings
from tts_app.window.actions.shared import Shared
from tts_app.window.common.icons import with_icon
from tts_app.window.common.language import tr
from tts_app.window.common.names import speaker_names
from tts_app.window.common.widgets import (
    GAP,
    action,
    caption,
    column,
    combo,
    control_bar,
    fill_combo,
    fill_menu,
    row,
    scale_font,
    separator,
    tool_button,
)
from tts_app.window.dialogs.export import purpose_names
from tts_app.window.state.transport import Request

_PREVIEW = "你好，我来为你朗读。"


class TopBar(QWidget):
    def __init__(self, shared: Shared, workspaces: Iterable[QAction], show_all: QAction) -> None:
        super().__init__()
        self._shared = shared
        self.open = action(self, tr("Open…"), shared.files.choose_and_open, "Ctrl+O")
        self.speaker = combo(tr("Speaker"), {})
        self.speaker.setSizeAdjustPolicy(self.speaker.SizeAdjustPolicy.AdjustToContents)
        self.speaker.activated.connect(self._choose_speaker)
        self.preview = with_icon("hear", action(self, tr("Hear this speaker"), self._preview))
        self.purposes = [
            action(self, f"{name}…", partial(shared.exporter.ask_purpose, purpose))
            for purpose, name in purpose_names().items()
        ]
        switches = list(map(tool_button, workspaces))
        for each in switches:
            scale_font(each, 1.1)
        switch = row(*switches)
        switch.setSpacing(1)
        export = tool_button(with_icon("export", action(self, tr("Export"), lambda: None)))
        export.setMenu(fill_menu(QMenu(export), self.purposes))
        export.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        export.setMinimumWidth(export.sizeHint().width() + 8)  # for the menu's arrow
        bar = control_bar(
            *(
                switch,
                GAP,
                tool_button(show_all),
                None,
                tool_button(with_icon("open", self.open)),
                GAP,
            ),
            *(caption(self.speaker), self.speaker, tool_button(self.preview, shows_text=False)),
            *(GAP, export),
        )
        layout = column(bar, separator(), margins=(0, 0, 0, 0))
        layout.setSpacing(0)
        self.setLayout(layout)
        shared.session.settings_changed.connect(self._show_speaker)

    def _choose_speaker(self) -> None:
        session, voice = self._shared.session, self.speaker.currentData()
        if voice != session.project.settings.voice:
            session.set(voice=voice, preset="man")  # one that suited the last would spoil this one

    def _show_speaker(self) -> None:
        voice = str(self._shared.session.project.settings.voice)
        fill_combo(self.speaker, speaker_names(voice), voice)

    def _preview(self) -> None:
        settings: Settings = replace(self._shared.session.project.settings, roles=(), careful=False)
        request = Request((0, len(_PREVIEW)), settings, is_once=True, text=_PREVIEW)
        self._shared.playing.transport.play(request)
