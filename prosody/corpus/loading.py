"""From a corpus's folder to measured utterances."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import soundfile

from prosody.alignment.acoustics import shipped_acoustics
from prosody.alignment.aligner import ADAPTATION_ROUNDS, Take, adapt, align, mismatch
from prosody.alignment.frames import analyse, require_short
from prosody.alignment.measuring import measure
from prosody.alignment.pitch import find_range
from prosody.arrays import Floats
from prosody.corpus.finding import Entry, Warn
from prosody.corpus.grids import anchors_in, corrected, label_in, readings_in
from prosody.corpus.labels import read_label, with_pinyin
from prosody.corpus.transcripts import parse_single
from prosody.examples import Utterance
from prosody.textgrid import Interval, parse_textgrid
from resources.decoding import read_text
from resources.errors import FileError, InputError, YiyangError
from resources.files import reason
from resources.progress import Progress, no_progress
from textproc.dictionary import UserDictionary
from textproc.sentence import Syllable

MAX_SAMPLES = 60_000_000  # in all channels: two minutes of stereo at 192 kHz fit
MIN_RATE_HZ = 4000
# The aligner adapts on about this many recordings. The rest pass through one at a time, so
# memory does not grow with the corpus's audio.
ADAPTATION_RECORDINGS = 150
_FEW_RECORDINGS = 10
_UNADAPTED_TOLERANCE = 1.5


class Prepared(NamedTuple):
    syllables: tuple[Syllable, ...]
    take: Take


@dataclass(frozen=True)
class Loader:
    warn: Warn  # told of each recording that is left out, and of labels that are set aside
    encoding: str | None = None
    dictionary: UserDictionary | None = None

    def load(self, entries: Sequence[Entry], progress: Progress = no_progress) -> list[Utterance]:
        """In the order of `entries`. Raises InputError if none can be used."""
        # Evenly spaced, because a speaker changes from one day of recording to the next.
        spacing = max(len(entries) // ADAPTATION_RECORDINGS, 1)
        kept = dict(self._each_prepared(entries[::spacing], progress))
        unread = [entry for number, entry in enumerate(entries) if number % spacing]
        takes, shipped = [one.take for one in kept.values()], shipped_acoustics()
        if not takes:
            raise InputError("none of the recordings can be used; see the reason given for each")
        steps = itertools.count()
        acoustics = adapt(
            shipped,
            takes,
            lambda: progress("Learning the speaker", next(steps), ADAPTATION_ROUNDS * len(takes)),
        )
        limits = find_range(take.frames for take in takes)
        utterances = {}
        everything = itertools.chain(kept.items(), self._each_prepared(unread, no_progress))
        for done, (name, (syllables, take)) in enumerate(everything):
            progress("Aligning", done, len(kept) + len(unread))
            alignment = align(acoustics, take)
            if take.anchors:
                problem = None
            elif len(takes) < _FEW_RECORDINGS:  # a model adapted to so few fits any text
                problem = mismatch(take, align(shipped, take), _UNADAPTED_TOLERANCE)
            else:
                problem = mismatch(take, alignment)
            try:
                if problem:
                    raise InputError(problem)
                measures = measure(take, alignment, limits)
                utterances[name] = Utterance(name, syllables, measures, take.frames.duration_s)
            except InputError as error:
                self.warn(f"{name} is left out: {error}")
        if not utterances:
            raise InputError("none of the recordings can be used; see the reason given for each")
        return [utterances[entry.name] for entry in entries if entry.name in utterances]

    def _each_prepared(
        self, entries: Sequence[Entry], progress: Progress
    ) -> Iterator[tuple[str, Prepared]]:
        for done, entry in enumerate(entries):
            progress("Reading recordings", done, len(entries))
            try:
                yield entry.name, self.prepare(entry)
            except YiyangError as error:
                self.warn(f"{entry.name} is left out: {error}")

    def prepare(self, entry: Entry) -> Prepared:
        tiers = self._tiers(entry)
        syllables = self._syllables(entry, tiers)
        frames = analyse(*read_audio(entry.audio))
        anchors = anchors_in(tiers, syllables, frames.duration_s)
        if tiers and not anchors:
            self.warn(
                f"{entry.grid_file} is not used: no tier fits the {len(syllables)} syllables of "
                "the text and the recording's length"
            )
        return Prepared(syllables, Take(frames, tuple(s.pinyin for s in syllables), anchors))

    def _tiers(self, entry: Entry) -> dict[str, list[Interval]]:
        try:
            path = entry.grid_file
            return parse_textgrid(read_text(path), str(path)) if path else {}
        except FileError as error:
            self.warn(f"{error} (it is not used)")
            return {}

    def _syllables(self, entry: Entry, tiers: dict[str, list[Interval]]) -> tuple[Syllable, ...]:
        label = entry.label
        if entry.text_file and not (label and label.text):
            label = parse_single(read_text(entry.text_file, self.encoding))
        if not (label := label or label_in(tiers)):
            raise InputError("it has no text")
        syllables, is_pinyin_unused = read_label(label, self.dictionary)
        if is_pinyin_unused:
            self.warn(f"{entry.name}: its pinyin does not fit its text, which is read instead")
        readings = readings_in(tiers)
        if len(readings) == len(syllables):
            return corrected(syllables, readings)
        return tuple(with_pinyin(syllables, readings) or syllables)


def read_audio(path: Path) -> tuple[Floats, int]:
    """(samples, channels) and the rate."""
    try:
        with path.open("rb") as file, soundfile.SoundFile(file) as sound:
            if sound.samplerate < MIN_RATE_HZ:
                raise InputError(f"its sample rate is under the limit of {MIN_RATE_HZ} Hz")
            require_short(sound.frames / sound.samplerate)
            if sound.frames * sound.channels > MAX_SAMPLES:
                raise InputError(f"it is over the limit of {MAX_SAMPLES} samples; save it as mono")
            return sound.read(sound.frames, dtype="float32", always_2d=True), sound.samplerate
    except OSError as error:
        raise FileError(f"cannot read {path}: {reason(error)}") from error
    except soundfile.SoundFileError as error:
        raise FileError(f"{path.name} is damaged or is not audio; replace it") from error
