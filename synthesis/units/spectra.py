"""The spectra of a voice that has one recording of each syllable."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from synthesis.spectra import NEPERS_PER_DB, Spectra
from synthesis.stretch import Stretch
from synthesis.units.score import Score, make_score
from synthesis.voice import Stored, VocoderFrames, Voice

# A level is stored as a byte: this many decibels a step, up from this floor.
STEP_DB = 0.5
FLOOR_DB = -110.0


@dataclass(frozen=True, eq=False)
class UnitSpectra:
    envelope: NDArray[np.uint8]  # (frames, bands) WORLD's power spectrum, in steps
    aperiodicity: NDArray[np.uint8]  # (frames, coarse bands) in steps below 0 dB
    rings_on: ClassVar[bool] = False
    is_in_booth: ClassVar[bool] = False

    def frames(self, voice: Voice, stretch: Stretch) -> VocoderFrames:
        score = make_score(stretch, voice)
        steps, bands = _follow(score, self._side_by_side), len(voice.envelope_hz)
        envelope = steps[:, :bands] * np.float32(STEP_DB * NEPERS_PER_DB)
        envelope += ((score.gain_db + FLOOR_DB) * NEPERS_PER_DB)[:, None]
        scale = score.is_voiced[:, None] * np.float32(-STEP_DB * NEPERS_PER_DB)
        return VocoderFrames(score.f0_hz, score.is_voiced, envelope, steps[:, bands:] * scale)

    def takes_for(self, voice: Voice, stretch: Stretch, index: int) -> None:
        return None

    def stored(self, voice: Voice) -> Stored:
        return Stored(1, {}, {"envelope": self.envelope, "aperiodicity": self.aperiodicity})

    @cached_property
    def _side_by_side(self) -> NDArray[np.uint8]:
        return np.hstack([self.envelope, self.aperiodicity])


def _follow(score: Score, steps: NDArray[np.uint8]) -> Spectra:
    earlier = score.source.astype(np.intp)
    spectra = steps.take(earlier, axis=0).astype(np.float32)
    change = steps.take(earlier + 1, axis=0, mode="clip").astype(np.float32)
    change -= spectra
    change *= (score.source - earlier).astype(np.float32)[:, None]
    spectra += change
    near = score.blend.nonzero()[0]
    spectra[near] += score.blend[near, None] * (steps[score.neighbour[near]] - spectra[near])
    return spectra
