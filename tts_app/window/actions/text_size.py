"""The size of the text, with and without its readings."""

from PySide6.QtWidgets import QApplication

from tts_app.window.common import preferences
from tts_app.window.common.language import tr
from tts_app.window.common.widgets import action
from tts_app.window.panels.editor import Editor
from tts_app.window.panels.readings import RubyView

_STEP, _LEAST_STEPS, _MOST_STEPS = 1.15, -3, 8
_EDITOR_SCALE = 1.6  # of the interface's own size; the view with readings enlarges its own


class TextSize:
    def __init__(self, editor: Editor, readings: RubyView) -> None:
        self._editor, self._readings = editor, readings
        self.actions = [
            action(editor, tr("Larger text"), lambda: self._grow(1), "Ctrl+>"),
            action(editor, tr("Smaller text"), lambda: self._grow(-1), "Ctrl+<"),
            action(editor, tr("Normal text size"), lambda: self._grow(-self._steps)),
        ]
        editor.zoomed.connect(self._grow)
        self._show(preferences.recall("text_size", 0))

    def _grow(self, steps: int) -> None:
        self._show(self._steps + steps)
        preferences.remember("text_size", self._steps)

    def _show(self, steps: int) -> None:
        self._steps = min(max(steps, _LEAST_STEPS), _MOST_STEPS)
        for view, scale in ((self._editor, _EDITOR_SCALE), (self._readings, 1)):
            font = QApplication.font()
            font.setPointSizeF(font.pointSizeF() * scale * _STEP**self._steps)
            view.setFont(font)
        self._readings.refresh()
