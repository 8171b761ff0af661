"""The numbers behind the plot's curves. Pitch is drawn in semitones above 100 Hz, as in Praat."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from prosody.plan import CONTOUR_POINTS, PlannedSyllable, SentencePlan
from synthesis.voice import SAMPLE_RATE_HZ, Samples

Array = NDArray[np.float64]
REFERENCE_HZ = 100.0
SPECTROGRAM_TOP_HZ = 8000
SPECTROGRAM_RANGE_DB = 60
_WAVEFORM_PEAK = 0.7  # of full scale fills the lane; speech at normal volume stays inside
_WAVEFORM_STEP = 96  # samples in each column of the waveform's outline


def semitones(f0_hz: ArrayLike) -> Array:
    return np.asarray(12 * np.log2(np.asarray(f0_hz, float) / REFERENCE_HZ))


def contour_times_s(planned: PlannedSyllable) -> Array:
    return np.linspace(*planned.voiced_s, CONTOUR_POINTS)


def contour_line(
    plan: SentencePlan, contours_hz: Iterable[Sequence[float] | None]
) -> tuple[Array, Array]:
    """(times, semitones) of one contour for each syllable of `plan`, with NaN between them.

    All contours go on the plan's own times, so that two models compare syllable by syllable.
    """
    points = np.full((2, len(plan.syllables), CONTOUR_POINTS + 1), np.nan)
    for i, (planned, f0_hz) in enumerate(zip(plan.syllables, contours_hz, strict=False)):
        if f0_hz is not None:
            points[:, i, :-1] = contour_times_s(planned), semitones(f0_hz)
    return points[0].ravel(), points[1].ravel()


def waveform_outline(samples: Samples) -> tuple[Array, Array]:
    """(times, values): a line that zigzags between each short stretch's extremes."""
    columns = samples[: len(samples) // _WAVEFORM_STEP * _WAVEFORM_STEP].reshape(-1, _WAVEFORM_STEP)
    values = np.stack([columns.min(axis=1), columns.max(axis=1)], axis=1).ravel().astype(float)
    return np.linspace(0, columns.size / SAMPLE_RATE_HZ, len(values)), values / _WAVEFORM_PEAK


def spectrogram(samples: Samples) -> NDArray[np.uint8]:
    """(frames, bins) from 0 to 255. The window is short, so it shows formants and not harmonics."""
    window, hop, size = np.hanning(192).astype(np.float32), 72, 384
    brightened = np.pad(np.diff(samples), len(window) // 2)
    frames = np.lib.stride_tricks.sliding_window_view(brightened, len(window))[::hop]
    bins = size * SPECTROGRAM_TOP_HZ // SAMPLE_RATE_HZ
    level_db = 20 * np.log10(np.abs(np.fft.rfft(frames * window, size))[:, :bins] + 1e-6)
    shares = np.clip(1 + (level_db - level_db.max()) / SPECTROGRAM_RANGE_DB, 0, 1)
    return np.asarray(255 * shares, np.uint8)
