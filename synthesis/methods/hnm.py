"""Harmonic-plus-noise synthesis, tuned for speed: float32, and no loop over frames.

Harmonics of F0 up to a maximum voiced frequency take their amplitudes from the envelope and their
phases from its minimum-phase filter. Noise shaped by the envelope fills the band above, and the
aperiodic share of the band below.
"""

from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from synthesis.spectra import (
    Spectra,
    frames_of,
    interpolation,
    product,
)
from synthesis.stretch import Stretch
from synthesis.voice import FRAME_SAMPLES, SAMPLE_RATE_HZ, Samples, Voice

MAX_VOICED_HZ = 5000.0
_CROSSOVER_HZ = 600.0  # the harmonics give way to noise over this band, which ends at the maximum
_STEP = 2  # frames from one set of harmonics to the next; noise keeps every frame, for the bursts
_HOP = _STEP * FRAME_SAMPLES
_GRID_HZ = np.arange(0.0, MAX_VOICED_HZ + 40, 20.0)  # a harmonic takes the nearest point's value
_TABLE_POINTS_PER_CYCLE = 6  # at the least, for the highest harmonic
_NOISE_HZ = np.fft.rfftfreq(2 * FRAME_SAMPLES, 1 / SAMPLE_RATE_HZ)
_NOISE_FRAMES = 1021
_GRID_GAIN = np.sqrt(((MAX_VOICED_HZ - _GRID_HZ) / _CROSSOVER_HZ).clip(0, 1), dtype=np.float32)
_BELOW_MAXIMUM = ((MAX_VOICED_HZ - _NOISE_HZ) / _CROSSOVER_HZ).clip(0, 1).astype(np.float32)
_RAMP = np.arange(_HOP, dtype=np.float32) / _HOP
_POWERS = np.array([_RAMP**0, _RAMP, _RAMP**2], np.float32)
# The squares of overlapping sine windows sum to 1, as independent noises need.
_NOISE_WINDOW = np.sin(np.pi * (np.arange(2 * FRAME_SAMPLES) + 0.5) / (2 * FRAME_SAMPLES))
_RISE, _FALL = np.split(_NOISE_WINDOW.astype(np.float32), 2)


def synthesize(stretch: Stretch, voice: Voice, timbre: float) -> Samples:
    f0_hz, is_voiced, envelope, aperiodicity = frames_of(stretch, voice)
    to_grid, to_phase, to_noise, aperiodicity_to_noise = _matrices(voice, timbre)
    log_noise = product(envelope, to_noise)
    log_noise += product(aperiodicity, aperiodicity_to_noise)
    samples = _noise(np.exp(log_noise, out=log_noise), stretch.first_frame)

    frames = np.arange(0, len(envelope) + _STEP - 1, _STEP).clip(max=len(envelope) - 1)
    is_voiced, f0_hz = is_voiced[frames], f0_hz[frames]
    if is_voiced.any():
        voiced = envelope.take(frames[is_voiced], axis=0)
        periods = _periods(product(voiced, to_grid), product(voiced, to_phase), f0_hz[is_voiced])
        samples += _play(periods, is_voiced, f0_hz)[: len(samples)]
    return samples


@lru_cache(maxsize=8)
def _matrices(voice: Voice, timbre: float) -> tuple[Spectra, Spectra, Spectra, Spectra]:
    """Interpolation and the minimum phase are both linear in the log envelope."""
    fine_hz = np.fft.rfftfreq(1024, 1 / SAMPLE_RATE_HZ)
    cepstra = np.fft.irfft(interpolation(voice.envelope_hz, fine_hz / timbre))
    phases = np.fft.rfft(2 * cepstra[:, :512], 1024).imag.astype(np.float32)
    return (
        interpolation(voice.envelope_hz, _GRID_HZ / timbre),
        product(phases, interpolation(fine_hz, _GRID_HZ)),
        interpolation(voice.envelope_hz, _NOISE_HZ / timbre),
        interpolation(voice.aperiodicity_hz, _NOISE_HZ / timbre) * _BELOW_MAXIMUM,
    )


