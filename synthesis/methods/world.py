"""The WORLD vocoder (Morise et al. 2016), through pyworld."""

import numpy as np

from synthesis.score import Score
from synthesis.spectra import log_amplitudes, log_aperiodicities, product, to_bins
from synthesis.vocoder import pyworld
from synthesis.voice import FRAME_S, FRAME_SAMPLES, SAMPLE_RATE_HZ, Samples, Voice

_BINS = 513  # half as many are nearly twice as fast, but cut each pulse's ringing with a tick


def synthesize(score: Score, voice: Voice, timbre: float) -> Samples:
    envelope_bins, aperiodicity_bins = to_bins(voice, timbre, _BINS)
    power = np.exp(2 * product(log_amplitudes(score, voice), envelope_bins))
    aperiodicity = np.exp(product(log_aperiodicities(score, voice), aperiodicity_bins))
    samples = pyworld.synthesize(
        score.f0_hz * score.is_voiced,
        power.astype(np.float64),
        aperiodicity.astype(np.float64),
        SAMPLE_RATE_HZ,
        1000 * FRAME_S,
    )
    return np.asarray(samples[: (len(power) - 1) * FRAME_SAMPLES], np.float32)
