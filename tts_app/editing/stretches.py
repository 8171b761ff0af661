"""Editing a stretch of text or its lines. The window and the API both call these."""

from dataclasses import asdict, replace
from itertools import takewhile
from typing import Any

from resources.errors import InputError
from textproc.dictionary.user_words import UserDictionary
from textproc.sentence import Span
from tts_app.project.content import Edit, Project
from tts_app.project.directions import checked_direction, line_spans, overlaid
from tts_app.speech.engine import sentences_of

MAX_STRETCH_CHARACTERS = 2000  # each syllable gets an edit of its own, which a book cannot carry
MAX_STRETCH_LINES = 2000


def edits_in(project: Project, dictionary: UserDictionary, span: Span) -> list[Edit]:
    """The edit of each syllable that the span touches, which is empty if it has none yet."""
    start, end = span
    if end - start > MAX_STRETCH_CHARACTERS:
        raise InputError("stretch_too_long", limit=MAX_STRETCH_CHARACTERS)
    sentences = takewhile(lambda each: each.span[0] < end, sentences_of(project, dictionary, start))
    said = (syllable for sentence in sentences for syllable in sentence.syllables)
    if found := [s for s in said if s.span[0] < end and start < s.span[1]]:
        return list(map(project.edit_of, found))
    raise InputError("nothing_to_say")


def with_speaker(project: Project, span: Span, voice: str) -> Project:
    """The voice "" gives the stretch back to its line's speaker."""
    direction = checked_direction(span, voice=voice)
    return replace(project, speakers=overlaid(project.speakers, direction))


def with_words(project: Project, span: Span, say_as: str) -> Project:
    """Say words or pinyin in place of a stretch, whose syllables and their edits then go."""
    direction = checked_direction(span, say_as=say_as)
    substitutes = overlaid(project.substitutes, direction)
    spans = [each.span for each in set(substitutes) ^ set(project.substitutes)]
    edits = (e for e in project.edits if not any(a <= e.span[0] < b for a, b in spans))
    return replace(project, substitutes=substitutes, edits=tuple(edits))


def with_lines_changed(project: Project, span: Span, **changes: Any) -> Project:
    """Change `voice`, `rate` or `silence_s` of each line that the span or caret touches."""
    spans = list(line_spans(project.text, span))
    if len(spans) > MAX_STRETCH_LINES:
        raise InputError("too_many_lines", limit=MAX_STRETCH_LINES)
    lines = {line.span: line for line in project.lines}
    for line in spans:
        fields = asdict(lines[line]) if line in lines else {"span": line}
        lines[line] = checked_direction(**(fields | changes))
    kept = (line for _, line in sorted(lines.items()) if not line.is_empty())
    return replace(project, lines=tuple(kept))


def without_edits(project: Project, span: Span) -> Project:
    """The stretch as the model says it. Its line keeps its own settings."""
    cleared = with_words(with_speaker(project, span, ""), span, "")
    edits = (edit for edit in cleared.edits if not span[0] <= edit.span[0] < span[1])
    return replace(cleared, edits=tuple(edits))
