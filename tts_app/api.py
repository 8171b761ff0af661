"""The functions that `tts_app` offers to programs."""

import os
import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from resources.errors import InputError
from synthesis.voice import SAMPLE_RATE_HZ
from tts_app.exporters.formats import export_file
from tts_app.project.content import Project
from tts_app.results import Plan, whole_plan
from tts_app.settings import Settings
from tts_app.speech.engine import (
    Engine,
    audio_at_once,
    audio_in_parallel,
    require_speech,
    user_dictionary,
)

_Path = str | os.PathLike[str]


class SpeechWarning(UserWarning):
    """Part of the text could not be spoken, and the rest was."""


def plan(text: str, settings: Settings | None = None, *, dictionary: _Path | None = None) -> Plan:
    """The readings, times and pitch that `synthesize` gives the text."""
    return whole_plan(text, require_speech(_engine(text, settings, dictionary).timeline()))


def synthesize(
    text: str, settings: Settings | None = None, *, dictionary: _Path | None = None
) -> NDArray[np.float32]:
    """The speech as mono samples between -1 and 1, at `SAMPLE_RATE_HZ`."""
    engine = _engine(text, settings, dictionary)
    return np.concatenate(list(audio_in_parallel(require_speech(engine.timeline()), engine.render)))


def stream(
    text: str, settings: Settings | None = None, *, dictionary: _Path | None = None
) -> Iterator[NDArray[np.float32]]:
    """The samples of `synthesize` in pieces, each made when it is asked for."""
    engine = _engine(text, settings, dictionary)
    return audio_at_once(require_speech(engine.timeline()), engine.render)


def export(
    text: str,
    path: _Path,
    settings: Settings | None = None,
    *,
    dictionary: _Path | None = None,
    sample_rate_hz: int = SAMPLE_RATE_HZ,
) -> None:
    """Write audio, subtitles, a Praat file or a table, as the extension of `path` says."""
    engine = _engine(text, settings, dictionary)
    export_file(Path(path), engine, require_speech(engine.timeline()), sample_rate_hz)


def _engine(text: str, settings: Settings | None, dictionary: _Path | None) -> Engine:
    if not isinstance(text, str):
        raise InputError(f"the text must be a str, not {type(text).__name__}; decode it first")
    return Engine(
        Project(text, settings or Settings()),
        user_dictionary(None if dictionary is None else Path(dictionary)),
        lambda message: warnings.warn(message, SpeechWarning, stacklevel=2),
    )
