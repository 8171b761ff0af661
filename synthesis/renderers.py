"""A plan and a voice to audio, by any of the renderers."""

from collections.abc import Callable, Iterator
from importlib import import_module

import numpy as np

from prosody.plan import SentencePlan
from synthesis import vocoder
from synthesis.limiter import finish
from synthesis.stretch import stretches
from synthesis.voice import FRAME_SAMPLES, SAMPLE_RATE_HZ, Samples, Voice

# Each is a module of `synthesis.methods` that offers `synthesize(stretch, voice, timbre)`.
RENDERER_NAMES = ("world", "hnm", "psola", "tipw", "lpc")
WAVEFORM_RENDERERS = ("psola", "tipw")  # they have one take of each syllable in every voice


def usable_renderer(name: str, warn: Callable[[str], None] = lambda message: None) -> str:
    """`hnm`, which needs only numpy, stands in for `world` where pyworld will not load."""
    if name != "world" or not vocoder.load_failure:
        return name
    warn(f"pyworld will not load ({vocoder.load_failure}), so the renderer hnm speaks instead")
    return "hnm"


def render(
    plan: SentencePlan,
    voice: Voice,
    *,
    renderer: str = "world",
    timbre: float = 1.0,
    pitch_semitones: float = 0.0,
) -> Iterator[Samples]:
    """The sentence's samples, a stretch between pauses at a time.

    `pitch_semitones` is the shift that the plan already has.
    """
    synthesize = import_module(f"synthesis.methods.{usable_renderer(renderer)}").synthesize
    total = round(plan.duration_s * SAMPLE_RATE_HZ)
    done = 0
    for stretch in stretches(plan, pitch_semitones):
        start = stretch.first_frame * FRAME_SAMPLES
        samples = finish(synthesize(stretch, voice, timbre * voice.timbre))[: total - start]
        yield from _silence(start - done)
        yield samples
        done = start + len(samples)
    yield from _silence(total - done)


def _silence(length: int) -> Iterator[Samples]:
    for start in range(0, length, SAMPLE_RATE_HZ):
        yield np.zeros(min(SAMPLE_RATE_HZ, length - start), np.float32)
