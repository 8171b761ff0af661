"""The LPC synthesiser of Chen, Chang and Lee (1992): pulses or noise through an all-pole filter.

The filter of each frame is G / A(z), fitted to the pre-emphasised envelope by the autocorrelation
method. As in the classic vocoder a frame is wholly voiced or wholly noise, hence its buzz.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from prosody.arrays import Floats
from synthesis.methods.frames import frames_of
from synthesis.spectra import to_bins
from synthesis.stretch import Stretch
from synthesis.voice import FRAME_SAMPLES, SAMPLE_RATE_HZ, Samples, Voice

ORDER = 32  # a pole for each kilohertz of sample rate, and some for the glottis and the nose
_BLOCK_FRAMES = 8  # a frame's excitation takes two of them, and its ringing the rest
_SIZE = _BLOCK_FRAMES * FRAME_SAMPLES
_EMPHASIS = np.fft.rfft([1.0, -0.9], _SIZE)
_NOISE_FLOOR = 1e-8  # of the power, which keeps the equations solvable
_WINDOW = np.hanning(2 * FRAME_SAMPLES + 1)[:-1]
_ROLL_OFF = np.linspace(1, 0, FRAME_SAMPLES)


def synthesize(stretch: Stretch, voice: Voice, timbre: float) -> Samples:
    frames = frames_of(stretch, voice)
    count = len(frames.f0_hz)
    log_amplitudes = frames.log_amplitudes @ to_bins(voice, timbre, len(_EMPHASIS))[0]
    power = np.exp(2.0 * log_amplitudes, dtype=np.float64) * np.abs(_EMPHASIS) ** 2
    correlations = np.fft.irfft(power)[:, : ORDER + 1]
    correlations[:, 0] *= 1 + _NOISE_FLOOR
    polynomials, errors = levinson(correlations)
    filters = np.sqrt(errors)[:, None] / (np.fft.rfft(polynomials, _SIZE) * _EMPHASIS)
    noise = np.random.default_rng(stretch.first_frame).standard_normal(count * FRAME_SAMPLES)
    pieces = np.where(frames.has_pulses[:, None], _pieces(_pulses(frames.f0_hz)), _pieces(noise))
    blocks = np.fft.irfft(np.fft.rfft(pieces, _SIZE) * filters)
    blocks[:, -FRAME_SAMPLES:] *= _ROLL_OFF
    samples = np.zeros((count + _BLOCK_FRAMES, FRAME_SAMPLES))
    for delay, part in enumerate(np.split(blocks, _BLOCK_FRAMES, axis=1)):
        samples[delay : delay + count] += part
    return samples[1:count].ravel().astype(np.float32)


def levinson(correlations: Floats) -> tuple[Floats, Floats]:
    """From (frames, order + 1) lags to A(z)'s coefficients, of that shape, and G² (frames,)."""
    polynomials = np.zeros_like(correlations)
    polynomials[:, 0] = 1
    errors = correlations[:, 0].copy()
    for order in range(1, correlations.shape[1]):
        missed = np.einsum("ij,ij->i", polynomials[:, :order], correlations[:, order:0:-1])
        reflection = -missed / errors
        polynomials[:, : order + 1] += reflection[:, None] * polynomials[:, order::-1]
        errors *= 1 - reflection**2
    return polynomials, errors


def _pulses(f0_hz: Floats) -> Floats:
    """A pulse train of unit power. As a sum of harmonics, a pulse can fall between samples."""
    places = np.arange(len(f0_hz) * FRAME_SAMPLES) / FRAME_SAMPLES
    cycles = np.interp(places, np.arange(len(f0_hz)), f0_hz) / SAMPLE_RATE_HZ
    phase = (cycles.cumsum() + 0.5) % 1 - 0.5
    terms = 2 * np.floor(0.48 / cycles) + 1
    return np.asarray((terms * np.sinc(terms * phase) / np.sinc(phase) - 1) * np.sqrt(cycles))


def _pieces(excitation: Floats) -> Floats:
    """(frames, 10 ms) windowed pieces of `excitation`, centred on the frames, that sum to it."""
    padded = np.pad(excitation, (FRAME_SAMPLES, 0))
    return np.asarray(sliding_window_view(padded, len(_WINDOW))[::FRAME_SAMPLES] * _WINDOW)
