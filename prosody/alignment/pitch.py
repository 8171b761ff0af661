"""Pitch tracking that knows the speaker's range and where the syllables are.

The paper corrected its pitch by hand. Here three things take that place: a cost for leaving the
speaker's range, a cost for jumps, and keeping only the steady stretch of each syllable.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy.ndimage import median_filter

from prosody.alignment.frames import Frames
from prosody.arrays import Flags, Floats
from prosody.learning.search import best_path

_OCTAVE = math.log(2)
_JUMP_COST = 1.5  # for each unit of log F0 between two frames
_VOICING_COST = 0.2
_RANGE_COST = 1.5
_MAX_STEP = 0.15  # of log F0 in a frame. A voice that moves faster has cracked
_MIN_FRAMES = 3
_FRAMES_IN_A_SENTENCE = 300


class PitchRange(NamedTuple):
    low: float  # natural log of Hz
    high: float
    lowest: float  # down to here a pitch is believed if it cannot be a subharmonic


def find_range(recordings: Iterable[Frames]) -> PitchRange:
    """The speaker's range of pitch, from clearly voiced frames. Octave errors are left out."""
    picks = []
    for frames in recordings:
        best = (frames.strengths + 0.15 * frames.log_f0).argmax(axis=1)
        picks.append(frames.log_f0[np.arange(len(frames)), best][frames.is_vowel_like])
    found = np.concatenate(picks)
    lower, middle, upper = np.quantile(found, [0.25, 0.5, 0.75], method="lower")
    reach = max(0.55, 2 * (upper - lower))  # further for a lively reader
    low, high = np.percentile(found[np.abs(found - middle) < reach], [5, 95])
    floor = low - 0.1 - 0.2 * (high - low)
    # A sentence or two may hold a single deep third tone or high first one, far from the rest.
    unknown = 0.6 * min(1, _FRAMES_IN_A_SENTENCE / len(found))
    return PitchRange(floor, high + 0.15 + unknown, floor - unknown)


def track(frames: Frames, thresholds: Floats, limits: PitchRange) -> Floats:
    """(t,) natural log of Hz, and NaN where no pitch correlates as well as `thresholds` (t,)."""
    log_f0 = frames.log_f0.astype(float)
    low = np.where(has_multiple(frames), limits.low, limits.lowest)
    outside = np.maximum(np.maximum(low - log_f0, log_f0 - limits.high), 0)
    # Of a period and its double, both in range, the period is the likelier.
    voiced = (
        frames.strengths + 0.04 * (log_f0 - (limits.low + limits.high) / 2) - _RANGE_COST * outside
    )
    count, size = log_f0.shape
    steps = np.full((count, size + 1, size + 1), -_VOICING_COST)
    steps[1:, :size, :size] = -_JUMP_COST * np.abs(log_f0[1:, :, None] - log_f0[:-1, None, :])
    steps[:, size, size] = 0
    path = best_path(np.column_stack([voiced, thresholds]), steps)
    return np.column_stack([log_f0, np.full(count, np.nan)])[np.arange(count), path]


def has_multiple(frames: Frames) -> Flags:
    """(t, candidates) whether another candidate, about as strong, is a whole multiple of it."""
    ratios = np.exp(frames.log_f0[:, None, :] - frames.log_f0[:, :, None])
    is_multiple = (ratios > 1.5) & (np.abs(ratios - np.rint(ratios)) < 0.12)
    is_strong = frames.strengths[:, None, :] > frames.strengths[:, :, None] - 0.12
    return np.asarray((is_multiple & is_strong).any(axis=2))


def steady_pitch(log_f0: Floats, level_db: Floats) -> tuple[int, Floats] | None:
    """One syllable's first voiced frame and its pitch from there on, or None if it has none.

    The track is cut at gaps and jumps, and the weightiest stretch is trusted. Another joins it
    if it carries on from it, if need be an octave away; otherwise it is creak or noise.
    """
    voiced = np.flatnonzero(~np.isnan(log_f0))
    is_cut = (np.diff(voiced) > 1) | (np.abs(np.diff(log_f0[voiced])) > _MAX_STEP)
    runs = [run for run in np.split(voiced, np.flatnonzero(is_cut) + 1) if len(run) >= _MIN_FRAMES]
    if not runs:
        return None
    main = int(np.argmax([(10 ** (level_db[run] / 40)).sum() for run in runs]))
    kept = np.full(len(log_f0), np.nan)
    kept[runs[main]] = log_f0[runs[main]]
    for others, near, far in ((runs[main + 1 :], 0, -1), (runs[:main][::-1], -1, 0)):
        edge = runs[main][far]
        for run in others:
            jump = log_f0[run[near]] - kept[edge]
            octaves = round(jump / _OCTAVE) * _OCTAVE
            if abs(jump - octaves) <= min(0.1 + 0.03 * abs(run[near] - edge), 0.25):
                kept[run], edge = log_f0[run] - octaves, run[far]
    known = np.flatnonzero(~np.isnan(kept))
    filled = np.interp(np.arange(known[0], known[-1] + 1), known, kept[known])
    return int(known[0]), median_filter(filled, 3, mode="nearest")
