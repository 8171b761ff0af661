"""From a corpus's folder to measured utterances."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from prosody.alignment.acoustics import Acoustics, shipped_acoustics
from prosody.alignment.aligner import TOLERANCES, Transcribed, adapt, align, mismatch
from prosody.alignment.frames import MAX_RECORDING_S, analyse
from prosody.alignment.measurements import measure
from prosody.alignment.pitch import PitchRange, find_range
from prosody.corpus.file_layout import Entry
from prosody.corpus.grids import anchors_in, label_in, readings_in
from prosody.corpus.labels import read_label, with_pinyin
from prosody.corpus.textgrid import Interval, parse_textgrid
from prosody.corpus.transcripts import parse_single
from prosody.examples import Utterance
from resources.errors import FileError, InputError, YiyangError
from resources.messages import Message, Warn
from resources.progress import Progress, no_progress
from resources.sound_files import read_sound
from resources.text_files import read_text
from textproc.dictionary.user_words import UserDictionary
from textproc.sentence import TextSyllable

# The aligner adapts on about this many recordings. The rest pass through one at a time, so
# memory does not grow with the corpus's audio.
ADAPTATION_RECORDINGS = 150
ADAPTATION_S = 1800
_FEW_RECORDINGS = 10


class Prepared(NamedTuple):
    name: str
    syllables: tuple[TextSyllable, ...]
    recording: Transcribed


@dataclass(frozen=True)
class Loader:
    warn: Warn  # told of each recording that is left out, and of labels that are set aside
    encoding: str | None = None
    dictionary: UserDictionary | None = None

    def load(self, entries: Sequence[Entry], progress: Progress = no_progress) -> list[Utterance]:
        """Align and measure the entries, in their order. Raises InputError if none can be used."""
        # Those to adapt on come first, evenly spaced: a speaker changes from one day to the next.
        spacing = max(len(entries) // ADAPTATION_RECORDINGS, 1)
        order = [entry for offset in range(spacing) for entry in entries[offset::spacing]]
        prepared = self._each_prepared(order)
        first = _first_few(prepared, len(entries[::spacing]), progress)
        recordings, steps = [one.recording for one in first], itertools.count()
        utterances = {}
        if recordings:
            total = len(TOLERANCES) * len(recordings)
            acoustics = adapt(
                shipped_acoustics(),
                recordings,
                lambda: progress("Learning the speaker", next(steps), total),
            )
            limits = find_range(recording.frames for recording in recordings)
            for done, one in enumerate(itertools.chain(first, prepared)):
                progress("Aligning", done, len(entries))
                try:
                    utterances[one.name] = _measured(one, acoustics, limits, len(recordings))
                except InputError as error:
                    self.warn(Message("recording_left_out", name=one.name, cause=error.message))
        if not utterances:
            raise InputError("no_usable_recordings")
        if 2 * len(utterances) < len(entries):
            self.warn(Message("most_recordings_left_out"))
        return [utterances[entry.name] for entry in entries if entry.name in utterances]

    def _each_prepared(self, entries: Sequence[Entry]) -> Iterator[Prepared]:
        for entry in entries:
            try:
                yield self.prepare(entry)
            except YiyangError as error:
                self.warn(Message("recording_left_out", name=entry.name, cause=error.message))

    def prepare(self, entry: Entry) -> Prepared:
        tiers = self._tiers(entry)
        syllables = self._syllables(entry, tiers)
        frames = analyse(*read_sound(entry.audio, MAX_RECORDING_S))
        anchors = anchors_in(tiers, syllables, frames.duration_s)
        if tiers and not anchors:
            self.warn(Message("no_tier_fits", path=entry.grid_file, count=len(syllables)))
        recording = Transcribed(frames, tuple(syllable.pinyin for syllable in syllables), anchors)
        return Prepared(entry.name, syllables, recording)

    def _tiers(self, entry: Entry) -> dict[str, list[Interval]]:
        try:
            path = entry.grid_file
            return parse_textgrid(read_text(path), str(path)) if path else {}
        except FileError as error:
            self.warn(Message("file_not_used", cause=error.message))
            return {}

    def _syllables(
        self, entry: Entry, tiers: dict[str, list[Interval]]
    ) -> tuple[TextSyllable, ...]:
        label = entry.label
        if entry.text_file and not (label and label.text):
            label = parse_single(read_text(entry.text_file, self.encoding))
        if not (label := label or label_in(tiers)):
            raise InputError("recording_without_text")
        syllables, notes = read_label(label, self.dictionary)
        for note in notes:
            self.warn(Message("about", subject=entry.name, cause=note))
        readings = readings_in(tiers)
        if len(readings) == len(syllables):
            return tuple(replace(s, pinyin=r) for s, r in zip(syllables, readings, strict=True))
        return tuple(with_pinyin(syllables, readings) or syllables)


def _first_few(prepared: Iterator[Prepared], count: int, progress: Progress) -> list[Prepared]:
    first: list[Prepared] = []
    for one in prepared:
        first.append(one)
        progress("Reading recordings", len(first), count)
        if (
            len(first) == count
            or sum(kept.recording.frames.duration_s for kept in first) > ADAPTATION_S
        ):
            break
    return first


def _measured(
    prepared: Prepared, acoustics: Acoustics, limits: PitchRange, adapted_on: int
) -> Utterance:
    name, syllables, recording = prepared
    alignment = align(acoustics, recording)
    problem = mismatch(recording, alignment)
    if adapted_on < _FEW_RECORDINGS:  # a model adapted to so few comes to fit any text
        problem = mismatch(recording, align(shipped_acoustics(), recording), TOLERANCES[0])
    if problem:
        raise InputError(problem)
    return Utterance(
        name, syllables, measure(recording, alignment, limits), recording.frames.duration_s
    )
