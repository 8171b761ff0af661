"""Estimating equation 14 by EM: a duration as a normal variable times companding factors."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from prosody.arrays import Floats, Ints, softmax

# The weight, in syllables, of a gamma prior on the inverse of each factor: a rare one
# stays near 1.
_PSEUDO_COUNT = 4.0
_ROUNDS_WITHOUT_STATES = 5


class Companding(NamedTuple):
    factors: list[Floats]  # for each observed affecting factor, one for each of its values
    state_factors: Floats  # (p,)
    state_prior: Floats  # (p,)
    variance: float  # of the normalised duration, whose mean is 1


def estimates(
    lengths: Floats, values: Ints, sizes: Sequence[int], states: int
) -> Iterator[tuple[Companding, Floats]]:
    """Each round's parameters and the states' posterior (n, p), without end.

    `lengths` (n,) are durations over their mean, and `values` (n, f) the observed factors'.
    """
    model = Companding([np.ones(size) for size in sizes], np.ones(1), np.ones(1), 0.1)
    for _ in range(_ROUNDS_WITHOUT_STATES):
        model = _maximise(model, np.ones((len(lengths), 1)), lengths, values)
    steps = np.exp(np.linspace(-2, 2, states) * np.sqrt(model.variance)) * model.state_factors
    model = Companding(model.factors, steps, np.full(states, 1 / states), model.variance / 2)
    while True:
        scales = _product(model.factors, values)[:, None] * model.state_factors
        logs = _log_density(lengths[:, None], scales, model.variance) + np.log(model.state_prior)
        posterior = softmax(logs)
        yield model, posterior
        model = _maximise(model, posterior, lengths, values)


def _log_density(lengths: Floats, scales: Floats, variance: float) -> Floats:
    logs: Floats = -((lengths / scales - 1) ** 2) / (2 * variance) - np.log(scales * variance**0.5)
    return logs


def _product(factors: Sequence[Floats], values: Ints) -> Floats:
    product: Floats = np.prod([f[v] for f, v in zip(factors, values.T, strict=True)], axis=0)
    return product


def _best_factors(counts: Floats, sums: Floats, squares: Floats, variance: float) -> Floats:
    """The factors that are likeliest under the prior: 1 / u, where u solves a u² - b u - c = 0."""
    a, b, c = squares / variance + 1e-9, sums / variance - _PSEUDO_COUNT, counts + _PSEUDO_COUNT
    factors: Floats = (np.sqrt(b**2 + 4 * a * c) - b) / (2 * c)
    return factors


def _maximise(model: Companding, posterior: Floats, lengths: Floats, values: Ints) -> Companding:
    """The M step: each factor in turn is set to its exact best, given the others."""
    factors, variance = list(model.factors), model.variance
    inverse, inverse_square = (posterior @ model.state_factors**-power for power in (1.0, 2.0))
    for number, column in enumerate(values.T):
        rest = lengths / _product(factors, values) * factors[number][column]
        moments = np.ones(len(rest)), rest * inverse, rest**2 * inverse_square
        size = len(factors[number])
        counts, sums, squares = (np.bincount(column, m, size).astype(float) for m in moments)
        factors[number] = _best_factors(counts, sums, squares, variance)
    rest, counts = lengths / _product(factors, values), posterior.sum(axis=0)
    state_factors = _best_factors(counts, rest @ posterior, rest**2 @ posterior, variance)
    variance = float((posterior * (rest[:, None] / state_factors - 1) ** 2).sum() / len(rest))
    prior = np.maximum(counts / len(rest), 1e-300)
    return Companding(factors, state_factors, prior, max(variance, 1e-6))
