"""A small network with one hidden layer, from categorical features to numbers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from prosody.arrays import Floats, require_shape
from prosody.context import Context
from prosody.learning.features import Features

# From parameters to the loss, and its gradient by each of them.
Objective = Callable[[Sequence[Floats]], tuple[float, Sequence[Floats]]]
_HIDDEN = 12
# Against a loss that is summed over syllables. It grows again in a large corpus, which is of
# several speakers: that predicted the speakers who were left out best.
_DECAY, _DECAY_A_SYLLABLE = 12.0, 0.002
_STEPS = 120


def minimise(objective: Objective, start: Sequence[Floats], steps: int) -> list[Floats]:
    """Limited-memory BFGS over a list of arrays."""
    from scipy.optimize import minimize

    ends = np.cumsum([array.size for array in start])[:-1]

    def unpack(vector: Floats) -> list[Floats]:
        return [p.reshape(a.shape) for p, a in zip(np.split(vector, ends), start, strict=True)]

    def flat_objective(vector: Floats) -> tuple[float, Floats]:
        loss, gradients = objective(unpack(vector))
        return loss, np.concatenate([gradient.ravel() for gradient in gradients])

    first = np.concatenate([array.ravel() for array in start])
    found = minimize(flat_objective, first, jac=True, method="L-BFGS-B", options={"maxiter": steps})
    return unpack(found.x)


def network_loss(
    parameters: Sequence[Floats], inputs: Any, targets: Floats
) -> tuple[float, list[Floats]]:
    """Half the squared error with weight decay, for sparse one-hot `inputs`."""
    first, second, bias = parameters
    decay = max(_DECAY, _DECAY_A_SYLLABLE * len(targets))
    hidden = np.tanh(inputs @ first)
    error = hidden @ second + bias - targets
    inner = (error @ second.T) * (1 - hidden**2)
    loss = (error**2).sum() + decay * ((first**2).sum() + (second**2).sum())
    gradients = [inputs.T @ inner + decay * first, hidden.T @ error + decay * second]
    return float(loss) / 2, [*gradients, error.sum(axis=0)]


def fitted_layers(inputs: Any, targets: Floats, hidden: int, steps: int = _STEPS) -> list[Floats]:
    """The two layers and the bias. `targets` (n, outputs) are scaled to unit variance meanwhile."""
    mean, scale = targets.mean(axis=0), targets.std(axis=0) + 1e-9
    scaled, random = (targets - mean) / scale, np.random.default_rng(0)
    start = [
        random.normal(0, 0.1, (inputs.shape[1], hidden)),
        random.normal(0, 0.1, (hidden, len(mean))),
        np.zeros(len(mean)),
    ]
    first, second, bias = minimise(lambda p: network_loss(p, inputs, scaled), start, steps)
    return [first, second * scale, bias * scale + mean]


@dataclass(frozen=True)
class Network:
    features: Features
    first: Floats  # (feature values, hidden)
    second: Floats  # (hidden, outputs)
    bias: Floats  # (outputs,)

    def __post_init__(self) -> None:
        require_shape("a network's input layer", self.first, self.features.size, None)
        require_shape("a network's output layer", self.second, self.first.shape[1], None)
        require_shape("a network's bias", self.bias, self.second.shape[1])

    @classmethod
    def fit(
        cls, features: Features, context: Context, targets: Floats, hidden: int = _HIDDEN
    ) -> Self:
        return cls(features, *fitted_layers(features.one_hot(context), targets, hidden))

    def predict(self, context: Context) -> Floats:
        hidden = np.tanh(self.first[self.features.indices(context)].sum(axis=1))
        outputs: Floats = hidden @ self.second + self.bias
        return outputs
