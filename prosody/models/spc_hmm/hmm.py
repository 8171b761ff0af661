"""One trained HMM, and the searches for a clause's codewords (sections 3.1, 3.2 and 3.4).

An observation symbol is a tone trigram and a codeword. The paper numbers the symbols in one
row, with offsets that collide; here the trigram and the codeword are separate axes.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prosody.arrays import IMPOSSIBLE, Floats, Ints, require, require_shape
from prosody.context import TONES, Context
from prosody.learning.search import best_path
from prosody.plan import CONTOUR_POINTS

# Previous, own and next tone. A sixth value stands for the edge of the clause.
TRIGRAM_SHAPE = (TONES + 1, TONES, TONES + 1)
TRIGRAMS = (TONES + 1) * TONES * (TONES + 1)
MAX_CODEWORDS = 32
LAST_DOWNGRADE = 3


def trigrams(context: Context) -> Ints:
    before, after = context.neighbour("tone", -1), context.neighbour("tone", 1)
    return (before * TONES + context["tone"]) * (TONES + 1) + after


def front_height(contours: Floats) -> Floats:
    """The height of each contour's front part: HF of equation 15."""
    height: Floats = contours[..., : CONTOUR_POINTS // 2].mean(axis=-1)
    return height


def back_height(contours: Floats) -> Floats:
    """The height of each contour's back part: HB of equation 15."""
    return front_height(contours[..., ::-1])


@dataclass(frozen=True)
class Hmm:
    """The full model, with the downgraded ones already filled in where it has no count."""

    log_moves: Floats  # (states, 2) of staying and of going on to the next state
    log_emissions: Floats  # (trigrams, states, codewords) log b_j(k)
    height_steps: Floats  # the same shape: c_j(k)
    downgrades: Ints  # the same shape: which model gave the entry, 0 for the full one

    def __post_init__(self) -> None:
        require_shape("an HMM's transition table", self.log_moves, None, 2)
        require_shape("an HMM's emission table", self.log_emissions, TRIGRAMS, self.states, None)
        require_shape("an HMM's height table", self.height_steps, *self.log_emissions.shape)
        require_shape("an HMM's downgrade table", self.downgrades, *self.log_emissions.shape)
        require(self.log_emissions.shape[2] <= MAX_CODEWORDS, "an HMM has too many codewords")
        if not 0 <= self.downgrades.min() <= self.downgrades.max() <= LAST_DOWNGRADE:
            raise ValueError("an HMM names an unknown downgrade")

    @property
    def states(self) -> int:
        return len(self.log_moves)

    @cached_property
    def _log_transitions(self) -> Floats:
        """(from, 1, to × codewords) log probabilities of the moves, shaped for the search."""
        return transition_matrix(self.log_moves).T.repeat(self.log_emissions.shape[2], 1)[:, None]

    def search(self, trigram: Ints, rises: Floats | None) -> tuple[Ints, Ints]:
        """Mode-A: the best states and codewords, from the first state to the last (17 to 24).

        `rises` (n, k, m) is HF of this syllable's codeword k less HB of the previous one's m.
        None leaves the height term r out.
        """
        scores = self.log_emissions[trigram]
        count, states, size = scores.shape
        scores[0, 1:] = scores[-1, :-1] = IMPOSSIBLE
        # The previous codeword leads in memory, so that numpy's inner loops are the long ones.
        heights = np.zeros((count, size, states, size))
        if rises is not None:
            np.subtract(
                rises.swapaxes(1, 2)[:, :, None], self.height_steps[trigram][:, None], heights
            )
        steps = self._log_transitions - np.abs(heights).reshape(count, 1, size, -1)
        steps = steps.reshape(count, states * size, -1).swapaxes(1, 2)
        path = best_path(scores.reshape(count, -1), steps)
        return path // size, path % size

    def search_codes(self, trigram: Ints, states: Ints, rises: Floats | None) -> Ints:
        """The best codewords along given states.

        Rules can force a jump that training never saw, so transitions are left out.
        """
        scores = self.log_emissions[trigram, states]
        if rises is None:
            return np.asarray(scores.argmax(axis=1))
        return best_path(scores, -np.abs(rises - self.height_steps[trigram, states][..., None]))


def transition_matrix(log_moves: Floats) -> Floats:
    """(to, from) for a left-to-right model."""
    state = np.arange(len(log_moves))
    matrix = np.full((len(state), len(state)), IMPOSSIBLE)
    matrix[state, state] = log_moves[:, 0]
    matrix[state[1:], state[:-1]] = log_moves[:-1, 1]
    return matrix
