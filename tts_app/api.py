"""The functions that `tts_app` offers to programs."""

import os
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from prosody.plan import CONTOUR_POINTS, MAX_F0_HZ, MIN_F0_HZ, SentencePlan
from resources.errors import InputError, require_range
from resources.messages import Message
from synthesis.voice import SAMPLE_RATE_HZ
from textproc.sentence import Span
from textproc.user_rules.file import load_rules
from tts_app.documents import readers
from tts_app.editing import stretches
from tts_app.editing.pitch_tiers import pitch_tier_edits
from tts_app.exporters.orders import NAMINGS, Order
from tts_app.library import VOICES
from tts_app.output_files import export_files
from tts_app.practice.verdicts import Verdict, verdicts_on_file
from tts_app.project import storage
from tts_app.project.content import Project
from tts_app.project.rules import with_more_rules
from tts_app.results import Plan, Syllable, whole_plan
from tts_app.settings import Settings, require_choice, require_whole
from tts_app.speech.annotation import Notation
from tts_app.speech.engine import Engine, user_dictionary
from tts_app.speech.planner_process import fast_timeline
from tts_app.speech.stream import samples_of
from tts_app.speech.timeline import require_speech

_Path = str | os.PathLike[str]


class SpeechWarning(UserWarning):
    """Part of the text could not be spoken, and the rest was."""


def plan(
    text: str | Project,
    settings: Settings | None = None,
    *,
    dictionary: _Path | None = None,
    span: Span | None = None,
) -> Plan:
    """The readings, times and pitch that `synthesize` gives the text."""
    engine = _engine(text, settings, dictionary)
    return whole_plan(engine.project.text, require_speech(engine.timeline(_span(engine, span))))


def synthesize(
    text: str | Project,
    settings: Settings | None = None,
    *,
    dictionary: _Path | None = None,
    span: Span | None = None,
) -> NDArray[np.float32]:
    """The speech as mono samples between -1 and 1, at `SAMPLE_RATE_HZ`."""
    engine = _engine(text, settings, dictionary)
    with fast_timeline(engine, _span(engine, span)) as timeline:
        return np.concatenate(list(samples_of(engine.stream(timeline))))


def stream(
    text: str | Project,
    settings: Settings | None = None,
    *,
    dictionary: _Path | None = None,
    span: Span | None = None,
) -> Iterator[NDArray[np.float32]]:
    """The samples of `synthesize` in pieces, each made when it is asked for."""
    engine = _engine(text, settings, dictionary)
    timeline = require_speech(engine.timeline(_span(engine, span)))
    return samples_of(engine.stream(timeline, is_awaited=True))


def export(
    text: str | Project,
    path: _Path,
    settings: Settings | None = None,
    *,
    dictionary: _Path | None = None,
    sample_rate_hz: int = SAMPLE_RATE_HZ,
    notation: Notation | None = None,
    span: Span | None = None,
    title: str | None = None,
    author: str | None = None,
) -> None:
    """Write audio, an audiobook, subtitles, a table, a deck, a handout or a figure."""
    engine, notation = _engine(text, settings, dictionary), notation or Notation()
    span = _span(engine, span)
    order = Order(Path(path).suffix, sample_rate_hz, "one", span, notation, title, author)
    export_files(engine, [(Path(path), order)])


def export_chapters(
    text: str | Project,
    path: _Path,
    settings: Settings | None = None,
    *,
    dictionary: _Path | None = None,
    sample_rate_hz: int = SAMPLE_RATE_HZ,
    notation: Notation | None = None,
    span: Span | None = None,
    title: str | None = None,
    author: str | None = None,
) -> list[Path]:
    """For `book.mp3`, write `book-001.mp3` and so on for each chapter, and return their paths."""
    engine, notation = _engine(text, settings, dictionary), notation or Notation()
    span = _span(engine, span)
    order = Order(Path(path).suffix, sample_rate_hz, "chapters", span, notation, title, author)
    return export_files(engine, [(Path(path), order)])


def export_lines(
    text: str | Project,
    folder: _Path,
    settings: Settings | None = None,
    *,
    name: str = "text",
    suffix: str = ".mp3",
    dictionary: _Path | None = None,
    sample_rate_hz: int = SAMPLE_RATE_HZ,
    notation: Notation | None = None,
    span: Span | None = None,
) -> list[Path]:
    """Write a file for each non-empty line, and return their paths."""
    require_choice("name", name, NAMINGS)
    engine = _engine(text, settings, dictionary)
    order = Order(suffix, sample_rate_hz, name, _span(engine, span), notation or Notation())
    return export_files(engine, [(Path(folder), order)])


def edit(
    project: Project,
    syllable: Syllable,
    *,
    f0_hz: Sequence[float] | None = None,
    pitch_semitones: float | None = None,
    length_scale: float | None = None,
    loudness_db: float | None = None,
    lexical: str | None = None,
    break_level: int | None = None,
    take: str | None = None,
    dictionary: _Path | None = None,
) -> Project:
    """A new project, in which one syllable of its `plan` is changed.

    The rest of its edit stays, but a new reading drops a contour that was given for the old one.
    """
    engine = _engine(project, None, dictionary)
    sentence_plan, index = _find(engine, syllable)
    given = {
        "pitch_semitones": pitch_semitones,
        "length_scale": length_scale,
        "loudness_db": loudness_db,
        "lexical": lexical,
        "break_level": break_level,
        "take": take,
    }
    changes: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
    if f0_hz is not None:
        require_range("len(f0_hz)", len(f0_hz), 1, 100_000)
        for value in f0_hz:
            require_range("f0_hz", float(value), MIN_F0_HZ, MAX_F0_HZ)
        places = np.linspace(0, len(f0_hz) - 1, CONTOUR_POINTS)
        contour_hz = np.interp(places, range(len(f0_hz)), f0_hz)
        changes["contour_semitones"] = engine.semitones_of(sentence_plan.sentence, contour_hz)
    own = sentence_plan.sentence.syllables[index]
    edited = engine.project.with_edits([engine.project.edit_of(own).changed(**changes)])
    if take is not None and take not in takes(edited, syllable, dictionary=dictionary):
        raise InputError("no_such_take", hanzi=syllable.hanzi, take=take)
    return edited


