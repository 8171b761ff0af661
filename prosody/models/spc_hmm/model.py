"""The codebooks and an HMM for each number of states, in the three generation modes."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from prosody.arrays import Floats, Ints, require, require_shape, softmax
from prosody.context import TONES, Context
from prosody.examples import Examples
from prosody.learning.codebook import quantise, train_tone_codebooks
from prosody.models.base import Generated
from prosody.models.spc_hmm.estimation import train_hmm
from prosody.models.spc_hmm.hmm import TRIGRAM_SHAPE, Hmm, back_height, front_height, trigrams
from prosody.models.spc_hmm.states import mode_b_states, spread_states, thirds_states
from prosody.plan import CONTOUR_POINTS, Choice
from prosody.settings import STATE_COUNTS, ProsodySettings
from resources.errors import InputError

CODEBOOK_SIZE = 8


@dataclass(frozen=True)
class SpcHmm:
    codebooks: Floats  # (5, k, 16) each from the highest codeword to the lowest
    hmms: tuple[Hmm, ...]

    def __post_init__(self) -> None:
        for hmm in self.hmms:
            size = hmm.log_emissions.shape[2]
            require_shape("the table of codebooks", self.codebooks, TONES, size, CONTOUR_POINTS)
        require(len(self.hmms) > 0, "it holds no HMM")

    @classmethod
    def train(
        cls,
        examples: Examples,
        size: int = CODEBOOK_SIZE,
        state_counts: Iterable[int] = STATE_COUNTS,
    ) -> Self:
        context, log_f0 = examples.context, examples.log_f0
        unordered = train_tone_codebooks(log_f0, context["tone"], [size] * TONES)
        ordered = [book[np.argsort(-book.mean(axis=1), kind="stable")] for book in unordered]
        codebooks, codes = np.stack(ordered), quantise(log_f0, context["tone"], ordered)
        hmms = (train_hmm(context, log_f0, codes, codebooks, states) for states in state_counts)
        return cls(codebooks, tuple(hmms))

    def codewords(self, tone: int) -> Floats:
        return np.array(self.codebooks[tone - 1])

    def state_heights(self, settings: ProsodySettings) -> Floats:
        """(states,) how far above its tone's mean each state put a training syllable, in log F0."""
        hmm = self._hmm(settings.states if settings.mode == "a" else 3)
        seen = np.exp(hmm.log_emissions) * (hmm.downgrades == 0)
        shares = seen.reshape(*TRIGRAM_SHAPE, hmm.states, -1).sum(axis=(0, 2))  # (5, states, k)
        heights = self.codebooks.mean(axis=2)[:, None, :]
        total = np.maximum(shares.sum(axis=(1, 2), keepdims=True), 1e-9)
        of_tone = (shares * heights).sum(axis=(1, 2), keepdims=True) / total
        return np.asarray((shares * (heights - of_tone)).sum(axis=(0, 2)))

    def generate(
        self, context: Context, settings: ProsodySettings, *, with_heights: bool = True
    ) -> Generated:
        """Contours in the settings' mode. Without `with_heights`, the c_j(k) term is left out."""
        hmm = self._hmm(settings.states if settings.mode == "a" else 3)
        tones, trigram = context["tone"], trigrams(context)
        rises = self._rises[tones.take(np.arange(len(tones)) - 1), tones]
        states, codes = np.zeros((2, len(context)), dtype=np.intp)
        for clause in context.clauses():
            clause_rises = rises[clause] if with_heights else None
            fixed = _fixed_states(context, clause, settings.mode, hmm.states)
            if fixed is None:
                states[clause], codes[clause] = hmm.search(trigram[clause], clause_rises)
            else:
                states[clause] = fixed
                codes[clause] = hmm.search_codes(trigram[clause], fixed, clause_rises)
        probabilities = map(tuple, softmax(hmm.log_emissions[trigram, states]).tolist())
        downgrades = hmm.downgrades[trigram, states, codes].tolist()
        choices = map(Choice, codes.tolist(), states.tolist(), probabilities, downgrades)
        return Generated(self.codebooks[tones, codes], tuple(choices))

    @cached_property
    def _rises(self) -> Floats:
        """(previous tone, tone, codeword, previous codeword): HF less HB, as in equation 18."""
        front, back = front_height(self.codebooks), back_height(self.codebooks)
        return front[None, :, :, None] - back[:, None, None, :]

    def _hmm(self, states: int) -> Hmm:
        for hmm in self.hmms:
            if hmm.states == states:
                return hmm
        raise InputError("no_hmm_with_states", states=states)


def _fixed_states(context: Context, clause: slice, mode: str, states: int) -> Ints | None:
    length = clause.stop - clause.start
    if mode == "b":
        return np.array(mode_b_states(context.syllables[clause]))
    if mode == "thirds":
        return np.array(thirds_states(length))
    return np.array(spread_states(length, states)) if length < states else None
