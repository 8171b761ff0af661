"""Training an HMM and its two downgraded forms by segmental K-means (section 2.5)."""

from typing import NamedTuple

import numpy as np

from prosody.arrays import IMPOSSIBLE, Floats, Ints, group_means, log_or_impossible
from prosody.context import TONES, Context
from prosody.contour import rms_distance
from prosody.learning.search import best_paths
from prosody.models.spc_hmm.hmm import (
    LAST_DOWNGRADE,
    TRIGRAM_SHAPE,
    TRIGRAMS,
    Hmm,
    back_height,
    front_height,
    transition_matrix,
    trigrams,
)
from prosody.models.spc_hmm.states import spread_states

DOWNGRADE_PENALTY = 1e-3
SHARES = (0.0009, 0.0001)  # of a seen symbol's probability, for the two nearest codewords
_LAST_RESORT_PENALTY = 1e-9
_MAX_ROUNDS = 20
_BEFORE, _TONE, _AFTER = np.unravel_index(np.arange(TRIGRAMS), TRIGRAM_SHAPE)
# The tones that each model tells apart (equations 11, 12 and 13), as the trigram that stands
# for all those it cannot.
_VIEWS = tuple(
    np.ravel_multi_index(tones, TRIGRAM_SHAPE)
    for tones in ((_BEFORE, _TONE, _AFTER), (_BEFORE, _TONE, 0), (0, _TONE, _AFTER))
)


class _Estimate(NamedTuple):
    states: Ints  # (n,) of the training syllables
    log_moves: Floats
    emissions: Floats  # (trigrams, states, codewords) probabilities


def train_hmm(context: Context, log_f0: Floats, codes: Ints, codebooks: Floats, states: int) -> Hmm:
    """Train an HMM on `codes` (n,), which quantise `log_f0` (n, 16) by `codebooks` (5, k, 16)."""
    shape = (TRIGRAMS, states, codebooks.shape[1])
    sharing = sharing_matrices(codebooks)[_TONE]
    follows = context.position > 0
    rise = (front_height(log_f0) - np.roll(back_height(log_f0), 1))[follows]  # equation 14
    trigram = trigrams(context)
    estimates = [_segmental_k_means(context, v[trigram], codes, sharing, states) for v in _VIEWS]

    # The paper stops at the second downgrade. Ours is the last resort: the tone alone.
    by_tone = np.full((TONES, *shape[1:]), 0.1)
    np.add.at(by_tone, (context["tone"], estimates[0].states, codes), 1)
    emissions = _LAST_RESORT_PENALTY * (by_tone / by_tone.sum(axis=(0, 2), keepdims=True))[_TONE]
    height_steps, downgrades = np.zeros(shape), np.full(shape, LAST_DOWNGRADE, dtype=np.int8)
    for level in reversed(range(len(_VIEWS))):
        view, estimate = _VIEWS[level], estimates[level]
        symbols = np.ravel_multi_index((view[trigram], estimate.states, codes), shape)[follows]
        # Equation 16. A symbol that was only shared with takes its trigram's mean.
        of_trigram = group_means(rise, view[trigram][follows], TRIGRAMS).repeat(states * shape[2])
        steps = group_means(rise, symbols, emissions.size, of_trigram).reshape(shape)
        seen = estimate.emissions[view] > 0
        emissions[seen] = estimate.emissions[view][seen] * (DOWNGRADE_PENALTY if level else 1)
        height_steps[seen] = steps[view][seen]
        downgrades[seen] = level
    return Hmm(estimates[0].log_moves, np.log(emissions), height_steps, downgrades)


def sharing_matrices(codebooks: Floats) -> Floats:
    """(5, k, k) how a seen codeword's count is divided among the tone's codewords."""
    distances = rms_distance(codebooks[:, :, None], codebooks[:, None, :])
    size = codebooks.shape[1]
    rank = (distances - np.eye(size)).argsort(axis=2, kind="stable").argsort(axis=2)
    given = SHARES[: size - 1]
    by_rank = np.zeros(size)
    by_rank[: len(given) + 1] = (1 - sum(given), *given)
    return by_rank[rank]


def _segmental_k_means(
    context: Context, trigram: Ints, codes: Ints, sharing: Floats, states: int
) -> _Estimate:
    """Start from equal parts; then count and realign in turn, until no syllable moves."""
    path = states * context.position // context.length
    for clause in context.clauses():
        if (length := clause.stop - clause.start) < states:
            path[clause] = spread_states(length, states)
    is_free = context.length >= states
    is_first, is_last = context.position == 0, context.position == context.length - 1
    for _ in range(_MAX_ROUNDS):
        counts = np.zeros((TRIGRAMS, states, sharing.shape[1]))
        np.add.at(counts, (trigram, path, codes), 1)
        emissions = counts @ sharing / np.maximum(counts.sum(axis=(0, 2), keepdims=True), 1)
        moves = np.ones((states, 2))  # one of each, so that any length can be generated
        moved = np.flatnonzero(is_free & ~is_last)
        np.add.at(moves, (path[moved], path[moved + 1] - path[moved]), 1)
        moves[-1, 1] = 0
        estimate = _Estimate(path, log_or_impossible(moves / moves.sum(1)[:, None]), emissions)

        scores = log_or_impossible(emissions[trigram, :, codes])
        scores[is_first, 1:] = scores[is_last, :-1] = IMPOSSIBLE
        found = best_paths(scores, transition_matrix(estimate.log_moves), context.position)
        path = np.where(is_free, found, path)
        if np.array_equal(path, estimate.states):
            break
    return estimate
