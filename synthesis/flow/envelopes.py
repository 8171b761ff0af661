"""Measures and filters of envelopes, which are (frames, bands) in dB."""

from functools import cache, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from synthesis.flow.guide import Matrix

Bands = NDArray[np.float64]  # (bands,) their frequencies in Hz

_NEPERS_PER_DB = float(np.log(10) / 10)  # of power
_BLOCK_FRAMES = 16
_FORMANT_REACH_BANDS = 6
_IMPORTANCE = ((0, 0.4), (150, 0.6), (300, 1), (4000, 1), (8000, 0.6), (10000, 0.4), (12000, 0.1))


def power_db(envelope_db: Matrix, band_hz: Bands) -> Matrix:
    """(frames,) the mean square of the sound that each frame stands for."""
    powers = envelope_db * _NEPERS_PER_DB
    return np.asarray(10 * np.log10(np.exp(powers, out=powers) @ _shares(band_hz.tobytes())))


@lru_cache(maxsize=8)
def _shares(band_bytes: bytes) -> Matrix:
    band_hz = np.frombuffer(band_bytes)
    return np.asarray(np.gradient(band_hz) / band_hz[-1], np.float32)


def importance(band_hz: Bands) -> Matrix:
    """(bands,) how much a difference in each band counts: most where the formants are."""
    return ramp(band_hz, *_IMPORTANCE)


def blurred(values: NDArray[Any], reach: int) -> Matrix:
    """A triangular mean along the first axis, out to twice `reach` on each side."""
    count, kernel = len(values), _block_kernel(reach)
    blocks = -(-count // _BLOCK_FRAMES)
    rows = np.arange(-2 * reach, blocks * _BLOCK_FRAMES + 2 * reach)
    edged = values.reshape(count, -1).take(rows, axis=0, mode="clip").astype(np.float32, copy=False)
    # Each block of frames is one product with the frames in its reach, which overlap in memory.
    shape = blocks, kernel.shape[1], edged.shape[1]
    windows = np.ndarray(
        shape, np.float32, edged, 0, (_BLOCK_FRAMES * edged.strides[0], *edged.strides)
    )
    return np.asarray(kernel @ windows).reshape(-1, *values.shape[1:])[:count]


@cache
def _block_kernel(reach: int) -> Matrix:
    offsets = np.arange(-2 * reach, _BLOCK_FRAMES + 2 * reach) - np.arange(_BLOCK_FRAMES)[:, None]
    width = 2 * reach + 1
    return np.asarray(np.maximum(width - np.abs(offsets), 0) / width**2, np.float32)


def formants(envelopes_db: Matrix) -> Matrix:
    """(n, bands) the peaks and valleys, without the broad slope."""
    return np.asarray(envelopes_db - blurred(envelopes_db.T, _FORMANT_REACH_BANDS).T)


def ramp(band_hz: Bands, *knots: tuple[float, float]) -> Matrix:
    """(bands,) through the knots, which are (Hz, value)."""
    return _ramp(band_hz.tobytes(), knots)


@lru_cache(maxsize=64)
def _ramp(band_bytes: bytes, knots: tuple[tuple[float, float], ...]) -> Matrix:
    knots_hz, levels = zip(*knots, strict=True)
    values = np.interp(np.frombuffer(band_bytes), knots_hz, levels).astype(np.float32)
    values.flags.writeable = False
    return np.asarray(values)
