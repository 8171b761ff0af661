"""How two plans of one sentence differ."""

import numpy as np

from prosody.plan import SentencePlan
from textproc.sentence import SyllableKey

NOTICEABLE_SEMITONES = 0.5


def contours_for(plan: SentencePlan, other: SentencePlan | None) -> list[tuple[float, ...] | None]:
    """The other's contour for each syllable of `plan`. Another accent may lack some of them."""
    contours = (
        {(p.syllable.key, p.syllable.phones): p.f0_hz for p in other.syllables} if other else {}
    )
    return [contours.get((p.syllable.key, p.syllable.phones)) for p in plan.syllables]


def changed_syllables(plan: SentencePlan, before: SentencePlan | None) -> frozenset[SyllableKey]:
    return frozenset(
        planned.syllable.key
        for planned, old in zip(plan.syllables, contours_for(plan, before), strict=True)
        if old and 12 * np.abs(np.log2(np.divide(planned.f0_hz, old))).max() >= NOTICEABLE_SEMITONES
    )
