"""Our own model: kernel regression on everything that the text tells, for pitch and duration."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from prosody.arrays import Floats, require, require_shape
from prosody.context import Context
from prosody.contour import from_coefficients, to_coefficients
from prosody.examples import Examples
from prosody.learning.features import Features
from prosody.learning.heights import Heights
from prosody.learning.kernel import KernelRegression
from prosody.models.base import Generated
from prosody.plan import CONTOUR_POINTS
from prosody.settings import ProsodySettings

FEATURES = Features(
    (
        "tone@-2", "tone@-1", "tone", "tone@1", "tone@2",
        "initial", "final", "initial_class", "final_class", "voiced_onset",
        "initial_class@-1", "final_class@-1", "initial@1", "initial_class@1", "voiced_onset@1",
        "break@-2", "break@-1", "break", "break@1", "pause",
        "place@-1", "place", "place@1", "word_length", "slot", "stress", "clause_place",
    )
)  # fmt: skip
# Inputs that have an order. Model files name them, so their meanings must never change. They
# stop growing at lengths that a corpus is unlikely to hold.
SCALARS: dict[str, Callable[[Context], Floats]] = {
    "progress": lambda c: 2 * c.progress,
    "log_before": lambda c: np.log1p(np.minimum(c.position, 20)),
    "log_after": lambda c: np.log1p(np.minimum(c.length - 1 - c.position, 20)),
    "near_start": lambda c: 2 * np.exp(-c.position / 2),
    "near_end": lambda c: 2 * np.exp((c.position + 1 - c.length) / 2),
    "log_length": lambda c: np.log(np.clip(c.length, 4, 25)),
    "phrase_start": lambda c: c["phrase_start"] / 3,
    "phrase_end": lambda c: c["phrase_end"] / 3,
}
_COEFFICIENTS = 5
_CENTRES = 800
_MAX_GAIN = 1.6


def _inputs(features: Features, scalars: tuple[str, ...], context: Context) -> Floats:
    """(n, inputs). A feature that differs adds 1 to the squared distance."""
    inputs = np.zeros((len(context), features.size + len(scalars)), dtype=np.float32)
    np.put_along_axis(inputs, features.indices(context), 0.5**0.5, axis=1)
    for column, name in enumerate(scalars, features.size):
        inputs[:, column] = SCALARS[name](context)
    return inputs


@dataclass(frozen=True)
class Best:
    features: Features
    scalars: tuple[str, ...]
    height: KernelRegression  # to the contour's mean
    shape: KernelRegression  # to its other polynomial coefficients
    duration: KernelRegression  # to the natural log of seconds
    # Regression draws every rise and fall toward a level line. This restores their variance.
    shape_gain: float
    heights: Heights

    def __post_init__(self) -> None:
        require(set(self.scalars) <= set(SCALARS), "the best model has an unknown input")
        for part in (self.height, self.shape, self.duration):
            require_shape("a kernel's scales", part.scales, self.features.size + len(self.scalars))
        require_shape("the height's constant", self.height.bias, 1)
        require(len(self.shape.bias) < CONTOUR_POINTS, "the best model has too many coefficients")

    @classmethod
    def train(cls, examples: Examples) -> Self:
        scalars = tuple(SCALARS)
        inputs = _inputs(FEATURES, scalars, examples.context)
        widths = [*FEATURES.sizes, *[1] * len(scalars)]
        groups = np.arange(len(widths)).repeat(widths)
        of_pitch = np.split(to_coefficients(examples.log_f0, _COEFFICIENTS), [1], axis=1)
        height, shape, duration = (
            KernelRegression.fit(inputs, groups, targets, _CENTRES)
            for targets in (*of_pitch, np.log(examples.measures.duration_s)[:, None])
        )
        some = slice(None, None, len(inputs) // 10_000 + 1)
        predicted = np.mean(shape.predict(inputs[some]) ** 2) + 1e-12
        gain = float(np.clip(np.sqrt(np.mean(of_pitch[1][some] ** 2) / predicted), 1, _MAX_GAIN))
        return cls(FEATURES, scalars, height, shape, duration, gain, examples.heights)

    def generate(self, context: Context, settings: ProsodySettings) -> Generated:
        inputs = _inputs(self.features, self.scalars, context)
        shape = self.shape_gain * self.shape.predict(inputs)
        log_f0 = from_coefficients(np.hstack([self.height.predict(inputs), shape]))
        duration_s = np.exp(np.minimum(self.duration.predict(inputs)[:, 0], 1))
        # A normalised clause's mean height follows from its tones, so the prediction gets it too.
        return Generated(self.heights.normalise(log_f0, context), None, duration_s)