def edit_span(
    project: Project,
    span: Span,
    *,
    pitch_semitones: float | None = None,
    length_scale: float | None = None,
    loudness_db: float | None = None,
    emphasis: int | None = None,
    pause_s: float | None = None,
    say_as: str | None = None,
    voice: str | None = None,
    dictionary: _Path | None = None,
) -> Project:
    """A new project, in which what is given is changed for a stretch of the text.

    `pause_s` follows its last syllable. An empty `say_as` or `voice` takes back an earlier one.
    """
    engine = _engine(project, None, dictionary)
    project, span = engine.project, engine.project.checked_span(span)
    if voice is not None:
        project = stretches.with_speaker(project, span, _known_voice(voice))
    if say_as is not None:
        project = stretches.with_words(project, span, say_as)
    given = {
        "pitch_semitones": pitch_semitones,
        "length_scale": length_scale,
        "loudness_db": loudness_db,
        "emphasis": emphasis,
    }
    if changes := {name: value for name, value in given.items() if value is not None}:
        edits = stretches.edits_in(project, engine.dictionary, span)
        project = project.with_edits(edit.changed(**changes) for edit in edits)
    if pause_s is not None:
        last = stretches.edits_in(project, engine.dictionary, span)[-1]
        project = project.with_edits([last.changed(pause_s=pause_s)])
    return project


def edit_line(
    project: Project,
    number: int,
    *,
    voice: str = "",
    rate: float = 1.0,
    silence_s: float | None = None,
) -> Project:
    """A new project, in which a line, counted from 1, has these settings of its own."""
    lines = project.text.split("\n")
    before = lines[: require_whole("number", number, 1, len(lines)) - 1]
    if not lines[number - 1].strip():
        raise InputError("nothing_to_say")
    start = sum(len(line) + 1 for line in before)
    return stretches.with_lines_changed(
        project, (start, start), voice=_known_voice(voice), rate=rate, silence_s=silence_s
    )


def takes(
    project: Project, syllable: Syllable, *, dictionary: _Path | None = None
) -> dict[str, str]:
    """The voice's takes of a syllable, best first: each one's name, and its recorded word."""
    engine = _engine(project, None, dictionary)
    return {take.name: take.word for take in engine.takes(*_find(engine, syllable)) or ()}


def check(
    recording: _Path,
    text: str | Project,
    settings: Settings | None = None,
    *,
    dictionary: _Path | None = None,
) -> tuple[Verdict, ...]:
    """A verdict on the tone of each syllable of `text`, in a sound file of someone saying it."""
    return verdicts_on_file(Path(recording), _engine(text, settings, dictionary))


def import_pitch_tier(project: Project, path: _Path, *, dictionary: _Path | None = None) -> Project:
    """A new project, with the pitch of a Praat PitchTier wherever that has points."""
    engine = _engine(project, None, dictionary)
    return engine.project.with_edits(pitch_tier_edits(engine, Path(path)))


def add_rules(project: Project, path: _Path) -> Project:
    """A new project that also has the rules of a file, which skip or replace text."""
    return with_more_rules(project, load_rules(Path(path), _warn))


def open_document(path: _Path, *, encoding: str | None = None) -> Project:
    """A document's text, subtitles or a project. What is left out gets a `SpeechWarning`."""
    return readers.open_document(Path(path), encoding, warn=_warn)


def load_project(path: _Path) -> Project:
    return storage.load_project(Path(path))


def save_project(project: Project, path: _Path) -> None:
    """Its voices and style must be names, since a project never points at other files."""
    storage.require_names(project.settings)
    storage.save_project(project, Path(path))


def _engine(text: str | Project, settings: Settings | None, dictionary: _Path | None) -> Engine:
    if not isinstance(text, str | Project):
        raise InputError("text_not_a_str", kind=type(text).__name__)
    project = Project(text) if isinstance(text, str) else text
    own_words = user_dictionary(None if dictionary is None else Path(dictionary))
    return Engine(replace(project, settings=settings or project.settings), own_words, _warn)


def _span(engine: Engine, span: Span | None) -> Span | None:
    return None if span is None else engine.project.checked_span(span)


def _known_voice(name: str) -> str:
    if name != "":
        require_choice("voice", name, VOICES.names())
    return name


def _find(engine: Engine, syllable: Syllable) -> tuple[SentencePlan, int]:
    """The plan of the syllable's sentence, and its index there."""
    for placed in islice(engine.plans(syllable.span[0]), 1):
        for index, own in enumerate(placed.plan.sentence.syllables):
            if (own.key, own.hanzi) == ((syllable.span[0], syllable.part), syllable.hanzi):
                return placed.plan, index
    raise InputError("foreign_syllable", hanzi=syllable.hanzi)


def _warn(message: Message) -> None:
    warnings.warn(str(message), SpeechWarning, stacklevel=2)
