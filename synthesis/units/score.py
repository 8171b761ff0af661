"""The score: what to play from the voice's units in each 5 ms frame."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from synthesis.melody import pitch_track
from synthesis.stretch import FRAME_S, Stretch
from synthesis.units.layout import SILENT_DB, Layout, lay_out
from synthesis.voice import Voice

_MIN_GAIN_DB = -120.0  # far lower, a float32 envelope would reach 0, which WORLD turns into NaN


@dataclass(frozen=True)
class Score:
    """One stretch of speech. Each array has one value a frame."""

    first_frame: int  # in the sentence's audio
    source: NDArray[np.float64]  # the place in the voice, in frames
    neighbour: NDArray[np.intp]  # near a join, the voice's frame on the other side of it
    blend: NDArray[np.float32]  # the neighbour's share, from 0 to 1
    gain_db: NDArray[np.float32]
    f0_hz: NDArray[np.float64]  # runs on through unvoiced frames
    is_voiced: NDArray[np.bool_]


def make_score(stretch: Stretch, voice: Voice) -> Score:
    syllables, first_frame = stretch.syllables, stretch.first_frame
    last_frame = max(math.ceil(syllables[-1].end_s / FRAME_S), first_frame + 2)
    # A frame that falls on a boundary belongs to what starts there.
    times_s = np.arange(first_frame, last_frame + 1) * FRAME_S + 1e-7
    layout = lay_out(syllables, voice.units)
    knot_s, source, gain_db = np.array(layout.knots).T
    knot_s = np.maximum.accumulate(knot_s)
    gain_db = np.interp(times_s, knot_s, gain_db, left=SILENT_DB, right=SILENT_DB)
    f0_hz, is_voiced = pitch_track(syllables, times_s)
    return Score(
        first_frame,
        np.interp(times_s, knot_s, source),
        *_blending(layout, times_s),
        np.maximum(gain_db + stretch.loudness_db(times_s), _MIN_GAIN_DB).astype(np.float32),
        f0_hz,
        is_voiced,
    )


def _blending(
    layout: Layout, times_s: NDArray[np.float64]
) -> tuple[NDArray[np.intp], NDArray[np.float32]]:
    knots = [(0.0, 0.0, 0.0)]
    for join in layout.joins:
        knots += (
            (join.time_s - join.before_s, join.right, 0.0),
            (join.time_s, join.right, join.share),
            (join.time_s, join.left, 1 - join.share),
            (join.time_s + join.after_s, join.left, 0.0),
        )
    knot_s, neighbour, blend = np.array(knots).T
    knot_s = np.maximum.accumulate(knot_s)
    return (
        np.rint(np.interp(times_s, knot_s, neighbour)).astype(np.intp),
        np.interp(times_s, knot_s, blend).astype(np.float32),
    )
