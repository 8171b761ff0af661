"""What each kind of markup hands to the reader."""

from typing import NamedTuple

from resources.messages import Message
from textproc.sentence import Display, Sequel, Span
from textproc.tokens import Token


class Draft(NamedTuple):
    """One sentence, before anything but its markup is read."""

    span: Span
    tokens: list[Token]
    display: Display
    opens_paragraph: bool = True
    sequel: Sequel = "nothing"
    notes: tuple[Message, ...] = ()
    speaker: str = ""
