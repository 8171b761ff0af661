"""The guide: a small network that knows how one speaker's syllables flow into each other.

It reads what is said, when, and at what pitch, and predicts the envelope of each frame. That is an
average, and would sound muffled; it serves to choose recorded takes and to bend them together.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from textproc.pinyin import FINALS, INITIALS, split

Matrix = NDArray[np.float32]

STEP_FRAMES = 2  # the network takes a step every 10 ms, and gives both of its frames
DILATIONS = (1, 2, 4, 6, 1, 2, 1)  # together they see 170 ms each way
DB_PER_UNIT = 10.0
_NUMBERS = 22
_PITCH_RANGE = (-0.7, 0.6)  # of the log ratio to the speaking level; no speaker teaches more
_LONGEST_FRAMES = 90


def sounds_of(final: str) -> tuple[str, str, str]:
    """The medial, nucleus and coda, by which a rare final learns from the common ones."""
    final = {"ong": "ung", "iong": "vng"}.get(final, final)
    if final in ("ii", "iii", "i", "u", "v"):
        return "", final, ""
    codas = ("ng", "n", "i", "u", "r", "o") if final not in ("o", "uo", "io") else ()
    coda = next((coda for coda in codas if final.endswith(coda)), "")
    vowels = final.removesuffix(coda)
    return vowels[:-1], vowels[-1], coda.replace("o", "u")


def _symbols(initial: str, final: str) -> list[str]:
    return [f"{initial}-", f"-{final}", *(f"{i}{s}" for i, s in enumerate(sounds_of(final)))]


# Their order is part of the voice format.
_SYMBOLS = sorted(
    {s for f in FINALS for s in _symbols("", f)} | {f"{i}-" for i in INITIALS} | {"r", "neutral"}
)
INPUTS = len(_SYMBOLS) + STEP_FRAMES * _NUMBERS


@cache
def _encoded(reading: str) -> Matrix:
    parts = split(reading)
    present = _symbols(parts.initial, parts.final)
    present += ["r"] * (parts.is_erhua or parts.final == "er") + ["neutral"] * (parts.tone == 5)
    return np.array([symbol in present for symbol in _SYMBOLS], np.float32)


def describe(readings: Sequence[str], marks: NDArray[Any], pitch: NDArray[Any]) -> Matrix:
    """(steps, INPUTS) the network's input for these syllables, over an even number of frames.

    `marks` is (syllables, 4) frames: the start of the closure, of the consonant and of the final,
    and the end. `pitch` is (frames,), the natural log of F0 over the speaking level.
    """
    count = len(pitch)
    centres = np.arange(count) + 0.5
    edges = np.concatenate([[-_LONGEST_FRAMES], marks.ravel(), [count + _LONGEST_FRAMES]])
    passed = np.searchsorted(edges[1:-1], centres)
    part = passed % 4  # 0 is a pause
    since, until = centres - edges[passed], edges[passed + 1] - centres
    place = (since / (since + until))[:, None]
    is_spoken, is_final = part > 0, part == 3
    numbers = np.column_stack(
        [
            part[:, None] == np.arange(4),
            np.maximum(1 - np.abs(7 * place - np.arange(8)), 0) * is_final[:, None],
            np.maximum(1 - np.abs(2 * place - np.arange(3)), 0) * (part == 2)[:, None],
            np.exp(np.column_stack([since / -8, until / -8, since / -1.5, until / -1.5])),
            np.log((np.minimum(since + until, _LONGEST_FRAMES) + 4) / 30) * is_spoken,
            3 * pitch.clip(*_PITCH_RANGE) * is_spoken,
            60 * np.gradient(pitch).clip(-0.025, 0.025) * is_final,
        ]
    )
    syllable = np.minimum(passed[1::STEP_FRAMES] // 4, len(readings) - 1)
    symbols = np.array([_encoded(reading) for reading in readings])[syllable]
    symbols *= is_spoken[1::STEP_FRAMES, None]
    return np.hstack([symbols, numbers.reshape(len(symbols), -1)], dtype=np.float32)


class Weights(NamedTuple):
    entry: Matrix  # (INPUTS, width)
    layers: Matrix  # (layers, 3, width, width) from this step, an earlier one and a later one
    biases: Matrix  # (layers, width)
    exit: Matrix  # (width, STEP_FRAMES * bands)


def hidden_states(weights: Weights, inputs: Matrix, trace: list[Any] | None = None) -> Matrix:
    """(steps, width). Each layer adds conv(relu(h / rms(h) + bias)) to h.

    `trace` collects what training needs of each layer.
    """
    hidden = inputs @ weights.entry
    zeros = np.zeros_like(hidden)  # against a scalar, `maximum` is slower
    for reach, layer, bias in zip(DILATIONS, weights.layers, weights.biases, strict=True):
        scale = (np.vecdot(hidden, hidden)[:, None] / len(bias) + 1e-3) ** -0.5
        normal = hidden * scale
        active = normal + bias
        np.maximum(active, zeros, out=active)
        own, to_later, to_earlier = active @ layer
        hidden += own
        hidden[reach:] += to_later[:-reach]
        hidden[:-reach] += to_earlier[reach:]
        if trace is not None:
            trace.append((scale, normal, active))
    return hidden


@dataclass(frozen=True, eq=False)
class Guide:
    weights: Weights
    mean_db: Matrix  # (bands,) the speaker's mean envelope

    def predict(self, readings: Sequence[str], marks: NDArray[Any], pitch: NDArray[Any]) -> Matrix:
        """(frames, bands) in dB. The arguments are those of `describe`."""
        hidden = hidden_states(self.weights, describe(readings, marks, pitch))
        return DB_PER_UNIT * (hidden @ self.weights.exit).reshape(len(pitch), -1) + self.mean_db
