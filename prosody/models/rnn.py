"""The recurrent network that Gu and Yang compare the SPC-HMM with (section 4.4, Table 3)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from prosody.arrays import Floats, Ints, require_shape
from prosody.context import Context
from prosody.examples import Examples
from prosody.learning.features import Features
from prosody.learning.network import minimise
from prosody.learning.search import rows_by_position
from prosody.models.base import Generated
from prosody.plan import CONTOUR_POINTS
from prosody.settings import ProsodySettings

# In 3, 4, 3, 5, 6, 3 and 3 bits. The eighth parameter, the progress, makes 28 inputs.
FEATURES = Features(
    ("tone@-1", "final_class@-1", "tone", "initial", "final", "tone@1", "initial_class@1")
)
HIDDEN = 21
_DECAYS = (100.0, 300.0, 900.0)  # one is chosen on a fifth of the training clauses
_STEPS = 150


def bit_counts(features: Features) -> list[int]:
    return [(size - 1).bit_length() for size in features.sizes.tolist()]


def binary_inputs(features: Features, context: Context) -> Floats:
    """(n, 28) from -1 to 1."""
    counts = bit_counts(features)
    shifts = [shift for count in counts for shift in range(count)]
    bits = features.values(context).repeat(counts, axis=1) >> shifts & 1
    return np.asarray(2 * np.column_stack([bits, context.progress]) - 1)


def hidden_states(drive: Floats, recurrent: Floats, later_rows: Sequence[Ints]) -> Floats:
    """(n, hidden) for clauses end to end. `later_rows` are the second syllables, the third ..."""
    hidden = np.tanh(drive)
    for rows in later_rows:
        hidden[rows] = np.tanh(drive[rows] + hidden[rows - 1] @ recurrent)
    return hidden


def rnn_loss(
    parameters: Sequence[Floats], inputs: Floats, targets: Floats, position: Ints, decay: float
) -> tuple[float, list[Floats]]:
    """Half the squared error with weight decay, and its gradient by propagation through time."""
    first, hidden_bias, recurrent, second, bias = parameters
    later_rows = rows_by_position(position)[1:]
    hidden = hidden_states(inputs @ first + hidden_bias, recurrent, later_rows)
    error = hidden @ second + bias - targets
    slope = 1 - hidden**2
    inner = (error @ second.T) * slope
    by_recurrent = decay * recurrent
    for rows in reversed(later_rows):
        inner[rows - 1] += (inner[rows] @ recurrent.T) * slope[rows - 1]
        by_recurrent += hidden[rows - 1].T @ inner[rows]
    loss = (error**2).sum() + decay * sum((w**2).sum() for w in (first, recurrent, second))
    by_first, by_second = inputs.T @ inner + decay * first, hidden.T @ error + decay * second
    return float(loss) / 2, [
        by_first,
        inner.sum(axis=0),
        by_recurrent,
        by_second,
        error.sum(axis=0),
    ]


def _fit(inputs: Floats, targets: Floats, position: Ints, decay: float) -> list[Floats]:
    random = np.random.default_rng(0)
    shapes = (inputs.shape[1], HIDDEN), (HIDDEN,), (HIDDEN, HIDDEN), (HIDDEN, CONTOUR_POINTS)
    start = [*(random.normal(0, 0.1, shape) for shape in shapes), targets.mean(axis=0)]
    return minimise(lambda p: rnn_loss(p, inputs, targets, position, decay), start, _STEPS)


@dataclass(frozen=True)
class Rnn:
    features: Features
    first: Floats  # (28, 21)
    hidden_bias: Floats  # (21,)
    recurrent: Floats  # (21, 21)
    second: Floats  # (21, 16)
    bias: Floats  # (16,)

    def __post_init__(self) -> None:
        require_shape("the RNN's input layer", self.first, sum(bit_counts(self.features)) + 1, None)
        hidden = self.first.shape[1]
        require_shape("the RNN's hidden bias", self.hidden_bias, hidden)
        require_shape("the RNN's recurrent layer", self.recurrent, hidden, hidden)
        require_shape("the RNN's output layer", self.second, hidden, CONTOUR_POINTS)
        require_shape("the RNN's output bias", self.bias, CONTOUR_POINTS)

    @classmethod
    def train(cls, examples: Examples) -> Self:
        context, scale = examples.context, examples.log_f0.std() + 1e-9
        data = binary_inputs(FEATURES, context), examples.log_f0 / scale, context.position

        def held_out_loss(decay: float) -> float:
            inputs, targets, position = data
            held = context.clause % 5 == 0
            found = _fit(inputs[~held], targets[~held], position[~held], decay)
            return rnn_loss(found, inputs[held], targets[held], position[held], 0)[0]

        first, hidden_bias, recurrent, second, bias = _fit(*data, min(_DECAYS, key=held_out_loss))
        return cls(FEATURES, first, hidden_bias, recurrent, second * scale, bias * scale)

    def generate(self, context: Context, settings: ProsodySettings) -> Generated:
        drive = binary_inputs(self.features, context) @ self.first + self.hidden_bias
        hidden = hidden_states(drive, self.recurrent, rows_by_position(context.position)[1:])
        return Generated(hidden @ self.second + self.bias)
