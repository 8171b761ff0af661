"""Chen, Chang and Lee's Markov chain over the codewords of polynomial contours."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from prosody.arrays import Floats, Ints, log_or_impossible, require, require_shape
from prosody.context import TONES, Context
from prosody.contour import from_coefficients, to_coefficients
from prosody.examples import Examples
from prosody.learning.codebook import quantise, train_tone_codebooks
from prosody.learning.features import Features
from prosody.learning.search import best_path
from prosody.models.base import Generated
from prosody.plan import Choice
from prosody.settings import ProsodySettings

CODEBOOK_SIZES = (7, 11, 10, 18, 5)  # the paper's
MAX_CODEWORDS = 32
# The paper's T, G and A. The neighbouring tones have a value for the clause's edge, which makes
# the first, middle and last syllables three submodels.
TONE_CONTEXT = "tone@-1*tone*tone@1"
ONSET_CONTEXT = "voiced_onset*voiced_onset@1"
STRESS_CONTEXT = "stress"
FULL_CONTEXT = f"{TONE_CONTEXT}*{ONSET_CONTEXT}*{STRESS_CONTEXT}"
# Our back-off, from the least context to the most. Each level's counts are blended with the
# level before, which weighs as much as this many syllables.
_PLAIN_LEVELS = ("tone", "tone*clause_place", TONE_CONTEXT)
_CHAINED_LEVELS = ("tone@-1*tone*clause_place",)
_BACK_OFF_WEIGHT = 8.0


@dataclass(frozen=True)
class Level:
    """How often each codeword was seen in each context that was seen at all."""

    context: Features  # a single feature
    keys: Ints  # (seen,) in order: the feature's value times the width, plus the previous codeword
    counts: Ints  # (seen, width)

    def __post_init__(self) -> None:
        require_shape("a Markov level's keys", self.keys, None)
        require_shape("a Markov level's counts", self.counts, len(self.keys), None)
        require(self.counts.min() >= 0, "a Markov level has a negative count")

    @classmethod
    def count(cls, name: str, context: Context, previous: Ints, codes: Ints, width: int) -> Self:
        features = Features((name,))
        keys, rows = np.unique(
            features.values(context)[:, 0] * width + previous, return_inverse=True
        )
        counts = np.zeros((len(keys), width), dtype=np.int32)
        np.add.at(counts, (rows, codes), 1)
        return cls(features, keys, counts)

    def blend(self, context: Context, previous: Ints, fallback: Floats) -> Floats:
        """(n, len(previous), width) probabilities of the codewords after each previous one."""
        keys = self.context.values(context)[:, :1] * self.counts.shape[1] + previous
        rows = np.minimum(np.searchsorted(self.keys, keys), len(self.keys) - 1)
        weights = self.counts[rows] * (self.keys[rows] == keys)[..., None]
        blended = weights + _BACK_OFF_WEIGHT * fallback
        probabilities: Floats = blended / blended.sum(axis=2, keepdims=True)
        return probabilities


@dataclass(frozen=True)
class Markov:
    codebooks: Floats  # (5, width, 16) from the highest codeword down, and then padded
    sizes: Ints  # (5,) how many codewords each tone has
    plain: tuple[Level, ...]  # these ignore the previous codeword
    chained: tuple[Level, ...]

    def __post_init__(self) -> None:
        require_shape("the Markov codebooks", self.codebooks, TONES, None, 16)
        require_shape("the Markov codebooks' sizes", self.sizes, TONES)
        width = self.codebooks.shape[1]
        for level in self.plain + self.chained:
            require_shape("a Markov level's counts", level.counts, None, width)
        fits = 1 <= self.sizes.min() <= self.sizes.max() <= width <= MAX_CODEWORDS
        require(fits and len(self.chained) > 0, "the Markov model's sizes do not agree")

    @classmethod
    def train(
        cls,
        examples: Examples,
        full_context: str = FULL_CONTEXT,
        sizes: Sequence[int] = CODEBOOK_SIZES,
    ) -> Self:
        context, width = examples.context, max(sizes)
        books = train_tone_codebooks(to_coefficients(examples.log_f0), context["tone"], sizes)
        books = [from_coefficients(book[np.argsort(-book[:, 0], kind="stable")]) for book in books]
        codes = quantise(examples.log_f0, context["tone"], books)
        previous = previous_codes(codes, context)
        return cls(
            np.stack([np.pad(book, ((0, width - len(book)), (0, 0))) for book in books]),
            np.array(sizes),
            tuple(Level.count(n, context, 0 * previous, codes, width) for n in _PLAIN_LEVELS),
            tuple(
                Level.count(name, context, previous, codes, width)
                for name in (*_CHAINED_LEVELS, full_context)
            ),
        )

    def codewords(self, tone: int) -> Floats:
        return np.array(self.codebooks[tone - 1, : self.sizes[tone - 1]])

    def transitions(self, context: Context) -> Floats:
        """(n, previous codeword, codeword): the factors of equation 2."""
        every = np.arange(self.codebooks.shape[1])
        sizes = self.sizes[context["tone"], None, None]
        probabilities: Floats = (every < sizes) / sizes
        for level in self.plain:
            probabilities = level.blend(context, every[:1], probabilities)
        previous = every * (context.position[:, None] > 0)
        for level in self.chained:
            probabilities = level.blend(context, previous, probabilities)
        return probabilities

    def generate(self, context: Context, settings: ProsodySettings) -> Generated:
        """The likeliest contours. A clause's first syllable ignores the codeword before it."""
        transitions = self.transitions(context)
        steps = log_or_impossible(transitions).transpose(0, 2, 1)
        scores = np.zeros(steps.shape[:2])
        scores[0] = steps[0, :, 0]
        codes, tones = best_path(scores, steps), context["tone"]
        rows = transitions[np.arange(len(codes)), previous_codes(codes, context)].tolist()
        choices = (
            Choice(code, None, tuple(row[:size]))
            for code, row, size in zip(
                codes.tolist(), rows, self.sizes[tones].tolist(), strict=True
            )
        )
        return Generated(self.codebooks[tones, codes], tuple(choices))


def previous_codes(codes: Ints, context: Context) -> Ints:
    return np.where(context.position > 0, np.roll(codes, 1), 0)
