"""The strip that tells the user what went wrong or what was done, without stopping their work."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QAccessible, QAccessibleEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QPushButton

from resources.errors import DeviceError, FileError, InputError, YiyangError
from resources.messages import Message, shortened
from tts_app.window.common.language import tr, worded
from tts_app.window.common.theme import tint
from tts_app.window.common.widgets import button, label, row

_MAX_CHARACTERS = 600
READING_TIME_S = 4.0
_NEWS_COLOUR, _WARNING_COLOUR = "#1565c0", "#e68c00"


def cause_of(error: Exception) -> str:
    return worded(error.message) if isinstance(error, YiyangError) else repr(error)


def warning_for(message: Message) -> str:
    return tr("Warning: {cause}.").format(cause=worded(message))


def sentence_for(error: Exception) -> str:
    """The kind of an error and its cause, as a sentence in the interface's language."""
    leads = {
        DeviceError: tr("There is a problem with the sound device: {cause}."),
        FileError: tr("There is a problem with a file: {cause}."),
        InputError: tr("This input cannot be used: {cause}."),
    }
    known = (lead for kind, lead in leads.items() if isinstance(error, kind))
    return next(known, tr("Something unexpected went wrong: {cause}.")).format(
        cause=cause_of(error)
    )


class MessageBar(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.label = label(wrap=True)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._topic = ""
        self._shown_s = 0.0
        self._colour, self._waits_for_user = _NEWS_COLOUR, False
        self.offers: list[QPushButton] = []
        self._offer_row = row()
        self._close = button(tr("Close"), self.hide)
        self._close.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        parts = self.label, self._offer_row, self._close
        self.setLayout(row(*parts, wide=self.label, margins=(10, 4, 6, 4)))
        self.hide()

    def text(self) -> str:
        return "" if self.isHidden() else self.label.text()

    def inform(self, text: str, topic: str = "") -> None:
        self._show(text, topic, _NEWS_COLOUR)

    def warn(self, text: str, topic: str = "") -> None:
        self._show(text, topic, _WARNING_COLOUR)

    def add_warning(self, text: str) -> None:
        """Add to the message that is showing, which keeps its buttons."""
        self._write("\n".join(filter(None, [self.text(), text])), _WARNING_COLOUR)

    def report(self, error: Exception, topic: str = "") -> None:
        self.warn(sentence_for(error), topic)

    @contextmanager
    def reporting(self, topic: str = "") -> Iterator[None]:
        """An error of ours ends the block, and is shown."""
        try:
            yield
        except YiyangError as error:
            self.report(error, topic)

    def offer(self, text: str, act: Callable[[], object], *, may_pass: bool = False) -> None:
        """Add a button to the message, which then waits for the user unless it `may_pass`."""
        self._waits_for_user |= not may_pass
        self.offers.append(button(text, act))
        self.offers[-1].setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._offer_row.addWidget(self.offers[-1])
        self.offers[-1].show()

    def withdraw(self, topic: str) -> None:
        """Hide the message if it is about something that no longer holds."""
        if topic == self._topic:
            self.hide()

    def move_on(self) -> None:
        """The user has turned to something else: hide news that they have had time to read."""
        if not self._waits_for_user and time.monotonic() - self._shown_s >= READING_TIME_S:
            self.withdraw("")

    def is_about(self, topic: str) -> bool:
        return topic == self._topic and not self.isHidden()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.LanguageChange:
            self._close.setText(tr("Close"))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), tint(self._colour, 60))

    def _show(self, text: str, topic: str, colour: str) -> None:
        self._topic, self._waits_for_user = topic, False
        while self.offers:
            self.offers[-1].hide()
            self.offers.pop().deleteLater()
        self._write(text, colour)

    def _write(self, text: str, colour: str) -> None:
        self._colour, self._shown_s = colour, time.monotonic()
        self.label.setText(shortened(text, _MAX_CHARACTERS))
        self.update()
        self.setAccessibleName(self.label.text())
        self.show()
        QAccessible.updateAccessibility(QAccessibleEvent(self, QAccessible.Event.Alert))
