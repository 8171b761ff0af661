"""The last step of every renderer: no sample clips, and no stretch starts or ends with a click."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from synthesis.voice import FRAME_SAMPLES, Samples

CEILING = 0.95
_FADE = np.linspace(0, 1, FRAME_SAMPLES, dtype=np.float32)
_REACH_FRAMES = 3  # longer than a pitch period, so that the gain does not ride on the waveform


def finish(samples: Samples) -> Samples:
    """`samples`, a whole number of frames, limited and faded. It may be changed in place."""
    is_too_loud = max(samples.max(), -samples.min()) > CEILING
    finished = samples * _limiting_gain(samples) if is_too_loud else samples
    finished[:FRAME_SAMPLES] *= _FADE
    finished[-FRAME_SAMPLES:] *= _FADE[::-1]
    return finished


def _limiting_gain(samples: Samples) -> Samples:
    """A smooth gain for each sample that keeps every peak under the ceiling."""
    peaks = np.abs(samples).reshape(-1, FRAME_SAMPLES).max(axis=1)
    allowed = np.pad(CEILING / np.maximum(peaks, CEILING), 2 * _REACH_FRAMES + 1, mode="edge")
    held = sliding_window_view(allowed, 2 * _REACH_FRAMES + 3).min(axis=1)
    smooth = sliding_window_view(held, 2 * _REACH_FRAMES + 1).mean(axis=1)
    place = np.arange(len(samples)) / FRAME_SAMPLES - 0.5
    return np.asarray(np.interp(place, np.arange(len(smooth)), smooth), np.float32)
