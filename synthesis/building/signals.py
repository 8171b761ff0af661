"""Measurements of one recording, each with one value every 5 ms."""

from typing import Any

import numpy as np
import soxr
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from prosody.arrays import Floats
from prosody.plan import MAX_F0_HZ
from synthesis.stretch import FRAME_S
from synthesis.vocoder import pyworld
from synthesis.voice import FRAME_SAMPLES, SAMPLE_RATE_HZ

MAX_RECORDING_S = 10.0
_MIN_PITCH_HZ = 50.0
_FFT_SIZE = 512
BIN_HZ = np.fft.rfftfreq(_FFT_SIZE, 1 / SAMPLE_RATE_HZ)
_SHORT_WINDOW = np.hanning(4 * FRAME_SAMPLES + 1)[:-1]
_OVERLAP_GAIN = 1.5  # the sum of the squared short windows at any sample
SHORT_BIN_HZ = np.fft.rfftfreq(len(_SHORT_WINDOW), 1 / SAMPLE_RATE_HZ)


def conditioned(samples: NDArray[Any], rate_hz: int) -> Floats:
    """`samples` as mono at the voice's rate, without offset, in whole frames."""
    channels = np.nan_to_num(np.asarray(samples, np.float64), posinf=0, neginf=0)
    mono = channels.clip(-1e6, 1e6).mean(axis=1) if channels.ndim == 2 else channels
    if not mono.size:
        return np.zeros(FRAME_SAMPLES)
    resampled = soxr.resample(mono - mono.mean(), rate_hz, SAMPLE_RATE_HZ)
    return np.pad(resampled, (0, FRAME_SAMPLES - len(resampled) % FRAME_SAMPLES))


def band_passed(samples: Floats, low_hz: float, high_hz: float) -> Floats:
    """`samples` filtered without delay, so that marks found in the result hold for the original."""
    size = 1 << (len(samples) + SAMPLE_RATE_HZ // 20).bit_length()
    hz = np.fft.rfftfreq(size, 1 / SAMPLE_RATE_HZ) + 1e-3
    response = 1 / (1 + (low_hz / hz) ** 8) / (1 + (hz / high_hz) ** 8)
    return np.fft.irfft(np.fft.rfft(samples, size) * response)[: len(samples)]


def short_spectra(samples: Floats) -> Floats:
    """(frames + 1, bins) complex spectra of 20 ms, at `SHORT_BIN_HZ`."""
    pieces = sliding_window_view(np.pad(samples, 2 * FRAME_SAMPLES), len(_SHORT_WINDOW))
    return np.asarray(np.fft.rfft(pieces[::FRAME_SAMPLES] * _SHORT_WINDOW))


def filtered(samples: Floats, gains: Floats) -> Floats:
    """`samples` with their `short_spectra` multiplied by `gains`."""
    pieces = np.fft.irfft(short_spectra(samples) * gains) * _SHORT_WINDOW
    summed = np.zeros((len(pieces) + 3, FRAME_SAMPLES))
    for i, quarter in enumerate(np.split(pieces, 4, axis=1)):
        summed[i : i + len(pieces)] += quarter
    return summed.ravel()[2 * FRAME_SAMPLES :][: len(samples)] / _OVERLAP_GAIN


def windows(samples: Floats, length: int) -> Floats:
    """(frames, length) a window of `samples` centred on each frame."""
    return sliding_window_view(np.pad(samples, length // 2), length)[: len(samples) : FRAME_SAMPLES]


def spectrogram(samples: Floats, window_s: float) -> Floats:
    """(frames, bins) of power at `BIN_HZ`. A row sums to the frame's mean square."""
    window = np.hanning(round(window_s * SAMPLE_RATE_HZ))
    spectra = np.fft.rfft(windows(samples, len(window)) * window, _FFT_SIZE)
    return np.asarray(np.abs(spectra) ** 2 * (2 / _FFT_SIZE / (window**2).sum()))


def band_db(power: Floats, low_hz: float = 0.0, high_hz: float = np.inf) -> Floats:
    return decibels(power[:, (low_hz <= BIN_HZ) & (high_hz > BIN_HZ)].sum(axis=1))


def decibels(power: Any) -> Floats:
    return np.asarray(10 * np.log10(power + 1e-14))


def smoothed(values: Floats, frames: int) -> Floats:
    """A running mean over an odd number of frames, along the first axis."""
    edges = [(frames // 2, frames // 2)] + [(0, 0)] * (values.ndim - 1)
    padded = np.pad(values, edges, mode="edge")
    return np.asarray(sliding_window_view(padded, frames, axis=0).mean(axis=-1))


def rough_pitch_hz(samples: Floats) -> float | None:
    """The pitch where the recording is loudest, with no guess at the speaker's range.

    It goes by the overtones, since mains hum can pass for a fundamental.
    """
    pieces = windows(band_passed(samples, 150, 1500), SAMPLE_RATE_HZ // 16)
    pieces = pieces * np.hanning(pieces.shape[1])
    loudest = pieces[(pieces**2).sum(axis=1).argmax()]
    correlation = np.correlate(loudest, loudest, "full")[len(loudest) - 1 :]
    # The window makes the peaks sink with the lag, so the first period's is the highest.
    first = max(int((correlation < 0).argmax()), round(SAMPLE_RATE_HZ / MAX_F0_HZ))
    lag = first + int(correlation[first : round(SAMPLE_RATE_HZ / _MIN_PITCH_HZ)].argmax())
    return SAMPLE_RATE_HZ / lag if correlation[lag] > 0.5 * correlation[0] else None


def track_pitch(samples: Floats, usual_hz: float) -> Floats:
    """Harvest's F0 within about an octave of the speaker's usual pitch; 0 where it finds none."""
    floor_hz, ceiling_hz = max(usual_hz / 2.2, _MIN_PITCH_HZ), min(usual_hz * 2, MAX_F0_HZ)
    f0_hz, _ = pyworld.harvest(samples, SAMPLE_RATE_HZ, floor_hz, ceiling_hz, 1000 * FRAME_S)
    return np.asarray(f0_hz[: len(samples) // FRAME_SAMPLES])


def bridged(f0_hz: Floats, is_trusted: NDArray[np.bool_]) -> Floats:
    """The track with its other frames interpolated from the trusted ones."""
    return np.interp(np.arange(len(f0_hz)), is_trusted.nonzero()[0], f0_hz[is_trusted])


def periodicity(samples: Floats, f0_hz: Floats) -> Floats:
    """The correlation of the low frequencies with themselves a period later, from -1 to 1."""
    periods = SAMPLE_RATE_HZ / f0_hz
    length, margin = round(2 * np.median(periods)), round(3 * periods.max())
    low = np.pad(band_passed(samples, 0.6 * float(np.median(f0_hz)), 1500), margin)
    pieces = sliding_window_view(low, length)
    centres = np.arange(len(f0_hz)) * FRAME_SAMPLES + margin - length // 2
    best = np.full(len(f0_hz), -1.0)
    for error in (0.96, 0.98, 1.0, 1.02, 1.04):
        lags = np.rint(periods * error).astype(int)
        early, late = pieces[centres - lags // 2], pieces[centres - lags // 2 + lags]
        norms = np.sqrt((early**2).sum(axis=1) * (late**2).sum(axis=1)) + 1e-20
        best = np.maximum(best, (early * late).sum(axis=1) / norms)
    return best
