"""The text as a typeset page that cannot be typed on, with or without its readings."""

import html
from collections.abc import Iterator
from itertools import islice

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QAbstractSlider, QFrame, QToolTip

from textproc.sentence import Span
from tts_app.speech.annotation import Notation, Ruby
from tts_app.window.common import preferences
from tts_app.window.common.theme import PIN_COLOURS, colours, tint
from tts_app.window.state.focus import Focus
from tts_app.window.text.meanings import meaning_at
from tts_app.window.text.typesetter import PageText, TypesetRow, Typesetter

_TOP_MARGIN, _SIDE_EMS, _MOST_EMS = 8, 1.5, 42
_WHEEL_TURN = 40  # for one row, in eighths of a degree
_PAGE_CHARACTERS = 700  # about; it only sizes the scroll bar's handle
_Action = QAbstractSlider.SliderAction


class Page(QAbstractScrollArea):
    """The scroll bar counts characters, and the row that holds its value is at the top."""

    picked = Signal(int)  # a click on this character
    stepped = Signal(int)  # Left gives -1, and Right 1
    entered = Signal()
    menu_wanted = Signal(QPoint)  # where on the screen
    zoomed = Signal(int)

    def __init__(self, focus: Focus, name: str, *, is_book: bool) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.shows_readings, self.size_pixels = not is_book, 18
        self._focus, self._is_book = focus, is_book
        self._text: PageText | None = None
        self._typesetter: Typesetter | None = None
        self._heard: Span | None = None
        self._turned = 0
        self.verticalScrollBar().actionTriggered.connect(self._step)
        focus.refreshed.connect(self.refresh)
        focus.session.opened.connect(lambda: self.verticalScrollBar().setValue(0))
        focus.selection_changed.connect(self.viewport().update)
        focus.view_changed.connect(self._name_sentence)

    def refresh(self) -> None:
        """Read the text again, when it is next in sight."""
        self._text = self._typesetter = None
        self.verticalScrollBar().setRange(0, max(len(self._focus.session.project.text) - 1, 0))
        self.verticalScrollBar().setPageStep(_PAGE_CHARACTERS)
        self.viewport().update()

    def mark(self, span: Span | None) -> None:
        """Tint the word being spoken, and turn the page with it unless the user has left it."""
        last, self._heard = self._heard, span
        if span != last and self.isVisible():
            if span and (last is None or self.shows(last[0])):
                self.reveal(span[0])
            self.viewport().update()

    def shows(self, position: int) -> bool:
        own = next(self._set().rows_from(position), None)
        return any(row is own for _, row in self.rows())

    def reveal(self, position: int) -> None:
        if self.isVisible() and not self.shows(position):
            self.verticalScrollBar().setValue(position)

    def rows(self) -> Iterator[tuple[float, TypesetRow]]:
        """The rows that fit whole, each after its top."""
        top: float = _TOP_MARGIN
        for row in self._set().rows_from(self.verticalScrollBar().value()):
            if top > _TOP_MARGIN and top + row.setter.row_height > self.viewport().height():
                return
            yield top, row
            top += row.setter.row_height

    def cells(self) -> Iterator[tuple[QRectF, Ruby, int]]:
        """Each piece in sight, between its area and its place in the text."""
        margin = self._margin()
        for top, row in self.rows():
            for (piece, left, width), place in zip(row.cells, row.places, strict=True):
                yield QRectF(margin + left, top, width, row.setter.row_height), piece, place

    def ask_for_menu(self) -> None:
        """Have the menu open under the selected syllable."""
        self.reveal(self._focus.position)
        areas = (area for area, _, place in self.cells() if place >= self._focus.position)
        self.menu_wanted.emit(self.mapToGlobal(next(areas, QRectF()).bottomLeft().toPoint()))

    def meaning_at(self, point: QPointF) -> str:
        place = self._place_at(point)
        return "" if place is None else meaning_at(self._focus.session.project, place)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            lines = html.escape(self.meaning_at(QPointF(event.pos()))).replace("\n", "<br>")
            QToolTip.showText(event.globalPos(), lines and f"<p>{lines}</p>", self)
            return True
        return super().viewportEvent(event)

    def resizeEvent(self, event: object) -> None:
        self._typesetter = None

    def wheelEvent(self, event: QWheelEvent) -> None:
        is_zoom = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
        self._turned += event.angleDelta().y()
        turn = 3 * _WHEEL_TURN if is_zoom else _WHEEL_TURN
        if steps := int(self._turned / turn):
            self._turned -= steps * turn
            if is_zoom:
                self.zoomed.emit(steps)
            else:
                self.verticalScrollBar().setValue(self._top_after(-steps))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, bar = event.key(), self.verticalScrollBar()
        if key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self.stepped.emit(1 if key == Qt.Key.Key_Right else -1)
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.entered.emit()
        elif key in (Qt.Key.Key_Home, Qt.Key.Key_End):
            bar.setValue(0 if key == Qt.Key.Key_Home else self._page_before(bar.maximum() + 1))
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        is_wanted = event.button() == Qt.MouseButton.LeftButton or not self._is_book
        if is_wanted and (place := self._place_at(event.position())) is not None:
            self.picked.emit(place)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() != QContextMenuEvent.Reason.Mouse:
            self.ask_for_menu()
        elif self._place_at(QPointF(event.pos())) is not None:
            self.menu_wanted.emit(event.globalPos())

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, view = colours(), self._focus.view
        sentence = view.plan.sentence.span if view and self._is_book else None
        chosen = self._focus.stretch if self._is_book else self._focus.selected_span()
        tints = [(self._heard, 95), (chosen, 70), (sentence, 30)]
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), QColor(theme.paper))
            for area, piece, place in self.cells():
                alphas = (alpha for span, alpha in tints if span and span[0] <= place < span[1])
                if alpha := next(alphas, 0):
                    painter.fillRect(area.adjusted(0, 1, 0, -1), tint(theme.accent, alpha))
                if piece.is_doubtful and not self._is_book:
                    painter.setPen(QPen(QColor(PIN_COLOURS[0]), 2, Qt.PenStyle.DotLine))
                    line = area.adjusted(5, 0, -5, -4)
                    painter.drawLine(line.bottomLeft(), line.bottomRight())
            painter.translate(self._margin(), 0)
            for top, row in self.rows():
                row.setter.paint(painter, row.cells, top, QColor(theme.ink))

    def _em(self) -> int:
        return round(self.size_pixels * (1.25 if self.shows_readings else 1))

    def _width(self) -> float:
        width = max(self.viewport().width() - 2 * _SIDE_EMS * self._em(), self._em())
        return min(width, _MOST_EMS * self._em()) if self._is_book else width

    def _margin(self) -> float:
        return (self.viewport().width() - self._width()) / (2 if self._is_book else 6)

    def _set(self) -> Typesetter:
        if self._text is None:
            notation = preferences.chosen_notation() if self.shows_readings else Notation()
            self._text = PageText(self._focus.session.project, notation)
        if self._typesetter is None:
            font, kind = self.font(), {"shows_readings": self.shows_readings}
            font.setPixelSize(self._em())
            self._typesetter = Typesetter(
                self._text, font, self._width(), is_book=self._is_book, **kind
            )
        return self._typesetter

    def _place_at(self, point: QPointF) -> int | None:
        return next((place for area, _, place in self.cells() if area.contains(point)), None)

    def top(self) -> int:
        return next((row.start for _, row in self.rows()), 0)

    def _top_after(self, rows: int) -> int:
        """The new top after scrolling down by some rows, but no further than the end needs."""
        top = self.top()
        if rows < 0:
            return min(
                (row.start for row in islice(self._set().rows_before(top), -rows)), default=0
            )
        shown = len(list(self.rows()))
        onward = list(islice(self._set().rows_from(top), shown + rows))
        return onward[len(onward) - shown].start if onward else 0

    def _page_before(self, position: int) -> int:
        room: float = self.viewport().height() - _TOP_MARGIN
        for row in self._set().rows_before(position):
            if (room := room - row.setter.row_height) < 0:
                return position
            position = row.start
        return 0

    def _step(self, number: int) -> None:
        """Make the scroll bar's steps those of rows and pages."""
        step, bar = _Action(number), self.verticalScrollBar()
        if step == _Action.SliderPageStepSub:
            bar.setSliderPosition(self._page_before(self.top()))
        elif step == _Action.SliderPageStepAdd:
            bar.setSliderPosition(self._top_after(len(list(self.rows()))))
        elif step in (_Action.SliderSingleStepAdd, _Action.SliderSingleStepSub):
            bar.setSliderPosition(self._top_after(1 if step == _Action.SliderSingleStepAdd else -1))

    def _name_sentence(self) -> None:
        view = self._focus.view
        self.setAccessibleDescription(view.plan.sentence.spoken if view else "")
