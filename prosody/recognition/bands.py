"""A recording as the syllable network hears it: 40 mel bands every 10 ms.

No mean spectrum is removed, as it is for the aligner: the mean of one syllable is its vowel.
"""

import numpy as np

from prosody.alignment.frames import BINS_HZ, FRAME_S, RATE_HZ, frame_power, mel_triangles
from prosody.arrays import Floats

BANDS = 40
_WINDOW_S = 0.025
_FLOOR_DB = -55.0
_LOUD_FRAMES = 8  # more than a click lasts


def power_spectra(mono: Floats) -> Floats:
    """(t, 257) from samples (n,) at `RATE_HZ`."""
    count = int(len(mono) / RATE_HZ / FRAME_S)
    return np.asarray(frame_power(mono, count, _WINDOW_S), np.float32)


def mel_filters(warp: float = 1.0) -> Floats:
    """(257, 40) triangles that also lift the treble. A `warp` over 1 raises every frequency."""
    hz = warp * BINS_HZ
    return np.asarray(mel_triangles(hz, BANDS) * (1 + hz[:, None] / 1000), np.float32)


def network_input(bands: Floats) -> Floats:
    """(t, 40) from 0 at the floor to about 3 in the loudest frames, from the bands' power."""
    loud = np.sort(bands.mean(axis=1))[-_LOUD_FRAMES:][0]
    return np.asarray(np.log1p(bands / (loud * 10 ** (_FLOOR_DB / 10) + 1e-20)) / 4, np.float32)
