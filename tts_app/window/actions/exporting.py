"""The Export dialog, and running an export."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QFormLayout, QWidget

from resources.errors import YiyangError
from resources.leftovers import SCRATCH_FILE, scratch_folder
from synthesis.voice import SAMPLE_RATE_HZ
from tts_app.documents.chapters import chapter_spans
from tts_app.exporters import audio
from tts_app.exporters.books import chapter_paths
from tts_app.exporters.formats import refuse_overwriting
from tts_app.project.storage import save_project
from tts_app.window.common.jobs import JobList
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.widgets import choose_new_file, combo, label, show_dialog
from tts_app.window.plot.canvas import Canvas
from tts_app.window.state.session import Session

_PICTURES = (".png", ".svg")


class ExportDialog(QDialog):
    def __init__(self, parent: QWidget, then: Callable[[str, int, bool], None]) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Export"))
        formats = {suffix: f"{tr('Audio')}: {suffix[1:].upper()}" for suffix in audio.SUFFIXES}
        formats |= {".srt": f"{tr('Subtitles')}: SRT", ".vtt": f"{tr('Subtitles')}: WebVTT"}
        formats |= {".TextGrid": "Praat TextGrid", ".PitchTier": "Praat PitchTier"}
        formats |= {".csv": f"{tr('Syllable table')}: CSV"}
        formats |= {suffix: f"{tr('This plot')}: {suffix[1:].upper()}" for suffix in _PICTURES}
        self.format = combo(tr("Format"), formats)
        self.rate = combo(tr("Sample rate"), {rate: f"{rate} Hz" for rate in audio.RATES_HZ})
        self.rate.setCurrentIndex(audio.RATES_HZ.index(SAMPLE_RATE_HZ))
        self.by_chapter = QCheckBox(tr("One file for each chapter"))
        answer = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(answer.Ok | answer.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow(label(tr("Format")), self.format)
        form.addRow(label(tr("Sample rate")), self.rate)
        form.addRow(self.by_chapter)
        form.addRow(buttons)
        self.format.currentIndexChanged.connect(self._enable_what_applies)
        self.accepted.connect(
            lambda: then(
                self.format.currentData(), self.rate.currentData(), self.by_chapter.isChecked()
            )
        )

    def _enable_what_applies(self) -> None:
        self.rate.setEnabled(self.format.currentData() in audio.SUFFIXES)
        self.by_chapter.setEnabled(self.format.currentData() not in _PICTURES)


class Exporter:
    def __init__(
        self, session: Session, canvas: Canvas, jobs: JobList, messages: MessageBar
    ) -> None:
        self._session, self._canvas, self._jobs, self._messages = session, canvas, jobs, messages

    def ask_format(self) -> None:
        show_dialog(ExportDialog(self._jobs.window(), self.ask_name))

    def ask_name(
        self, suffix: str, rate_hz: int = SAMPLE_RATE_HZ, by_chapter: bool = False
    ) -> None:
        choose_new_file(
            self._jobs.window(),
            tr("Export"),
            self._session.name() + suffix,
            lambda path: self.export(path, rate_hz, by_chapter),
            lambda path: self._files_of(path, by_chapter),
        )

    def _files_of(self, path: Path, by_chapter: bool) -> list[Path]:
        if not by_chapter or path.suffix.lower() in _PICTURES:
            return [path]
        return chapter_paths(path, len(chapter_spans(self._session.project)))

    def export(self, path: Path, rate_hz: int = SAMPLE_RATE_HZ, by_chapter: bool = False) -> None:
        shown_name = f"{path.stem}-001{path.suffix} …" if by_chapter else path.name
        done = tr("Exported {name}.").format(name=shown_name)
        try:
            for target in self._files_of(path, by_chapter):
                refuse_overwriting(target, [self._session.path] if self._session.path else [])
            if path.suffix.lower() in _PICTURES:
                self._canvas.save_picture(path)
                self._messages.inform(tr("Exported {name}.").format(name=path.name))
                return
            folder = scratch_folder()
            source = Path(folder.name, SCRATCH_FILE)
            save_project(self._session.project, source)
        except YiyangError as error:
            self._messages.report(error)
            return
        arguments = ["say", "-f", str(source), "-o", str(path), f"--sample-rate={rate_hz}"]
        title = tr("Exporting {name}").format(name=path.name)
        job = self._jobs.start(
            title, arguments + ["--chapters"] * by_chapter, partial(self._messages.inform, done)
        )
        job.process.finished.connect(lambda: folder.cleanup())
