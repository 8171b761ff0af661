"""The strip that tells the user what went wrong or what was done, without stopping their work."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible, QAccessibleEvent
from PySide6.QtWidgets import QFrame

from resources.errors import DeviceError, FileError, InputError, YiyangError
from resources.messages import Message
from tts_app.window.common.language import tr, worded
from tts_app.window.common.widgets import button, label, row

_MAX_CHARACTERS = 600
READING_TIME_S = 4.0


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
        self._act: Callable[[], object] = lambda: None
        self.offered = button("", lambda: self._act())
        layout = row(
            self.label,
            self.offered,
            button(tr("Close"), self.hide),
            wide=self.label,
            margins=(10, 4, 6, 4),
        )
        self.setLayout(layout)
        self.hide()

    def text(self) -> str:
        return "" if self.isHidden() else self.label.text()

    def inform(self, text: str, topic: str = "") -> None:
        self._show(text, topic, "21, 101, 192")

    def warn(self, text: str, topic: str = "") -> None:
        self._show(text, topic, "230, 140, 0")

    def report(self, error: Exception, topic: str = "") -> None:
        self.warn(sentence_for(error), topic)

    @contextmanager
    def reporting(self, topic: str = "") -> Iterator[None]:
        """An error of ours ends the block, and is shown."""
        try:
            yield
        except YiyangError as error:
            self.report(error, topic)

    def offer(self, text: str, act: Callable[[], object]) -> None:
        """Add a button to the message that is showing."""
        self._act = act
        self.offered.setText(text)
        self.offered.show()

    def withdraw(self, topic: str) -> None:
        """Hide the message if it is about something that no longer holds."""
        if topic == self._topic:
            self.hide()

    def move_on(self) -> None:
        """The user has turned to something else: hide news that they have had time to read."""
        if self.offered.isHidden() and time.monotonic() - self._shown_s >= READING_TIME_S:
            self.withdraw("")

    def is_about(self, topic: str) -> bool:
        return topic == self._topic and not self.isHidden()

    def _show(self, text: str, topic: str, rgb: str) -> None:
        self._topic, self._shown_s = topic, time.monotonic()
        self.offered.hide()
        self.label.setText(text if len(text) <= _MAX_CHARACTERS else text[:_MAX_CHARACTERS] + "…")
        self.setStyleSheet(f"MessageBar {{ background: rgba({rgb}, 60); }}")
        self.setAccessibleName(self.label.text())
        self.show()
        QAccessible.updateAccessibility(QAccessibleEvent(self, QAccessible.Event.Alert))
