"""Sums of one learned effect for each categorical feature."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from prosody.arrays import Floats, require_shape
from prosody.context import Context
from prosody.learning.features import Features


@dataclass(frozen=True)
class Effects:
    features: Features
    weights: Floats  # (feature values, outputs)
    bias: Floats  # (outputs,)

    def __post_init__(self) -> None:
        require_shape("a table of effects", self.weights, self.features.size, None)
        require_shape("the effects' constant", self.bias, self.weights.shape[1])

    @classmethod
    def fit(cls, features: Features, context: Context, targets: Floats, ridge: float) -> Self:
        """Ridge regression on `targets` (n, outputs). A value seen `ridge` times counts half."""
        from scipy.sparse.linalg import lsqr

        inputs, bias = features.one_hot(context), targets.mean(axis=0)
        weights = [lsqr(inputs, column, damp=ridge**0.5)[0] for column in (targets - bias).T]
        return cls(features, np.column_stack(weights), bias)

    def predict(self, context: Context) -> Floats:
        outputs: Floats = self.weights[self.features.indices(context)].sum(axis=1) + self.bias
        return outputs
