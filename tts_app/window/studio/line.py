"""The selected lines' own speaker, rate and following silence."""

from PySide6.QtWidgets import QWidget

from textproc.directions import Direction
from textproc.tokens import MAX_PAUSE_S
from tts_app.project.directions import LINE_RATE_RANGE
from tts_app.window.common.language import tr
from tts_app.window.common.names import speaker_names
from tts_app.window.common.widgets import (
    column,
    combo,
    fill_combo,
    form,
    heading,
    number_box,
    seconds_box,
    show_number,
)
from tts_app.window.state.focus import Focus


class LinePanel(QWidget):
    def __init__(self, focus: Focus) -> None:
        super().__init__()
        self._focus = focus
        self.speaker = combo(tr("Speaker"), {}, is_narrow=True)
        self.speaker.activated.connect(lambda: focus.change_lines(voice=self.speaker.currentData()))
        self.rate = number_box(tr("Rate"), *LINE_RATE_RANGE, 0.1, "×")
        self.rate.valueChanged.connect(lambda rate: focus.change_lines(rate=round(rate, 2)))
        self.silence = seconds_box(tr("Silence after"), MAX_PAUSE_S)
        self.silence.valueChanged.connect(lambda s: focus.change_lines(silence_s=s or None))
        fields = form(self.speaker, self.rate, self.silence)
        self.setLayout(column(heading(tr("This line")), fields, margins=(0, 6, 0, 6)))
        focus.selection_changed.connect(self._refresh)

    def _refresh(self) -> None:
        self.setEnabled((found := self._focus.line()) is not None)
        line = found or Direction((0, 0))
        fill_combo(self.speaker, {"": tr("Usual")} | speaker_names(line.voice), line.voice)
        show_number(self.rate, line.rate)
        show_number(self.silence, line.silence_s or 0)
