"""A recording as frames of 10 ms: spectral features, level, and candidates for the pitch."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import soxr
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft

from prosody.arrays import Flags, Floats
from resources.errors import InputError

RATE_HZ = 16_000
FRAME_S = 0.01  # frame i stands for the time from i to i + 1 of these
MAX_RECORDING_S = 120
LOWEST_HZ, HIGHEST_HZ = 55.0, 700.0
FEATURE_COUNT = 42
BINS_HZ = np.linspace(0, RATE_HZ / 2, 257)
_CANDIDATES = 5
_BANDS, _CEPSTRA = 26, 13
_SILENT_DB = -70.0
# Every band is held this far under the speech, so that a studio and a quiet room look alike.
_FLOOR_DB = -50.0


@dataclass(frozen=True)
class Frames:
    features: Floats  # (t, 42) cepstra and periodicity, with their slopes and curvatures
    level_db: Floats  # (t,) against the loud parts of this recording
    log_f0: Floats  # (t, 5) candidates, the strongest first
    strengths: Floats  # (t, 5) their autocorrelation; -1 where there is no candidate
    duration_s: float

    def __len__(self) -> int:
        return len(self.level_db)

    @property
    def background_db(self) -> float:
        return float(np.percentile(self.level_db, 5))

    @property
    def is_vowel_like(self) -> Flags:
        return (self.level_db > -20) & (self.strengths[:, 0] > 0.7)


def to_mono(samples: Floats, rate_hz: float) -> Floats:
    """(n,) at `RATE_HZ`, from `samples` (n,) or (n, channels) at any rate."""
    duration_s = len(samples) / rate_hz
    if duration_s > MAX_RECORDING_S:
        raise InputError("recording_too_long", limit_s=MAX_RECORDING_S)
    if duration_s < 0.1:
        raise InputError("recording_empty")
    mono = np.nan_to_num(np.asarray(samples, dtype=np.float32), posinf=0, neginf=0).clip(-1e6, 1e6)
    if mono.ndim == 2:  # not the mean: channels can be empty, or cancel each other
        mono = mono[:, mono.var(axis=0).argmax()]
    return np.asarray(soxr.resample(mono - mono.mean(), rate_hz, RATE_HZ))


def analyse(samples: Floats, rate_hz: float) -> Frames:
    """The frames of a recording. `samples` is (n,) or (n, channels), at any rate."""
    mono, duration_s = to_mono(samples, rate_hz), len(samples) / rate_hz
    count = int(duration_s / FRAME_S)
    power = frame_power(mono, count, 0.02)
    level_db = 10 * np.log10(power[:, 3:].sum(axis=1) / (256 * 120) + 1e-12)  # above 80 Hz
    loud_db = _loud_db(level_db)
    if loud_db < _SILENT_DB:
        raise InputError("recording_silent")
    level_db -= loud_db
    log_f0, strengths = _pitch_candidates(soxr.resample(mono, RATE_HZ, RATE_HZ // 2), count)
    statics = np.column_stack([_cepstra(power, level_db), 4 * np.maximum(strengths[:, 0], 0)])
    slopes = _slopes(statics)
    features = np.hstack([statics, slopes, _slopes(slopes)]).astype(np.float32)
    return Frames(features, level_db, log_f0, strengths, duration_s)


def _loud_db(level_db: Floats) -> float:
    """The level of the loudest twentieth of the speech, however much quiet lies around it."""
    falling = np.sort(level_db)[::-1]
    # About a third of the frames of speech are within 15 dB of its peaks.
    speech_frames = min(len(falling), 3 * int(np.count_nonzero(falling > falling[4] - 15)))
    return float(falling[max(speech_frames // 20, 5) - 1])


def frame_power(mono: Floats, count: int, window_s: float) -> Floats:
    """(count, 257) the power at `BINS_HZ`, from samples (n,) at `RATE_HZ`."""
    spectra = fft.rfft(_windows(mono, RATE_HZ, count, window_s), 512)
    return np.asarray(spectra.real**2 + spectra.imag**2)


def _windows(samples: Floats, rate_hz: int, count: int, length_s: float) -> Floats:
    """(count, length) the samples around each frame, under a Hann window."""
    hop, length = round(FRAME_S * rate_hz), round(length_s * rate_hz)
    padded = np.pad(samples, ((length - hop) // 2, length))
    pieces = sliding_window_view(padded, length)[::hop][:count]
    tapered: Floats = (pieces - pieces.mean(axis=1, keepdims=True)) * _hann(length)
    return tapered


def _hann(length: int) -> Floats:
    return np.hanning(length + 2)[1:-1].astype(np.float32)


def mel_triangles(hz: Floats, count: int) -> Floats:
    """(n, count) the share of each frequency (n,) in bands spread evenly on the mel scale."""
    edges = np.linspace(np.log1p(80 / 700), np.log1p(7600 / 700), count + 2)
    triangles = 1 - np.abs(np.log1p(hz / 700)[:, None] - edges[1:-1]) / (edges[1] - edges[0])
    return np.asarray(np.maximum(triangles, 0))


@cache
def _mel_bands() -> Floats:
    """(257, bands) triangles on the mel scale, with pre-emphasis folded in."""
    emphasis = np.abs(1 - 0.95 * np.exp(-2j * np.pi * BINS_HZ / RATE_HZ)) ** 2
    bands: Floats = (mel_triangles(BINS_HZ, _BANDS) * emphasis[:, None]).astype(np.float32)
    return bands


def _cepstra(power: Floats, level_db: Floats) -> Floats:
    """Each frame's cepstrum less the mean over the speech, which removes the microphone."""
    bands, is_speech = power @ _mel_bands(), level_db > -20
    floor = bands[is_speech].mean() * 10 ** (_FLOOR_DB / 10) + 1e-20
    cepstra = fft.dct(np.log(bands + floor), norm="ortho")[:, :_CEPSTRA]
    centred: Floats = cepstra - cepstra[is_speech].mean(axis=0)
    return centred


