"""What a speaker does between clauses: pauses, slowing before them, and steps in pitch."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass
from typing import Self

import numpy as np

from prosody.arrays import Floats
from prosody.examples import PHRASE_PAUSE_S, Examples, Utterance
from textproc.sentence import Break, Sentence

_ENOUGH = 10  # cases, to be believed over the default
_MAX_STEPS = 3  # a long sentence cannot go on sinking


@dataclass(frozen=True)
class Habits:
    """A speaker's pauses and steps. The defaults serve if the corpus or the file lacks them."""

    phrase_pause_s: float = 0.02
    breath_pause_s: float = 0.15  # with no punctuation, and at 、 and *
    comma_pause_s: float = 0.3
    sentence_pause_s: float = 0.5
    breath_lengthening: float = 1.2  # on top of what the text alone predicts there
    clause_step: float = -0.05  # in natural-log F0, from one clause of a sentence to the next
    paragraph_step: float = -0.08  # from a paragraph's first sentence to its last

    def __post_init__(self) -> None:
        *pauses_s, lengthening, clause_step, paragraph_step = astuple(self)
        is_usual = 0.5 <= lengthening <= 2 and max(abs(clause_step), abs(paragraph_step)) <= 0.5
        if not (is_usual and 0 <= min(pauses_s) <= max(pauses_s) <= 5):
            raise ValueError("the speaker's pauses or steps are out of range")

    @classmethod
    def fit(cls, utterances: Sequence[Utterance], examples: Examples, predicted_s: Floats) -> Self:
        """Measure the habits. `predicted_s` (n,) are the examples' durations by the network."""
        usual, measures = cls(), examples.measures
        syllables, pause_s = examples.context.syllables, measures.pause_s
        level = np.array([syllable.break_level for syllable in syllables])
        ends_clause = np.array([syllable.ends_clause for syllable in syllables])
        is_inner = np.array([i > 0 for one in utterances for i in range(len(one.syllables))[::-1]])
        is_comma = ends_clause & (level < Break.SENTENCE)
        is_breath = ~ends_clause & (level > Break.NONE) & (pause_s >= PHRASE_PAUSE_S)
        at_phrases_s = pause_s[level == Break.PHRASE]
        comma_s = _median(pause_s[is_comma], usual.comma_pause_s, 0.08, 1.5)
        longer_s = comma_s * usual.sentence_pause_s / usual.comma_pause_s
        # Each clause's height is what the normalisation took away.
        height = (measures.log_f0 - examples.log_f0).mean(axis=1)
        ends = np.cumsum([len(one.syllables) for one in utterances])
        paragraphs = zip(np.split(height, ends[:-1]), np.split(level, ends[:-1]), strict=True)
        by_sentence = (
            np.split(h, np.flatnonzero(s == Break.SENTENCE)[:-1] + 1) for h, s in paragraphs
        )
        drops = [parts[-1].mean() - parts[0].mean() for parts in by_sentence if len(parts) > 1]
        return cls(
            min(float(at_phrases_s.mean()), 0.5) if len(at_phrases_s) else usual.phrase_pause_s,
            _median(pause_s[is_breath], usual.breath_pause_s, 0.08, 1.0),
            comma_s,
            _median(pause_s[is_inner & (level == Break.SENTENCE)], longer_s, 0.1, 3.0),
            _median(
                (measures.duration_s / predicted_s)[is_breath], usual.breath_lengthening, 1, 1.6
            ),
            _median(np.diff(height)[is_comma[:-1]], usual.clause_step, -0.2, 0.1),
            _median(np.array(drops), usual.paragraph_step, -0.3, 0.1),
        )

    def heights(self, sentence: Sentence) -> Floats:
        """(n,) each syllable's clause above the speaker's level. A lone sentence averages 0."""
        starts = [False, *(syllable.ends_clause for syllable in sentence.syllables[:-1])]
        steps = np.minimum(np.cumsum(starts), _MAX_STEPS)
        place = (sentence.sequel != "sentence") - sentence.opens_paragraph
        return np.asarray(
            self.clause_step * (steps - steps.mean()) + self.paragraph_step * place / 2
        )


def _median(values: Floats, default: float, low: float, high: float) -> float:
    return float(np.clip(np.median(values), low, high)) if len(values) >= _ENOUGH else default
