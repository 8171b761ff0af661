"""The envelopes that a stretch asks for, which the three vocoders share."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from synthesis.flow.composer import compose
from synthesis.stretch import Stretch
from synthesis.units.score import Score, make_score
from synthesis.voice import FLOOR_DB, STEP_DB, Flow, UnitSpectra, Voice

Spectra = NDArray[np.float32]  # (frames, bands)

NEPERS_PER_DB = float(np.log(10) / 20)
# BLAS starts threads of its own for a larger product, and they fight those that render sentences.
_PRODUCT_LIMIT = 200_000


class VocoderFrames(NamedTuple):
    """What a vocoder is given. Each array has a row every 5 ms, from the stretch's first frame."""

    f0_hz: NDArray[np.float64]  # runs on through unvoiced frames
    is_voiced: NDArray[np.bool_]
    log_amplitudes: Spectra  # the natural log of the envelope's amplitude
    log_aperiodicities: Spectra  # of the noise's share of the amplitude: 0 where there is no voice

    @property
    def has_pulses(self) -> NDArray[np.bool_]:
        """Voiced, or humming on into a consonant. Cut off sooner, a vowel ends with a thump."""
        return self.is_voiced | (self.log_aperiodicities[:, 0] < 0)


def frames_of(stretch: Stretch, voice: Voice) -> VocoderFrames:
    if isinstance(voice.spectra, Flow):
        f0_hz, is_voiced, envelope_db, noise_db = compose(stretch, voice, voice.spectra)
        return VocoderFrames(
            f0_hz, is_voiced, envelope_db * NEPERS_PER_DB, noise_db * NEPERS_PER_DB
        )
    score = make_score(stretch, voice)
    steps, bands = _follow(score, _side_by_side(voice.spectra)), len(voice.envelope_hz)
    envelope = steps[:, :bands] * np.float32(STEP_DB * NEPERS_PER_DB)
    envelope += ((score.gain_db + FLOOR_DB) * NEPERS_PER_DB)[:, None]
    scale = score.is_voiced * np.float32(-STEP_DB * NEPERS_PER_DB)
    return VocoderFrames(score.f0_hz, score.is_voiced, envelope, steps[:, bands:] * scale[:, None])


@lru_cache(maxsize=4)
def _side_by_side(spectra: UnitSpectra) -> NDArray[np.uint8]:
    return np.hstack([spectra.envelope, spectra.aperiodicity])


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


def interpolation(from_hz: NDArray[Any], to_hz: NDArray[Any]) -> Spectra:
    """(from, to): the matrix that interpolates linearly between two sets of frequencies."""
    place = np.interp(to_hz, from_hz, np.arange(len(from_hz)))
    weights = np.maximum(1 - np.abs(place - np.arange(len(from_hz))[:, None]), 0)
    return np.asarray(weights, np.float32)


@lru_cache(maxsize=16)
def to_bins(voice: Voice, timbre: float, bins: int) -> tuple[Spectra, Spectra]:
    """The matrices from the voice's envelope and aperiodicity bands to even bins from 0 Hz up."""
    source_hz = np.linspace(0, voice.envelope_hz[-1], bins) / timbre
    return interpolation(voice.envelope_hz, source_hz), interpolation(
        voice.aperiodicity_hz, source_hz
    )


def product(spectra: Spectra, matrix: Spectra) -> Spectra:
    """`spectra @ matrix`, on the calling thread alone."""
    rows = max(_PRODUCT_LIMIT // matrix.size, 1)
    whole = len(spectra) // rows * rows
    result = np.empty((len(spectra), matrix.shape[1]), np.float32)
    blocks = spectra[:whole].reshape(-1, rows, len(matrix))
    np.matmul(blocks, matrix, out=result[:whole].reshape(-1, rows, matrix.shape[1]))
    np.matmul(spectra[whole:], matrix, out=result[whole:])
    return result
