"""The speech server's place in the window: a menu item, and its address while it runs."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.questions import show_dialog
from tts_app.window.common.widgets import action, button, control_bar, label
from tts_app.window.dialogs.server import ServerDialog
from tts_app.window.state.server_process import ServerProcess


class Serving(QObject):
    """Shows the server. It never starts by itself, so that no forgotten port is open."""

    def __init__(self, owner: QWidget, server: ServerProcess, messages: MessageBar) -> None:
        super().__init__(owner)
        self.server = server
        self.open = action(
            owner, tr("Speech server…"), lambda: show_dialog(ServerDialog(owner, server))
        )
        self.notice, self.stop = label(), button(tr("Stop the server"), server.stop)
        self.bar = control_bar(None, self.notice, self.stop)
        self._messages = messages
        server.changed.connect(self._show_address)
        server.failed.connect(self._warn)
        self.bar.setParent(owner)
        self._show_address()

    def _warn(self, sentence: str) -> None:
        self._messages.warn(sentence, "server")

    def _show_address(self) -> None:
        address = next(iter(self.server.addresses), "")
        self.notice.setText(address and tr("Serving speech at {address}").format(address=address))
        self.bar.setVisible(bool(address))
        if address:
            self._messages.withdraw("server")
