"""Long work, with a progress bar and Cancel.

A job is a `yiyang` command in a process of its own. So it cannot stall the window, and gives the
very result that the command line does.
"""

from collections.abc import Callable

from PySide6.QtWidgets import QDialog, QPlainTextEdit, QProgressBar, QWidget

from resources.progress import TimeLeft, clock
from tts_app.window.common.command import ChildCommand
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.questions import show_dialog
from tts_app.window.common.widgets import button, caption, column, label, named, row

_STEPS = 1000
_SHOWN_WARNINGS = 2


class Job(QWidget):
    def __init__(self, title: str, arguments: list[str]) -> None:
        super().__init__()
        self.title = title
        self.bar = named(QProgressBar(), title)
        self.bar.setRange(0, 0)
        self.cancel_button = button(tr("Cancel"), self.cancel)
        self._time_left, self._time_label = TimeLeft(), label()
        layout = row(
            caption(self.bar), self.bar, self._time_label, self.cancel_button, margins=(10, 2, 6, 2)
        )
        self.setLayout(layout)
        self.process = ChildCommand(self)
        self.process.progressed.connect(self._show_progress)
        self.process.run(arguments)

    def cancel(self) -> None:
        self.cancel_button.setEnabled(False)
        self.process.stop()

    def _show_progress(self, stage: str, done: int, total: int) -> None:
        self.bar.setRange(0, _STEPS)
        self.bar.setValue(_STEPS * done // max(1, total))
        left_s = self._time_left.seconds(stage, done, total)
        self._time_label.setText(tr("{time} left").format(time=clock(left_s)) if left_s else "")


class JobList(QWidget):
    def __init__(self, messages: MessageBar) -> None:
        super().__init__()
        self.running: list[Job] = []
        self._messages = messages
        self._column = column(margins=(0, 0, 0, 0))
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
            job.process.shut_down()

    def _finish(self, job: Job, exit_code: int, succeed: Callable[[], object]) -> None:
        self.running.remove(job)
        job.deleteLater()
        if exit_code == 0:
            succeed()
        elif job.process.is_stopping:
            self._messages.inform(tr("Cancelled. No file was left half written."))
            return
        else:
            self._messages.warn(job.process.failure(job.title))
        if job.process.warnings:
            self._add_warnings(job.process.warnings)

    def _add_warnings(self, warnings: list[str]) -> None:
        def show_all() -> None:
            dialog, text = QDialog(self.window()), named(QPlainTextEdit(), tr("All warnings"))
            text.setReadOnly(True)
            text.setPlainText("\n".join(warnings))
            dialog.setWindowTitle(tr("All warnings"))
            dialog.setLayout(column(text, row(None, button(tr("Close"), dialog.accept))))
            dialog.resize(700, 400)
            show_dialog(dialog)

        self._messages.add_warning("\n".join(warnings[:_SHOWN_WARNINGS]))
        if len(warnings) > _SHOWN_WARNINGS:
            self._messages.offer(tr("All warnings"), show_all)
