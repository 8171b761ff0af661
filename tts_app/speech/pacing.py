"""Speeds beyond the planner's rates, which other programs ask for."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from prosody.plan import PlannedSyllable, SentencePlan
from prosody.settings import RANGES
from tts_app.speech.timeline import Placed

SPEED_RANGE = (0.25, 4.0)


def rate_for(speed: float) -> float:
    """The nearest rate that the planner has. `paced` does the rest."""
    low, high = RANGES["rate"]
    return min(max(speed, low), high)


def paced(timeline: Iterable[Placed], speed: float) -> Iterator[Placed]:
    """A timeline planned at `rate_for(speed)`, stretched evenly to `speed`."""
    scale = rate_for(speed) / speed
    if scale == 1:
        return iter(timeline)
    return one_after_another(_scaled(placed.plan, scale) for placed in timeline)


def one_after_another(plans: Iterable[SentencePlan]) -> Iterator[Placed]:
    start_sample = 0
    for plan in plans:
        placed = Placed(start_sample, plan, plan)
        start_sample = placed.end_sample
        yield placed


def _scaled(plan: SentencePlan, scale: float) -> SentencePlan:
    def moved(planned: PlannedSyllable) -> PlannedSyllable:
        return replace(
            planned,
            start_s=scale * planned.start_s,
            final_start_s=scale * planned.final_start_s,
            end_s=scale * planned.end_s,
            voiced_s=(scale * planned.voiced_s[0], scale * planned.voiced_s[1]),
        )

    duration_s = math.ceil(round(100 * scale * plan.duration_s, 6)) / 100
    return replace(plan, syllables=tuple(map(moved, plan.syllables)), duration_s=duration_s)