def _slopes(values: Floats) -> Floats:
    padded = np.pad(values, ((2, 2), (0, 0)), mode="edge")
    return (2 * (padded[3:-1] - padded[1:-3]) + padded[4:] - padded[:-4]) / 4


def _pitch_candidates(samples: Floats, count: int) -> tuple[Floats, Floats]:
    """Peaks of the autocorrelation, divided by that of the window (Boersma's method)."""
    rate_hz, length_s, size = RATE_HZ // 2, 0.04, 512
    # Lags come in half samples, or a high voice's sharp peaks would fall between them.
    shortest, longest = int(2 * rate_hz / HIGHEST_HZ), int(2 * rate_hz / LOWEST_HZ)

    def correlation(pieces: Floats) -> Floats:
        spectra = fft.rfft(pieces, size)
        power = spectra.real**2 + spectra.imag**2
        power[..., :3] = 0  # rumble
        lags = fft.irfft(power, 2 * size)[..., : longest + 2]
        scaled: Floats = lags[..., shortest - 1 :] / (lags[..., :1] + 1e-20)
        return scaled

    window = _hann(round(length_s * rate_hz))
    of_window = fft.irfft(np.abs(fft.rfft(window, size)) ** 2, 2 * size)
    found = correlation(_windows(samples, rate_hz, count, length_s))
    found /= of_window[shortest - 1 : longest + 2] / of_window[0]
    before, here, after = found[:, :-2], found[:, 1:-1], found[:, 2:]
    # A period's multiples correlate as well as it does, so shorter lags get a small lead.
    lead = 0.03 * np.log2(np.arange(shortest, longest + 1, dtype=np.float32) / longest)
    ranking = np.where((here > before) & (here >= after), np.minimum(here, 1) - lead, -9)
    best = np.argsort(-ranking, axis=1)[:, :_CANDIDATES]
    before, here, after, ranking = (
        np.take_along_axis(values, best, axis=1) for values in (before, here, after, ranking)
    )
    shift = np.clip((after - before) / (2 * (2 * here - before - after) + 1e-9), -0.5, 0.5)
    log_f0 = np.log(2 * rate_hz / (shortest + best + shift)).astype(np.float32)
    return log_f0, np.where(ranking > -9, np.minimum(here, 1), -1)
