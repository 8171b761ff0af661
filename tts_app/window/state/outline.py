"""A document as a listener knows it: its sentences, its chapters, and how long it takes."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from resources.errors import YiyangError
from textproc.reader import read
from textproc.sentence import Sentence
from tts_app.documents.chapters import Chapter, chapters_in
from tts_app.project.content import Project
from tts_app.settings import is_dictation
from tts_app.speech.dictation import USUAL_GAP_S
from tts_app.speech.engine import Engine, user_dictionary

_SAMPLES, _SAMPLE_CHARACTERS = 10, 60  # of a long text, only these are planned to tell its pace


class TextOutline(NamedTuple):
    chapters: tuple[Chapter, ...] = ()
    duration_s: float = 0.0  # an estimate


def outline_of(project: Project) -> TextOutline:
    try:
        return TextOutline(tuple(chapters_in(project)), _duration_s(project))
    except YiyangError:  # the focus reports what cannot be read
        return TextOutline()


def sentence_beside(project: Project, position: int, step: int) -> int | None:
    """Where the next or the previous sentence that says something starts, if there is one."""

    def sentences(start: int) -> Iterator[Sentence]:
        settings = project.settings
        return read(
            project.text,
            start=start,
            is_parsed=project.is_parsed,
            english=settings.english,
            roles=dict(settings.roles),
            directions=project.directions,
        )

    with suppress(YiyangError, StopIteration):
        onwards = sentences(max(0, min(position, len(project.text) - 1)))
        sentence = next(onwards)
        if step > 0:
            return next(each.span[0] for each in onwards if each.syllables)
        while sentence.span[0] > 0:
            earlier = next(sentences(sentence.span[0] - 1))
            if earlier.span[0] >= sentence.span[0]:
                break
            if earlier.syllables:
                return earlier.span[0]
            sentence = earlier
    return None


def _duration_s(project: Project) -> float:
    text, settings = project.text, project.settings
    if project.cues and not is_dictation(settings):
        return project.cues[-1].end_s
    engine = Engine(project, user_dictionary())
    seconds, characters, reached = 0.0, 0, 0
    for start in range(0, len(text), max(_SAMPLE_CHARACTERS, len(text) // _SAMPLES)):
        if reached >= start + _SAMPLE_CHARACTERS:
            continue
        for placed in engine.plans(max(start, reached)):
            left, reached = placed.plan.sentence.span
            seconds, characters = seconds + placed.plan.duration_s, characters + reached - left
            if reached >= start + _SAMPLE_CHARACTERS:
                break
    gap_s = settings.gap_s if settings.gap_s is not None else USUAL_GAP_S * (settings.repeat > 1)
    lines = sum(bool(line.strip()) for line in text.splitlines()) if gap_s else 0
    return settings.repeat * (seconds * len(text) / max(1, characters) + lines * gap_s)
