"""Running an export: asking where, starting its commands, and showing the result."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices

from resources.errors import YiyangError
from resources.system.leftovers import SCRATCH_FILE, scratch_folder
from tts_app.exporters.formats import FIGURE_SUFFIXES
from tts_app.exporters.orders import NAMINGS, Order, refuse_overwriting, targets_of
from tts_app.project.content import Project
from tts_app.project.storage import save_project
from tts_app.window.common.jobs import JobList
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.preferences import chosen_notation
from tts_app.window.common.questions import (
    choose_folder,
    choose_new_file,
    confirm_replacing,
    show_dialog,
)
from tts_app.window.dialogs.export import ExportDialog
from tts_app.window.state.session import Session
from tts_app.window.text.editor import Editor

_Outputs = Sequence[tuple[Path, Order]]


class Exporter:
    def __init__(
        self, session: Session, editor: Editor, jobs: JobList, messages: MessageBar
    ) -> None:
        self._session, self._editor, self._jobs, self._messages = session, editor, jobs, messages
        self.save_plot: Callable[[Path], None] = lambda path: None  # the Studio sets it

    def ask_purpose(self, purpose: str) -> None:
        dialog = ExportDialog(self._jobs.window(), self._session, self._editor.selection(), purpose)
        dialog.accepted.connect(lambda: self.ask_name(*dialog.orders()))
        show_dialog(dialog)

    def ask_name(self, *orders: Order) -> None:
        """The first order's file or folder is named by the user, and the others after it."""
        window, first = self._jobs.window(), orders[0]

        def export(path: Path) -> None:
            self.export(path, *orders)

        def files_of(path: Path) -> list[Path]:
            return self._files_of(_outputs(path, orders))

        def confirm(folder: Path) -> None:
            confirm_replacing(window, files_of(folder), lambda: export(folder))

        if first.files in NAMINGS:
            choose_folder(window, tr("Export"), confirm)
        else:
            name = self._session.name() + first.suffix
            choose_new_file(window, tr("Export"), name, export, files_of)

    def export(self, path: Path, *orders: Order) -> None:
        outputs = _outputs(path, orders)
        files = self._files_of(outputs) or [path]
        with self._messages.reporting():
            for file in files:
                refuse_overwriting(file, [self._session.path] if self._session.path else [])
            for figure, order in outputs:
                if order.suffix in FIGURE_SUFFIXES:
                    self.save_plot(figure)
            spoken = [output for output in outputs if output[1].suffix not in FIGURE_SUFFIXES]
            commands = [list(same) for _, same in groupby(spoken, lambda output: output[1].files)]
            self._run(self._session.project, commands, partial(self._announce, files))

    def _files_of(self, outputs: _Outputs) -> list[Path]:
        try:
            return [
                t.path for output in outputs for t in targets_of(self._session.project, *output)
            ]
        except YiyangError:  # the command meets it too, and tells the user
            return []

    def _run(
        self, project: Project, commands: Sequence[_Outputs], then: Callable[[], None]
    ) -> None:
        """One after another, so that one's success never hides another's failure."""
        if not commands:
            then()
            return
        with self._messages.reporting():
            folder = scratch_folder()
            source = Path(folder.name, SCRATCH_FILE)
            save_project(project, source)
            title = tr("Exporting {name}").format(name=commands[0][0][0].name)
            go_on = partial(self._run, project, commands[1:], then)
            job = self._jobs.start(title, _arguments(source, commands[0]), go_on)
            job.process.finished.connect(lambda: folder.cleanup())

    def _announce(self, files: list[Path]) -> None:
        text = tr("Exported {name} and {count} more.") if files[1:] else tr("Exported {name}.")
        self._messages.inform(text.format(name=files[0].name, count=len(files) - 1))
        show = partial(QDesktopServices.openUrl, QUrl.fromLocalFile(files[0].absolute().parent))
        self._messages.offer(tr("Show in folder"), show, may_pass=True)


def _outputs(path: Path, orders: Sequence[Order]) -> _Outputs:
    """Beside lesson.pdf, the deck is lesson.apkg, and the lines' files are in the folder lesson."""
    others = (path.with_suffix("" if each.files in NAMINGS else each.suffix) for each in orders[1:])
    return list(zip([path, *others], orders, strict=True))


def _arguments(source: Path, outputs: _Outputs) -> list[str]:
    """The `say` command for outputs that differ only in their formats."""
    order, notation = outputs[0][1], chosen_notation()
    arguments = ["say", "-f", str(source), *(f"--output={path}" for path, _ in outputs)]
    values = {
        "sample-rate": order.rate_hz,
        "script": notation.script,
        "tones": notation.tones,
        "span": order.span and f"{order.span[0]}:{order.span[1]}",
        "title": order.title,
        "author": order.author,
    }
    if order.files in NAMINGS:
        arguments.append("--lines")
        values |= {"name": order.files, "format": order.suffix}
    arguments += ["--colours"] * notation.colours + ["--chapters"] * (order.files == "chapters")
    return arguments + [f"--{flag}={value}" for flag, value in values.items() if value is not None]
