"""A chosen recording as the renderers need it: levelled, analysed by WORLD, with pitch marks."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from prosody.arrays import Floats
from prosody.plan import MIN_F0_HZ
from synthesis.building import signals
from synthesis.building.syllable_marks import Marks
from synthesis.building.unit_sources import Candidate
from synthesis.spectra import interpolation
from synthesis.stretch import FRAME_S
from synthesis.units.spectra import FLOOR_DB, STEP_DB
from synthesis.vocoder import pyworld
from synthesis.voice import FRAME_SAMPLES, SAMPLE_RATE_HZ
from textproc.pinyin import VOICED_INITIALS

# About 35 Hz apart at the bottom and 330 Hz at the top, as the ear's resolution goes.
ENVELOPE_HZ = (1400 * (np.geomspace(1, 1 + SAMPLE_RATE_HZ / 2 / 1400, 88) - 1)).round()
APERIODICITY_HZ = np.arange(0.0, SAMPLE_RATE_HZ / 2 + 1, 3000.0)  # D4C's own bands
MARGIN_FRAMES = 4  # kept on each side, for the windows that reach past a mark
_FFT_SIZE = 2048
_BIN_HZ = np.fft.rfftfreq(_FFT_SIZE, 1 / SAMPLE_RATE_HZ)
_NOISE_ANALYSIS_HZ = 250.0  # CheapTrick's window is three periods of this: 12 ms
_LEVELLING = 0.6  # the share of a final's decay that is undone
_MAX_LEVELLING_DB = 10.0
_MAX_DIP_DB = 8.0  # of m, n, l and r, which rise out of silence only when said alone
_CONSONANT_DB = 4.0  # voiceless consonants are shortened in use, which weakens them to the ear
_SHARPENING = 0.35
# Creak and room noise read as aperiodic, and would come back as a hoarse voice.
_MAX_APERIODICITY_DB = np.array([-60.0, -14.0, -6.0, -2.0, 0.0])


@dataclass(frozen=True, eq=False)
class Analysed:
    marks: Marks
    samples: Floats
    envelope: NDArray[np.uint8]
    aperiodicity: NDArray[np.uint8]
    pitch_marks: NDArray[np.intp]
    periods: NDArray[np.intp]


def final_level_db(samples: Floats, marks: Marks) -> float:
    final = samples[marks.final_start * FRAME_SAMPLES : marks.end * FRAME_SAMPLES]
    return float(signals.decibels(np.mean(final**2)))


def analyse(candidate: Candidate, level_db: float) -> Analysed:
    """The candidate's spectra and pitch marks, with its final at the RMS level `level_db`."""
    samples, f0_hz, marks = _trimmed(candidate)
    samples = _levelled(samples, marks, candidate.initial not in VOICED_INITIALS)
    samples *= 10 ** ((level_db - final_level_db(samples, marks)) / 20)
    voice_start = marks.start if candidate.initial in VOICED_INITIALS else marks.final_start
    frames = np.arange(len(f0_hz))
    is_noise = (frames < voice_start) & (candidate.initial not in VOICED_INITIALS)
    window_hz = np.where(is_noise, _NOISE_ANALYSIS_HZ, f0_hz)
    times_s = frames * FRAME_S
    power = pyworld.cheaptrick(samples, window_hz, times_s, SAMPLE_RATE_HZ, fft_size=_FFT_SIZE)
    # With a threshold of 0, D4C leaves the decision on voicing to the marks.
    noise = pyworld.d4c(samples, f0_hz, times_s, SAMPLE_RATE_HZ, 0.0, _FFT_SIZE)
    noise_db = 2 * signals.decibels(noise) @ interpolation(_BIN_HZ, APERIODICITY_HZ)
    noise_db = np.minimum(signals.smoothed(noise_db, 5), _MAX_APERIODICITY_DB)
    pitch_marks = _pitch_marks(samples, f0_hz, marks, voice_start)
    return Analysed(
        marks,
        samples,
        _steps(_sharpened_db(power @ band_means(_FFT_SIZE)) - FLOOR_DB),
        _steps(-noise_db),
        pitch_marks,
        np.gradient(pitch_marks).clip(8, SAMPLE_RATE_HZ / MIN_F0_HZ).round().astype(np.intp),
    )


