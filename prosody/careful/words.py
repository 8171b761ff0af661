"""The tones of words that are said alone, learned from recordings of such words."""

from dataclasses import dataclass
from functools import cache
from typing import Self

import numpy as np

from prosody.arrays import Floats, Ints, require_shape
from prosody.careful.depth import KINDS, centred
from prosody.context import TONES
from prosody.contour import PLACES, at_places, from_coefficients, to_coefficients
from prosody.examples import Examples
from prosody.plan import CONTOUR_POINTS
from prosody.storage import from_arrays
from resources.archive import load_archive, refusing_damage
from resources.paths import SHIPPED

SHIPPED_WORDS = SHIPPED / "models" / "words.npz"
EDGE = TONES  # the neighbour beyond a word's first or last syllable
_TRIGRAMS = (TONES + 1, TONES, TONES + 1)
_ENOUGH = 8  # syllables, for a median
_COEFFICIENTS = 6


@dataclass(frozen=True)
class WordTones:
    """Tables by the tone before, the tone, and the tone after, each from 0."""

    log_f0: Floats  # (6, 5, 6, 16) against the speaker's level
    duration_s: Floats  # (6, 5, 6)
    running: Floats  # (14, 16) what running speech can keep of them, as in `depth.tone_shapes`

    def __post_init__(self) -> None:
        require_shape("the words' contours", self.log_f0, *_TRIGRAMS, CONTOUR_POINTS)
        require_shape("the words' lengths", self.duration_s, *_TRIGRAMS)
        require_shape("the running tones", self.running, KINDS, CONTOUR_POINTS)

    @classmethod
    def fit(cls, words: Examples) -> Self:
        """Learn the tables from recorded words, by medians, as a polyphone may be misread."""
        context, measures = words.context, words.measures
        tones = context.neighbour("tone", -1), context["tone"], context.neighbour("tone", 1)
        values = np.column_stack([measures.log_f0 - words.heights.level, measures.duration_s])
        table = _medians(values, *tones)
        coefficients = to_coefficients(table[..., :-1], _COEFFICIENTS)
        log_f0, duration_s = from_coefficients(coefficients), table[..., -1]
        return cls(log_f0, duration_s, _running(log_f0))


def _medians(values: Floats, before: Ints, tone: Ints, after: Ints) -> Floats:
    """(6, 5, 6, d) the median of `values` for each tone trigram, or a wider class if it is rare."""
    table = np.empty((*_TRIGRAMS, values.shape[1]))
    for left, own, right in np.ndindex(_TRIGRAMS):
        is_tone = tone == own
        is_placed = is_tone & ((before == EDGE) == (left == EDGE))
        is_placed &= (after == EDGE) == (right == EDGE)
        is_pair = is_placed & (before == left)
        classes = is_pair & (after == right), is_pair, is_placed, is_tone
        rows = next((rows for rows in classes if rows.sum() >= _ENOUGH), slice(None))
        table[left, own, right] = np.median(values[rows], axis=0)
    return table


def _running(log_f0: Floats) -> Floats:
    """(14, 16) careful tone shapes for running speech, from the table of words said alone.

    Inside a phrase a tone is as in a word's first syllable, and at its end as in the last.
    """
    lone = log_f0[EDGE, :4, EDGE]
    first, last = log_f0[EDGE, :4, :4].mean(axis=1), log_f0[:4, :4, EDGE].mean(axis=0)
    # The half third tone is the full one, up to its lowest point.
    half_third = at_places(lone[2], PLACES * PLACES[lone[2].argmin()]) - lone.mean()
    first[2], last[2] = half_third + first.mean(), half_third + last.mean()
    # With another syllable to come, there is time to fall only as far as tone 2 rises.
    share = min(np.ptp(first[1]) / (np.ptp(first[3]) + 1e-9), 1)
    first[3] = first[3, 0] + share * (first[3] - first[3, 0])
    neutral = log_f0[:4, 4, EDGE] + (first.mean() - last.mean()) / 2
    return centred(np.vstack([first, last, last, neutral[[0, 1, 3]].mean(axis=0), neutral[2]]))


@cache
def shipped_words() -> WordTones:
    arrays = load_archive(SHIPPED_WORDS, "words", 1).arrays
    with refusing_damage(SHIPPED_WORDS, "words"):
        return from_arrays(WordTones, arrays, "words")
