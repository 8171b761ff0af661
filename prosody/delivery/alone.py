"""Words that are said alone take the textbook's form, whatever the style."""

from typing import NamedTuple

import numpy as np

from prosody.arrays import Floats
from prosody.careful.words import EDGE, shipped_words
from textproc.sentence import Break, Sentence


class Citation(NamedTuple):
    share: Floats  # (n,) from 0 for the model's form to 1 for this one
    log_f0: Floats  # (n, 16)
    duration_s: Floats  # (n,)


def said_alone(sentence: Sentence) -> list[bool]:
    """Whether each syllable is said alone: it is in a word list, or is a whole clause."""
    return [
        sentence.is_word_by_word or len(clause) == 1
        for clause in sentence.clauses()
        for _ in clause
    ]


def citation(sentence: Sentence, clarity: float) -> Citation | None:
    """The textbook pitch and length of the syllables that are said alone; None if none is."""
    is_alone = said_alone(sentence)
    if not any(is_alone):
        return None
    tones = np.array([syllable.tone - 1 for syllable in sentence.syllables])
    is_last = np.array([syllable.break_level >= Break.BREATH for syllable in sentence.syllables])
    before = np.roll(np.where(is_last, EDGE, tones), 1)
    after = np.where(is_last, EDGE, np.roll(tones, -1))
    words, rows = shipped_words(), (before, tones, after)
    share = min(clarity, 1.0) * np.array(is_alone)
    return Citation(share, words.log_f0[rows], words.duration_s[rows])
