"""A stretch: the run of syllables between two pauses, which a renderer makes in one go."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from prosody.plan import PlannedSyllable, SentencePlan

FRAME_S = 0.005
# Shorter pauses lie inside a stretch, so that two stretches never share a frame.
_MIN_PAUSE_S = 0.045


@dataclass(frozen=True)
class Stretch:
    syllables: Sequence[PlannedSyllable]
    pitch_semitones: float = 0.0  # how far the settings have moved the voice's level
    room_s: float = _MIN_PAUSE_S  # the silence after it

    @property
    def first_frame(self) -> int:
        """In the sentence's audio."""
        return math.floor(self.syllables[0].start_s / FRAME_S)

    @property
    def has_english(self) -> bool:
        return any(planned.syllable.phones for planned in self.syllables)

    def loudness_db(self, times_s: NDArray[np.float64]) -> NDArray[np.float64]:
        """Each syllable's level, which glides to the next over the outer tenths of the two."""
        knot_s, levels_db = list[float](), list[float]()
        for planned in self.syllables:
            edge_s = 0.1 * (planned.end_s - planned.start_s)
            knot_s += planned.start_s + edge_s, planned.end_s - edge_s
            levels_db += planned.loudness_db, planned.loudness_db
        return np.interp(times_s, knot_s, levels_db)


def stretches(plan: SentencePlan, pitch_semitones: float = 0.0) -> Iterator[Stretch]:
    syllables, first = plan.syllables, 0
    for i, planned in enumerate(syllables, 1):
        is_last = i == len(syllables)
        room_s = (plan.duration_s if is_last else syllables[i].start_s) - planned.end_s
        if is_last or room_s >= _MIN_PAUSE_S:
            yield Stretch(syllables[first:i], pitch_semitones, room_s)
            first = i
