"""Grouping a row of items by a semi-Markov model: a score for each cut, and one for each group."""

import math
from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

MAX_ITEMS = 6  # in one group


class Row(NamedTuple):
    sizes: list[int]  # each item's syllables
    kinds: list[str]  # each item's kind, which bears on the size of a group that it opens or closes
    gaps: list[list[str]]  # the features of the gap after each item but the last


class Layer(NamedTuple):
    """The weights of one layer. In each list by size, the last stands for all greater sizes."""

    gap_weights: Mapping[str, float]
    by_size: Sequence[float]
    opening: Mapping[str, Sequence[float]]  # by the kind of a group's first item, and its size
    closing: Mapping[str, Sequence[float]]

    def cut_scores(self, row: Row) -> list[float]:
        weight = self.gap_weights.get
        return [sum(filter(None, map(weight, features))) for features in row.gaps]

    def best_ends(self, row: Row, cut_scores: Sequence[float]) -> list[int]:
        """The end of each group, in the grouping whose scores have the greatest sum."""
        best, starts = [0.0] + [-math.inf] * len(row.sizes), [0] * (len(row.sizes) + 1)
        for start, end, score in self._groups(row, cut_scores):
            if best[start] + score > best[end]:
                best[end], starts[end] = best[start] + score, start
        ends = [len(row.sizes)]
        while starts[ends[-1]]:
            ends.append(starts[ends[-1]])
        return ends[::-1]

    def cut_chances(self, row: Row, cut_scores: Sequence[float]) -> list[float]:
        """The probability of a cut in each gap, over all groupings: the forward-backward sums."""
        groups = self._groups(row, cut_scores)
        forward = [0.0] + [-math.inf] * len(row.sizes)
        backward = forward[::-1]
        for start, end, score in groups:
            forward[end] = _log_sum(forward[end], forward[start] + score)
        for start, end, score in reversed(groups):
            backward[start] = _log_sum(backward[start], backward[end] + score)
        return [math.exp(forward[i] + backward[i] - backward[0]) for i in range(1, len(row.sizes))]

    def _groups(self, row: Row, cut_scores: Sequence[float]) -> list[tuple[int, int, float]]:
        """Each possible group's start, end and score with the cut after it, in order of ends."""
        offsets, by_size = [0, *accumulate(row.sizes)], self.by_size
        largest, nothing = len(by_size) - 1, [0.0] * len(by_size)
        openings = [self.opening.get(kind, nothing) for kind in row.kinds]
        groups = []
        for end, (kind, cut_score) in enumerate(zip(row.kinds, [*cut_scores, 0.0], strict=True), 1):
            closing = self.closing.get(kind, nothing)
            for start in range(end - 1, max(end - MAX_ITEMS, 0) - 1, -1):
                size = offsets[end] - offsets[start]
                if size > largest:
                    if start < end - 1:
                        break
                    size = largest
                score = by_size[size] + openings[start][size] + closing[size] + cut_score
                groups.append((start, end, score))
        return groups


def _log_sum(a: float, b: float) -> float:
    return a + math.log1p(math.exp(b - a)) if a > b else b + math.log1p(math.exp(a - b))
