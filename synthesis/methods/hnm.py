"""Harmonic-plus-noise synthesis, tuned for speed: float32, and no loop over frames.

Harmonics of F0 up to a maximum voiced frequency take their amplitudes from the envelope and their
phases from its minimum-phase filter. Noise shaped by the envelope fills the band above, and the
aperiodic share of the band below.
"""

from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from synthesis.methods.frames import frames_of
from synthesis.spectra import Spectra, interpolation
from synthesis.stretch import Stretch
from synthesis.voice import FRAME_SAMPLES, SAMPLE_RATE_HZ, Samples, Voice

MAX_VOICED_HZ = 5000.0
_CROSSOVER_HZ = 600.0  # the harmonics give way to noise over this band, which ends at the maximum
_STEP = 2  # frames from one set of harmonics to the next; noise keeps every frame, for the bursts
_HOP = _STEP * FRAME_SAMPLES
_GRID_HZ = np.arange(0.0, MAX_VOICED_HZ + 40, 20.0)  # a harmonic takes the nearest point's value
_TABLE_POINTS_PER_CYCLE = 4  # at the least, for the highest harmonic of the lowest note
_NOISE_HZ = np.append(np.arange(0.0, 1200, 150), np.geomspace(1200, SAMPLE_RATE_HZ / 2, 24))
_NOISE_FRAMES = 32  # then the same noise returns, later than a hiss ends, and with another sign
_SIGN_FRAMES = 1021
_GRID_GAIN = np.sqrt(((MAX_VOICED_HZ - _GRID_HZ) / _CROSSOVER_HZ).clip(0, 1), dtype=np.float32)
_BELOW_MAXIMUM = ((MAX_VOICED_HZ - _NOISE_HZ) / _CROSSOVER_HZ).clip(0, 1).astype(np.float32)
_RAMP = np.arange(_HOP, dtype=np.float32) / _HOP
_POWERS = np.array([_RAMP**0, _RAMP, _RAMP**2], np.float32)


def synthesize(stretch: Stretch, voice: Voice, timbre: float) -> Samples:
    given = frames_of(stretch, voice)
    f0_hz, _, envelope, aperiodicity = given
    to_grid, to_phase, to_noise, aperiodicity_to_noise = _matrices(voice, timbre)
    log_noise = envelope @ to_noise
    log_noise += aperiodicity @ aperiodicity_to_noise
    samples = _noise(np.exp(log_noise, out=log_noise), stretch.first_frame)

    frames = np.minimum(np.arange(0, len(envelope) + _STEP - 1, _STEP), len(envelope) - 1)
    is_voiced, f0_hz = given.has_pulses[frames], f0_hz[frames]
    if is_voiced.any():
        voiced = envelope.take(frames[is_voiced], axis=0)
        log_amplitude = voiced[:, : len(to_grid)] @ to_grid
        periods = _periods(log_amplitude, voiced @ to_phase, f0_hz[is_voiced])
        _play(periods, is_voiced, f0_hz, samples.reshape(-1, _HOP))
    return samples[: (len(envelope) - 1) * FRAME_SAMPLES]


