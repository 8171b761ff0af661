"""TD-PSOLA (Moulines and Charpentier 1990).

Two-period windows, cut at the recording's pitch marks, are overlap-added at the new spacing. Each
is taken whole from the nearest mark, so they are repeated or dropped as the timing asks.
"""

import math

import numpy as np

from prosody.arrays import Floats
from synthesis.stretch import Stretch
from synthesis.units.grains import Pulse, add_at, mark_before, pulses, read, unvoiced
from synthesis.units.score import make_score
from synthesis.voice import Samples, Voice, Waveforms

_MAX_REACH_PERIODS = 1.5


def synthesize(stretch: Stretch, voice: Voice, timbre: float) -> Samples:
    score, waveforms = make_score(stretch, voice), voice.waveforms()
    samples = unvoiced(score, waveforms, timbre)
    for pulse in pulses(score):
        for source, share in ((pulse.source, 1 - pulse.blend), (pulse.neighbour, pulse.blend)):
            if share > 0:
                start, grain = _grain(waveforms, source, pulse, timbre)
                add_at(samples, start, share * pulse.gain * grain)
    return samples.astype(np.float32)


def _grain(waveforms: Waveforms, source: float, pulse: Pulse, timbre: float) -> tuple[int, Floats]:
    """Where the window starts in the new audio, and its samples."""
    marks = waveforms.pitch_marks
    mark = mark_before(waveforms, source)
    mark += int(marks[mark + 1] - source < source - marks[mark])
    # Under a window of many new periods, a high voice's harmonics would fall between the old ones.
    reach = min(int(waveforms.periods[mark]) / timbre, _MAX_REACH_PERIODS * pulse.period)
    start = math.ceil(pulse.place - reach)
    offsets = np.arange(start, pulse.place + reach) - pulse.place
    window = 0.5 + 0.5 * np.cos(np.pi * offsets / reach)
    grain = read(waveforms, marks[mark] + timbre * offsets) * window
    grain -= window * (grain.sum() / window.sum())  # a part of a period has an offset
    # Fewer pulses a second must each be stronger, for the same loudness.
    return start, grain * math.sqrt(pulse.period / reach)
