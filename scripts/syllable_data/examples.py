"""Words as other people might say them into other microphones, made from a few speakers."""

import numpy as np
from scipy.ndimage import uniform_filter1d
from scipy.signal import lfilter

from prosody.alignment.frames import BINS_HZ, RATE_HZ
from prosody.arrays import Floats
from prosody.recognition.bands import BANDS, mel_filters, network_input, power_spectra
from syllable_data.recordings import Recording

_FILTERS = {warp: mel_filters(warp) for warp in np.geomspace(0.74, 1.3, 40).tolist()}
_PLACES = np.linspace(0, 1, BANDS)
_RIPPLES = np.cos(np.pi * np.arange(1, 9)[:, None] * _PLACES) / np.arange(1, 9)[:, None] ** 0.6


def spoken(recording: Recording, count: int, random: np.random.Generator) -> tuple[Floats, list]:
    """The bands (t, 40) and the bases of a word, or of `count` syllables of a sentence."""
    spectra, bases, edges = recording
    if edges is None:
        places = np.arange(0, len(spectra) - 1, np.exp(random.uniform(-0.3, 0.6)))
    else:
        first = random.integers(max(len(bases) - count, 0) + 1)
        bases, edges = bases[first : first + count], edges[first : first + count]
        places = _slowed(edges, random)
    spectra = spectra[np.minimum(np.rint(places).astype(int), len(spectra) - 1)]
    if random.random() < 0.35:
        spectra = _at_another_pitch(spectra, random)
    # Most of the speakers of sentences are men, and those of words are women.
    lowest, highest = (0.74, 1.12) if edges is None else (0.86, 1.3)
    bands = spectra @ _FILTERS[random.choice([w for w in _FILTERS if lowest <= w <= highest])]
    if edges is not None:  # it was cut out, and must die away as a word does
        fall = min(random.integers(2, 12), len(bands) // 3)
        bands[len(bands) - fall :] *= np.geomspace(1, 0.003, fall)[:, None]
        bands[0] *= 0.1
    return bands, bases


def _slowed(edges: np.ndarray, random: np.random.Generator) -> Floats:
    """The frames to take, so that finals grow more than initials, as in careful speech."""
    slowing = np.exp(random.uniform(0.3, 1.1) if len(edges) == 1 else random.uniform(-0.15, 0.8))
    lengths = np.diff(edges.ravel()).astype(float)
    lengths[0::3] *= slowing**0.5
    lengths[1::3] *= slowing
    lengths[2::3] = np.minimum(lengths[2::3], 20)
    times = np.append(0, np.cumsum(lengths))
    return np.interp(np.arange(times[-1]), times, edges.ravel() - 0.5)


def _at_another_pitch(spectra: Floats, random: np.random.Generator) -> Floats:
    """The harmonics smoothed away, and those of another pitch put in the voiced frames."""
    envelope = np.maximum(uniform_filter1d(spectra, random.integers(6, 11)), 0)
    start_hz = np.exp(random.uniform(np.log(90), np.log(380)))
    f0_hz = np.geomspace(start_hz, start_hz * np.exp(random.normal(0, 0.2)), len(spectra))[:, None]
    from_harmonic_hz = (BINS_HZ - np.maximum(np.rint(BINS_HZ / f0_hz), 1) * f0_hz).astype("f4")
    comb = np.exp(-((from_harmonic_hz / 35) ** 2)) * f0_hz / 62 + 0.01
    is_voiced = spectra[:, :32].sum(axis=1) > spectra[:, 64:].sum(axis=1)
    return np.where(is_voiced[:, None], envelope * comb, spectra)


def not_speech(random: np.random.Generator) -> Floats:
    """The bands (t, 40) of a beep, a whistle, a buzz, a chord or a knock."""
    count = int(random.uniform(0.1, 0.9) * RATE_HZ)
    start_hz = np.exp(random.uniform(np.log(100), np.log(1500)))
    glide = np.exp(random.normal(0, 0.3) * random.integers(2))
    phase = 2 * np.pi * np.cumsum(np.geomspace(start_hz, start_hz * glide, count)) / RATE_HZ
    sound = [
        lambda: np.sin(phase),
        lambda: np.sin(phase) + np.sin(2 * phase) * random.random(),
        lambda: np.sign(np.sin(phase)),
        lambda: phase % (2 * np.pi) - np.pi,
        lambda: np.sin(phase) + np.sin(1.26 * phase) + np.sin(1.5 * phase),
        lambda: random.normal(size=count) * np.exp(-np.arange(count) / random.uniform(100, 4000)),
    ][random.integers(6)]()
    return power_spectra(np.pad(sound, 400)) @ mel_filters()


def recorded(bands: Floats, frames: int, random: np.random.Generator) -> Floats:
    """(frames, 40) the network's input: `bands` somewhere in a room, through some microphone."""
    before = random.integers(frames - len(bands) + 1)
    bands = np.pad(bands, ((before, frames - len(bands) - before), (0, 0)))
    if random.random() < 0.35:
        decay = random.uniform(0.5, 0.85)
        bands = bands + lfilter([0, random.uniform(0.02, 0.3) * (1 - decay)], [1, -decay], bands, 0)
    loud = np.sort(bands.mean(axis=1))[-8]
    colour = _curve(random, 8) * np.exp(random.uniform(-4, 1) * _PLACES)
    flutter = random.standard_gamma(3, bands.shape, np.float32) / 3
    bands = bands + flutter * colour / colour.mean() * loud * 10 ** (-random.uniform(15, 65) / 10)
    gains = _curve(random, 3.5)
    if random.random() < 0.15:  # a headset or a telephone
        gains[random.integers(28, BANDS) :] *= 1e-4
    if random.random() < 0.25:
        gains[:4] *= np.geomspace(random.uniform(0.003, 0.3), 1, 4)
    inputs = network_input(bands * gains)
    if random.random() < 0.5:  # no one band may decide
        first = random.integers(BANDS - 4)
        inputs[:, first : first + random.integers(1, 5)] = inputs.mean(axis=1, keepdims=True)
    return inputs


def _curve(random: np.random.Generator, deviation_db: float) -> Floats:
    """(40,) smooth gains of power."""
    return 10 ** (random.normal(0, deviation_db, len(_RIPPLES)) @ _RIPPLES / 10)
