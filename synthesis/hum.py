"""A plan's melody without its words."""

import numpy as np

from prosody.plan import SentencePlan
from synthesis.limiter import finish
from synthesis.melody import pitch_track
from synthesis.stretch import FRAME_S
from synthesis.voice import FRAME_SAMPLES, SAMPLE_RATE_HZ, Samples

# Small loudspeakers cannot play a man's fundamental, so the overtones must carry the pitch.
_HARMONICS = (0.11, 0.07, 0.04, 0.02, 0.01)
_FADE_S = 0.015


def hum(plan: SentencePlan) -> Samples:
    """A hum as long as the plan's speech, at its pitch and loudness."""
    total = round(plan.duration_s * SAMPLE_RATE_HZ)
    if not plan.syllables:
        return np.zeros(total, np.float32)
    frame_s = np.arange(total // FRAME_SAMPLES + 2, dtype=np.float64) * FRAME_S
    f0_hz, _ = pitch_track(plan.syllables, frame_s)
    knots = []
    for planned in plan.syllables:
        start_s, end_s = planned.voiced_s
        fade_s, gain = min(_FADE_S, (end_s - start_s) / 2), 10 ** (planned.loudness_db / 20)
        knots += [(start_s, 0.0), (start_s + fade_s, gain), (end_s - fade_s, gain), (end_s, 0.0)]
    times_s = np.arange(len(frame_s) * FRAME_SAMPLES) / SAMPLE_RATE_HZ
    phase = 2 * np.pi * np.cumsum(np.interp(times_s, frame_s, f0_hz)) / SAMPLE_RATE_HZ
    tone = sum(level * np.sin(k * phase) for k, level in enumerate(_HARMONICS, 1))
    knot_s, gains = np.array(knots).T
    return finish((tone * np.interp(times_s, knot_s, gains)).astype(np.float32))[:total]