def _trimmed(candidate: Candidate) -> tuple[Floats, Floats, Marks]:
    start, _, _, release = marks = candidate.marked.marks
    kept = slice(start, release + 1 + 2 * MARGIN_FRAMES)
    samples = np.pad(candidate.marked.samples, MARGIN_FRAMES * FRAME_SAMPLES)
    return (
        samples.reshape(-1, FRAME_SAMPLES)[kept].ravel(),
        np.pad(candidate.marked.f0_hz, MARGIN_FRAMES, mode="edge")[kept],
        Marks(*(frame - start + MARGIN_FRAMES for frame in marks)),
    )


def _levelled(samples: Floats, marks: Marks, is_voiceless: bool) -> Floats:
    """`samples` with the final's level held up, as in a word. Said alone, it dies away."""
    level_db = signals.decibels(signals.smoothed(signals.spectrogram(samples, 0.02).sum(1), 7))
    peak = marks.final_start + int(level_db[marks.final].argmax())
    frames = np.arange(len(level_db))
    first = marks.start if marks.start == marks.final_start else peak
    sag_db = level_db[peak] - level_db[frames.clip(first, marks.end)]
    gain_db = np.minimum(_LEVELLING * sag_db, _MAX_LEVELLING_DB)
    if is_voiceless:
        gain_db += np.interp(frames - marks.final_start, [-2, 1], [_CONSONANT_DB, 0])
    else:
        lack_db = level_db[peak] - _MAX_DIP_DB - level_db[frames.clip(marks.start, marks.end)]
        gain_db = np.maximum(gain_db, np.minimum(lack_db, _MAX_LEVELLING_DB))
    places = np.arange(len(samples)) / FRAME_SAMPLES
    return np.asarray(samples * 10 ** (np.interp(places, frames, gain_db) / 20))


@cache
def band_means(fft_size: int) -> Floats:
    """(bins, bands): triangular weights that sum to 1 in each band."""
    weights = interpolation(ENVELOPE_HZ, np.fft.rfftfreq(fft_size, 1 / SAMPLE_RATE_HZ)).T.astype(
        np.float64
    )
    return np.asarray(weights / weights.sum(axis=0))


def _sharpened_db(power: Floats) -> Floats:
    """Deepen the valleys that analysis and the room filled in, keeping each frame's power."""
    level_db = signals.decibels(power).T
    broad_db = signals.smoothed(signals.smoothed(level_db, 15), 15)
    sharp_db = (level_db + _SHARPENING * (signals.smoothed(level_db, 3) - broad_db)).T
    widths_hz = np.gradient(ENVELOPE_HZ)
    rise_db = signals.decibels(10 ** (sharp_db / 10) @ widths_hz) - signals.decibels(
        power @ widths_hz
    )
    return np.asarray(sharp_db - rise_db[:, None])


def _steps(decibels: Floats) -> NDArray[np.uint8]:
    return np.asarray(np.rint(decibels / STEP_DB).clip(0, 255), np.uint8)


def _pitch_marks(
    samples: Floats, f0_hz: Floats, marks: Marks, voice_start: int
) -> NDArray[np.intp]:
    """From the strongest pulse outwards, each mark is where the last one's period best recurs."""
    margin = round(3 * SAMPLE_RATE_HZ / f0_hz.min())
    low = np.pad(signals.band_passed(samples, 1.0, 2500), margin)
    first, last = voice_start * FRAME_SAMPLES, marks.release * FRAME_SAMPLES
    inner = marks.final_start * FRAME_SAMPLES + (marks.end - marks.final_start) * FRAME_SAMPLES // 5
    found = [inner + int(np.abs(samples[inner : marks.end * FRAME_SAMPLES]).argmax())]
    for direction in (-1, 1):
        place = found[0]
        while first < place < last:
            period = round(SAMPLE_RATE_HZ / f0_hz[place // FRAME_SAMPLES])
            half, slack = period // 2, period // 5
            here = margin + place
            there = here + direction * period
            likeness = np.correlate(
                low[there - slack - half : there + slack + half], low[here - half : here + half]
            )
            place += direction * period - slack + int(likeness.argmax())
            found.append(place)
    return np.unique(np.clip(found, 0, len(samples) - 1))
