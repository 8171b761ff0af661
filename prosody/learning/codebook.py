"""Vector quantisation by the generalised Lloyd algorithm, started by splitting (LBG)."""

from collections.abc import Callable, Sequence

import numpy as np

from prosody.arrays import Floats, Ints, group_means
from prosody.context import TONES

# From (n, d) vectors and (k, d) codewords to (n, k).
Distance = Callable[[Floats, Floats], Floats]
_MAX_ROUNDS = 40


def squared_distance(vectors: Floats, codewords: Floats) -> Floats:
    squares = (vectors**2).sum(axis=1)[:, None] + (codewords**2).sum(axis=1)
    distance: Floats = np.maximum(squares - 2 * vectors @ codewords.T, 0) / vectors.shape[1]
    return distance


def crossing_distance(vectors: Floats, codewords: Floats) -> Floats:
    """The squared distance, up to three times as large for contours that cross.

    With the difference d, the factor is 3 - 2 |mean d| / mean |d|: 1 while one contour stays
    above the other, and 3 when the areas on the two sides of a crossing are equal.
    """
    difference = vectors[:, None] - codewords
    one_sidedness = np.abs(difference.mean(axis=2)) / (np.abs(difference).mean(axis=2) + 1e-12)
    distance: Floats = (difference**2).mean(axis=2) * (3 - 2 * one_sidedness)
    return distance


def train_codebook(vectors: Floats, size: int, distance: Distance = squared_distance) -> Floats:
    """(size, d). The cell with the most distortion is split along its main axis, until done."""
    codewords: Floats = vectors.mean(axis=0, keepdims=True)
    while len(codewords) < size:
        distances = distance(vectors, codewords)
        cells = distances.argmin(axis=1)
        worst = np.bincount(cells, distances.min(axis=1)).argmax()
        spread = vectors[cells == worst] - codewords[worst]
        variances, axes = np.linalg.eigh(spread.T @ spread / len(spread))
        nudge = 0.5 * np.sqrt(max(variances[-1], 0)) * axes[:, -1]
        halves = codewords[worst] + np.stack([nudge, -nudge])
        codewords = _lloyd(vectors, np.vstack([np.delete(codewords, worst, 0), halves]), distance)
    return codewords


def _lloyd(vectors: Floats, codewords: Floats, distance: Distance) -> Floats:
    for _ in range(_MAX_ROUNDS):
        cells = distance(vectors, codewords).argmin(axis=1)
        previous, codewords = codewords, group_means(vectors, cells, len(codewords), codewords)
        if np.array_equal(previous, codewords):
            break
    return codewords


def train_tone_codebooks(
    vectors: Floats, tones: Ints, sizes: Sequence[int], distance: Distance = squared_distance
) -> list[Floats]:
    """One codebook for each tone. A tone that the corpus lacks borrows everyone's vectors."""
    return [
        train_codebook(vectors[tones == tone] if tone in tones else vectors, sizes[tone], distance)
        for tone in range(TONES)
    ]


def quantise(
    vectors: Floats, tones: Ints, codebooks: Sequence[Floats], distance: Distance = squared_distance
) -> Ints:
    codes = np.zeros(len(vectors), dtype=np.intp)
    for tone, codebook in enumerate(codebooks):
        codes[tones == tone] = distance(vectors[tones == tone], codebook).argmin(axis=1)
    return codes
