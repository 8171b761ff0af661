"""The whole text under its readings. Only what is in sight is read, so a book opens at once."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QAbstractSlider, QCheckBox, QMenu, QWidget

from resources.errors import YiyangError
from textproc.sentence import Sentence, Span, TextSyllable
from textproc.words.readings import readings_of
from tts_app.printing.ruby import Cell, RubySetter
from tts_app.speech.annotation import NOTATION_CHOICES, Notation, Ruby, annotated
from tts_app.speech.engine import Engine, user_dictionary
from tts_app.window.common import preferences
from tts_app.window.common.language import tr
from tts_app.window.common.names import spelled
from tts_app.window.common.theme import PIN_COLOURS, colours, tint
from tts_app.window.common.widgets import action, column, combo, fill_combo, label, row
from tts_app.window.state.focus import Focus

_MARGIN = 8
_STEPS = {
    QAbstractSlider.SliderAction.SliderSingleStepAdd: 1,
    QAbstractSlider.SliderAction.SliderSingleStepSub: -1,
}


def chosen_notation() -> Notation:
    """A stored value that is not known gives way to the default."""
    chosen = {
        name: value if (value := preferences.recall(name, "")) in choices else choices[0]
        for name, choices in NOTATION_CHOICES.items()
    }
    return Notation(colours=preferences.recall("colours", False), **chosen)


class RubyView(QAbstractScrollArea):
    """The scroll bar counts characters, and the sentence that holds its value is at the top."""

    picked = Signal(int)

    def __init__(self, focus: Focus) -> None:
        super().__init__()
        self.setAccessibleName(tr("Text with readings"))
        self._focus = focus
        self._rows: list[list[Cell]] | None = None
        self._heard: Span | None = None
        self._turned = 0  # by the wheel, in eighths of a degree
        self.verticalScrollBar().valueChanged.connect(self.refresh)
        self.verticalScrollBar().actionTriggered.connect(self._step_by_sentence)
        focus.view_changed.connect(self.refresh)
        focus.selection_changed.connect(self.viewport().update)

    def refresh(self) -> None:
        self._rows = None
        self.verticalScrollBar().setRange(0, max(len(self._focus.session.project.text) - 1, 0))
        self.viewport().update()

    def mark(self, span: Span | None) -> None:
        """Tint the word being spoken, and keep it in sight."""
        if span != self._heard:
            self._heard = span
            if span and self.isVisible():
                self.reveal(span[0])
            self.viewport().update()

    def reveal(self, position: int) -> None:
        starts = [s.span[0] for _, cell in self.cells() if (s := cell.piece.syllable)]
        if not (starts and starts[0] <= position <= starts[-1] + 1):
            self.verticalScrollBar().setValue(position)

    def cells(self) -> Iterator[tuple[QRectF, Cell]]:
        setter = self._setter()
        if self._rows is None:
            self._rows = self._lay_out(setter)
        for number, cells in enumerate(self._rows):
            for cell in cells:
                top = number * setter.row_height
                yield QRectF(_MARGIN + cell.left, top, cell.width, setter.row_height), cell

    def resizeEvent(self, event: object) -> None:
        self.refresh()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._turned += event.angleDelta().y()
        if abs(self._turned) >= 120:
            self.verticalScrollBar().setValue(self._beside_top(-1 if self._turned > 0 else 1))
            self._turned = 0

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, setter, selected = colours(), self._setter(), self._focus.selected()
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), QColor(theme.paper))
            for area, (piece, *_) in self.cells():
                if not piece.syllable:
                    continue
                if self._heard and self._heard[0] <= piece.syllable.span[0] < self._heard[1]:
                    painter.fillRect(area, tint(theme.accent, 90))
                elif selected and selected.syllable.span == piece.syllable.span:
                    painter.fillRect(area, tint(theme.accent, 30))
                if piece.is_doubtful:
                    painter.setPen(QPen(QColor(PIN_COLOURS[0]), 2, Qt.PenStyle.DotLine))
                    line = area.adjusted(5, 0, -5, -0.15 * setter.em)
                    painter.drawLine(line.bottomLeft(), line.bottomRight())
            painter.translate(_MARGIN, 0)
            for number, cells in enumerate(self._rows or ()):
                setter.paint(painter, cells, number * setter.row_height, QColor(theme.ink))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if syllable := self._syllable_at(event.position()):
            self.picked.emit(syllable.span[0])

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        syllable = self._syllable_at(QPointF(event.pos()))
        if not syllable or syllable.phones or not (known := readings_of(syllable.hanzi)):
            return
        menu, script = QMenu(self), chosen_notation().script
        for reading in dict.fromkeys([*known, syllable.lexical]):
            choose = partial(self._set_reading, syllable, reading)
            each = action(menu, spelled(reading, script), choose, checkable=True)
            each.setChecked(reading == syllable.lexical)
            menu.addAction(each)
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(event.globalPos())

    def _set_reading(self, syllable: TextSyllable, reading: str) -> None:
        session = self._focus.session
        session.edit([session.project.edit_of(syllable).changed(lexical=reading)])

    def _syllable_at(self, point: QPointF) -> TextSyllable | None:
        return next(
            (cell.piece.syllable for area, cell in self.cells() if area.contains(point)), None
        )

    def _setter(self) -> RubySetter:
        return RubySetter(self.font(), round(1.5 * self.fontMetrics().height()))

    def _sentences(self, start: int) -> Iterator[Sentence]:
        """The focus reports what cannot be read."""
        with suppress(YiyangError):
            yield from Engine(self._focus.session.project, user_dictionary()).sentences(start)

    def _lay_out(self, setter: RubySetter) -> list[list[Cell]]:
        project, notation = self._focus.session.project, chosen_notation()
        chosen = {edit.span for edit in project.heard_edits if edit.override.lexical}
        width = self.viewport().width() - 2 * _MARGIN - setter.em
        most = int(self.viewport().height() // setter.row_height) + 1
        rows: list[list[Cell]] = []
        paragraph: list[Ruby] = []
        for sentence in self._sentences(self.verticalScrollBar().value()):
            paragraph += (
                piece._replace(is_doubtful=False)
                if piece.syllable and piece.syllable.span in chosen
                else piece
                for piece in annotated([sentence], notation)
            )
            so_far = list(setter.rows(paragraph, width))
            if sentence.sequel != "sentence" or len(rows) + len(so_far) > most:
                rows, paragraph = rows + so_far, []
            if len(rows) >= most:
                break
        return (rows + list(setter.rows(paragraph, width)))[:most]

    def _beside_top(self, step: int) -> int:
        top = next(self._sentences(self.verticalScrollBar().value()), None)
        return 0 if top is None else top.span[1] if step > 0 else top.span[0] - 1

    def _step_by_sentence(self, number: int) -> None:
        if step := _STEPS.get(QAbstractSlider.SliderAction(number)):
            self.verticalScrollBar().setSliderPosition(self._beside_top(step))


class ReadingsPanel(QWidget):
    def __init__(self, focus: Focus) -> None:
        super().__init__()
        self.view = RubyView(focus)
        self._names = {
            "script": {"pinyin": tr("Pinyin"), "zhuyin": tr("Zhuyin")},
            "tones": {"dictionary": tr("Dictionary tones"), "spoken": tr("Tones as spoken")},
        }
        self.choices = {"script": combo(tr("Readings"), {}), "tones": combo(tr("Tones"), {})}
        self.colours = QCheckBox(tr("Tone colours"))

        def choose(key: str, value: object) -> None:
            preferences.remember(key, value)
            self.view.refresh()
            focus.refresh()

        for key, box in self.choices.items():
            box.activated.connect(lambda _, key=key, box=box: choose(key, box.currentData()))
        self.colours.clicked.connect(lambda is_on: choose("colours", is_on))
        hint = label(tr("A dotted line marks a doubtful reading. Right-click to change it."))
        hint.setMinimumWidth(1)
        layout = column(
            row(*self.choices.values(), self.colours, None, hint), self.view, margins=(4, 4, 4, 0)
        )
        self.setLayout(layout)
        focus.view_changed.connect(self._show_choices)
        self._show_choices()

    def _show_choices(self) -> None:
        notation = chosen_notation()
        for key, box in self.choices.items():
            fill_combo(box, self._names[key], getattr(notation, key))
        self.colours.setChecked(notation.colours)
