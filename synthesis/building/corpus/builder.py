"""The steps from a corpus to a flowing voice."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from prosody.corpus.file_layout import Entry
from prosody.corpus.utterances import Loader
from prosody.examples import Utterance
from resources.errors import InputError
from resources.messages import Message, Warn
from resources.progress import Progress
from resources.sound_files import SoundFileError
from synthesis.building import room_noise
from synthesis.building.builder import MIN_SYLLABLES, SURVEYED_RECORDINGS
from synthesis.building.corpus import guide_trainer, kept_takes
from synthesis.building.corpus.equaliser import equalised
from synthesis.building.corpus.recording_frames import Examined, examine, read_speech
from synthesis.building.corpus.speaker import VoiceHabits
from synthesis.building.corpus.units import unit_voice
from synthesis.building.parallel import each
from synthesis.flow.guide import Guide
from synthesis.flow.takes import Takes
from synthesis.voice import Voice
from textproc.pinyin import SYLLABLES

MAX_SYLLABLES = 20_000  # bounds a build's time and memory; tan has 16,000


@dataclass(frozen=True)
class CorpusBuild:
    voice: Voice
    takes: Takes
    recordings: int
    syllables: int

    @property
    def missing(self) -> list[str]:
        """The syllables that have no take, and are made from others' parts."""
        return [base for base in sorted(SYLLABLES) if not self.takes.of(base)]


def build_from_corpus(entries: Sequence[Entry], loader: Loader, progress: Progress) -> CorpusBuild:
    """Build a flowing voice. `loader.warn` is told of each recording that is left out."""
    recordings, conditions = examine_corpus(entries, loader, progress)
    habits = VoiceHabits.of(recordings)
    guide = _trained_guide(recordings, habits, progress)
    rated = each(
        lambda one: kept_takes.rate_syllables(one, habits, guide),
        recordings,
        "Rating takes",
        progress,
    )
    found = [one for syllables in rated for one in syllables]
    _require_enough({one.take.reading[:-1] for one in found})
    kept = kept_takes.worth_keeping(found)
    takes = kept_takes.packed(kept, habits)
    units = unit_voice(kept, conditions, progress)
    voice = replace(units, traits=habits.traits, spectra=equalised(takes, guide))
    return CorpusBuild(voice, takes, len(recordings), sum(len(one.marks) for one in recordings))


def examine_corpus(
    entries: Sequence[Entry], loader: Loader, progress: Progress
) -> tuple[list[Examined], room_noise.Conditions]:
    paths = {entry.name: entry.audio for entry in entries}
    utterances = _within_limit(loader.load(entries, progress), loader.warn)
    conditions = _survey([paths[one.name] for one in utterances])

    def attempt(utterance: Utterance) -> Examined | None:
        try:
            return examine(paths[utterance.name], utterance, conditions)
        except SoundFileError as error:
            loader.warn(Message("recording_left_out", name=utterance.name, cause=error.cause))
            return None

    recordings = [one for one in each(attempt, utterances, "Analysing", progress) if one]
    _require_enough({reading[:-1] for one in recordings for reading in one.readings})
    return recordings, conditions


def _trained_guide(recordings: list[Examined], habits: VoiceHabits, progress: Progress) -> Guide:
    mean_db = habits.mean_db(recordings)
    lessons = guide_trainer.lessons_of(recordings, habits, mean_db)
    return Guide(guide_trainer.train(guide_trainer.starter_weights(), lessons, progress), mean_db)


def _within_limit(utterances: list[Utterance], warn: Warn) -> list[Utterance]:
    share = MAX_SYLLABLES / sum(len(one.syllables) for one in utterances)
    if share >= 1:
        return utterances
    warn(Message("corpus_larger_than_needed", limit=MAX_SYLLABLES, share=share))
    return [utterances[int(place)] for place in np.arange(0, len(utterances), 1 / share)]


def _survey(paths: Sequence[Path]) -> room_noise.Conditions:
    heard, cause = [], Message("no_voice_heard")
    for path in paths[:: len(paths) // SURVEYED_RECORDINGS + 1]:
        try:
            heard.append(read_speech(path))
        except SoundFileError as error:
            cause = Message("cause_for_one_file", name=path.name, cause=error.cause)
    if conditions := room_noise.survey(heard):
        return conditions
    raise InputError("unusable_corpus_files", cause=cause)


def _require_enough(syllables: set[str]) -> None:
    if len(syllables) < MIN_SYLLABLES:
        raise InputError("too_few_corpus_syllables", count=len(syllables), least=MIN_SYLLABLES)
