"""Long work, with a progress bar and Cancel.

A job is a `yiyang` command in a process of its own. So it cannot stall the window, and gives the
very result that the command line does.
"""

from collections.abc import Callable

from PySide6.QtCore import QProcess, QProcessEnvironment, Qt
from PySide6.QtWidgets import QDialog, QPlainTextEdit, QProgressBar, QWidget

from resources.progress import TimeLeft, clock
from resources.system.process import CHILD_VARIABLE, own_command
from tts_app.window.common.language import installed_language, tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.widgets import button, column, label, named, row, show_dialog

_STEPS = 1000
_SHOWN_WARNINGS = 2
_CANCEL_WAIT_MS = 5000


def child_environment() -> QProcessEnvironment:
    """Tells a command that the window runs it, and in which language to word its messages."""
    environment = QProcessEnvironment.systemEnvironment()
    environment.insert(CHILD_VARIABLE, installed_language())
    return environment


def failure_sentence(title: str, cause: str) -> str:
    cause = cause or tr("the work ended without a message")
    return tr("{title} failed: {cause}.").format(title=title, cause=cause)


class Job(QWidget):
    def __init__(self, title: str, arguments: list[str]) -> None:
        super().__init__()
        self.title = title
        self.is_cancelled = False
        self.warnings: list[str] = []
        self.last_line = ""  # of a command that fails, the cause
        self.bar = named(QProgressBar(), title)
        self.bar.setRange(0, 0)
        self.cancel_button = button(tr("Cancel"), self.cancel)
        self._time_left, self._time_label = TimeLeft(), label()
        layout = row(label(title), self.bar, self._time_label, self.cancel_button)
        layout.setContentsMargins(10, 2, 6, 2)
        self.setLayout(layout)
        self.process = QProcess(self)
        self.process.setProcessEnvironment(child_environment())
        self.process.setReadChannel(QProcess.ProcessChannel.StandardError)
        self.process.readyReadStandardError.connect(self._read)
        # Queued, so that whoever starts the job has connected to `finished` by then.
        self.process.errorOccurred.connect(self._notice, Qt.ConnectionType.QueuedConnection)
        program, *rest = own_command(*arguments)
        self.process.start(program, rest)

    def cancel(self) -> None:
        self.is_cancelled = True
        self.cancel_button.setEnabled(False)
        self.process.closeWriteChannel()

    def _notice(self, error: QProcess.ProcessError) -> None:
        """End a job whose program cannot start, since Qt sends no `finished` for it."""
        if error == QProcess.ProcessError.FailedToStart:
            self.last_line = f"{self.process.program()}: {self.process.errorString()}"
            self.process.finished.emit(1, QProcess.ExitStatus.CrashExit)

    def _read(self) -> None:
        while self.process.canReadLine():
            line = bytes(self.process.readLine().data()).decode(errors="replace").strip()
            if not line.startswith("progress\t"):
                self.last_line = line.removeprefix("yiyang: ")
                if self.last_line.startswith("warning: "):
                    self.warnings.append(self.last_line.removeprefix("warning: "))
                continue
            _, done, total, stage = line.split("\t", 3)
            self.bar.setRange(0, _STEPS)
            self.bar.setValue(_STEPS * int(done) // max(1, int(total)))
            left_s = self._time_left.seconds(stage, int(done), int(total))
            self._time_label.setText(tr("{time} left").format(time=clock(left_s)) if left_s else "")


class JobList(QWidget):
    def __init__(self, messages: MessageBar) -> None:
        super().__init__()
        self.running: list[Job] = []
        self._messages = messages
        self._column = column()
        self._column.setContentsMargins(0, 0, 0, 0)
        self.setLayout(self._column)

    def start(self, title: str, arguments: list[str], succeed: Callable[[], object]) -> Job:
        """Run `yiyang ARGUMENTS`. If it succeeds, call `succeed`, which tells the user."""
        job = Job(title, arguments)
        job.process.finished.connect(lambda code: self._finish(job, code, succeed))
        self.running.append(job)
        self._column.addWidget(job)
        return job

    def cancel_all(self) -> None:
        for job in list(self.running):
            job.cancel()
            if not job.process.waitForFinished(_CANCEL_WAIT_MS):
                job.process.kill()
                job.process.waitForFinished()

    def _finish(self, job: Job, exit_code: int, succeed: Callable[[], object]) -> None:
        self.running.remove(job)
        job.deleteLater()
        if exit_code == 0:
            succeed()
        elif job.is_cancelled:
            self._messages.inform(tr("Cancelled. No file was left half written."))
            return
        else:
            self._messages.warn(failure_sentence(job.title, job.last_line))
        if job.warnings:
            self._add_warnings(job.warnings)

    def _add_warnings(self, warnings: list[str]) -> None:
        def show_all() -> None:
            dialog, text = QDialog(self.window()), named(QPlainTextEdit(), tr("All warnings"))
            text.setReadOnly(True)
            text.setPlainText("\n".join(warnings))
            dialog.setWindowTitle(tr("All warnings"))
            dialog.setLayout(column(text, row(None, button(tr("Close"), dialog.accept))))
            dialog.resize(700, 400)
            show_dialog(dialog)

        self._messages.warn("\n".join([self._messages.text(), *warnings[:_SHOWN_WARNINGS]]))
        if len(warnings) > _SHOWN_WARNINGS:
            self._messages.offer(tr("All warnings"), show_all)