def _periods(log_amplitude: Spectra, phase: Spectra, f0_hz: NDArray[np.float64]) -> Spectra:
    """(frames, table size): one period of each frame's sum of harmonics."""
    count = int(MAX_VOICED_HZ / f0_hz.min()) + 1
    size = 1 << (_TABLE_POINTS_PER_CYCLE * count - 1).bit_length()
    points = (f0_hz / _GRID_HZ[1]).astype(np.float32)[:, None] * np.arange(count, dtype=np.float32)
    nearest = np.minimum(points + 0.5, len(_GRID_HZ) - 1).astype(np.intp)
    amplitude = _GRID_GAIN.take(nearest)
    nearest += np.arange(0, phase.size, len(_GRID_HZ))[:, None]
    amplitude *= np.exp(log_amplitude.take(nearest))
    # A harmonic carries the power of a band one F0 wide, and the inverse transform divides by size.
    amplitude *= (size * np.sqrt(f0_hz / SAMPLE_RATE_HZ)).astype(np.float32)[:, None]
    phase = phase.take(nearest)
    harmonics = np.zeros((len(f0_hz), size // 2 + 1), np.complex64)
    harmonics.real[:, :count] = amplitude * np.cos(phase)
    harmonics.imag[:, :count] = amplitude * np.sin(phase)
    harmonics[:, 0] = 0
    return np.asarray(np.fft.irfft(harmonics), np.float32)


def _play(periods: Spectra, is_voiced: NDArray[np.bool_], f0_hz: NDArray[np.float64]) -> Samples:
    """Read the periods with one running phase, fading from each to the next."""
    size = periods.shape[1]
    cycles = f0_hz * (_HOP / SAMPLE_RATE_HZ)
    advance = (cycles[:-1] + cycles[1:]) / 2
    hops = (is_voiced[:-1] | is_voiced[1:]).nonzero()[0]
    # F0 moves in a straight line over each hop, so the phase is a quadratic in time.
    terms = np.stack([(advance.cumsum() - advance) % 1, cycles[:-1], np.diff(cycles) / 2], axis=1)
    place = product((size * terms[hops]).astype(np.float32), _POWERS)

    tables = np.zeros((len(is_voiced), size + 1), np.float32)
    tables[is_voiced, :size] = periods
    tables[:, size] = tables[:, 0]
    flat = tables.ravel()
    whole = np.floor(place)
    place -= whole
    index = whole.astype(np.intp)
    index &= size - 1
    index += (hops * (size + 1))[:, None]
    now = _between(flat, index, place)
    change = _between(flat[size + 1 :], index, place)
    change -= now
    change *= _RAMP
    now += change
    samples = np.zeros((len(advance), _HOP), np.float32)
    samples[hops] = now
    return samples.ravel()


def _between(table: Samples, index: NDArray[np.intp], fraction: Spectra) -> Spectra:
    """The indices are in range, and "wrap" is the mode of `take` that checks them fastest."""
    here, value = table.take(index, mode="wrap"), table[1:].take(index, mode="wrap")
    value -= here
    value *= fraction
    value += here
    return value


@cache
def _white_spectra() -> NDArray[np.complex64]:
    """Flat, so that a burst of one frame is never lost to chance."""
    angles = (
        np.random.default_rng(0).random((_NOISE_FRAMES, len(_NOISE_HZ)), np.float32) * 2 * np.pi
    )
    spectra = np.sqrt(2 * FRAME_SAMPLES) * (np.cos(angles) + 1j * np.sin(angles))
    spectra[:, 0] = 0
    return np.asarray(spectra, np.complex64)


def _noise(amplitudes: Spectra, first_frame: int) -> Samples:
    frames = np.arange(first_frame, first_frame + len(amplitudes))
    spectra = _white_spectra().take(frames % _NOISE_FRAMES, axis=0)
    spectra *= amplitudes
    pieces = np.fft.irfft(spectra)
    samples = pieces[:-1, FRAME_SAMPLES:] * _FALL
    samples += pieces[1:, :FRAME_SAMPLES] * _RISE
    return np.asarray(samples.ravel(), np.float32)
