"""The reflections of a small recording booth, which a vocoder's output lacks.

Every recording has some. They make each harmonic swell and fade on its own as the pitch moves. An
envelope is too smooth to keep that, so without them all harmonics move as one, and the voice
buzzes.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from synthesis.flow.envelopes import ramp
from synthesis.voice import SAMPLE_RATE_HZ, Samples

BLOCK_SAMPLES = 2048  # also the response's length: 85 ms, which is too short to be heard as an echo
_FIRST_REFLECTION_S = 0.005  # earlier ones would colour the formants
_REVERBERATION_S = 0.2  # to fall by 60 dB
# Against the direct sound. The lowest harmonics carry the tone, and stay dry.
_LEVELS_DB = ((500, -30.0), (1200, -9.0), (3000, -7.0), (6000, -9.0), (12000, -20.0))


def in_booth(samples: Samples) -> Samples:
    """`samples` with their reflections, at the same length.

    The blocks are fixed, so a beginning agrees with the whole to the bit, but for its last block.
    """
    blocks = np.pad(samples, (0, -len(samples) % BLOCK_SAMPLES)).reshape(-1, BLOCK_SAMPLES)
    # numpy's FFT is twice as fast when it need not pad, and a norm keeps it in single precision.
    spectra = np.fft.rfft(np.hstack([blocks, np.zeros_like(blocks)]), norm="ortho")
    spectra *= _reflections()
    reflected = np.fft.irfft(spectra, norm="ortho")
    blocks += reflected[:, :BLOCK_SAMPLES]
    blocks[1:] += reflected[:-1, BLOCK_SAMPLES:]
    return blocks.ravel()[: len(samples)]


@cache
def _reflections() -> NDArray[np.complex64]:
    """(BLOCK_SAMPLES + 1,) the spectrum of decaying noise, as in Moorer (1979)."""
    times_s = np.arange(BLOCK_SAMPLES) / SAMPLE_RATE_HZ
    decay = 10 ** (-3 * times_s / _REVERBERATION_S) * (times_s > _FIRST_REFLECTION_S)
    noise = np.random.default_rng(0).normal(size=BLOCK_SAMPLES) * decay / np.linalg.norm(decay)
    levels_db = ramp(np.linspace(0, SAMPLE_RATE_HZ / 2, BLOCK_SAMPLES // 2 + 1), *_LEVELS_DB)
    response = np.fft.irfft(np.fft.rfft(noise) * 10 ** (levels_db / 20))
    return np.fft.rfft(response, 2 * BLOCK_SAMPLES).astype(np.complex64)
