"""Reading aloud what is copied in other programs. The open text stays as it is."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication, QWidget

from tts_app.project.content import require_text_size
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.widgets import action
from tts_app.window.state.transport import Request, Transport

_SHOWN_CHARACTERS = 60
# How password managers mark what must not be seen, on Linux, macOS and Windows.
_SECRET_MARKS = ("passwordManagerHint", "ConcealedType", "ExcludeClipboardContentFromMonitor")


class ClipboardReader(QObject):
    """Reads copied text aloud. It starts switched off, so that it surprises nobody."""

    def __init__(self, parent: QWidget, transport: Transport, messages: MessageBar) -> None:
        super().__init__(parent)
        self._transport, self._messages = transport, messages
        self.switch = action(
            parent, tr("Read what is copied"), self._switch, "Ctrl+Shift+V", checkable=True
        )
        QApplication.clipboard().dataChanged.connect(self._read)
        transport.state_changed.connect(self._withdraw)

    def _switch(self) -> None:
        if self.switch.isChecked():
            text = tr("Text that you copy in other programs is now read aloud.")
            self._messages.inform(text, "clipboard")
        else:
            self._messages.withdraw("clipboard")
            if self._being_read():
                self._transport.stop()

    def _being_read(self) -> str | None:
        return self._transport.request.text if self._transport.player else None

    def _withdraw(self) -> None:
        if not self._being_read():
            self._messages.withdraw("clipboard")

    def _read(self) -> None:
        clipboard = QApplication.clipboard()
        if not self.switch.isChecked() or clipboard.ownsClipboard():
            return
        data = clipboard.mimeData()
        if not data or any(mark in kind for kind in data.formats() for mark in _SECRET_MARKS):
            return
        text = data.text()
        # Some programs announce one copy twice.
        if text == self._being_read() or not any(map(str.isalnum, text)):
            return
        with self._messages.reporting():
            require_text_size(len(text))
            self._transport.play(Request((0, len(text)), text=text))
            opening = " ".join(text[:_SHOWN_CHARACTERS].split()) + "…" * (
                len(text) > _SHOWN_CHARACTERS
            )
            self._messages.inform(
                tr("From the clipboard: {text}").format(text=opening), "clipboard"
            )
