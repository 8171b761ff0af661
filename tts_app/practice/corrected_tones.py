"""A learner's own recording, said again with the right tones."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from prosody.arrays import Floats
from prosody.contour import PLACES
from prosody.plan import PlannedSyllable
from synthesis.vocoder import pyworld
from synthesis.voice import SAMPLE_RATE_HZ, Samples
from tts_app.practice.verdicts import Verdict

if TYPE_CHECKING:
    from prosody.tone_check.syllable_places import Located

_STEP_S = 0.005
_PEAK = 0.8
_FADE_SAMPLES = SAMPLE_RATE_HZ // 100
# Roughly where each tone lies in a voice, so that one syllable can show the voice's middle.
_HEIGHT_SEMITONES = {1: 3.0, 2: -0.5, 3: -4.0, 4: 1.0, 5: -1.0}
_VOICED_BELOW_HZ = 2000


def for_playing(samples: Floats, rate_hz: int) -> Samples:
    """(n,) at `SAMPLE_RATE_HZ` and a good level, from (n,) or (n, channels)."""
    import soxr

    mono = np.nan_to_num(samples.reshape(len(samples), -1), posinf=0, neginf=0).clip(-1e6, 1e6)
    mono = mono[:, mono.var(axis=0).argmax()]
    return _levelled(soxr.resample(mono - mono.mean(), rate_hz, SAMPLE_RATE_HZ))


def retoned(
    samples: Samples,
    located: "Located",
    verdicts: Sequence[Verdict],
    model: Sequence[PlannedSyllable],
) -> Samples:
    """`samples` (n,) at `SAMPLE_RATE_HZ`, with the model's contours at the speaker's own height.

    English stays as it was recorded.
    """
    from prosody.alignment.frames import FRAME_S

    is_english = np.array([bool(planned.syllable.phones) for planned in model])
    if is_english.all():
        return samples
    times_s = np.arange(0, len(samples) / SAMPLE_RATE_HZ, _STEP_S)
    frames = np.minimum((times_s / FRAME_S).astype(int), len(located.melody.semitones) - 1)
    said_hz = 2 ** (located.melody.semitones[frames].astype(float) / 12)
    wanted_hz, gaps = np.zeros(len(times_s)), []
    for (first, last), verdict, planned in zip(located.voiced, verdicts, model, strict=True):
        if planned.syllable.phones:
            continue
        inside = (frames >= first) & (frames < last)
        wanted_hz[inside] = np.interp(np.linspace(0, 1, inside.sum()), PLACES, planned.f0_hz)
        tone = planned.syllable.tone
        mistake = _HEIGHT_SEMITONES[verdict.heard or tone] - _HEIGHT_SEMITONES[tone]
        gaps.append(np.log2(said_hz[inside] / wanted_hz[inside]).mean() - mistake / 12)
    wanted_hz *= 2 ** np.median(gaps)
    # The voice at a syllable's edges joins the contours on each side.
    in_tone = np.flatnonzero(wanted_hz)
    is_voiced = (wanted_hz > 0) | (located.melody.support[frames] > 0.5)
    wanted_hz = np.interp(times_s, times_s[in_tone], wanted_hz[in_tone]) * is_voiced
    source = (samples.astype(float), said_hz * is_voiced, times_s, SAMPLE_RATE_HZ)
    envelope, noise = pyworld.cheaptrick(*source), pyworld.d4c(*source, threshold=0.0)
    # Creak is measured as noise, which would carry no tone.
    low = slice(2 * noise.shape[1] * _VOICED_BELOW_HZ // SAMPLE_RATE_HZ)
    noise[is_voiced, low] = np.minimum(noise[is_voiced, low], 0.1)
    sound = pyworld.synthesize(wanted_hz, envelope + 1e-16, noise, SAMPLE_RATE_HZ, 1000 * _STEP_S)
    for start, end in (located.spans[is_english] * FRAME_S * SAMPLE_RATE_HZ).round().astype(int):
        sound = _with_recording(sound, samples, start, end)
    return _levelled(sound)


def _with_recording(sound: Floats, samples: Samples, start: int, end: int) -> Floats:
    """`sound` with `samples[start:end]` in their place, faded in before them and out after."""
    length = min(len(sound), len(samples))
    edges = [start - _FADE_SAMPLES, start, end, end + _FADE_SAMPLES]
    share = np.interp(np.arange(length), edges, [0, 1, 1, 0])
    return np.asarray(share * samples[:length] + (1 - share) * sound[:length])


def _levelled(samples: Floats) -> Samples:
    return np.asarray(samples * _PEAK / max(np.abs(samples).max(), 1e-4), np.float32)
