"""A handout on A4 pages."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QBuffer, QLineF, QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPageLayout, QPageSize, QPainter, QPdfWriter, QPen

from textproc.tokens import HANZI
from tts_app.printing.application import require_painting
from tts_app.printing.ruby import RubySetter
from tts_app.speech.annotation import Ruby
from tts_app.speech.lessons.handouts import HandoutLine, Labels

_DOTS_AN_INCH = 300
_EM = 18 * _DOTS_AN_INCH // 72
_SIZES = {"title": 1.25, "heading": 0.9, "text": 1.0, "entry": 1.0}
_NUMBER_WIDTH, _FOOT_HEIGHT, _BOX = 1.5 * _EM, 1.2 * _EM, 2.0 * _EM
_BLACK, _GREY, _PALE = QColor("black"), QColor("#5b626b"), QColor("#b9bec6")
_WRAPPED = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap
_COLUMN_CHARACTERS = 4  # if no word is longer, two fit side by side


def pdf_handout(lines: Iterable[HandoutLine], labels: Labels, title: str) -> bytes:
    require_painting()
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setCreator("Yiyang")
    writer.setTitle(title)
    writer.setResolution(_DOTS_AN_INCH)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF(20, 18, 12, 12), QPageLayout.Unit.Millimeter)
    with QPainter(writer) as painter:
        pages, words = _Pages(writer, painter), []
        for line in lines:
            if line.entry:
                words.append(line.pieces)
                pages.add_entry(len(words), line)
            else:
                pages.add_line(line.kind, line.pieces)
        if words:
            pages.add_dictation(words, labels)
        pages.number()
    return bytes(buffer.data().data())


class _Pages:
    """Fills the pages from the top down."""

    def __init__(self, writer: QPdfWriter, painter: QPainter) -> None:
        self._writer, self._painter = writer, painter
        self._width, self._height = writer.width() - 1.5 * _EM, writer.height() - _FOOT_HEIGHT
        self._page, self._top = 1, 0.0
        bold = QFont()
        bold.setBold(True)
        self._setters = {
            kind: RubySetter(QFont() if size == 1 else bold, round(size * _EM))
            for kind, size in _SIZES.items()
        }

    def add_line(self, kind: str, pieces: Sequence[Ruby]) -> None:
        setter = self._setters[kind]
        if kind == "heading":  # it is not left alone at the foot of a page
            self._make_room(2 * setter.row_height + _EM)
        for row in setter.rows(pieces, self._width):
            self._make_room(setter.row_height)
            setter.paint(self._painter, row, self._top, _BLACK)
            self._top += setter.row_height
        self._top += 0.4 * _EM

    def add_entry(self, number: int, line: HandoutLine) -> None:
        """A row of the vocabulary table: the word under its reading, and then what it means."""
        assert line.entry
        setter, left = self._setters["entry"], 0.4 * self._width
        rows = list(setter.rows(line.pieces, left - _NUMBER_WIDTH - _EM))
        meaning = " ".join(filter(None, [line.entry.part_of_speech, line.entry.meaning]))
        notes = "\n".join(filter(None, [meaning, line.entry.example]))
        self._set_font()
        needed = self._painter.boundingRect(QRectF(0, 0, self._width - left, 0), _WRAPPED, notes)
        height = max(len(rows) * setter.row_height, needed.height() + 0.6 * _EM)
        self._make_room(height)
        self._write(QRectF(0, self._top, _NUMBER_WIDTH, height), str(number), _GREY)
        for count, row in enumerate(rows):
            moved = [cell._replace(left=cell.left + _NUMBER_WIDTH) for cell in row]
            setter.paint(self._painter, moved, self._top + count * setter.row_height, _BLACK)
        self._write(QRectF(left, self._top, self._width - left, height), notes, _BLACK)
        self._top += height
        self._rule(0, self._width, self._top)

    def add_dictation(self, words: Sequence[Sequence[Ruby]], labels: Labels) -> None:
        """A sheet with a box for each character and a line for the reading, and then its key."""
        counts = [len(HANZI.findall("".join(piece.text for piece in word))) for word in words]
        columns = 2 if max(counts) <= _COLUMN_CHARACTERS else 1
        width, height = self._width / columns, _BOX + 1.5 * _EM
        for heading in (labels.dictation, labels.key):
            self._turn()
            if heading == labels.dictation:
                name = QRectF(0.55 * self._width, 0.7 * _EM, 0.45 * self._width, 1.4 * _EM)
                self._write(name, f"{labels.name}: {'_' * 20}", _GREY)
            self.add_line("heading", [Ruby(heading)])
            for number, (word, count) in enumerate(zip(words, counts, strict=True)):
                if number % columns == 0:
                    self._top += height * (number > 0)
                    self._make_room(height)
                left = width * (number % columns)
                self._write(
                    QRectF(left, self._top + _EM, _NUMBER_WIDTH, _BOX), f"{number + 1}", _GREY
                )
                place = QRectF(left + _NUMBER_WIDTH, self._top, width - _NUMBER_WIDTH, height)
                if heading == labels.key:
                    self._answer(word, place)
                else:
                    self._boxes(count, place)

    def number(self) -> None:
        self._set_font()
        self._painter.setPen(_GREY)
        foot = QRectF(0, self._height, self._width, _FOOT_HEIGHT)
        place = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom
        self._painter.drawText(foot, place, str(self._page))

    def _answer(self, word: Sequence[Ruby], place: QRectF) -> None:
        """In one row, which is narrowed if the word is a long phrase."""
        setter = self._setters["entry"]
        [row] = setter.rows(word, float("inf"))
        self._painter.save()
        self._painter.translate(place.left(), place.top() + 0.5 * _EM)
        self._painter.scale(min(place.width() / (row[-1].left + row[-1].width), 1), 1)
        setter.paint(self._painter, row, 0, _BLACK)
        self._painter.restore()

    def _boxes(self, count: int, place: QRectF) -> None:
        """Squares with a cross, as children learn to write in."""
        side, top = min(_BOX, place.width() / max(count, 1)), place.top() + _EM
        self._rule(place.left(), place.left() + count * side, top - 0.15 * _EM)
        for number in range(count):
            box = QRectF(place.left() + number * side, top, side, side)
            middle = box.center()
            self._painter.setPen(QPen(_PALE, 2, Qt.PenStyle.DashLine))
            self._painter.drawLine(QLineF(box.left(), middle.y(), box.right(), middle.y()))
            self._painter.drawLine(QLineF(middle.x(), box.top(), middle.x(), box.bottom()))
            self._painter.setPen(QPen(_GREY, 3))
            self._painter.drawRect(box)

    def _make_room(self, height: float) -> None:
        if self._top and self._top + height > self._height:
            self._turn()

    def _turn(self) -> None:
        self.number()
        self._writer.newPage()
        self._page, self._top = self._page + 1, 0.0

    def _rule(self, left: float, right: float, top: float) -> None:
        self._painter.setPen(QPen(_PALE, 2))
        self._painter.drawLine(QLineF(left, top, right, top))

    def _write(self, box: QRectF, text: str, ink: QColor) -> None:
        self._set_font()
        self._painter.setPen(ink)
        self._painter.drawText(box, _WRAPPED, text)

    def _set_font(self) -> None:
        font = QFont()
        font.setPixelSize(round(0.62 * _EM))
        self._painter.setFont(font)
