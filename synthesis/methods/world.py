"""The WORLD vocoder (Morise et al. 2016), through pyworld."""

from collections.abc import Iterator, Sequence

import numpy as np

from synthesis.flow.envelopes import ramp
from synthesis.methods.frames import frames_of
from synthesis.spectra import to_bins
from synthesis.stretch import FRAME_S, Stretch
from synthesis.vocoder import pyworld
from synthesis.voice import FRAME_SAMPLES, SAMPLE_RATE_HZ, Samples, Voice

_BINS = 513
# Half as many are nearly twice as fast, but in a low voice cut each pulse's ringing with a tick.
# A high voice has twice the pulses to make, and wide formants that ring for less time.
_HIGH_VOICE_BINS, _HIGH_VOICE_HZ, _LOWEST_HIGH_HZ = 257, 200.0, 130.0
# Under a voiceless consonant, the lowest band is the last vowel dying away. Made of noise, it
# would be a rumble.
_VOICELESS_APERIODICITY_DB = ((0, -60.0), (400, -20.0), (800, 0.0))
_RINGING_FRAMES = 10  # any longer, and a voiceless consonant would carry a tone


def synthesize(stretch: Stretch, voice: Voice, timbre: float) -> Samples:
    return next(beginnings(stretch, voice, timbre, ()))


def beginnings(
    stretch: Stretch, voice: Voice, timbre: float, frame_counts: Sequence[int]
) -> Iterator[Samples]:
    """The stretch's first frames for each count that is under half of it, and then all of it.

    WORLD works from left to right, so each agrees with the whole to the bit, but for its last
    few pitch periods.
    """
    frames = frames_of(stretch, voice)
    is_high = voice.traits.level_hz > _HIGH_VOICE_HZ and frames.f0_hz.min() > _LOWEST_HIGH_HZ
    envelope_bins, noise_bins = to_bins(voice, timbre, _HIGH_VOICE_BINS if is_high else _BINS)
    power = np.exp(2 * frames.log_amplitudes @ envelope_bins).astype(np.float64)
    aperiodicity = np.exp(frames.log_aperiodicities @ noise_bins).astype(np.float64)
    # Where F0 is 0, WORLD makes its noise in pieces of 2 ms and glides to that rate with a thump.
    # So the F0 runs on in a high voice, whose own periods are short enough for a burst, and in
    # one whose consonants were recorded after vowels.
    f0_hz = frames.f0_hz
    if voice.spectra.rings_on:
        bin_hz = np.linspace(0, SAMPLE_RATE_HZ / 2, power.shape[1])
        rings = np.convolve(frames.has_pulses, np.ones(_RINGING_FRAMES + 1))[: len(f0_hz)] > 0
        aperiodicity[rings & ~frames.has_pulses] = 10 ** (
            ramp(bin_hz, *_VOICELESS_APERIODICITY_DB) / 20
        )
    elif not is_high:
        f0_hz = f0_hz * frames.has_pulses
    for count in [*(count for count in frame_counts if 2 * count < len(f0_hz)), len(f0_hz)]:
        samples = pyworld.synthesize(
            f0_hz[:count], power[:count], aperiodicity[:count], SAMPLE_RATE_HZ, 1000 * FRAME_S
        )
        yield np.asarray(samples[: (count - 1) * FRAME_SAMPLES], np.float32)
