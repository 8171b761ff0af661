"""Each line of a text as a text of its own, for `--lines`."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from resources.errors import InputError
from resources.messages import Message
from textproc.markup.detection import is_ssml
from textproc.sentence import Span
from tts_app.project.content import Project
from tts_app.speech.engine import Engine

_ABOUT_EVERY_LINE = ("hnm_stands_in",)  # so it is told once, with no line's number


class TextLine(NamedTuple):
    number: int  # in the whole text, from 1
    project: Project
    span: Span | None  # the part of the line's own text that is wanted; None for all of it


def lines_in(project: Project, span: Span | None) -> list[TextLine]:
    """The lines that have some text inside `span`."""
    text, lines, end = project.text, [], -1
    if not project.is_parsed and is_ssml(text) and "</speak" not in text.strip().split("\n")[0]:
        raise InputError("ssml_has_no_lines")
    first, last = span or (0, len(text))
    for number, words in enumerate(text.split("\n"), 1):
        start, end = end + 1, end + 1 + len(words)
        wanted = max(first, start) - start, max(min(last, end) - start, 0)
        if words[slice(*wanted)].strip():
            lines.append(TextLine(number, project.excerpt(start, end), span and wanted))
    if not lines:
        raise InputError("every_line_is_empty")
    return lines


@contextmanager
def line_engine(whole: Engine, line: TextLine) -> Iterator[Engine]:
    """An engine for one line, whose warnings and errors give the line's number."""

    def warn(message: Message) -> None:
        if message.code in _ABOUT_EVERY_LINE:
            whole.warn(message)
        elif message.code != "role_says_nothing":  # it may have other lines
            whole.warn(Message("warning_in_line", number=line.number, cause=message))

    try:
        yield Engine(line.project, whole.dictionary, warn)
    except InputError as error:
        raise InputError("error_in_line", number=line.number, cause=error.message) from error
