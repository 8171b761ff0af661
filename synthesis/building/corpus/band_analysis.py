"""A recording's spectral envelope in each frame, on the bands that a voice stores."""

from functools import cache

import numpy as np

from prosody.arrays import Flags, Floats
from synthesis.building import signals
from synthesis.building.analysis import ENVELOPE_HZ
from synthesis.flow.envelopes import ramp
from synthesis.flow.guide import Matrix
from synthesis.spectra import interpolation
from synthesis.stretch import FRAME_S
from synthesis.vocoder import pyworld
from synthesis.voice import SAMPLE_RATE_HZ

_FFT_SIZE = 1024
LOWEST_HZ = 72.0  # that this size can analyse
_BIN_HZ = np.fft.rfftfreq(_FFT_SIZE, 1 / SAMPLE_RATE_HZ)
_NOISE_ANALYSIS_HZ = 320.0  # CheapTrick's window is three periods of this: 9 ms
# A burst needs a short window. Under it the voice dies away, and would flutter in one so short.
_SHORT_WINDOW_SHARE = ((800, 0.0), (2000, 1.0))


def envelopes_db(samples: Floats, f0_hz: Floats, is_noise: Flags) -> Matrix:
    """(frames, bands) by CheapTrick. `f0_hz` (frames,) runs on where a frame `is_noise`."""
    times_s = FRAME_S * np.arange(len(f0_hz), dtype=float)
    envelope_db = _fitted_db(samples, f0_hz, times_s)
    if is_noise.any():
        brief_hz = np.maximum(f0_hz[is_noise], _NOISE_ANALYSIS_HZ)
        change_db = _fitted_db(samples, brief_hz, times_s[is_noise]) - envelope_db[is_noise]
        envelope_db[is_noise] += ramp(ENVELOPE_HZ, *_SHORT_WINDOW_SHARE) * change_db
    return envelope_db


def _fitted_db(samples: Floats, f0_hz: Floats, times_s: Floats) -> Matrix:
    power = pyworld.cheaptrick(samples, f0_hz, times_s, SAMPLE_RATE_HZ, fft_size=_FFT_SIZE)
    return np.asarray(signals.decibels(power) @ _least_squares(), np.float32)


@cache
def _least_squares() -> Floats:
    """(bins, bands): the band levels whose interpolation comes nearest to the bins.

    Band means would blur every formant once here, and again when a vocoder interpolates them.
    """
    return np.linalg.pinv(interpolation(ENVELOPE_HZ, _BIN_HZ).astype(np.float64))
