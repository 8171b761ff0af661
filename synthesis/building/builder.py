"""The steps from a folder to a voice."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from resources.errors import FileError, InputError
from resources.process import usable_cores
from resources.progress import Progress, no_progress
from synthesis.building import assembling, cleaning, signals
from synthesis.building.analysis import analyse
from synthesis.building.choosing import Candidate, Selection, choose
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
    selections: dict[str, Selection]
    skipped: list[Skipped]

    @property
    def missing(self) -> list[str]:
        """The syllables that were made from others' parts."""
        return [
            base
            for base, selection in self.selections.items()
            if selection.final.source.base != base
        ]

    @property
    def doubtful(self) -> list[str]:
        return [base for base, selection in self.selections.items() if selection.doubts]


def build_voice(
    folder: Path, speaker: str | None = None, progress: Progress = no_progress
) -> Build:
    candidates, skipped = read_candidates(folder, speaker, progress)
    return build_from(candidates, skipped, progress)


def read_candidates(
    folder: Path, speaker: str | None = None, progress: Progress = no_progress
) -> tuple[list[Candidate], list[Skipped]]:
    sources, skipped = find_sources(folder, speaker)
    if not sources:
        raise FileError(
            f"{folder} has no recordings named for syllables; "
            "name them like ma1.wav, lv4.mp3 or ㄇㄚ.ogg"
        )
    surveyed = sources[:: len(sources) // _SURVEYED_RECORDINGS + 1]
    recordings = _each(_read, surveyed, "Finding the pitch range", progress)
    conditions = cleaning.survey([r for r in recordings if not isinstance(r, Skipped)])
    if conditions is None:
        raise FileError(f"no voice can be heard in the files in {folder}; check that they play")
    results = _each(lambda s: _candidate(s, conditions), sources, "Marking the syllables", progress)
    candidates = [result for result in results if isinstance(result, Candidate)]
    if (count := len({candidate.source.base for candidate in candidates})) < MIN_SYLLABLES:
        raise FileError(
            f"{folder} has {count} usable syllables; record at least {MIN_SYLLABLES}, "
            "and all 400 for a clear voice"
        )
    return candidates, skipped + [result for result in results if isinstance(result, Skipped)]


def build_from(
    candidates: Sequence[Candidate], skipped: list[Skipped], progress: Progress = no_progress
) -> Build:
    selections = choose(candidates)
    parts = (
        candidate
        for selection in selections.values()
        for candidate in (selection.consonant, selection.final)
    )
    used = list(dict.fromkeys(candidate for candidate in parts if candidate))
    levels_db = assembling.wanted_levels_db(candidates)
    analysed = _each(lambda t: analyse(t, levels_db[t.final]), used, "Analysing", progress)
    level_hz = assembling.speaking_level_hz(candidates)
    voice = assembling.assemble(selections, dict(zip(used, analysed, strict=True)), level_hz)
    return Build(voice, selections, skipped)


def _read(source: Source) -> signals.Floats | Skipped:
    try:
        return signals.read_recording(source.path)
    except InputError as error:
        return Skipped(source.path, str(error))


def _candidate(source: Source, conditions: cleaning.Conditions) -> Candidate | Skipped:
    try:
        samples = cleaning.cleaned(signals.read_recording(source.path), conditions)
        return Candidate(
            source, mark(samples, signals.track_pitch(samples, conditions.usual_hz), source.base)
        )
    except InputError as error:
        return Skipped(source.path, str(error))


def _each(
    work: Callable[[Item], Result], items: Sequence[Item], stage: str, progress: Progress
) -> list[Result]:
    """pyworld releases the GIL, so threads use every core and leave no process behind."""
    pool = ThreadPoolExecutor(min(usable_cores(), _MAX_WORKERS))
    try:
        results = []
        for result in pool.map(work, items):
            results.append(result)
            progress(stage, len(results), len(items))
        return results
    finally:
        pool.shutdown(cancel_futures=True)
