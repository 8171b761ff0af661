"""Fitting speech to the times of subtitles."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from prosody.settings import RANGES
from resources.progress import clock
from synthesis.voice import SAMPLE_RATE_HZ
from tts_app.project.content import Cue
from tts_app.speech.timeline import Placed, without_lead, without_tail

MAX_SPEED_UP = 2.0  # beyond this, late speech is easier to follow than fast speech
_TRIES = 4


def dub(
    cues: Iterable[Cue],
    plan_cue: Callable[[Cue, float], list[Placed]],
    rate: float,
    warn: Callable[[str], None],
) -> Iterator[Placed]:
    """Start each cue at its time, and speak faster if it would overrun. Nothing is cut off.

    `plan_cue` gives a cue's sentences at a rate of speech.
    """
    fastest = min(rate * MAX_SPEED_UP, RANGES["rate"][1])
    free_sample = 0
    for cue in cues:
        start_sample = max(free_sample, round(cue.start_s * SAMPLE_RATE_HZ))
        room_samples = round(cue.end_s * SAMPLE_RATE_HZ) - start_sample
        cue_rate = rate
        for _ in range(_TRIES):
            sentences = _packed(plan_cue(cue, cue_rate))
            length_samples = sentences[-1].end_sample if sentences else 0
            if length_samples <= max(room_samples, 0) or cue_rate >= fastest:
                break
            # A little more than in proportion, since consonants hardly shrink.
            cue_rate = min(fastest, 1.03 * cue_rate * length_samples / max(room_samples, 1))
        if length_samples > max(room_samples, 0):
            late_s = (length_samples - room_samples) / SAMPLE_RATE_HZ
            warn(
                f"the cue at {clock(cue.start_s)} ends {late_s:.2f} s late even at rate "
                f"{cue_rate:.2g}; shorten its text or give it more time"
            )
        for placed in sentences:
            yield replace(placed, start_sample=start_sample + placed.start_sample)
        free_sample = start_sample + length_samples if length_samples else free_sample


def _packed(sentences: list[Placed]) -> list[Placed]:
    """End to end from 0, without the silence before the first and after the last."""
    spoken = [i for i, placed in enumerate(sentences) if placed.plan.syllables]
    packed: list[Placed] = []
    for i, placed in enumerate(sentences):
        plan = without_lead(placed.plan) if i in spoken[:1] else placed.plan
        plan = without_tail(plan) if i in spoken[-1:] else plan
        packed.append(Placed(packed[-1].end_sample if packed else 0, plan, placed.unedited))
    return packed
