"""The two pitch-height normalisations (Gu and Yang, section 2.2). Their sentence is our clause."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from prosody.arrays import Floats, group_means, require_shape
from prosody.context import TONES, Context


def clause_means(values: Floats, context: Context) -> Floats:
    """For each syllable, the mean of `values` over its clause."""
    clause = context.clause
    return np.bincount(clause, values)[clause] / context.length


@dataclass(frozen=True)
class Heights:
    """The constants of both normalisations. Results are relative to `level`, to suit any voice."""

    level: float  # UA of equation 4
    by_third: Floats  # (3, 5) alpha of step (e), by third of the clause and tone

    def __post_init__(self) -> None:
        require_shape("the table of heights", self.by_third, 3, TONES)

    @classmethod
    def fit(cls, log_f0: Floats, context: Context) -> Self:
        height = log_f0.mean(axis=1)
        of_clause = clause_means(height, context)
        cells = context["third"] * TONES + context["tone"]
        by_third = group_means(height - of_clause, cells, 3 * TONES).reshape(3, TONES)
        return cls(float(of_clause[context.position == 0].mean()), by_third)

    def normalise(self, log_f0: Floats, context: Context, steps: int = 2) -> Floats:
        """(n, 16) after no normalisation, the first (equation 6) or both (equation 9)."""
        if steps == 0:
            return log_f0 - self.level
        deviation = log_f0.mean(axis=1)
        if steps == 2:
            deviation = deviation - self.by_third[context["third"], context["tone"]]
        return log_f0 - clause_means(deviation, context)[:, np.newaxis]
