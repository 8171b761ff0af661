"""The functions that `tts_app` offers to programs."""

import os
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from prosody.plan import CONTOUR_POINTS, MAX_F0_HZ, MIN_F0_HZ
from resources.errors import InputError, require_range
from resources.progress import no_progress
from synthesis.voice import SAMPLE_RATE_HZ
from textproc.dictionary.user_words import UserDictionary
from textproc.sentence import Break
from textproc.typed_pinyin import parse_pinyin
from tts_app.documents import readers
from tts_app.exporters import lines
from tts_app.exporters.formats import FIGURE_SUFFIXES, check_export, export_file
from tts_app.project import storage
from tts_app.project.content import ADJUSTMENT_RANGES, Project
from tts_app.results import Plan, Syllable, whole_plan
from tts_app.settings import Settings
from tts_app.speech.annotation import Notation
from tts_app.speech.engine import (
    Engine,
    audio_at_once,
    require_speech,
    user_dictionary,
)
from tts_app.speech.pitch_tiers import contour_edit, pitch_tier_edits

_Path = str | os.PathLike[str]


class SpeechWarning(UserWarning):
    """Part of the text could not be spoken, and the rest was."""


def plan(
    text: str | Project, settings: Settings | None = None, *, dictionary: _Path | None = None
) -> Plan:
    """The readings, times and pitch that `synthesize` gives the text."""
    engine = _engine(text, settings, dictionary)
    return whole_plan(engine.project.text, require_speech(engine.timeline()))


def synthesize(
    text: str | Project, settings: Settings | None = None, *, dictionary: _Path | None = None
) -> NDArray[np.float32]:
    """The speech as mono samples between -1 and 1, at `SAMPLE_RATE_HZ`."""
    engine = _engine(text, settings, dictionary)
    return np.concatenate(list(engine.whole_audio(require_speech(engine.timeline()))))


def stream(
    text: str | Project, settings: Settings | None = None, *, dictionary: _Path | None = None
) -> Iterator[NDArray[np.float32]]:
    """The samples of `synthesize` in pieces, each made when it is asked for."""
    engine = _engine(text, settings, dictionary)
    return audio_at_once(require_speech(engine.timeline()), engine.render)


def export(
    text: str | Project,
    path: _Path,
    settings: Settings | None = None,
    *,
    dictionary: _Path | None = None,
    sample_rate_hz: int = SAMPLE_RATE_HZ,
    notation: Notation | None = None,
) -> None:
    """Write audio, subtitles, a table, a deck, a handout or a figure, by the extension."""
    engine, notation = _engine(text, settings, dictionary), notation or Notation()
    if Path(path).suffix.lower() in FIGURE_SUFFIXES:
        from tts_app.window.figure import save_figure

        save_figure(engine, Path(path), script=notation.script)
    else:
        export_file(Path(path), engine, require_speech(engine.timeline()), sample_rate_hz, notation)


def export_lines(
    text: str | Project,
    folder: _Path,
    settings: Settings | None = None,
    *,
    name: str = "text",
    suffix: str = ".mp3",
    dictionary: _Path | None = None,
) -> list[Path]:
    """Write a file for each non-empty line, and return their paths."""
    project = _project(text, settings)
    check_export(Path(f"line{suffix}"), SAMPLE_RATE_HZ)
    paths = lines.line_paths(project.text, Path(folder), suffix, name)
    lines.export_lines(
        project,
        paths,
        _dictionary(dictionary),
        sources=(),
        rate_hz=SAMPLE_RATE_HZ,
        notation=Notation(),
        warn=_warn,
        progress=no_progress,
    )
    return paths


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
    dictionary: _Path | None = None,
) -> Project:
    """A new project, in which one syllable of its `plan` is changed. The rest of its edit stays."""
    engine = _engine(project, None, dictionary)
    sentence = next(engine.sentences(syllable.span[0]), None)
    key = syllable.span[0], syllable.part
    own = next((s for s in sentence.syllables if s.key == key), None) if sentence else None
    if sentence is None or own is None or own.hanzi != syllable.hanzi:
        raise InputError(f"{syllable.hanzi} is no syllable of this project; take it from its plan")
    found = engine.project.edit_of(own)
    if f0_hz is not None:
        require_range("the number of values in f0_hz", len(f0_hz), 1, 100_000)
        for value in f0_hz:
            require_range("f0_hz", float(value), MIN_F0_HZ, MAX_F0_HZ)
        places = np.linspace(0, len(f0_hz) - 1, CONTOUR_POINTS)
        found = contour_edit(engine, sentence, own, np.interp(places, range(len(f0_hz)), f0_hz))
    numbers = {
        "pitch_semitones": pitch_semitones,
        "length_scale": length_scale,
        "loudness_db": loudness_db,
    }
    for name, number in numbers.items():
        if number is not None:
            require_range(name, number, *ADJUSTMENT_RANGES[name])
            change: dict[str, Any] = {name: float(number)}
            found = replace(found, adjustment=replace(found.adjustment, **change))
    if lexical is not None:
        if len(readings := parse_pinyin(lexical) or ()) != 1:
            raise InputError(f"{lexical!r} is not one syllable of pinyin; write it like ma3")
        found = replace(found, override=replace(found.override, lexical=readings[0]))
    if break_level is not None:
        if break_level not in range(Break.SENTENCE):
            raise InputError(f"break_level must be 0, 1, 2 or 3, not {break_level!r}")
        found = replace(found, override=replace(found.override, break_level=Break(break_level)))
    return engine.project.with_edits([found])


def import_pitch_tier(project: Project, path: _Path, *, dictionary: _Path | None = None) -> Project:
    """A new project, with the pitch of a Praat PitchTier wherever that has points."""
    engine = _engine(project, None, dictionary)
    return engine.project.with_edits(pitch_tier_edits(engine, Path(path)))


def open_document(path: _Path, *, encoding: str | None = None) -> Project:
    """A document's text, subtitles or a project. What is left out gets a `SpeechWarning`."""
    return readers.open_document(Path(path), encoding, warn=_warn)


def load_project(path: _Path) -> Project:
    return storage.load_project(Path(path))


def save_project(project: Project, path: _Path) -> None:
    """Its voices and style must be names, since a project never points at other files."""
    storage.parse_settings(storage.settings_fields(project.settings))
    storage.save_project(project, Path(path))


def _project(text: str | Project, settings: Settings | None) -> Project:
    if isinstance(text, Project):
        return replace(text, settings=settings or text.settings)
    if not isinstance(text, str):
        raise InputError(f"the text must be a str, not {type(text).__name__}; decode it first")
    return Project(text, settings or Settings())


def _engine(text: str | Project, settings: Settings | None, dictionary: _Path | None) -> Engine:
    return Engine(_project(text, settings), _dictionary(dictionary), _warn)


def _dictionary(path: _Path | None) -> UserDictionary:
    return user_dictionary(None if path is None else Path(path))


def _warn(message: object) -> None:
    warnings.warn(str(message), SpeechWarning, stacklevel=2)
