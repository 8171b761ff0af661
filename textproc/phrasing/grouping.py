"""Grouping a row of items by a semi-Markov model: a score for each cut, and one for each length."""

import math
from collections.abc import Sequence
from itertools import accumulate

MAX_ITEMS = 6  # in one group


def best_cuts(
    sizes: Sequence[int], cut_scores: Sequence[float], size_scores: Sequence[float]
) -> list[int]:
    """The end of each group, in the grouping whose scores have the greatest sum.

    `cut_scores[i]` is for a cut after item i, and `size_scores[n]` for a group of n syllables;
    the last of those stands for all greater sizes.
    """
    offsets = [0, *accumulate(sizes)]
    largest = len(size_scores) - 1
    best, starts = [0.0], [0]
    for end in range(1, len(offsets)):
        top, top_start = -math.inf, 0
        for start in range(end - 1, max(end - MAX_ITEMS, 0) - 1, -1):
            size = offsets[end] - offsets[start]
            if size > largest and start < end - 1:
                break
            score = best[start] + size_scores[size if size < largest else largest]
            if score > top:
                top, top_start = score, start
        best.append(top + (cut_scores[end - 1] if end < len(sizes) else 0.0))
        starts.append(top_start)
    ends = [len(sizes)]
    while starts[ends[-1]]:
        ends.append(starts[ends[-1]])
    return ends[::-1]
