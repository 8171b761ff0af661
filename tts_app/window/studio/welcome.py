"""What stands in the plot's place while the text is empty: examples, and the recent files."""

from functools import partial

from PySide6.QtWidgets import QListWidget, QWidget

from tts_app.window.actions.shared import Shared
from tts_app.window.common import preferences
from tts_app.window.common.language import tr
from tts_app.window.common.widgets import button, column, heading, label, named, row, scale_font

# In each, Mode-A and Mode-B give many syllables another pitch.
EXAMPLES = (
    "今天我们学校*举行比赛，你想去看吗？",
    "明天下午*我们一起*去图书馆看书。",
    "这家商店的苹果*比市场上的*便宜得多。",
)


class Welcome(QWidget):
    def __init__(self, shared: Shared) -> None:
        super().__init__()
        self._shared, self._paths = shared, preferences.recent_files()
        self.examples = [button(tr(text), partial(self._type, tr(text))) for text in EXAMPLES]
        for each in self.examples:
            scale_font(each, 1.4)
            each.setMinimumHeight(2 * each.fontMetrics().height())
        self.recent = named(QListWidget(), tr("Recent files"))
        self.recent.setSpacing(2)
        for chosen in (self.recent.itemClicked, self.recent.itemActivated):
            chosen.connect(lambda: shared.files.open(self._paths[self.recent.currentRow()]))
        self._title = heading(tr("Recent files"))
        hint = label(tr("Then switch between Mode-A and Mode-B, and see what changes."), wrap=True)
        trying = column(heading(tr("Try a sentence")), *self.examples, hint, None)
        layout = row(trying, column(self._title, self.recent), margins=(24, 20, 24, 20))
        layout.setSpacing(10)
        layout.insertSpacing(1, 24)
        self.setLayout(layout)

    def showEvent(self, event: object) -> None:
        self._paths = preferences.recent_files()
        self.recent.clear()
        self.recent.addItems([f"{path.name}  —  {path.parent}" for path in self._paths])
        for part in (self._title, self.recent):
            part.setVisible(bool(self._paths))

    def _type(self, text: str) -> None:
        editor = self._shared.editor
        editor.setFocus()
        editor.insertPlainText(text)
        editor.set_caret(0)
