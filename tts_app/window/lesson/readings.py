"""The lesson under its readings, which can be corrected there, and how they are written."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox, QWidget

from tts_app.window.actions.shared import Shared
from tts_app.window.common import preferences
from tts_app.window.common.language import tr
from tts_app.window.common.widgets import (
    LineLabel,
    caption,
    column,
    combo,
    control_bar,
    fill_combo,
)
from tts_app.window.text.page import Page


class ReadingsPanel(QWidget):
    def __init__(self, shared: Shared) -> None:
        super().__init__()
        self._shared = shared
        self.page = Page(shared.focus, tr("Text with readings"), is_book=False)
        self._names = {
            "script": {"pinyin": tr("Pinyin"), "zhuyin": tr("Zhuyin")},
            "tones": {"dictionary": tr("Dictionary tones"), "spoken": tr("Tones as spoken")},
        }
        self.choices = {"script": combo(tr("Readings"), {}), "tones": combo(tr("Tones"), {})}
        self.colours = QCheckBox(tr("Tone colours"))
        for key, box in self.choices.items():
            box.activated.connect(lambda _, key=key, box=box: self._choose(key, box.currentData()))
        self.colours.clicked.connect(lambda is_on: self._choose("colours", is_on))
        hint = LineLabel()
        hint.setText(
            tr("A dotted line marks a doubtful reading. To change one, right-click or press Enter.")
        )
        labelled = (part for box in self.choices.values() for part in (caption(box), box))
        bar = control_bar(*labelled, self.colours, None)
        layout = column(self.page, bar, control_bar(hint), tall=self.page, margins=(0, 0, 0, 0))
        layout.setSpacing(0)
        self.setLayout(layout)
        self._connect()

    def _connect(self) -> None:
        shared, page, focus = self._shared, self.page, self._shared.focus
        page.picked.connect(self._pick)
        page.stepped.connect(lambda step: focus.select(focus.index + step))
        page.entered.connect(page.ask_for_menu)
        page.menu_wanted.connect(shared.selection.pop_up_readings)
        shared.playing.transport.heard.connect(lambda heard: page.mark(heard and heard.word_span))
        focus.picked.connect(page.reveal)
        shared.editor.cursorPositionChanged.connect(self._follow_caret)
        focus.refreshed.connect(self._show_choices)

    def _pick(self, position: int) -> None:
        self._shared.editor.set_caret(position)
        self._shared.focus.select_stretch(None)
        self._shared.focus.go_to_at_once(position)

    def _follow_caret(self) -> None:
        QTimer.singleShot(0, self, lambda: self.page.reveal(self._shared.editor.caret()))

    def _choose(self, key: str, value: object) -> None:
        preferences.remember(key, value)
        self._shared.focus.refresh()

    def _show_choices(self) -> None:
        if self.isVisible():
            notation = preferences.chosen_notation()
            for key, box in self.choices.items():
                fill_combo(box, self._names[key], getattr(notation, key))
            self.colours.setChecked(notation.colours)

    def showEvent(self, event: object) -> None:
        self._show_choices()
