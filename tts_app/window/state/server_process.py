"""`yiyang serve` in a process of its own, which ends when the window does."""

from PySide6.QtCore import QObject, QProcess, Signal

from resources.system.process import own_command
from tts_app.server.limits import DEFAULT_HOST, TOKEN_VARIABLE
from tts_app.window.common.jobs import child_environment, failure_sentence
from tts_app.window.common.language import tr

_STOP_WAIT_MS = 5000


class ServerProcess(QObject):
    changed = Signal()
    failed = Signal(str)  # a sentence that gives the cause

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.addresses: list[str] = []  # empty until it serves
        self.token = ""
        self.is_stopping = False
        self._last_line = ""
        self._process = QProcess(self)
        self._process.started.connect(self.changed)
        self._process.readyReadStandardOutput.connect(self._read_addresses)
        self._process.readyReadStandardError.connect(self._read_messages)
        self._process.finished.connect(self._finish)
        self._process.errorOccurred.connect(self._notice_failure_to_start)

    def is_running(self) -> bool:
        return self._process.state() != QProcess.ProcessState.NotRunning

    def start(self, port: int, token: str) -> None:
        """Start serving: to this computer alone or, if there is a token, to others too."""
        self.token, self.is_stopping, self._last_line = token, False, ""
        environment = child_environment()
        environment.insert(TOKEN_VARIABLE, token)  # other users can read a command line
        self._process.setProcessEnvironment(environment)
        program, *arguments = own_command(*serve_arguments(port, bool(token)))
        self._process.start(program, arguments)
        self.changed.emit()

    def stop(self) -> None:
        self.is_stopping = True
        self._process.closeWriteChannel()
        self.changed.emit()

    def shut_down(self) -> None:
        if self.is_running():
            self.stop()
            if not self._process.waitForFinished(_STOP_WAIT_MS):
                self._process.kill()
                self._process.waitForFinished()

    def _read_addresses(self) -> None:
        while self._process.canReadLine():
            self.addresses.append(bytes(self._process.readLine().data()).decode().strip())
        self.changed.emit()

    def _read_messages(self) -> None:
        text = bytes(self._process.readAllStandardError().data()).decode(errors="replace")
        if lines := text.strip().splitlines():
            self._last_line = lines[-1].removeprefix("yiyang: ")

    def _notice_failure_to_start(self, error: QProcess.ProcessError) -> None:
        if error == QProcess.ProcessError.FailedToStart:
            self._finish(0)

    def _finish(self, exit_code: int) -> None:
        self.addresses = []
        self.changed.emit()
        if not self.is_stopping:
            cause = self._last_line if exit_code == 2 else ""
            self.failed.emit(failure_sentence(tr("Speech server"), cause))


def serve_arguments(port: int, is_shared: bool) -> list[str]:
    return ["serve", "--host", "0.0.0.0" if is_shared else DEFAULT_HOST, "--port", str(port)]
