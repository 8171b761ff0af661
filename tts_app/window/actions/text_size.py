"""The size of the text, in the text box and on the pages."""

from PySide6.QtGui import QFontInfo
from PySide6.QtWidgets import QApplication

from tts_app.window.common import preferences
from tts_app.window.common.language import tr
from tts_app.window.common.widgets import action
from tts_app.window.text.editor import Editor
from tts_app.window.text.page import Page

_STEP, _LEAST_STEPS, _MOST_STEPS = 1.15, -3, 8
_EDITOR_SCALE = 1.6  # of the interface's own size
_PAGE_PIXELS = 18


class TextSize:
    def __init__(self, editor: Editor, *pages: Page) -> None:
        self._editor, self._pages = editor, pages
        self.actions = [
            action(editor, tr("Larger text"), lambda: self._grow(1), "Ctrl+>"),
            action(editor, tr("Smaller text"), lambda: self._grow(-1), "Ctrl+<"),
            action(editor, tr("Normal text size"), lambda: self._grow(-self._steps)),
        ]
        for zoomed in (editor.zoomed, *(page.zoomed for page in pages)):
            zoomed.connect(self._grow)
        self._show(preferences.recall("text_size", 0))

    def _grow(self, steps: int) -> None:
        self._show(self._steps + steps)
        preferences.remember("text_size", self._steps)

    def _show(self, steps: int) -> None:
        self._steps = min(max(steps, _LEAST_STEPS), _MOST_STEPS)
        font, scale = QApplication.font(), _STEP**self._steps
        usual_pixels = max(_PAGE_PIXELS, QFontInfo(font).pixelSize())
        font.setPointSizeF(font.pointSizeF() * _EDITOR_SCALE * scale)
        self._editor.setFont(font)
        for page in self._pages:
            page.size_pixels = round(usual_pixels * scale)
            page.refresh()
