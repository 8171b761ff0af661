"""Seven folds of a corpus, and pooling what is measured on them."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from prosody.examples import Examples, Utterance

FOLDS = 7
# Nested dictionaries of numbers, as `yiyang evaluate --json` prints them.
Results = dict[str, Any]


@dataclass(frozen=True)
class Fold:
    train: Examples
    test: Examples  # normalised with the constants of `train`

    @property
    def sides(self) -> tuple[tuple[str, Examples], ...]:
        return ("inside", self.train), ("outside", self.test)


def folds_of(utterances: Sequence[Utterance]) -> Iterator[Fold]:
    """The folds. Each tests on consecutive recordings, since neighbours often share a topic."""
    ends = [len(utterances) * number // FOLDS for number in range(FOLDS + 1)]
    for start, end in itertools.pairwise(ends):
        train = Examples.of([*utterances[:start], *utterances[end:]])
        yield Fold(train, Examples.of(utterances[start:end], train.heights))


@dataclass
class Tally:
    """Means over everything added under a path, so that each syllable counts alike."""

    _totals: dict[tuple[str, ...], tuple[float, int]] = field(default_factory=dict)

    def add(self, values: ArrayLike, *path: str) -> None:
        total, count = self._totals.get(path, (0.0, 0))
        self._totals[path] = total + float(np.sum(values)), count + np.size(values)

    def means(self) -> Results:
        results: Results = {}
        for (*parents, name), (total, count) in self._totals.items():
            if count:
                branch = results
                for parent in parents:
                    branch = branch.setdefault(parent, {})
                branch[name] = round(total / count, 6)
        return results
