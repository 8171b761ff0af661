"""Fitting speech to the times of subtitles."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from resources.messages import Message, Warn
from resources.progress import clock
from synthesis.voice import SAMPLE_RATE_HZ
from tts_app.project.content import Cue
from tts_app.speech.timeline import Placed, without_lead, without_tail

# Beyond either of these, late speech is easier to follow than fast speech.
MAX_SPEED_UP, _FASTEST_RATE = 2.0, 3.0
_TRIES = 4


def dub(
    cues: Iterable[Cue], plan_cue: Callable[[Cue, float], list[Placed]], rate: float, warn: Warn
) -> Iterator[Placed]:
    """Make each cue wait for its time, and speak faster if it would overrun. Nothing is cut off.

    `plan_cue` gives a cue's sentences at a rate of speech.
    """
    fastest = max(rate, min(rate * MAX_SPEED_UP, _FASTEST_RATE))
    free_sample = 0
    for cue in cues:
        start_sample = max(free_sample, round(cue.start_s * SAMPLE_RATE_HZ))
        room_samples = round(cue.end_s * SAMPLE_RATE_HZ) - start_sample
        cue_rate = rate
        for _ in range(_TRIES):
            sentences = _trimmed(plan_cue(cue, cue_rate))
            length_samples = sum(placed.length_samples for placed in sentences)
            if length_samples <= max(room_samples, 0) or cue_rate >= fastest:
                break
            # A little more than in proportion, since consonants hardly shrink.
            cue_rate = min(fastest, 1.03 * cue_rate * length_samples / max(room_samples, 1))
        if length_samples > max(room_samples, 0):
            late_s = (length_samples - room_samples) / SAMPLE_RATE_HZ
            warn(Message("cue_ends_late", time=clock(cue.start_s), late_s=late_s, rate=cue_rate))
        if length_samples:
            sentences[0] = replace(sentences[0], wait_samples=start_sample - free_sample)
            free_sample = start_sample + length_samples
        yield from sentences


def _trimmed(sentences: list[Placed]) -> list[Placed]:
    """Without the silence before the first syllable and after the last."""
    trimmed = list(sentences)
    if spoken := [i for i, placed in enumerate(sentences) if placed.plan.syllables]:
        trimmed[spoken[0]] = trimmed[spoken[0]].changed(without_lead)
        trimmed[spoken[-1]] = trimmed[spoken[-1]].changed(without_tail)
    return trimmed
