"""Categorical features, named so that a model file can say what its weights belong to.

"tone" is a column of the context, "tone@-1" is that of the syllable before, and
"tone@-1*tone" has one value for each pair of the two.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from prosody.arrays import Ints
from prosody.context import COLUMN_NUMBERS, COLUMNS, Context

MAX_FEATURES = 200
MAX_VALUES = 200_000
MAX_OFFSET = 8


class _Layout(NamedTuple):
    columns: Ints  # (p,) for each factor of each feature
    offsets: Ints  # (p,)
    beyond: Ints  # (p,) the value outside the clause
    strides: Ints  # (p,) what one step of the factor adds to its feature's value
    first_factors: Ints  # (f,)
    sizes: Ints  # (f,)


@dataclass(frozen=True)
class Features:
    names: tuple[str, ...]

    def __post_init__(self) -> None:
        if not 0 < len(self.names) <= MAX_FEATURES or self.size > MAX_VALUES:
            raise ValueError("a list of features is empty or too large")

    @cached_property
    def _layout(self) -> _Layout:
        factors: list[tuple[int, int, int, int]] = []
        first_factors, sizes = [], []
        for name in self.names:
            first_factors.append(len(factors))
            stride = 1
            for factor in name.split("*"):
                column, _, written_offset = factor.partition("@")
                offset = int(written_offset or 0)
                factors.append((COLUMN_NUMBERS[column], offset, COLUMNS[column], stride))
                stride *= COLUMNS[column] + (offset != 0)
                if abs(offset) > MAX_OFFSET or stride > MAX_VALUES:
                    raise ValueError("a feature is too large")
            sizes.append(stride)
        columns, offsets, beyond, strides = np.array(factors).T
        return _Layout(columns, offsets, beyond, strides, np.array(first_factors), np.array(sizes))

    @cached_property
    def size(self) -> int:
        """How many values all the features have together."""
        return int(self.sizes.sum())

    @property
    def sizes(self) -> Ints:
        return self._layout.sizes

    @cached_property
    def starts(self) -> Ints:
        """Where each feature's values begin, when all are numbered in one row."""
        return np.cumsum(self.sizes) - self.sizes

    def values(self, context: Context) -> Ints:
        """(n, features) the value that each feature has for each syllable."""
        layout = self._layout
        place = context.position[:, None] + layout.offsets
        rows = np.arange(len(context))[:, None] + layout.offsets
        found = context.table.take(rows * len(COLUMNS) + layout.columns, mode="clip")
        found = np.where((place >= 0) & (place < context.length[:, None]), found, layout.beyond)
        return np.add.reduceat(found * layout.strides, layout.first_factors, axis=1)

    def indices(self, context: Context) -> Ints:
        """(n, features) the places of the ones in the one-hot code."""
        return self.values(context) + self.starts

    def one_hot(self, context: Context) -> Any:
        """(n, size) sparse, for training."""
        return one_hot(self.indices(context), self.size)


def one_hot(indices: Ints, size: int) -> Any:
    from scipy.sparse import csr_array

    count, width = indices.shape
    pointers = np.arange(count + 1) * width
    return csr_array((np.ones(indices.size), indices.ravel(), pointers), (count, size))