@lru_cache(maxsize=8)
def _matrices(voice: Voice, timbre: float) -> tuple[Spectra, Spectra, Spectra, Spectra]:
    """Matrices that do interpolation and the minimum phase, both linear in the log envelope."""
    fine_hz = np.fft.rfftfreq(1024, 1 / SAMPLE_RATE_HZ)
    cepstra = np.fft.irfft(interpolation(voice.envelope_hz, fine_hz / timbre))
    phases = np.fft.rfft(2 * cepstra[:, :512], 1024).imag.astype(np.float32)
    to_grid = interpolation(voice.envelope_hz, _GRID_HZ / timbre)
    return (
        to_grid[: to_grid[:, -1].nonzero()[0][-1] + 1],  # higher bands have no harmonics
        phases @ interpolation(fine_hz, _GRID_HZ),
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


def _play(
    periods: Spectra, is_voiced: NDArray[np.bool_], f0_hz: NDArray[np.float64], samples: Spectra
) -> None:
    """Add to `samples` (hops, 240): the periods, read with one phase and cross-faded."""
    size = periods.shape[1]
    cycles = f0_hz * (_HOP / SAMPLE_RATE_HZ)
    speeding = (cycles[1:] - cycles[:-1]) / 2
    advance = cycles[:-1] + speeding
    hops = (is_voiced[:-1] | is_voiced[1:]).nonzero()[0]
    # F0 moves in a straight line over each hop, so the phase is a quadratic in time.
    terms = np.array([(advance.cumsum() - advance) % 1, cycles[:-1], speeding]).T
    place = (size * terms[hops]).astype(np.float32) @ _POWERS

    tables = np.zeros((len(is_voiced), size + 1), np.float32)
    tables[is_voiced, :size] = periods
    tables[:, size] = tables[:, 0]
    flat = tables.ravel()
    whole = np.floor(place)
    place -= whole
    short_index = whole.astype(np.int32)
    short_index &= size - 1
    short_index += (hops * (size + 1)).astype(np.int32)[:, None]
    index = short_index.astype(np.intp)
    now = _between(flat, index, place)
    change = _between(flat[size + 1 :], index, place)
    change -= now
    change *= _RAMP
    now += change
    samples[hops] += now


def _between(table: Samples, index: NDArray[np.intp], fraction: Spectra) -> Spectra:
    """`table` read `fraction` of the way from each `index` to the next.

    The indices are in range, and "wrap" is the mode of `take` that checks them fastest.
    """
    here, value = table.take(index, mode="wrap"), table[1:].take(index, mode="wrap")
    value -= here
    value *= fraction
    value += here
    return value


@cache
def _noise_bank() -> tuple[Spectra, Samples]:
    """(frames, 2 × bands, 120) one frame's noise fading out and the next one's in; and signs.

    A frame's bands sum to a flat spectrum, so that a burst of one frame is never lost to chance.
    """
    length, random = 2 * FRAME_SAMPLES, np.random.default_rng(0)
    bins_hz = np.fft.rfftfreq(length, 1 / SAMPLE_RATE_HZ)
    white = np.exp(2j * np.pi * random.random((_NOISE_FRAMES, 1, len(bins_hz)))) * (bins_hz > 0)
    # The squares of overlapping sine windows sum to 1, as independent noises need.
    window = np.sqrt(length) * np.sin(np.pi * (np.arange(length) + 0.5) / length)
    rising, falling = np.split(
        np.fft.irfft(white * interpolation(_NOISE_HZ, bins_hz)) * window, 2, -1
    )
    bank = np.concatenate([falling, np.roll(rising, -1, axis=0)], axis=1)
    return bank.astype(np.float32), random.choice(np.array([-1, 1], np.float32), _SIGN_FRAMES)


def _noise(amplitudes: Spectra, first_frame: int) -> Samples:
    """Samples for all the frames but the last, and on to a whole number of hops.

    The frames that share a row of the bank are one product, which is faster than their transforms.
    """
    bank, signs = _noise_bank()
    count, first = len(amplitudes), first_frame % _NOISE_FRAMES
    rounds = (first + count) // _NOISE_FRAMES + 1
    weights = np.zeros((rounds * _NOISE_FRAMES + 1, len(_NOISE_HZ)), np.float32)
    sign = signs.take(np.arange(first_frame, first_frame + count) % _SIGN_FRAMES)
    np.multiply(amplitudes, sign[:, None], out=weights[first : first + count])
    # Each frame's weights and the next one's lie side by side already.
    row_bytes, cell_bytes = weights.strides
    strides = row_bytes, _NOISE_FRAMES * row_bytes, cell_bytes
    pairs = np.ndarray((_NOISE_FRAMES, rounds, bank.shape[1]), np.float32, weights, 0, strides)
    samples = np.empty((rounds, _NOISE_FRAMES, FRAME_SAMPLES), np.float32)
    np.matmul(pairs, bank, out=samples.swapaxes(0, 1))
    return samples.ravel()[first * FRAME_SAMPLES :][: count // _STEP * _HOP]
