"""The Export dialog, which asks what the files are for."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QLineEdit,
    QListWidget,
    QStackedWidget,
    QWidget,
)

from synthesis.voice import SAMPLE_RATE_HZ
from textproc.sentence import Span
from tts_app.exporters import audiobook
from tts_app.exporters.orders import Order
from tts_app.exporters.sound import codecs
from tts_app.window.common.language import tr
from tts_app.window.common.widgets import (
    Part,
    column,
    combo,
    fill_combo,
    form,
    label,
    named,
    row,
    scale_font,
)
from tts_app.window.state.session import Session

_VIDEO_RATE_HZ = 48000  # what video editors work at


def purpose_names() -> dict[str, str]:
    return {
        "audio": tr("Audio"),
        "video": tr("Video narration"),
        "audiobook": tr("Audiobook"),
        "lesson": tr("Lesson pack"),
        "research": tr("Research data"),
    }


class _Purpose(QWidget):
    changed = Signal()

    def lay_out(self, explanation: str, *parts: Part) -> None:
        self.setLayout(column(label(explanation, wrap=True), *parts, None, margins=(8, 2, 0, 0)))

    def orders(self) -> list[Order]:
        raise NotImplementedError


class _Audio(_Purpose):
    def __init__(self) -> None:
        super().__init__()
        self.format = combo(tr("Format"), {each: each[1:].upper() for each in codecs.SUFFIXES})
        self.rate = combo(tr("Sample rate"), {})
        files = {
            "one": tr("One file"),
            "chapters": tr("One file for each chapter"),
            "text": tr("One file for each line, named by its text"),
            "number": tr("One file for each line, numbered"),
        }
        self.files = combo(tr("Files"), files)
        explanation = tr("The speech as sound. MP3 is small, and WAV is exact.")
        self.lay_out(explanation, form(self.format, self.rate, self.files))
        self.format.currentIndexChanged.connect(self._offer_rates)
        self._offer_rates()

    def orders(self) -> list[Order]:
        return [Order(self.format.currentData(), self.rate.currentData(), self.files.currentData())]

    def _offer_rates(self) -> None:
        codec, chosen_hz = codecs.CODECS.get(self.format.currentData()), self.rate.currentData()
        rates = {hz: f"{hz} Hz" for hz in codecs.RATES_HZ if not codec or hz in codec.rates_hz}
        fill_combo(self.rate, rates, chosen_hz if chosen_hz in rates else SAMPLE_RATE_HZ)


class _Video(_Purpose):
    def __init__(self) -> None:
        super().__init__()
        self.sound = combo(tr("Audio"), {".wav": "WAV", ".mp3": "MP3", "": tr("None")})
        self.subtitles = combo(tr("Subtitles"), {".srt": "SRT", ".vtt": "WebVTT"})
        explanation = tr(
            "A sound track at 48 kHz, and subtitles that match it, for a video editor."
        )
        self.lay_out(explanation, form(self.sound, self.subtitles))

    def orders(self) -> list[Order]:
        suffixes = self.sound.currentData(), self.subtitles.currentData()
        return [Order(suffix, _VIDEO_RATE_HZ) for suffix in suffixes if suffix]


class _Audiobook(_Purpose):
    def __init__(self, session: Session) -> None:
        super().__init__()
        kinds = {".mp3": tr("An MP3 file for each chapter")}
        explanation = tr("For a phone or a player, which shows the title, author and chapters.")
        if audiobook.has_ffmpeg():
            kinds = {audiobook.SUFFIX: tr("One M4B file with chapters")} | kinds
        else:
            explanation += "\n" + tr("For one M4B file, install the program ffmpeg.")
        self.kind = combo(tr("Files"), kinds)
        self.title = named(QLineEdit(session.project.title or session.name()), tr("Title"))
        self.author = named(QLineEdit(session.project.author), tr("Author"))
        self.lay_out(explanation, form(self.kind, self.title, self.author))

    def orders(self) -> list[Order]:
        suffix = self.kind.currentData()
        files = "one" if suffix == audiobook.SUFFIX else "chapters"
        return [Order(suffix, files=files, title=self.title.text(), author=self.author.text())]


class _Pack(_Purpose):
    def __init__(self, explanation: str, parts: dict[str, Order], ticked: int) -> None:
        """The first `ticked` of the parts are chosen to begin with."""
        super().__init__()
        self.boxes = {order: QCheckBox(text) for text, order in parts.items()}
        for number, box in enumerate(self.boxes.values()):
            box.setChecked(number < ticked)
            box.toggled.connect(self.changed)
        self.lay_out(explanation, *self.boxes.values())

    def orders(self) -> list[Order]:
        return [order for order, box in self.boxes.items() if box.isChecked()]


def _lesson_pack() -> _Pack:
    parts = {
        tr("Handout to print (PDF)"): Order(".pdf"),
        tr("Handout with sound (HTML)"): Order(".html"),
        tr("Anki deck"): Order(".apkg"),
        tr("The whole lesson (MP3)"): Order(".mp3"),
        tr("A folder with an MP3 file for each line"): Order(".mp3", files="text"),
    }
    return _Pack(tr("For a class. Readings are written as the Lesson page shows them."), parts, 4)


def _research_data() -> _Pack:
    parts = {
        tr("Sound (WAV)"): Order(".wav"),
        tr("Syllable boundaries (Praat TextGrid)"): Order(".TextGrid"),
        tr("Pitch (Praat PitchTier)"): Order(".PitchTier"),
        tr("Syllable table (CSV)"): Order(".csv"),
        tr("This sentence's plot (PNG)"): Order(".png"),
        tr("This sentence's plot (SVG)"): Order(".svg"),
    }
    return _Pack(tr("The sound and its plan, under one name and with the same times."), parts, 4)


class ExportDialog(QDialog):
    def __init__(self, parent: QWidget, session: Session, selection: Span, purpose: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Export"))
        pages = _Audio(), _Video(), _Audiobook(session), _lesson_pack(), _research_data()
        self.pages = dict(zip(purpose_names(), pages, strict=True))
        self.purposes, self._stack = named(QListWidget(), tr("Purpose")), QStackedWidget()
        self.purposes.addItems(list(purpose_names().values()))
        self.purposes.setSpacing(4)
        scale_font(self.purposes, 1.1)
        self.purposes.setFixedWidth(self.purposes.sizeHintForColumn(0) + 40)
        self.only_selection, self._selection = QCheckBox(tr("Only the selected text")), selection
        self.only_selection.setEnabled(selection[0] < selection[1])
        answer = QDialogButtonBox.StandardButton
        self._buttons = QDialogButtonBox(answer.Ok | answer.Cancel)
        self._buttons.button(answer.Ok).setText(tr("Export…"))
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        for page in pages:
            self._stack.addWidget(page)
            page.changed.connect(self._show_page)
        choosing = row(self.purposes, self._stack, wide=self._stack)
        self.setLayout(column(choosing, row(self.only_selection, self._buttons)))
        self.resize(42 * self.fontMetrics().height(), 0)
        self.purposes.currentRowChanged.connect(self._show_page)
        self.purposes.setCurrentRow(list(self.pages).index(purpose))

    def orders(self) -> list[Order]:
        page = list(self.pages.values())[self.purposes.currentRow()]
        span = self._selection if self.only_selection.isChecked() else None
        return [replace(order, span=span) for order in page.orders()]

    def _show_page(self) -> None:
        self._stack.setCurrentIndex(self.purposes.currentRow())
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(bool(self.orders()))
