"""Keeping a plan under the top of its speaker's range."""

import numpy as np

from prosody.arrays import Floats

_RECOVERY_SEMITONES = 0.5  # from one syllable to the next


def lowering(contours: Floats, tops: Floats) -> Floats:
    """(n, 1) semitones to take off `contours` (n, 16), so that none passes its one of `tops` (n,).

    A syllable moves as a whole and its neighbours go most of the way with it, as when a person
    starts on a lower note. Cutting off the peaks would flatten tones 1 and 4.
    """
    excess = contours.max(axis=1) - tops
    slope = _RECOVERY_SEMITONES * np.arange(len(excess))
    after = np.maximum.accumulate(excess + slope) - slope
    before = np.maximum.accumulate((excess - slope)[::-1])[::-1] + slope
    return np.asarray(np.maximum(after, before).clip(0)[:, None])
