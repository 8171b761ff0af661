"""Moving spectra from one set of frequencies to another, as all three vocoders do."""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from synthesis.voice import Voice

Spectra = NDArray[np.float32]  # (frames, bands)

NEPERS_PER_DB = float(np.log(10) / 20)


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
