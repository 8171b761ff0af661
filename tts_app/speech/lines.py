"""Each line of a text as a text of its own, for `--lines`."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from resources.errors import InputError
from resources.messages import Message
from textproc.markup.detection import is_ssml
from textproc.sentence import Span, VocabularyEntry
from tts_app.project.content import Project
from tts_app.speech.engine import Engine

_LINE = re.compile(r"[^\n]+")
# This is told once, with no line's number.
_ABOUT_EVERY_LINE = ("hnm_stands_in",)


class TextLine(NamedTuple):
    number: int  # in the whole text, from 1
    project: Project
    span: Span | None  # the part of that project's text that is wanted; None for all of it
    word: str = ""  # if the line is a list's entry


def lines_in(project: Project, span: Span | None) -> list[TextLine]:
    """The lines that have some text inside `span`. Of a word list, each entry is one."""
    text = project.text
    if not project.is_parsed and is_ssml(text) and "</speak" not in text.strip().split("\n")[0]:
        raise InputError("ssml_has_no_lines")
    first, last = span or (0, len(text))
    lines, number, done = [], 1, 0
    for (start, end), entry in line_spans(project):
        number, done = number + text.count("\n", done, start), start
        left, right = max(first, start), min(last, end)
        if not text[left:right].strip():
            continue
        own = project.excerpt(start, end, is_list=entry is not None)
        if entry is None or [each for _, each in line_spans(own)] == [entry]:
            wanted = span and (left - start, right - start)
        else:  # only the header tells what its cells are
            own, wanted = project, (left, right)
        lines.append(TextLine(number, own, wanted, entry.word if entry else ""))
    if not lines:
        raise InputError("every_line_is_empty")
    return lines


def line_spans(project: Project) -> list[tuple[Span, VocabularyEntry | None]]:
    """Each line that is not empty, with its entry if it is one. A list's titles are left out."""
    text, spans, done = project.text, list[tuple[Span, VocabularyEntry | None]](), 0
    if project.is_list:
        from textproc.vocabulary.lists import list_lines

        for line in list_lines(text):
            spans += [(found.span(), None) for found in _LINE.finditer(text, done, line.span[0])]
            spans += [(line.span, line.entry)] * (line.entry is not None)
            done = line.span[1]
    spans += [(found.span(), None) for found in _LINE.finditer(text, done)]
    return [(span, entry) for span, entry in spans if not text[slice(*span)].isspace()]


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
