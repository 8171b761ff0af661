"""`yiyang serve` in a process of its own, which ends when the window does."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, Signal

from tts_app.server.limits import DEFAULT_HOST, TOKEN_VARIABLE
from tts_app.window.common.command import ChildCommand
from tts_app.window.common.language import tr


class ServerProcess(ChildCommand):
    changed = Signal()
    failed = Signal(str)  # a sentence that gives the cause

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.addresses: list[str] = []  # empty until it serves
        self.token = ""
        self.readyReadStandardOutput.connect(self._read_addresses)
        self.finished.connect(self._finish)

    def serve(self, port: int, token: str, origins: Sequence[str]) -> None:
        """With a token, other computers may connect."""
        self.token = token
        # Other users can read a command line, so the token is not in it.
        allowed = [f"--allow-origin={origin}" for origin in origins]
        self.run([*serve_arguments(port, bool(token)), *allowed], **{TOKEN_VARIABLE: token})
        self.changed.emit()

    def stop(self) -> None:
        super().stop()
        self.changed.emit()

    def _read_addresses(self) -> None:
        self.addresses += bytes(self.readAllStandardOutput().data()).decode().split()
        self.changed.emit()

    def _finish(self) -> None:
        self.addresses = []
        self.changed.emit()
        if not self.is_stopping:
            self.failed.emit(self.failure(tr("Speech server")))


def serve_arguments(port: int, is_shared: bool) -> list[str]:
    return ["serve", "--host", "0.0.0.0" if is_shared else DEFAULT_HOST, "--port", str(port)]
