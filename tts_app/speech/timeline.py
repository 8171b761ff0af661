"""Sentences' plans, placed one after another in a document's time."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from prosody.plan import PlannedSyllable, SentencePlan
from synthesis.voice import SAMPLE_RATE_HZ
from textproc.sentence import Span

_EDGE_S = 0.03  # silence kept around an excerpt, for its sound to start and die away in


@dataclass(frozen=True)
class Placed:
    """Starts are counted in samples, so that a book's last subtitle is as exact as its first."""

    start_sample: int
    plan: SentencePlan
    unedited: SentencePlan  # the same syllables as the model has them

    @property
    def start_s(self) -> float:
        return self.start_sample / SAMPLE_RATE_HZ

    @property
    def end_sample(self) -> int:
        return self.start_sample + round(self.plan.duration_s * SAMPLE_RATE_HZ)

    @property
    def end_s(self) -> float:
        return self.end_sample / SAMPLE_RATE_HZ

    def syllables(self) -> list[PlannedSyllable]:
        """With times in the document's audio."""
        return [delayed(planned, self.start_s) for planned in self.plan.syllables]


def delayed(planned: PlannedSyllable, delay_s: float) -> PlannedSyllable:
    return replace(
        planned,
        start_s=planned.start_s + delay_s,
        final_start_s=planned.final_start_s + delay_s,
        end_s=planned.end_s + delay_s,
        voiced_s=(planned.voiced_s[0] + delay_s, planned.voiced_s[1] + delay_s),
    )


def without_lead(plan: SentencePlan) -> SentencePlan:
    """The plan with next to no silence before its first syllable."""
    if not plan.syllables:
        return plan
    lead_s = max(0.0, math.floor(100 * (plan.syllables[0].start_s - _EDGE_S)) / 100)
    syllables = tuple(delayed(planned, -lead_s) for planned in plan.syllables)
    return replace(plan, syllables=syllables, duration_s=round(plan.duration_s - lead_s, 2))


def without_tail(plan: SentencePlan) -> SentencePlan:
    """The plan with next to no silence after its last syllable."""
    if not plan.syllables:
        return plan
    end_s = math.ceil(100 * (plan.syllables[-1].end_s + _EDGE_S)) / 100
    return replace(plan, duration_s=min(plan.duration_s, end_s))


def within(timeline: Iterable[Placed], span: Span, part: int | None = None) -> Iterator[Placed]:
    """Only the syllables that touch `span`, said as in their sentences, starting at once.

    `part` picks one of several syllables that share their characters.
    """
    first_sample = None
    cut_samples = 0
    for placed in timeline:
        if placed.plan.sentence.span[0] >= span[1]:
            return
        kept = tuple(
            planned
            for planned in placed.plan.syllables
            if planned.syllable.span[1] > span[0] and planned.syllable.span[0] < span[1]
            if part in (None, planned.syllable.part)
        )
        if not kept:
            continue
        plan = replace(placed.plan, syllables=kept)
        if first_sample is None:
            plan = plan if kept[0] is placed.plan.syllables[0] else without_lead(plan)
            first_sample = placed.start_sample
            cut_samples = round((placed.plan.duration_s - plan.duration_s) * SAMPLE_RATE_HZ)
        if kept[-1] is not placed.plan.syllables[-1]:
            plan = without_tail(plan)
        yield Placed(max(0, placed.start_sample - first_sample - cut_samples), plan, plan)


def by_line(timeline: Iterable[Placed]) -> Iterator[list[Placed]]:
    """The sentences of each line of text, with its repeats, from a time of 0."""
    line: list[Placed] = []
    first_sample = 0
    for placed in timeline:
        sentence = placed.plan.sentence
        if line and sentence.opens_paragraph and sentence.span > line[-1].plan.sentence.span:
            yield line
            line = []
        if not line:
            first_sample = placed.start_sample
        line.append(replace(placed, start_sample=placed.start_sample - first_sample))
    if line:
        yield line
