"""The speech server's place in the window: a menu item, and its address while it runs."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMainWindow

from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.widgets import action, button, label, show_dialog
from tts_app.window.dialogs.server import ServerDialog
from tts_app.window.state.server_process import ServerProcess


class Serving(QObject):
    """Shows the server. It never starts by itself, so that no forgotten port is open."""

    def __init__(self, window: QMainWindow, messages: MessageBar) -> None:
        super().__init__(window)
        self.server = server = ServerProcess(self)
        self.open = action(
            window, tr("Speech server…"), lambda: show_dialog(ServerDialog(window, server))
        )
        self.notice, self.stop = label(), button(tr("Stop the server"), server.stop)
        self._bar = window.statusBar()
        self._bar.addPermanentWidget(self.notice)
        self._bar.addPermanentWidget(self.stop)
        self._bar.hide()
        self._messages = messages
        server.changed.connect(self._show_address)
        server.failed.connect(lambda sentence: messages.warn(sentence, "server"))

    def _show_address(self) -> None:
        address = next(iter(self.server.addresses), "")
        self.notice.setText(address and tr("Serving speech at {address}").format(address=address))
        self._bar.setVisible(bool(address))
        if address:
            self._messages.withdraw("server")
