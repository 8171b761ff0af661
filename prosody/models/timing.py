"""The networks that go with any pitch model: duration, loudness, and warping in a syllable."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from prosody.arrays import Floats, require_shape
from prosody.context import Context
from prosody.examples import INITIAL_STATES, STATES, Examples, Measures
from prosody.learning.features import Features
from prosody.learning.network import Network
from prosody.plan import Warp

FEATURES = Features(
    (
        "initial", "final", "initial_class", "final_class", "tone", "erhua",
        "tone@-1", "final_class@-1", "tone@1", "initial_class@1",
        "break", "break@-1", "pause", "pause@-1", "place", "slot", "clause_start", "clause_end",
    )
)  # fmt: skip
_LEAST_SHARE = 0.02
_STATE_DB_RANGE = (-60.0, 15.0)


def state_shares(lengths: Floats) -> Floats:
    """(n, 8) each state's share of its initial or of its final."""
    parts = np.split(lengths, [INITIAL_STATES], axis=1)
    return np.hstack([part / part.sum(axis=1, keepdims=True) for part in parts])


def measured_shares(measures: Measures) -> Floats:
    return state_shares(np.diff(measures.edges_s, axis=1) + 1e-6)


@dataclass(frozen=True)
class Timing:
    duration: Network  # to the natural log of seconds
    loudness: Network  # to decibels
    warping: Network  # to eight shares and eight energies

    def __post_init__(self) -> None:
        require_shape("the duration network's output", self.duration.bias, 1)
        require_shape("the loudness network's output", self.loudness.bias, 1)
        require_shape("the warping network's output", self.warping.bias, 2 * STATES)

    @classmethod
    def train(cls, examples: Examples) -> Self:
        context, measures = examples.context, examples.measures
        inside = np.hstack([measured_shares(measures), measures.state_db])
        return cls(
            Network.fit(FEATURES, context, np.log(measures.duration_s)[:, None]),
            Network.fit(FEATURES, context, measures.loudness_db[:, None]),
            Network.fit(FEATURES, context, inside, hidden=24),
        )

    def duration_s(self, context: Context) -> Floats:
        return np.exp(np.minimum(self.duration.predict(context)[:, 0], 1.0))

    def loudness_db(self, context: Context) -> Floats:
        return self.loudness.predict(context)[:, 0]

    def shares_and_energies(self, context: Context) -> tuple[Floats, Floats]:
        outputs = self.warping.predict(context)
        shares = state_shares(np.clip(outputs[:, :STATES], _LEAST_SHARE, 1))
        return shares, np.clip(outputs[:, STATES:], *_STATE_DB_RANGE)

    def warps(self, context: Context, alone: Context) -> tuple[Warp, ...]:
        """Each syllable's warp, from how a voice has it to how it is said in `context`.

        `alone` has the same syllables, each as a sentence, which is how a voice has them.

        Both ends of the warp come from the network, so only what the context changes is moved.
        """
        shares, energies_db = self.shares_and_energies(context)
        recorded_shares, recorded_db = self.shares_and_energies(alone)
        # Halfway, since the rest of the way is the training speaker's slurring.
        columns = (shares + recorded_shares) / 2, recorded_shares, (energies_db - recorded_db) / 2
        return tuple(map(Warp, *(map(tuple, column.tolist()) for column in columns)))
