"""Gaussian-process regression that learns how much each input matters.

The kernel is exp(-|a - b|^2) on scaled inputs. The scales and the noise maximise the marginal
likelihood of the training data, so no setting is left to tune on a test set. Only some examples
are kept as centres, which fixes the model's size and makes training linear in the data.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from prosody.arrays import Floats, Ints, require_shape

_BATCH = 600
_STEPS = 50
_CHUNK = 4000


def kernel(first: Floats, second: Floats) -> Floats:
    squares = (first**2).sum(axis=1)[:, None] + (second**2).sum(axis=1)
    values: Floats = np.exp(np.minimum(2 * first @ second.T - squares, 0))
    return values


def evidence(logs: Floats, inputs: Floats, groups: Ints, targets: Floats) -> tuple[float, Floats]:
    """The log marginal likelihood for each output, at the best signal variance, and its gradient.

    `logs` holds the log squared scale of each group of inputs, and then the log noise variance.
    """
    from scipy.linalg import get_lapack_funcs

    scaled = inputs * np.exp(logs[groups] / 2).astype(inputs.dtype)
    gram, noise, count = kernel(scaled, scaled), float(np.exp(logs[-1])), len(inputs)
    factorise, invert = get_lapack_funcs(("potrf", "potri"), (gram,))
    factor = factorise(gram + noise * np.eye(count, dtype=gram.dtype), lower=True)[0]
    inverse = invert(factor, lower=True)[0]
    inverse += np.tril(inverse, -1).T
    solved = inverse @ targets.astype(gram.dtype)
    variance = float((solved * targets).mean()) + 1e-12
    slope = (solved @ solved.T / (variance * targets.shape[1]) - inverse) / 2
    weighted = slope * gram
    by_input = 2 * ((scaled * (weighted @ scaled)).sum(axis=0) - weighted.sum(axis=1) @ scaled**2)
    value = -count / 2 * np.log(variance) - np.log(np.diag(factor)).sum()
    return float(value), np.append(np.bincount(groups, by_input), noise * np.trace(slope))


def learn_scales(inputs: Floats, groups: Ints, targets: Floats) -> tuple[Floats, float]:
    """Each input's scale and the noise, by Adam's ascent on random batches."""
    random = np.random.default_rng(0)
    logs = np.log(np.append(np.full(groups.max() + 1, 0.03), 0.15))
    mean, square = np.zeros((2, len(logs)))
    for step in range(1, _STEPS + 1):
        batch = random.permutation(len(inputs))[:_BATCH]
        gradient = evidence(logs, inputs[batch], groups, targets[batch])[1]
        mean, square = 0.8 * mean + 0.2 * gradient, 0.95 * square + 0.05 * gradient**2
        direction = mean / (1 - 0.8**step) / (np.sqrt(square / (1 - 0.95**step)) + 0.1)
        logs += 0.3 * (1 - step / (_STEPS + 1)) * direction
        logs[-1] = max(logs[-1], np.log(0.005))  # single precision needs some noise
    return np.exp(logs[groups] / 2), float(np.exp(logs[-1]))


@dataclass(frozen=True)
class KernelRegression:
    scales: Floats  # (inputs,)
    centres: Floats  # (m, inputs) not scaled
    weights: Floats  # (m, outputs)
    bias: Floats  # (outputs,)

    def __post_init__(self) -> None:
        require_shape("a kernel's scales", self.scales, None)
        require_shape("a kernel's centres", self.centres, None, len(self.scales))
        require_shape("a kernel's weights", self.weights, len(self.centres), None)
        require_shape("a kernel's constant", self.bias, self.weights.shape[1])
        if max(np.abs(self.scales).max(), np.abs(self.centres).max()) > 1e4:
            raise ValueError("a kernel's inputs are out of range")

    @classmethod
    def fit(cls, inputs: Floats, groups: Ints, targets: Floats, size: int) -> Self:
        """Fit with `size` centres. Inputs with one number in `groups` (inputs,) share a scale."""
        bias = targets.mean(axis=0)
        scales, noise = learn_scales(inputs, groups, (targets - bias) / (targets.std() + 1e-9))
        centres = inputs[np.random.default_rng(0).permutation(len(inputs))[:size]]
        scaled = centres * scales
        normal = noise * kernel(scaled, scaled) + 1e-3 * np.eye(len(centres))
        sums = np.zeros((len(centres), len(bias)))
        for start in range(0, len(inputs), _CHUNK):
            similar = kernel(inputs[start : start + _CHUNK] * scales, scaled)
            normal += similar.T @ similar
            sums += similar.T @ (targets[start : start + _CHUNK] - bias)
        return cls(scales, centres, np.linalg.solve(normal, sums), bias)

    @cached_property
    def _prepared(self) -> tuple[Floats, Floats, Floats]:
        """The parts of the kernel that do not depend on the input, in single precision."""
        squares = self.scales**2
        across = np.ascontiguousarray((2 * self.centres * squares).T, dtype=np.float32)
        return across, (self.centres**2 @ squares).astype(np.float32), squares.astype(np.float32)

    def predict(self, inputs: Floats) -> Floats:
        across, of_centres, squares = self._prepared
        exponents = inputs @ across - of_centres - (inputs**2 @ squares)[:, None]
        return np.exp(np.minimum(exponents, 0)) @ self.weights + self.bias
