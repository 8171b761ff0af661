"""Measures and filters of envelopes, which are (frames, bands) in dB."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from synthesis.guide import Matrix

_NEPERS_PER_DB = float(np.log(10) / 10)  # of power
_IMPORTANCE = ((0, 0.4), (150, 0.6), (300, 1), (4000, 1), (8000, 0.6), (10000, 0.4), (12000, 0.1))


def power_db(envelope_db: Matrix, band_hz: NDArray[np.float64]) -> Matrix:
    """(frames,) the mean square of the sound that each frame stands for."""
    shares = (np.gradient(band_hz) / band_hz[-1]).astype(np.float32)
    return np.asarray(10 * np.log10(np.exp(envelope_db * _NEPERS_PER_DB) @ shares))


def importance(band_hz: NDArray[np.float64]) -> Matrix:
    """(bands,) how much a difference in each band counts: most where the formants are."""
    return ramp(band_hz, *_IMPORTANCE)


def blurred(values: NDArray[Any], reach: int) -> Matrix:
    """A triangular mean along the first axis, out to twice `reach` on each side."""
    count = len(values)
    edged = values[np.arange(-2 * reach, count + 2 * reach).clip(0, count - 1)].astype(np.float32)
    for length in (count + 2 * reach, count):
        total = edged[:length].copy()
        for shift in range(1, 2 * reach + 1):
            total += edged[shift : shift + length]
        edged = total
    return np.asarray(edged / (2 * reach + 1) ** 2)


def ramp(band_hz: NDArray[np.float64], *knots: tuple[float, float]) -> Matrix:
    """(bands,) through the knots, which are (Hz, value)."""
    knots_hz, values = zip(*knots, strict=True)
    return np.asarray(np.interp(band_hz, knots_hz, values).astype(np.float32))
