"""TIPW: time-proportioned interpolation of pitch waveforms.

The audio is made one period at a time, end to end. Each new period is a blend of the two recorded
periods around its place in the recording, weighted by how near it is to each, so the waveform
changes smoothly however far it is stretched. Resampling the recorded periods first changes the
apparent length of the vocal tract.
"""

import math
from itertools import pairwise

import numpy as np

from prosody.arrays import Floats
from synthesis.stretch import Stretch
from synthesis.units.grains import Pulse, add_at, mark_before, pulses, read, unvoiced
from synthesis.units.score import make_score
from synthesis.voice import Samples, Voice, Waveforms

_EDGE_SAMPLES = 36  # the fade at each end of a voiced run


def synthesize(stretch: Stretch, voice: Voice, timbre: float) -> Samples:
    score, waveforms = make_score(stretch, voice), voice.waveforms()
    samples = unvoiced(score, waveforms, timbre)
    run = list(pulses(score))
    meets = [False, *(a.place + a.period > b.place - 0.5 for a, b in pairwise(run)), False]
    for i, pulse in enumerate(run):
        start = math.ceil(pulse.place)
        end = math.ceil(run[i + 1].place if meets[i + 1] else pulse.place + pulse.period)
        offsets = np.arange(start, end, dtype=np.float64) - pulse.place
        # The period starts as this pulse and ends as the next, so that the two meet without a step.
        following = run[i + 1] if meets[i + 1] else pulse._replace(gain=0.0)
        period = _side(waveforms, pulse, offsets, pulse.period, timbre)
        period += _side(waveforms, following, offsets - pulse.period, pulse.period, timbre)
        if not meets[i]:
            period *= np.minimum(offsets / _EDGE_SAMPLES, 1)
        # A shortened period has an offset, which is taken out of its middle.
        bump = np.sin(np.pi * offsets / pulse.period) ** 2
        add_at(samples, start, period - bump * (period.sum() / bump.sum()))
    return samples.astype(np.float32)


def _side(
    waveforms: Waveforms, pulse: Pulse, offsets: Floats, period: float, timbre: float
) -> Floats:
    """A new period's head (offsets after a pulse) or its tail (offsets before one)."""
    shares = _proportions(waveforms, pulse.source, 1 - pulse.blend)
    if pulse.blend > 0:
        shares += _proportions(waveforms, pulse.neighbour, pulse.blend)
    marks, weights = (np.array(column) for column in zip(*shares, strict=True))
    waveform = weights @ read(waveforms, waveforms.pitch_marks[marks, None] + timbre * offsets)
    # The head fades out and the tail fades in over the shorter of the old and new periods.
    recorded = float(weights @ waveforms.periods[marks]) / timbre
    fade = 0.5 + 0.5 * np.cos(np.pi * np.minimum(np.abs(offsets) / min(recorded, period), 1))
    # Fewer pulses a second must each be stronger, for the same loudness.
    return np.asarray(pulse.gain * math.sqrt(max(pulse.period / recorded, 1)) * waveform * fade)


def _proportions(waveforms: Waveforms, source: float, total: float) -> list[tuple[int, float]]:
    """The two recorded periods around `source`, with weights that sum to `total`."""
    mark = mark_before(waveforms, source)
    earlier, later = waveforms.pitch_marks[mark : mark + 2].tolist()
    share = min(max((source - earlier) / (later - earlier), 0.0), 1.0)
    if later - earlier > 2 * int(waveforms.periods[mark]):  # they are in different syllables
        share = round(share)
    return [(mark, total * (1 - share)), (mark + 1, total * share)]
