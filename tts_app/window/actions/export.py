"""The Export dialog, and running an export."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QFormLayout, QWidget

from resources.errors import YiyangError
from resources.system.leftovers import SCRATCH_FILE, scratch_folder
from synthesis.voice import SAMPLE_RATE_HZ
from textproc.sentence import Span
from tts_app.exporters.formats import FIGURE_SUFFIXES
from tts_app.exporters.orders import NAMINGS, Order, refuse_overwriting, targets_of
from tts_app.exporters.sound import codecs
from tts_app.project.storage import save_project
from tts_app.window.common.jobs import JobList
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.widgets import (
    choose_folder,
    choose_new_file,
    combo,
    confirm_replacing,
    fill_combo,
    label,
    show_dialog,
)
from tts_app.window.panels.editor import Editor
from tts_app.window.panels.readings import chosen_notation
from tts_app.window.plot.canvas import Canvas
from tts_app.window.state.session import Session


class ExportDialog(QDialog):
    def __init__(self, parent: QWidget, selection: Span, then: Callable[[Order], None]) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Export"))
        formats = {suffix: f"{tr('Audio')}: {suffix[1:].upper()}" for suffix in codecs.SUFFIXES}
        formats |= {".pdf": f"{tr('Handout')}: PDF", ".html": tr("Handout with sound: HTML")}
        formats |= {".apkg": tr("Anki deck")}
        formats |= {".srt": f"{tr('Subtitles')}: SRT", ".vtt": f"{tr('Subtitles')}: WebVTT"}
        formats |= {".TextGrid": "Praat TextGrid", ".PitchTier": "Praat PitchTier"}
        formats |= {".csv": f"{tr('Syllable table')}: CSV"}
        formats |= {
            suffix: f"{tr('This plot')}: {suffix[1:].upper()}" for suffix in FIGURE_SUFFIXES
        }
        self.format = combo(tr("Format"), formats)
        self.rate = combo(tr("Sample rate"), {})
        files = {
            "one": tr("One file"),
            "chapters": tr("One file for each chapter"),
            "text": tr("One file for each line, named by its text"),
            "number": tr("One file for each line, numbered"),
        }
        self.files = combo(tr("Files"), files)
        self.only_selection = QCheckBox(tr("Only the selected text"))
        self._selection = selection
        answer = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(answer.Ok | answer.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        for box in (self.format, self.rate, self.files):
            form.addRow(label(box.accessibleName()), box)
        form.addRow(self.only_selection)
        form.addRow(buttons)
        self.format.currentIndexChanged.connect(self._enable_what_applies)
        self._enable_what_applies()
        self.accepted.connect(lambda: then(self._order()))

    def _enable_what_applies(self) -> None:
        suffix = self.format.currentData()
        codec, chosen_hz = codecs.CODECS.get(suffix), self.rate.currentData()
        rates = {hz: f"{hz} Hz" for hz in codecs.RATES_HZ if not codec or hz in codec.rates_hz}
        fill_combo(self.rate, rates, chosen_hz if chosen_hz in rates else SAMPLE_RATE_HZ)
        self.rate.setEnabled(suffix in codecs.SUFFIXES)
        self.files.setEnabled(suffix not in FIGURE_SUFFIXES)
        start, end = self._selection
        self.only_selection.setEnabled(start < end and suffix not in FIGURE_SUFFIXES)

    def _order(self) -> Order:
        files = self.files.currentData() if self.files.isEnabled() else "one"
        is_selection = self.only_selection.isEnabled() and self.only_selection.isChecked()
        span = self._selection if is_selection else None
        return Order(self.format.currentData(), self.rate.currentData(), files, span)


class Exporter:
    def __init__(
        self, session: Session, editor: Editor, canvas: Canvas, jobs: JobList, messages: MessageBar
    ) -> None:
        self._session, self._editor, self._canvas = session, editor, canvas
        self._jobs, self._messages = jobs, messages

    def ask_format(self) -> None:
        show_dialog(ExportDialog(self._jobs.window(), self._editor.selection(), self.ask_name))

    def ask_name(self, order: Order) -> None:
        window, export = self._jobs.window(), partial(self.export, order=order)
        if order.files in NAMINGS:

            def confirm(folder: Path) -> None:
                confirm_replacing(window, self._files_of(folder, order), lambda: export(folder))

            choose_folder(window, tr("Export"), confirm)
        else:
            name = self._session.name() + order.suffix
            choose_new_file(
                window, tr("Export"), name, export, lambda path: self._files_of(path, order)
            )

    def _files_of(self, path: Path, order: Order) -> list[Path]:
        try:
            return [target.path for target in targets_of(self._session.project, path, order)]
        except YiyangError:  # the command meets it too, and tells the user
            return []

    def export(self, path: Path, order: Order) -> None:
        targets = self._files_of(path, order)
        shown_name = targets[0].name + " …" * (len(targets) > 1) if targets else path.name
        done = tr("Exported {name}.").format(name=shown_name)
        with self._messages.reporting():
            for target in targets:
                refuse_overwriting(target, [self._session.path] if self._session.path else [])
            if order.suffix in FIGURE_SUFFIXES:
                self._canvas.save_picture(path)
                self._messages.inform(done)
                return
            folder = scratch_folder()
            source = Path(folder.name, SCRATCH_FILE)
            save_project(self._session.project, source)
            notation = chosen_notation()
            arguments = [
                "say",
                "-f",
                str(source),
                "-o",
                str(path),
                f"--sample-rate={order.rate_hz}",
            ]
            arguments += [f"--script={notation.script}", f"--tones={notation.tones}"]
            arguments += ["--colours"] * notation.colours + ["--chapters"] * (
                order.files == "chapters"
            )
            if order.span:
                arguments.append(f"--span={order.span[0]}:{order.span[1]}")
            if order.files in NAMINGS:
                arguments += ["--lines", f"--name={order.files}", f"--format={order.suffix}"]
            title = tr("Exporting {name}").format(name=path.name)
            job = self._jobs.start(title, arguments, partial(self._messages.inform, done))
            job.process.finished.connect(lambda: folder.cleanup())
