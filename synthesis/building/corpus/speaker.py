"""What one speaker's examined recordings have in common."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from prosody.delivery.timing import USUAL_FINAL_S
from prosody.plan import MAX_F0_HZ, MIN_F0_HZ, VoiceTraits
from synthesis.building.corpus.recording_frames import Examined
from synthesis.flow.guide import Matrix
from synthesis.stretch import FRAME_S
from synthesis.voice import SPEECH_LEVEL_DB
from textproc.pinyin import SYLLABLES, initial_and_final, split

_LEVELLING = 0.8  # of the difference between two recordings' levels. The rest may be the words'
_FLOOR_DB = -85.0
_MEAN_RECORDINGS = 500
_TOP_PERCENTILE = 96
_TOP_RANGE_SEMITONES = (5.0, 12.0)  # someone who read flatly must still have room for four tones


@dataclass(frozen=True, eq=False)
class VoiceHabits:
    traits: VoiceTraits
    usual_db: float  # the median recording's level

    @classmethod
    def of(cls, recordings: Sequence[Examined]) -> Self:
        usual_db = float(np.median([one.level_db for one in recordings]))
        level_hz = _level_hz(recordings)
        top = _top_semitones(recordings, level_hz)
        return cls(VoiceTraits(level_hz, _consonants_s(recordings), top), usual_db)

    def envelope_db(self, one: Examined) -> Matrix:
        """(frames, bands) the recording's envelopes, brought to the level that all voices have."""
        gain_db = SPEECH_LEVEL_DB - _LEVELLING * one.level_db - (1 - _LEVELLING) * self.usual_db
        return np.asarray(np.maximum(one.envelope_db.astype(np.float32) + gain_db, _FLOOR_DB))

    def pitch(self, one: Examined) -> NDArray[np.float32]:
        return np.asarray(np.log(one.f0_hz / np.float32(self.traits.level_hz)))

    def mean_db(self, recordings: Sequence[Examined]) -> Matrix:
        some = recordings[:: len(recordings) // _MEAN_RECORDINGS + 1]
        speech = [self.envelope_db(one)[one.marks[0, 0] : one.marks[-1, 3]] for one in some]
        return np.asarray(np.concatenate(speech).mean(axis=0, dtype=np.float64), np.float32)


def _level_hz(recordings: Sequence[Examined]) -> float:
    """The speaker's mean pitch, without each recording's last syllable, which sinks."""
    finals = [one.f0_hz[a : b + 1] for one in recordings for a, b in one.marks[:, 2:]]
    inner = [one.f0_hz[a : b + 1] for one in recordings for a, b in one.marks[:-1, 2:]]
    level_hz = np.exp(np.mean([np.log(f0_hz).mean() for f0_hz in inner or finals]))
    return round(float(np.clip(level_hz, MIN_F0_HZ, MAX_F0_HZ)), 1)


def _top_semitones(recordings: Sequence[Examined], level_hz: float) -> float:
    """How far above the level the speaker goes with ease."""
    f0_hz = np.concatenate(
        [one.f0_hz[a : b + 1] for one in recordings for a, b in one.marks[:, 2:]]
    )
    top = 12 * np.log2(np.percentile(f0_hz, _TOP_PERCENTILE) / level_hz)
    return round(float(np.clip(top, *_TOP_RANGE_SEMITONES)), 1)


def _consonants_s(recordings: Sequence[Examined]) -> dict[str, float]:
    """By base syllable, as they would be at the pace of running speech."""
    frames = defaultdict(list)
    for one in recordings:
        for reading, (_, consonant, final, _) in zip(one.readings, one.marks, strict=True):
            frames[split(reading).initial].append(max(final - consonant, 1))
    final_s = FRAME_S * np.median(np.concatenate([np.diff(one.marks)[:, 2] for one in recordings]))
    scale = FRAME_S * np.clip(USUAL_FINAL_S / max(final_s, FRAME_S), 0.5, 1.2)
    medians = {initial: np.median(lengths) for initial, lengths in frames.items() if initial}
    unheard = np.median(list(medians.values()) or [15])
    lengths = {initial: round(float(scale * median), 4) for initial, median in medians.items()}
    return {
        base: lengths.get(initial, round(float(scale * unheard), 4)) if initial else 0.0
        for base in sorted(SYLLABLES)
        for initial in initial_and_final(base)[:1]
    }
