"""The melodies of questions and exclamations. Contours are (n, 16), in semitones.

The corpora hold two questions in all, so these follow descriptions: Shen (1990) for the three
kinds of question, and Xu (1999) for the wide focus and the narrow stretch after it.
"""

import numpy as np

from prosody.arrays import Floats
from prosody.contour import PLACES
from textproc.sentence import Sentence

_CLIMB_SYLLABLES = 4
_QUESTION_SEMITONES = 3.5
_QUESTION_END_SEMITONES = 2.5
_CHOICE_SEMITONES = 2.5
# Each is a factor on the range, and semitones to add.
_EXCLAIMED = 1.15, 1.0
_BEFORE_QUESTION_WORD = 1.0, 0.5
_QUESTION_WORD = 1.15, 1.5
_AFTER_QUESTION_WORD = 0.8, -0.5
_LAST_CHOICE = 1.0, -1.0


def in_mood(contours: Floats, sentence: Sentence) -> Floats:
    if sentence.mood == "statement":
        return contours
    changed, count, asking = contours.copy(), len(contours), sentence.asking
    last_clause = count - len(sentence.clauses()[-1])

    def reshape(start: int, end: int, change: tuple[float, float]) -> None:
        changed[start:end] = change[0] * changed[start:end] + change[1]

    def climb(start: int, end: int, semitones: float) -> None:
        start = max(start, end - _CLIMB_SYLLABLES)
        changed[start:end] += semitones * (np.arange(end - start)[:, None] + PLACES) / (end - start)

    if sentence.mood == "exclamation":
        reshape(last_clause, count, _EXCLAIMED)
    elif sentence.mood == "question":
        if all(syllable.phones for syllable in sentence.clauses()[-1]):
            return contours  # English has a rise of its own
        climb(last_clause, count, _QUESTION_SEMITONES)
        climb(count - 1, count, _QUESTION_END_SEMITONES)
    elif sentence.mood == "choice":
        climb(0, asking.start, _CHOICE_SEMITONES)
        reshape(asking.stop, count, _LAST_CHOICE)
    else:
        reshape(last_clause, asking.start, _BEFORE_QUESTION_WORD)
        reshape(asking.start, asking.stop, _QUESTION_WORD)
        reshape(asking.stop, count, _AFTER_QUESTION_WORD)
    return changed
