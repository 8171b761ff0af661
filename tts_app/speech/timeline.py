"""Sentences' plans in the time of a whole text: laying them end to end, and cutting out a span."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain, groupby, takewhile

from prosody.plan import PlannedSyllable, SentencePlan
from resources.errors import InputError
from synthesis.voice import SAMPLE_RATE_HZ, Samples
from textproc.sentence import Span
from tts_app.speech.words import spoken_text

_EDGE_S = 0.03  # silence kept around an excerpt, for its sound to start and die away in


@dataclass(frozen=True)
class Placed:
    """A sentence in a timeline. Places are counted in samples, so that a book's do not drift."""

    plan: SentencePlan
    unedited: SentencePlan  # the same syllables as the model has them
    wait_samples: int = 0  # of silence before it, as a subtitle's time asks for
    start_sample: int = 0  # set by `end_to_end`
    rendered: tuple[Samples, ...] = field(default=(), compare=False)  # if that is already done

    @property
    def length_samples(self) -> int:
        return round(self.plan.duration_s * SAMPLE_RATE_HZ)

    @property
    def end_sample(self) -> int:
        return self.start_sample + self.length_samples

    @property
    def start_s(self) -> float:
        return self.start_sample / SAMPLE_RATE_HZ

    @property
    def end_s(self) -> float:
        return self.end_sample / SAMPLE_RATE_HZ

    def syllables(self) -> list[PlannedSyllable]:
        """Its syllables, with times from the start of the timeline."""
        return [planned.delayed(self.start_s) for planned in self.plan.syllables]

    def changed(self, change: Callable[[SentencePlan], SentencePlan]) -> "Placed":
        """A copy with the same change made to both of its plans."""
        return replace(self, plan=change(self.plan), unedited=change(self.unedited), rendered=())


def end_to_end(sentences: Iterable[Placed], *, at_once: bool = False) -> Iterator[Placed]:
    """Start each sentence where the last has ended, and its own wait is over.

    `at_once` skips any wait before the first sound.
    """
    end_sample = 0
    for placed in sentences:
        wait_samples = 0 if at_once and end_sample == 0 else placed.wait_samples
        placed = replace(placed, start_sample=end_sample + wait_samples)
        end_sample = placed.end_sample
        yield placed


def require_speech(timeline: Iterator[Placed]) -> Iterator[Placed]:
    """The same timeline. One with no syllable is refused now, before there is any output."""
    opening = []
    for placed in timeline:
        if placed.plan.duration_s or placed.plan.sentence.spoken:
            opening.append(placed)
        if placed.plan.syllables:
            return chain(opening, timeline)
    raise InputError("nothing_to_say")


def lines_of(sentences: Iterable[Placed]) -> Iterator[Iterator[Placed]]:
    """The sentences of each line of text. A line's repeats stay with it."""
    line_start = -1

    def line_of(placed: Placed) -> int:
        nonlocal line_start
        if placed.plan.sentence.opens_paragraph or line_start < 0:
            line_start = placed.plan.sentence.span[0]
        return line_start

    return (line for _, line in groupby(sentences, line_of))


def line_timelines(timeline: Iterable[Placed]) -> Iterator[list[Placed]]:
    """Each line of text as a timeline of its own, which starts at 0."""
    return (list(end_to_end(line, at_once=True)) for line in lines_of(timeline))


def within(sentences: Iterable[Placed], span: Span, part: int | None = None) -> Iterator[Placed]:
    """Only the syllables that touch `span`, each as it is said in its whole sentence.

    `part` picks one of several syllables that share their characters, as those of a number do.
    """
    for placed in takewhile(lambda each: each.plan.sentence.span[0] < span[1], sentences):
        start, end = placed.plan.sentence.span
        is_whole = span[0] <= start and end <= span[1] and part is None
        yield placed if is_whole else placed.changed(partial(_cut, span=span, part=part))


def _cut(plan: SentencePlan, span: Span, part: int | None) -> SentencePlan:
    def is_touched(other: Span) -> bool:
        return other[0] < span[1] and span[0] < other[1]

    whole = plan.sentence
    kept = tuple(
        planned
        for planned in plan.syllables
        if is_touched(planned.syllable.span) and part in (None, planned.syllable.part)
    )
    said = tuple(planned.syllable for planned in kept)
    edges = [max(span[0], whole.span[0]), min(span[1], whole.span[1])]
    edges += [edge for syllable in said for edge in syllable.span]  # a number is shown whole
    has_lead = said[:1] == whole.syllables[:1] and not (
        whole.lead_pause_s and span[0] > whole.span[0]
    )
    sentence = replace(
        whole,
        span=(min(edges), max(edges)),
        spoken=whole.spoken if said == whole.syllables else spoken_text(said),
        syllables=said,
        unspoken=tuple(each for each in whole.unspoken if is_touched(each.span)),
        lead_pause_s=whole.lead_pause_s * has_lead,
    )
    cut = SentencePlan(sentence, kept, plan.duration_s if kept else 0.0)
    cut = cut if has_lead else without_lead(cut)
    return cut if said[-1:] == whole.syllables[-1:] else without_tail(cut)


def without_lead(plan: SentencePlan) -> SentencePlan:
    """The plan with next to no silence before its first syllable."""
    if not plan.syllables:
        return plan
    lead_s = max(0.0, math.floor(100 * (plan.syllables[0].start_s - _EDGE_S)) / 100)
    syllables = tuple(planned.delayed(-lead_s) for planned in plan.syllables)
    return replace(plan, syllables=syllables, duration_s=round(plan.duration_s - lead_s, 2))


def without_tail(plan: SentencePlan) -> SentencePlan:
    """The plan with next to no silence after its last syllable."""
    if not plan.syllables:
        return plan
    end_s = math.ceil(100 * (plan.syllables[-1].end_s + _EDGE_S)) / 100
    return replace(plan, duration_s=min(plan.duration_s, end_s))
