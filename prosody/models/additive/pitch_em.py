"""Estimating equation 15 by EM: a contour as the sum of a tone's pattern, a hidden prosodic
state's, and the forward and backward patterns of the hidden coarticulation states beside it.

The E-step is exact. Given the contours, the coarticulation states form a chain, which the
forward-backward algorithm solves after each syllable's prosodic state is summed out. Weak priors
keep rare patterns near zero, so what never falls is the likelihood times the priors.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from prosody.arrays import Floats, Ints
from prosody.context import TONES, Context
from prosody.learning.features import Features
from prosody.learning.search import rows_by_position

PROSODIC_STATES = 16
COARTICULATION_STATES = 8
ROUNDS = 15
PAIRS = (TONES + 1) * TONES  # a tone with its neighbour's, or with the clause's edge
# The stand-in for the syntactic role of Table 1: we have words and breaks, but no parse tree.
ROLE = Features(("place*break*break@-1",))
_RIDGE = 2.0
_PSEUDO_COUNT = 0.5
_FLOOR = 1e-6  # added to the scatter's diagonal, so that a speaker on one note can be fitted
_CHUNK = 2000  # syllables at a time, which bounds the memory


class Observed(NamedTuple):
    """The data that EM fits, with a row for each syllable of whole clauses, end to end."""

    vectors: Floats  # (n, d)
    known: Ints  # (n, f) the rows of the patterns that apply for certain, such as the tone's
    role: Ints  # (n,)
    cues: Ints  # (n, c) the one-hot places of what is observed after the syllable (equation 17)
    forward_pair: Ints  # (n,)
    backward_pair: Ints  # (n,)
    position: Ints  # (n,)
    is_last: Ints  # (n,)


@dataclass(frozen=True)
class Parameters:
    known: Floats  # (known values, d)
    prosodic: Floats  # (p, d)
    forward: Floats  # (pairs, c, d); at a clause's edge only state 0 is used
    backward: Floats  # (pairs, c, d)
    covariance: Floats  # (d, d) R
    state_given_role: Floats  # (roles, p)
    coupling_prior: Floats  # (c,)
    cue_given_coupling: Floats  # (cue values, c)


class Posterior(NamedTuple):
    log_likelihood: float
    prosodic: Floats  # (n, p)
    coupling: Floats  # (n, c) of the state after each syllable
    products: Floats  # (patterns, patterns) how often two patterns are expected together
    sums: Floats  # (patterns, d) each pattern's expected sum of vectors


def tone_pairs(context: Context) -> tuple[Ints, Ints]:
    before, after = (context.neighbour("tone", offset) * TONES for offset in (-1, 1))
    return before + context["tone"], after + context["tone"]


def observe(vectors: Floats, context: Context, known: Features, cues: Ints) -> Observed:
    role, is_last = ROLE.values(context)[:, 0], context.position == context.length - 1
    indices, pairs = known.indices(context), tone_pairs(context)
    return Observed(vectors, indices, role, cues, *pairs, context.position, is_last.astype(int))


def estimates(
    data: Observed, known_size: int, cue_sizes: Ints, states: int, couplings: int
) -> Iterator[tuple[Parameters, Posterior]]:
    """Each round's parameters and their posterior, without end."""
    parameters = _first_guess(data, known_size, cue_sizes, states, couplings)
    while True:
        posterior = expect(parameters, data)
        yield parameters, posterior
        parameters = _maximise(parameters, posterior, data, cue_sizes)


def _first_guess(
    data: Observed, known_size: int, cue_sizes: Ints, states: int, couplings: int
) -> Parameters:
    """Parameters to start from: states differ in height, and couplings in their likely cues."""
    width = data.vectors.shape[1]
    blank = Parameters(
        np.zeros((known_size, width)),
        np.zeros((1, width)),
        np.zeros((PAIRS, 1, width)),
        np.zeros((PAIRS, 1, width)),
        np.eye(width),
        np.ones((ROLE.size, 1)),
        np.ones(1),
        np.ones((cue_sizes.sum(), 1)),
    )
    plain = _maximise(blank, expect(blank, data), data, cue_sizes)
    variances, axes = np.linalg.eigh(plain.covariance)
    steps = np.linspace(-2, 2, states)[:, None] * np.sqrt(variances[-1]) * axes[:, -1]
    likings = np.random.default_rng(0).uniform(0.2, 1, (cue_sizes.sum(), couplings))
    return Parameters(
        plain.known,
        plain.prosodic + steps,
        plain.forward.repeat(couplings, axis=1),
        plain.backward.repeat(couplings, axis=1),
        plain.covariance - 0.7 * variances[-1] * np.outer(axes[:, -1], axes[:, -1]),
        np.full((ROLE.size, states), 1 / states),
        np.full(couplings, 1 / couplings),
        _within_cues(likings, cue_sizes),
    )


