"""What is measured on a speaker's recordings, and the form in which models learn from it."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Self

import numpy as np

from prosody.arrays import Flags, Floats
from prosody.context import Context
from prosody.learning.heights import Heights
from textproc.sentence import Break, TextSyllable

INITIAL_STATES = 3
FINAL_STATES = 5
STATES = INITIAL_STATES + FINAL_STATES
PHRASE_PAUSE_S = 0.05
BREATH_PAUSE_S = 0.25


@dataclass(frozen=True)
class Measures:
    """One row for each of n syllables. Times are seconds in the syllable's own recording."""

    edges_s: Floats  # (n, 9) where each of the eight states starts, and the syllable's end
    voiced_s: Floats  # (n, 2)
    log_f0: Floats  # (n, 16) natural log of Hz
    has_pitch: Flags  # (n,) if not, `log_f0` joins the pitch before to the pitch after
    loudness_db: Floats  # (n,) of the final, against the mean of the recording's syllables
    state_db: Floats  # (n, 8) against the syllable's own loudness
    state_log_f0: Floats  # (n, 8)
    pause_s: Floats  # (n,) after it; 0 at the end of the recording

    @property
    def duration_s(self) -> Floats:
        return self.edges_s[:, -1] - self.edges_s[:, 0]


@dataclass(frozen=True)
class Utterance:
    name: str
    syllables: tuple[TextSyllable, ...]
    measures: Measures
    recording_s: float


@dataclass(frozen=True)
class Examples:
    """The syllables of many utterances, end to end, as the models learn from them."""

    context: Context  # from the text alone
    measures: Measures
    heights: Heights
    log_f0: Floats  # (n, 16) after both height normalisations

    @classmethod
    def of(cls, utterances: Sequence[Utterance], heights: Heights | None = None) -> Self:
        """Join the utterances. For a test set, pass the `heights` of its training set."""
        context = Context([syllable for one in utterances for syllable in one.syllables])
        columns = {
            field.name: np.concatenate([getattr(one.measures, field.name) for one in utterances])
            for field in fields(Measures)
        }
        measures = Measures(**columns)
        heights = heights or Heights.fit(measures.log_f0, context)
        return cls(context, measures, heights, heights.normalise(measures.log_f0, context))

    @cached_property
    def heard_context(self) -> Context:
        """The context with a break wherever the speaker paused. It is for training only."""
        pause_s = self.measures.pause_s
        heard = np.select(
            [pause_s >= BREATH_PAUSE_S, pause_s >= PHRASE_PAUSE_S], [Break.BREATH, Break.PHRASE]
        )
        return Context(
            [
                replace(syllable, break_level=max(syllable.break_level, Break(level)))
                for syllable, level in zip(self.context.syllables, heard.tolist(), strict=True)
            ]
        )
