"""The steps from a folder to a voice."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from prosody.arrays import Floats
from resources.errors import FileError, InputError
from resources.messages import Message
from resources.progress import Progress, no_progress
from resources.sound_files import SoundFileError, read_sound
from synthesis.building import assembly, room_noise, signals
from synthesis.building.analysis import analyse
from synthesis.building.parallel import each
from synthesis.building.syllable_files import Skipped, Source, find_sources
from synthesis.building.syllable_marks import mark
from synthesis.building.unit_sources import Candidate, Selection, choose
from synthesis.voice import Voice

MIN_SYLLABLES = 5
SURVEYED_RECORDINGS = 150
_SAMPLE_STEP = 8  # the rounding noise is 55 dB below the speech, and the file a quarter smaller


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
    sources, skipped = find_sources(folder, speaker)
    if not sources:
        raise FileError("no_syllable_recordings", folder=folder)
    surveyed = sources[:: len(sources) // SURVEYED_RECORDINGS + 1]
    recordings = each(_read, surveyed, "Finding the pitch range", progress)
    conditions = room_noise.survey([r for r in recordings if not isinstance(r, Skipped)])
    if conditions is None:
        unread = [r for r in recordings if isinstance(r, Skipped)]
        cause = _usual_cause(unread) if unread else Message("no_voice_heard_check_files")
        raise FileError("unusable_syllable_files", folder=folder, cause=cause)
    results = each(lambda s: _candidate(s, conditions), sources, "Marking the syllables", progress)
    candidates = [result for result in results if isinstance(result, Candidate)]
    refused = [result for result in results if isinstance(result, Skipped)]
    if (count := len({candidate.source.base for candidate in candidates})) < MIN_SYLLABLES:
        note = Message("cause_in_brackets", cause=_usual_cause(refused)) if refused else ""
        raise FileError(
            "too_few_syllable_files", folder=folder, count=count, note=note, least=MIN_SYLLABLES
        )
    return build_from(candidates, skipped + refused, progress)


def build_from(
    candidates: Sequence[Candidate],
    skipped: list[Skipped],
    progress: Progress = no_progress,
    sample_step: int = _SAMPLE_STEP,
) -> Build:
    selections = choose(candidates)
    parts = (
        candidate
        for selection in selections.values()
        for candidate in (selection.consonant, selection.final)
    )
    used = list(dict.fromkeys(candidate for candidate in parts if candidate))
    levels_db = assembly.wanted_levels_db(candidates)
    analysed = each(lambda t: analyse(t, levels_db[t.final]), used, "Analysing", progress)
    level_hz = assembly.speaking_level_hz(candidates)
    voice = assembly.assemble(
        selections, dict(zip(used, analysed, strict=True)), level_hz, sample_step
    )
    return Build(voice, selections, skipped)


def _usual_cause(skipped: Sequence[Skipped]) -> Message:
    [(cause, count)] = Counter(one.reason for one in skipped).most_common(1)
    first = next(one.path.name for one in skipped if one.reason == cause)
    if count == 1:
        return Message("about", subject=first, cause=cause)
    return Message("about_several_files", first=first, more=count - 1, cause=cause)


def _read(source: Source) -> Floats | Skipped:
    try:
        return signals.conditioned(*read_sound(source.path, signals.MAX_RECORDING_S))
    except SoundFileError as error:
        return Skipped(source.path, error.cause)


def _candidate(source: Source, conditions: room_noise.Conditions) -> Candidate | Skipped:
    if isinstance(recorded := _read(source), Skipped):
        return recorded
    samples = room_noise.cleaned(recorded, conditions)
    f0_hz = signals.track_pitch(samples, conditions.usual_hz)
    try:
        return Candidate(source, mark(samples, f0_hz, source.base))
    except InputError as error:
        return Skipped(source.path, error.message)
