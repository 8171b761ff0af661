"""Saying each line several times, with time to write it down."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from prosody.plan import SentencePlan
from tts_app.speech.timeline import Placed, lines_of

USUAL_GAP_S = 1.0
_LEAST_GAP_S = 0.1  # for the voice to die away in


def dictated(sentences: Iterable[Placed], repeat: int, gap_s: float | None) -> Iterator[Placed]:
    """Each line `repeat` times. The gap is all the silence from one's last sound to the next's."""
    gap_s = max(USUAL_GAP_S if gap_s is None else gap_s, _LEAST_GAP_S)
    for line in lines_of(sentences):
        said: list[Placed] = []
        for placed in _with_gap(line, gap_s):
            yield placed
            if repeat > 1:
                said.append(placed)
        if any(placed.plan.syllables for placed in said):
            yield from said * (repeat - 1)


def _with_gap(line: Iterable[Placed], gap_s: float) -> Iterator[Placed]:
    """The gap follows the line's last syllable, unless a pause is written after that."""
    held: list[Placed] = []  # the last sentence with a syllable, and silent ones, such as an emoji
    for placed in line:
        if placed.plan.syllables:
            yield from held
            held = []
        held.append(placed)
    last, *silent = held
    has_pause = any(placed.plan.duration_s for placed in silent)
    if last.plan.syllables and last.plan.syllables[-1].syllable.pause_s is None and not has_pause:
        last = last.changed(partial(_ending_in, gap_s=gap_s))
    yield from (last, *silent)


def _ending_in(plan: SentencePlan, gap_s: float) -> SentencePlan:
    # The next line opens with a little silence, as this one does, which counts towards the gap.
    lead_s = plan.syllables[0].start_s - plan.sentence.lead_pause_s
    return replace(plan, duration_s=round(plan.syllables[-1].end_s + max(gap_s - lead_s, 0.05), 2))