def expect(parameters: Parameters, data: Observed) -> Posterior:
    starts = np.flatnonzero(data.position == 0)
    cuts = starts[np.unique(starts // _CHUNK, return_index=True)[1]][1:]
    chunks = zip(*(np.split(column, cuts) for column in data), strict=True)
    likelihoods, prosodic, coupling, products, sums = zip(
        *(_expect_chunk(parameters, Observed(*chunk)) for chunk in chunks), strict=True
    )
    return Posterior(
        sum(likelihoods),
        np.vstack(prosodic),
        np.vstack(coupling),
        np.sum(products, 0),
        np.sum(sums, 0),
    )


def _expect_chunk(model: Parameters, data: Observed) -> Posterior:
    """The axes are n syllables, a the coupling before, b the one after, p the prosodic state."""
    whiten = np.linalg.inv(np.linalg.cholesky(model.covariance)).T
    rest = (data.vectors - model.known[data.known].sum(axis=1))[:, None, None]
    rest = (
        rest - model.forward[data.forward_pair, :, None] - model.backward[data.backward_pair, None]
    )
    rest, patterns = rest @ whiten, model.prosodic @ whiten
    logs = (rest.reshape(-1, len(whiten)) @ patterns.T).reshape(*rest.shape[:3], -1)
    logs -= 0.5 * (rest**2).sum(axis=3, keepdims=True)
    logs += (np.log(model.state_given_role[data.role]) - 0.5 * (patterns**2).sum(1))[:, None, None]
    peaks = logs.max(axis=(1, 2, 3), keepdims=True)
    joint = np.exp(np.maximum(logs - peaks, -200))

    edge = np.eye(len(model.coupling_prior))[0]
    cued = model.coupling_prior * model.cue_given_coupling[data.cues].prod(axis=1)
    priors = np.where(data.is_last[:, None], edge, cued)
    factors = joint.sum(axis=3) * priors[:, None]
    before, after = np.tile(edge, (len(factors), 1)), np.ones(priors.shape)
    later_rows = rows_by_position(data.position)[1:]
    for rows in later_rows:
        message = np.einsum("na,nab->nb", before[rows - 1], factors[rows - 1])
        before[rows] = message / message.sum(axis=1, keepdims=True)
    for rows in reversed(later_rows):
        message = np.einsum("nab,nb->na", factors[rows], after[rows])
        after[rows - 1] = message / message.sum(axis=1, keepdims=True)
    log_likelihood = (np.log(np.einsum("na,nab->n", before, factors)) + peaks.ravel()).sum()
    log_likelihood += len(factors) * np.linalg.slogdet(whiten / np.sqrt(2 * np.pi))[1]

    outer = before[:, :, None] * (priors * after)[:, None]
    joint *= (outer / np.einsum("na,nab,nb->n", before, factors, after)[:, None, None])[..., None]
    return _posterior(float(log_likelihood), joint, model, data)


def _posterior(
    log_likelihood: float, joint: Floats, model: Parameters, data: Observed
) -> Posterior:
    """The expected normal equations of the regression on all patterns, from (n, a, b, p)."""
    count, couplings, _, states = joint.shape
    ab, ap, bp = joint.sum(axis=3), joint.sum(axis=2), joint.sum(axis=1)
    p_start = len(model.known)
    a_start = p_start + states
    b_start, size = a_start + PAIRS * couplings, a_start + 2 * PAIRS * couplings
    p_rows = np.broadcast_to(p_start + np.arange(states), (count, states))
    a_rows = a_start + data.forward_pair[:, None] * couplings + np.arange(couplings)
    b_rows = b_start + data.backward_pair[:, None] * couplings + np.arange(couplings)
    hidden_rows = np.hstack([p_rows, a_rows, b_rows])
    hidden = np.hstack([ap.sum(axis=1), ab.sum(axis=2), ab.sum(axis=1)])

    def together(first: Ints, second: Ints, weights: Floats) -> Floats:
        cells = first[:, :, None] * size + second[:, None]
        found = np.bincount(cells.ravel(), np.broadcast_to(weights, cells.shape).ravel(), size**2)
        return found.reshape(size, size).astype(float)

    mixed = together(a_rows, b_rows, ab) + together(a_rows, p_rows, ap)
    mixed += together(b_rows, p_rows, bp) + together(data.known, hidden_rows, hidden[:, None])
    products = mixed + mixed.T + together(data.known, data.known, np.ones(1))
    products += np.diag(np.bincount(hidden_rows.ravel(), hidden.ravel(), size))
    rows = np.hstack([data.known, hidden_rows]).ravel()
    weights = np.hstack([np.ones(data.known.shape), hidden])
    sums = [np.bincount(rows, (weights * x[:, None]).ravel(), size) for x in data.vectors.T]
    return Posterior(
        log_likelihood, ap.sum(axis=1), ab.sum(axis=1), products, np.column_stack(sums)
    )


def _maximise(old: Parameters, posterior: Posterior, data: Observed, cue_sizes: Ints) -> Parameters:
    size, width = posterior.sums.shape
    patterns = np.linalg.solve(posterior.products + _RIDGE * np.eye(size), posterior.sums)
    scatter = data.vectors.T @ data.vectors - patterns.T @ posterior.sums + _FLOOR * np.eye(width)
    known, prosodic, pairs = np.split(patterns, np.cumsum([len(old.known), len(old.prosodic)]))
    by_role = np.full(old.state_given_role.shape, _PSEUDO_COUNT)
    np.add.at(by_role, data.role, posterior.prosodic)
    inner = data.is_last == 0
    by_cue = np.full(old.cue_given_coupling.shape, _PSEUDO_COUNT)
    np.add.at(by_cue, data.cues[inner], posterior.coupling[inner, None])
    by_coupling = posterior.coupling[inner].sum(axis=0) + _PSEUDO_COUNT
    forward, backward = pairs.reshape(2, *old.forward.shape)
    return Parameters(
        known,
        prosodic,
        forward,
        backward,
        scatter / len(data.vectors),
        by_role / by_role.sum(axis=1, keepdims=True),
        by_coupling / by_coupling.sum(),
        _within_cues(by_cue, cue_sizes),
    )


def _within_cues(counts: Floats, cue_sizes: Ints) -> Floats:
    return np.vstack([part / part.sum(0) for part in np.split(counts, np.cumsum(cue_sizes)[:-1])])
