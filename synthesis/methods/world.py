"""The WORLD vocoder (Morise et al. 2016), through pyworld."""

import numpy as np

from synthesis.spectra import frames_of, product, to_bins
from synthesis.stretch import Stretch
from synthesis.vocoder import pyworld
from synthesis.voice import FRAME_S, FRAME_SAMPLES, SAMPLE_RATE_HZ, Samples, Voice

_BINS = 513
# Half as many are nearly twice as fast, but in a low voice cut each pulse's ringing with a tick.
# A high voice has twice the pulses to make, and wide formants that ring for less time.
_HIGH_VOICE_BINS, _HIGH_VOICE_HZ, _LOWEST_HIGH_HZ = 257, 200.0, 130.0


def synthesize(stretch: Stretch, voice: Voice, timbre: float) -> Samples:
    frames = frames_of(stretch, voice)
    is_high = voice.traits.level_hz > _HIGH_VOICE_HZ and frames.f0_hz.min() > _LOWEST_HIGH_HZ
    envelope_bins, noise_bins = to_bins(voice, timbre, _HIGH_VOICE_BINS if is_high else _BINS)
    power = np.exp(2 * product(frames.log_amplitudes, envelope_bins))
    aperiodicity = np.exp(product(frames.log_aperiodicities, noise_bins))
    # Where F0 is 0, WORLD makes its noise in pieces of 2 ms and glides to that rate with a thump.
    # A high voice's own periods are short enough for a burst, so its F0 runs on.
    has_pitch = is_high | frames.has_pulses
    samples = pyworld.synthesize(
        frames.f0_hz * has_pitch,
        power.astype(np.float64),
        aperiodicity.astype(np.float64),
        SAMPLE_RATE_HZ,
        1000 * FRAME_S,
    )
    return np.asarray(samples[: (len(power) - 1) * FRAME_SAMPLES], np.float32)
