"""The additive pitch model and the multiplicative duration model, made to speak.

The paper finds its hidden states in speech. For synthesis, a network predicts from the text what
a syllable's state would add, and the state nearest to that is taken.
"""

import itertools
from dataclasses import dataclass
from typing import Self

import numpy as np

from prosody.arrays import Floats, Ints, require_shape, softmax
from prosody.context import Context
from prosody.contour import from_coefficients, to_coefficients
from prosody.examples import BREATH_PAUSE_S, PHRASE_PAUSE_S, Examples
from prosody.learning.codebook import squared_distance
from prosody.learning.features import Features
from prosody.learning.linear import Effects
from prosody.learning.network import Network
from prosody.models.additive import duration_em, pitch_em
from prosody.models.additive.pitch_em import COARTICULATION_STATES, PAIRS, PROSODIC_STATES, ROUNDS
from prosody.models.base import Generated
from prosody.plan import CONTOUR_POINTS, Choice
from prosody.settings import ProsodySettings

TONE = Features(("tone",))
# Equation 17's cues, but for the pause: a break, the place in the word, the next consonant.
TEXT_CUES = Features(("break", "place", "initial_class@1"))
# "tone*pause" tells a full third tone from a half one; sandhi has already made the rising one 2.
DURATION_FACTORS = Features(("tone*pause", "initial", "final", "initial*final"))
STATE_FEATURES = Features(
    (
        "tone", "place", "slot", "break", "break@-1", "pause", "pause@-1", "phrase_start",
        "phrase_end", "phrase_place", "clause_start", "clause_end", "eighth", "clause_length",
    )
)  # fmt: skip
_PAUSE_CLASSES = (PHRASE_PAUSE_S, BREATH_PAUSE_S)


def fit_pitch(
    examples: Examples, vectors: Floats, known: Features, couplings: int
) -> tuple[pitch_em.Parameters, pitch_em.Posterior]:
    pauses = TEXT_CUES.size + np.digitize(examples.measures.pause_s, _PAUSE_CLASSES)
    cues = np.column_stack([TEXT_CUES.indices(examples.context), pauses])
    data = pitch_em.observe(vectors, examples.context, known, cues)
    sizes = np.append(TEXT_CUES.sizes, len(_PAUSE_CLASSES) + 1)
    rounds = pitch_em.estimates(data, known.size, sizes, PROSODIC_STATES, couplings)
    return next(itertools.islice(rounds, ROUNDS, None))


def fit_duration(examples: Examples) -> tuple[duration_em.Companding, Floats]:
    """Fit the duration model. Its last factor is the rate of the clause, not of the utterance."""
    context, duration_s = examples.context, examples.measures.duration_s
    values = np.column_stack([DURATION_FACTORS.values(context), context.clause])
    sizes = [*DURATION_FACTORS.sizes.tolist(), len(context.clauses())]
    rounds = duration_em.estimates(duration_s / duration_s.mean(), values, sizes, PROSODIC_STATES)
    return next(itertools.islice(rounds, ROUNDS, None))


@dataclass(frozen=True)
class States:
    """Hidden states, and how to predict them from text."""

    patterns: Floats  # (p, d) from the lowest to the highest
    network: Network

    def __post_init__(self) -> None:
        require_shape("the states' patterns", self.patterns, None, len(self.network.bias))

    @classmethod
    def fit(cls, context: Context, patterns: Floats, posterior: Floats) -> Self:
        network = Network.fit(STATE_FEATURES, context, posterior @ patterns)
        return cls(patterns[np.argsort(patterns[:, 0], kind="stable")], network)

    def predict(self, context: Context) -> Ints:
        states: Ints = squared_distance(self.network.predict(context), self.patterns).argmin(axis=1)
        return states


@dataclass(frozen=True)
class Patterns:
    """Equation 15 without its noise, in polynomial coefficients."""

    known: Effects
    states: States
    forward: Floats  # (pairs, c, d)
    backward: Floats
    coupling: Effects  # to the logarithms of the coarticulation states' probabilities

    def __post_init__(self) -> None:
        shape = PAIRS, len(self.coupling.bias), len(self.known.bias)
        require_shape("the forward patterns", self.forward, *shape)
        require_shape("the backward patterns", self.backward, *shape)
        require_shape("the prosodic patterns", self.states.patterns, None, shape[2])

    @classmethod
    def of(
        cls, context: Context, known: Features, found: pitch_em.Parameters, posterior: Floats
    ) -> Self:
        cues = np.log(found.cue_given_coupling[: TEXT_CUES.size])
        return cls(
            Effects(known, found.known, np.zeros(found.known.shape[1])),
            States.fit(context, found.prosodic, posterior),
            found.forward,
            found.backward,
            Effects(TEXT_CUES, cues, np.log(found.coupling_prior)),
        )

    def predict(self, context: Context) -> tuple[Floats, Ints]:
        """The coefficients and the prosodic states. Couplings count by their probability."""
        after = softmax(self.coupling.predict(context))
        after[context.position == context.length - 1] = np.eye(after.shape[1])[0]
        before, states = np.roll(after, 1, axis=0), self.states.predict(context)
        forward_pair, backward_pair = pitch_em.tone_pairs(context)
        total = self.known.predict(context) + self.states.patterns[states]
        total += np.einsum("nc,ncd->nd", before, self.forward[forward_pair])
        total += np.einsum("nc,ncd->nd", after, self.backward[backward_pair])
        return total, states


@dataclass(frozen=True)
class Additive:
    pitch: Patterns
    log_factors: Effects  # of the duration; the constant is the mean's
    duration_states: States

    def __post_init__(self) -> None:
        if len(self.pitch.known.bias) > CONTOUR_POINTS:
            raise ValueError("the additive model has too many coefficients")

    @classmethod
    def train(cls, examples: Examples) -> Self:
        context, vectors = examples.context, to_coefficients(examples.log_f0)
        found, posterior = fit_pitch(examples, vectors, TONE, COARTICULATION_STATES)
        companding, duration_posterior = fit_duration(examples)
        *observed, rates = companding.factors
        mean_s = examples.measures.duration_s.mean() * rates[context.clause].mean()
        return cls(
            Patterns.of(context, TONE, found, posterior.prosodic),
            Effects(DURATION_FACTORS, np.log(np.concatenate(observed))[:, None], np.log([mean_s])),
            States.fit(context, np.log(companding.state_factors)[:, None], duration_posterior),
        )

    def generate(self, context: Context, settings: ProsodySettings) -> Generated:
        coefficients, states = self.pitch.predict(context)
        of_state = self.duration_states.patterns[self.duration_states.predict(context), 0]
        log_duration = self.log_factors.predict(context)[:, 0] + of_state
        choices = tuple(Choice(None, state, ()) for state in states.tolist())
        return Generated(from_coefficients(coefficients), choices, np.exp(log_duration.clip(-9, 9)))
