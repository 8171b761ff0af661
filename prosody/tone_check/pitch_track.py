"""Pitch followed through creak, in a voice whose range is not known.

The search has no unvoiced state. Where no period shows, it keeps its height, so it takes the
voice up again in the octave where it left it.
"""

from typing import NamedTuple

import numpy as np

from prosody.alignment.frames import HIGHEST_HZ, LOWEST_HZ, Frames
from prosody.alignment.pitch import has_multiple
from prosody.arrays import Flags, Floats
from prosody.learning.search import best_path

SEMITONES_IN_LOG = 12 / np.log(2)
_LOWEST, _HIGHEST = SEMITONES_IN_LOG * np.log([LOWEST_HZ, HIGHEST_HZ])
_GRID = np.arange(_LOWEST, _HIGHEST, 0.75, dtype=np.float32)
_MOVES = np.abs(_GRID[:, None] - _GRID)
_MOVE_COSTS = 0.06 * _MOVES + 0.02 * _MOVES**2
_WEAKEST = 0.3  # a candidate that correlates less is no sign of a pitch
_SUBHARMONIC_COST = 0.3
_REACH_SEMITONES = 7.0  # from the voice's middle; each one further costs
_RANGE_COST = 0.05


class Melody(NamedTuple):
    semitones: Floats  # (t,) above 1 Hz, in straight lines where there is no support
    support: Floats  # (t,) the autocorrelation at that pitch, or 0


def follow(frames: Frames, is_speech: Flags) -> Melody:
    """The pitch of every frame. `is_speech` (t,) marks those that may be voiced, one at least."""
    candidates = (SEMITONES_IN_LOG * frames.log_f0).astype(np.float32)
    worth = frames.strengths - _SUBHARMONIC_COST * has_multiple(frames)
    weights = is_speech * np.clip((frames.level_db + 38) / 20, 0, 1)
    rows = np.arange(len(frames))
    middle = np.median(candidates[rows, worth.argmax(axis=1)][frames.is_vowel_like])
    outside = np.maximum(np.abs(candidates - middle) - _REACH_SEMITONES, 0)
    worth = (worth - _RANGE_COST * outside).astype(np.float32)
    first, last = np.flatnonzero(is_speech)[[0, -1]]
    part = slice(first, last + 1)
    fits = worth[part, :, None] - 0.3 * (candidates[part, :, None] - _GRID) ** 2
    scores = (weights[part, None] * np.maximum(fits.max(axis=1), _WEAKEST)).astype(np.float32)
    path = best_path(scores, np.broadcast_to(-_MOVE_COSTS, (len(scores), *_MOVES.shape)))
    heights = np.pad(_GRID[path], (first, len(frames) - last - 1), mode="edge")
    near = np.where(np.abs(candidates - heights[:, None]) < 1, frames.strengths, 0)
    support = near.max(axis=1)
    support[(support < _WEAKEST) | (weights < 0.3)] = 0
    known = np.flatnonzero(support)
    if not len(known):
        return Melody(heights, support)
    return Melody(np.interp(rows, known, candidates[known, near.argmax(axis=1)[known]]), support)
