"""What the two waveform renderers share: new pitch marks, and consonants copied as recorded."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from prosody.arrays import Floats
from synthesis.units.score import Score
from synthesis.voice import FRAME_SAMPLES, FULL_SCALE, SAMPLE_RATE_HZ, Waveforms

_WINDOW = np.sin(np.pi * np.arange(2 * FRAME_SAMPLES) / (2 * FRAME_SAMPLES))
_MAX_REPEAT_FRAMES = 0.9  # a slower advance through the recording repeats its noise


class Pulse(NamedTuple):
    """The start of one new pitch period. Places and lengths are in samples."""

    place: float
    period: float
    source: float  # in the voice's waveform
    neighbour: float
    blend: float
    gain: float


def pulses(score: Score) -> Iterator[Pulse]:
    """A pulse for each pitch period of the score's voiced frames."""
    frames = np.arange(len(score.f0_hz))
    cycles = score.f0_hz * (FRAME_SAMPLES / SAMPLE_RATE_HZ)
    # Each voiced run starts with a pulse, so that the consonant before it keeps its length.
    edges = np.flatnonzero(np.diff(score.is_voiced, prepend=False, append=False))
    for first, end in edges.reshape(-1, 2):
        run = frames[first:end]
        phase = cycles[run].cumsum() - (cycles[run] + cycles[first]) / 2
        places = np.interp(np.arange(int(phase[-1]) + 1), phase, run)
        nearest = np.rint(places).astype(np.intp)
        last_period = SAMPLE_RATE_HZ / score.f0_hz[end - 1]
        columns = (
            places * FRAME_SAMPLES,
            np.append(np.diff(places) * FRAME_SAMPLES, last_period),
            score.source[nearest] * FRAME_SAMPLES,
            score.neighbour[nearest] * FRAME_SAMPLES,
            score.blend[nearest],
            10 ** (np.interp(places, run, score.gain_db[run]) / 20),
        )
        yield from map(Pulse._make, np.transpose(columns).tolist())


def read(waveforms: Waveforms, places: NDArray[Any]) -> Floats:
    """The waveform between its samples, by Catmull-Rom interpolation."""
    whole = np.floor(places)
    t, index = places - whole, whole.astype(np.intp)
    a, b, c, d = (waveforms.samples.take(index + i, mode="clip") / FULL_SCALE for i in range(-1, 3))
    curve = (c - a) + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))
    return np.asarray(b + t * curve / 2)


def mark_before(waveforms: Waveforms, place: float) -> int:
    """The number of the last pitch mark at or before `place`. Another always follows it."""
    marks = waveforms.pitch_marks
    found = int(marks.searchsorted(np.int32(place), "right")) - 1
    return min(max(found, 0), len(marks) - 2)


def add_at(samples: Floats, start: int, piece: Floats) -> None:
    """Add the part of `piece` that falls inside `samples`."""
    inside = samples[max(start, 0) : max(start + len(piece), 0)]
    inside += piece[max(-start, 0) :][: len(inside)]


def unvoiced(score: Score, waveforms: Waveforms, timbre: float) -> Floats:
    """The voiceless consonants, overlap-added from 10 ms pieces of the recordings."""
    frames = np.flatnonzero(~score.is_voiced)
    centres = score.source[frames] * FRAME_SAMPLES
    # Repeating noise at a steady lag makes it buzz, so stretched noise is read at uneven places.
    advance = np.diff(score.source, prepend=-np.inf)[frames]
    is_stretched = (advance > 0) & (advance < _MAX_REPEAT_FRAMES)
    chance = np.random.default_rng(score.first_frame).uniform(-1, 1, len(frames))
    centres = np.rint(centres + is_stretched * (1 - advance.clip(0, 1)) * chance * FRAME_SAMPLES)
    offsets = np.arange(-FRAME_SAMPLES, FRAME_SAMPLES) * timbre
    pieces = np.zeros((len(score.source), 2 * FRAME_SAMPLES))
    gains = 10 ** (score.gain_db[frames, None] / 20)
    pieces[frames] = read(waveforms, centres[:, None] + offsets) * gains * _WINDOW
    return np.asarray(pieces[:-1, FRAME_SAMPLES:] + pieces[1:, :FRAME_SAMPLES]).ravel()
