"""The WORLD vocoder (Morise et al. 2016), through pyworld."""

import numpy as np
import pyworld

from synthesis.score import Score
from synthesis.spectra import log_amplitudes, log_aperiodicities, product, to_bins
from synthesis.voice import FRAME_S, FRAME_SAMPLES, SAMPLE_RATE_HZ, Samples, Voice

# Half WORLD's usual transform is nearly twice as fast, but it must hold two pitch periods.
_SHORT_FFT, _LONG_FFT = 512, 1024
_SHORT_FFT_MIN_HZ = 60.0


def synthesize(score: Score, voice: Voice, timbre: float) -> Samples:
    fft_size = _SHORT_FFT if score.f0_hz.min() >= _SHORT_FFT_MIN_HZ else _LONG_FFT
    envelope_bins, aperiodicity_bins = to_bins(voice, timbre, fft_size // 2 + 1)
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
