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
        offsets, by_size = [0, *accumulate(row.sizes)], self.by_size
        largest, nothing = len(by_size) - 1, [0.0] * len(by_size)
        openings = [self.opening.get(kind, nothing) for kind in row.kinds]
        best, starts = [0.0], [0]
        for end, (kind, cut_score) in enumerate(zip(row.kinds, [*cut_scores, 0.0], strict=True), 1):
            closing = self.closing.get(kind, nothing)
            top, top_start = -math.inf, 0
            for start in range(end - 1, max(end - MAX_ITEMS, 0) - 1, -1):
                size = offsets[end] - offsets[start]
                if size > largest:
                    if start < end - 1:
                        break
                    size = largest
                score = best[start] + by_size[size] + openings[start][size] + closing[size]
                if score > top:
                    top, top_start = score, start
            best.append(top + cut_score)
            starts.append(top_start)
        ends = [len(row.sizes)]
        while starts[ends[-1]]:
            ends.append(starts[ends[-1]])
        return ends[::-1]
