"""What each kind of markup hands to the reader."""

from typing import NamedTuple

from textproc.sentence import Sequel, Span
from textproc.tokens import Token


class Draft(NamedTuple):
    """One sentence, before anything but its markup is read."""

    span: Span
    tokens: list[Token]
    opens_paragraph: bool = True
    sequel: Sequel = "nothing"
    notes: tuple[str, ...] = ()
    speaker: str = ""
