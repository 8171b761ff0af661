"""Viterbi's search, on log probabilities."""

import numpy as np

from prosody.arrays import Floats, Ints


def best_path(scores: Floats, steps: Floats) -> Ints:
    """The sequence of choices with the highest total.

    `scores` (n, s) rates each choice at each time. `steps` (n, s, s) rates arriving at a time's
    choice (axis 1) from the previous one's (axis 2); its first entry is not read.
    """
    totals = [scores[0]]
    for score, step in zip(scores[1:], steps[1:], strict=True):
        totals.append(np.maximum.reduce(step + totals[-1], 1) + score)
    path = [totals.pop().argmax()]
    while totals:
        path.append((steps[len(totals), path[-1]] + totals.pop()).argmax())
    return np.array(path[::-1])


def rows_by_position(position: Ints) -> list[Ints]:
    """The rows that are first in their sequence, those that are second, and so on."""
    order = np.argsort(position, kind="stable")
    return np.split(order, np.cumsum(np.bincount(position))[:-1])


def best_paths(scores: Floats, step: Floats, position: Ints) -> Ints:
    """`best_path` for many sequences end to end, all with the same `step` (s, s).

    `position` (n,) counts from 0 in each sequence.
    """
    totals = scores.copy()
    came_from = np.zeros(scores.shape, dtype=np.intp)
    later_rows = rows_by_position(position)[1:]
    for rows in later_rows:
        arrivals = step + totals[rows - 1, None, :]
        came_from[rows] = arrivals.argmax(axis=2)
        totals[rows] += arrivals.max(axis=2)
    path: Ints = totals.argmax(axis=1)
    for rows in reversed(later_rows):
        path[rows - 1] = came_from[rows, path[rows]]
    return path
