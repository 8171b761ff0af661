"""A `yiyang` command in a process of its own, which words its messages in the window's language."""

from PySide6.QtCore import QObject, QProcess, QProcessEnvironment, Qt, Signal

from resources.system.process import CHILD_VARIABLE, own_command
from tts_app.window.common.language import installed_language, tr

_STOP_WAIT_MS = 5000


class ChildCommand(QProcess):
    progressed = Signal(str, int, int)  # the stage, how much is done, and of how much

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.is_stopping, self.warnings, self._last_line = False, list[str](), ""
        self.setReadChannel(QProcess.ProcessChannel.StandardError)
        self.readyReadStandardError.connect(self._read_messages)
        # Queued, so that whoever runs the command has connected to `finished` by then.
        self.errorOccurred.connect(self._notice, Qt.ConnectionType.QueuedConnection)

    def run(self, arguments: list[str], **variables: str) -> None:
        self.is_stopping, self.warnings, self._last_line = False, [], ""
        environment = QProcessEnvironment.systemEnvironment()
        for name, value in {CHILD_VARIABLE: installed_language(), **variables}.items():
            environment.insert(name, value)
        self.setProcessEnvironment(environment)
        program, *rest = own_command(*arguments)
        self.start(program, rest)

    def is_running(self) -> bool:
        return self.state() != QProcess.ProcessState.NotRunning

    def stop(self) -> None:
        """Ask it to end as Ctrl+C would, so that it leaves no file half written."""
        self.is_stopping = True
        self.closeWriteChannel()

    def shut_down(self) -> None:
        """Stop it and wait, and kill it if it takes too long."""
        self.stop()
        if self.is_running() and not self.waitForFinished(_STOP_WAIT_MS):
            self.kill()
            self.waitForFinished()

    def failure(self, title: str) -> str:
        """A sentence that says why it ended."""
        was_killed = self.error() == QProcess.ProcessError.Crashed
        cause = ("" if was_killed else self._last_line) or tr("the work ended without a message")
        return tr("{title} failed: {cause}.").format(title=title, cause=cause)

    def _notice(self, error: QProcess.ProcessError) -> None:
        """Qt never finishes a program that cannot start, as when a virus scanner has taken it."""
        if error == QProcess.ProcessError.FailedToStart:
            self._last_line = f"{self.program()}: {self.errorString()}"
            self.finished.emit(1, QProcess.ExitStatus.CrashExit)

    def _read_messages(self) -> None:
        while self.canReadLine():
            line = bytes(self.readLine().data()).decode(errors="replace").strip()
            if line.startswith("progress\t"):
                _, done, total, stage = line.split("\t", 3)
                self.progressed.emit(stage, int(done), int(total))
            else:
                self._last_line = line.removeprefix("yiyang: ")
                if self._last_line.startswith("warning: "):
                    self.warnings.append(self._last_line.removeprefix("warning: "))
