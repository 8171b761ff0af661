"""A document as a listener knows it: its sentences, its chapters, and how long it takes."""

from contextlib import suppress
from functools import partial
from itertools import islice
from typing import NamedTuple

from resources.errors import YiyangError
from textproc.markup.detection import is_ssml
from textproc.sentence import Span
from tts_app.project.chapters import Chapter, chapter_spans, chapters_in
from tts_app.project.content import Project
from tts_app.settings import is_dictation
from tts_app.speech.engine import Engine, sentences_of, user_dictionary
from tts_app.speech.lessons.dictation import USUAL_GAP_S
from tts_app.window.state.focus import word_around

_BOOK_CHARACTERS, _LONGEST_MEAN_SENTENCE = 3000, 300
_SAMPLES, _SAMPLE_CHARACTERS = 10, 60  # of a long text, only these are planned to tell its pace


class TextOutline(NamedTuple):
    chapters: tuple[Chapter, ...] = ()
    duration_s: float = 0.0  # an estimate


def is_book(project: Project) -> bool:
    """Whether a document is more likely to be listened to than worked on."""
    text = project.text
    if project.cues or project.edits or (is_ssml(text) and not project.is_parsed):
        return False
    if len(text) < _BOOK_CHARACTERS:
        return bool(project.title) or len(chapter_spans(project)) > 1
    # A long list of words has no full stops.
    return sum(map(text.count, "。！？")) > len(text) / _LONGEST_MEAN_SENTENCE


def outline_of(project: Project) -> TextOutline:
    try:
        return TextOutline(tuple(chapters_in(project)), _duration_s(project))
    except YiyangError:  # the focus reports what cannot be read
        return TextOutline()


def sentence_beside(project: Project, position: int, step: int) -> int | None:
    """The start of the next (1), previous (-1) or present (0) sentence that says something."""

    with suppress(YiyangError, StopIteration):
        sentences = partial(sentences_of, project, user_dictionary())
        onwards = sentences(max(0, min(position, len(project.text) - 1)))
        sentence = next(onwards)
        if step == 0 and sentence.syllables:
            return sentence.span[0]
        later = (each.span[0] for each in onwards if each.syllables)
        if step >= 0 and ((start := next(later, None)) is not None or step):
            return start
        while sentence.span[0] > 0:
            earlier = next(sentences(sentence.span[0] - 1))
            if earlier.span[0] >= sentence.span[0]:
                break
            if earlier.syllables:
                return earlier.span[0]
            sentence = earlier
    return None


def word_at(project: Project, position: int) -> Span:
    """The word that holds a character. Where nothing is said, it is empty."""
    with suppress(YiyangError):
        for sentence in islice(sentences_of(project, user_dictionary(), position), 1):
            for syllable in sentence.syllables:
                if syllable.span[0] <= position < syllable.span[1]:
                    word = word_around(sentence.syllables, syllable)
                    return word[0].span[0], word[-1].span[1]
    return position, position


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
