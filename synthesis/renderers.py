"""A plan and a voice to audio, by any of the renderers."""

from collections.abc import Iterator
from importlib import import_module

import numpy as np

from prosody.plan import SentencePlan
from synthesis.limiter import finish
from synthesis.score import make_score, stretches
from synthesis.voice import FRAME_SAMPLES, SAMPLE_RATE_HZ, Samples, Voice

# Each is a module of `synthesis.methods` that offers `synthesize(score, voice, timbre)`.
RENDERER_NAMES = ("world", "hnm", "psola", "tipw")


def render(
    plan: SentencePlan, voice: Voice, *, renderer: str = "world", timbre: float = 1.0
) -> Iterator[Samples]:
    """The sentence's samples, a stretch between pauses at a time."""
    synthesize = import_module(f"synthesis.methods.{renderer}").synthesize
    total = round(plan.duration_s * SAMPLE_RATE_HZ)
    done = 0
    for syllables in stretches(plan):
        score = make_score(syllables, voice)
        start = score.first_frame * FRAME_SAMPLES
        samples = finish(synthesize(score, voice, timbre))[: total - start]
        yield from _silence(start - done)
        yield samples
        done = start + len(samples)
    yield from _silence(total - done)


def _silence(length: int) -> Iterator[Samples]:
    for start in range(0, length, SAMPLE_RATE_HZ):
        yield np.zeros(min(SAMPLE_RATE_HZ, length - start), np.float32)
