"""Saying each line several times, with time to write it down."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from tts_app.speech.timeline import Placed

_USUAL_GAP_S = 1.0
_LEAST_GAP_S = 0.1  # for the voice to die away in


def dictated(timeline: Iterable[Placed], repeat: int, gap_s: float | None) -> Iterator[Placed]:
    """The gap is the whole silence from a line's last sound to the next one's first."""
    gap_s = max(_USUAL_GAP_S if gap_s is None else gap_s, _LEAST_GAP_S)
    start_sample = 0
    for placed in _repeated(timeline, repeat, gap_s):
        moved = replace(placed, start_sample=start_sample)
        start_sample = moved.end_sample
        yield moved


def _repeated(timeline: Iterable[Placed], repeat: int, gap_s: float) -> Iterator[Placed]:
    line: list[Placed] = []
    for placed in timeline:
        plan, is_last = placed.plan, placed.plan.sentence.sequel != "sentence"
        if is_last and plan.syllables and plan.syllables[-1].syllable.pause_s is None:
            lead_s = plan.syllables[0].start_s - plan.sentence.lead_pause_s
            duration_s = round(plan.syllables[-1].end_s + max(gap_s - lead_s, 0.05), 2)
            placed = replace(placed, plan=replace(plan, duration_s=duration_s))
        yield placed
        line += [placed] * (repeat > 1)
        if is_last:
            yield from line * (repeat - 1) * any(one.plan.syllables for one in line)
            line = []
