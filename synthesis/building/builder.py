"""The steps from a folder to a voice."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from resources.errors import FileError, InputError
from resources.progress import Progress, no_progress
from synthesis.building import assembling, cleaning, signals
from synthesis.building.analysis import analyse
from synthesis.building.choosing import Choice, Take, choose
from synthesis.building.finding import Skipped, Source, find_sources
from synthesis.building.marking import mark
from synthesis.voice import Voice

MIN_SYLLABLES = 5
_SURVEYED_RECORDINGS = 150
_MAX_WORKERS = 8

Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Build:
    voice: Voice
    choices: dict[str, Choice]
    skipped: list[Skipped]

    @property
    def missing(self) -> list[str]:
        """The syllables that were made from others' parts."""
        return [base for base, choice in self.choices.items() if choice.final.source.base != base]

    @property
    def doubtful(self) -> list[str]:
        return [base for base, choice in self.choices.items() if choice.doubts]


def build_voice(
    folder: Path, speaker: str | None = None, progress: Progress = no_progress
) -> Build:
    takes, skipped = read_takes(folder, speaker, progress)
    return build_from(takes, skipped, progress)


def read_takes(
    folder: Path, speaker: str | None = None, progress: Progress = no_progress
) -> tuple[list[Take], list[Skipped]]:
    sources, skipped = find_sources(folder, speaker)
    if not sources:
        raise FileError(
            f"{folder} has no recordings named for syllables; "
            "name them like ma1.wav, lv4.mp3 or ㄇㄚ.ogg"
        )
    surveyed = sources[:: len(sources) // _SURVEYED_RECORDINGS + 1]
    recordings = _each(_read, surveyed, "Finding the pitch range", progress)
    session = cleaning.survey([r for r in recordings if not isinstance(r, Skipped)])
    if session is None:
        raise FileError(f"no voice can be heard in the files in {folder}; check that they play")
    results = _each(lambda s: _take(s, session), sources, "Marking the syllables", progress)
    takes = [result for result in results if isinstance(result, Take)]
    if (count := len({take.source.base for take in takes})) < MIN_SYLLABLES:
        raise FileError(
            f"{folder} has {count} usable syllables; record at least {MIN_SYLLABLES}, "
            "and all 400 for a clear voice"
        )
    return takes, skipped + [result for result in results if isinstance(result, Skipped)]


def build_from(
    takes: Sequence[Take], skipped: list[Skipped], progress: Progress = no_progress
) -> Build:
    choices = choose(takes)
    parts = (take for choice in choices.values() for take in (choice.consonant, choice.final))
    used = list(dict.fromkeys(take for take in parts if take))
    levels_db = assembling.wanted_levels_db(takes)
    analysed = _each(lambda t: analyse(t, levels_db[t.final]), used, "Analysing", progress)
    level_hz = assembling.speaking_level_hz(takes)
    voice = assembling.assemble(choices, dict(zip(used, analysed, strict=True)), level_hz)
    return Build(voice, choices, skipped)


def _read(source: Source) -> signals.Floats | Skipped:
    try:
        return signals.read_recording(source.path)
    except InputError as error:
        return Skipped(source.path, str(error))


def _take(source: Source, session: cleaning.Session) -> Take | Skipped:
    try:
        samples = cleaning.cleaned(signals.read_recording(source.path), session)
        return Take(
            source, mark(samples, signals.track_pitch(samples, session.usual_hz), source.base)
        )
    except InputError as error:
        return Skipped(source.path, str(error))


def _each(
    work: Callable[[Item], Result], items: Sequence[Item], stage: str, progress: Progress
) -> list[Result]:
    """pyworld releases the GIL, so threads use every core and leave no process behind."""
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MAX_WORKERS))
    try:
        results = []
        for result in pool.map(work, items):
            results.append(result)
            progress(stage, len(results), len(items))
        return results
    finally:
        pool.shutdown(cancel_futures=True)
