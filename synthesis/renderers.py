"""A plan and a voice to audio, by any of the renderers."""

import math
from collections.abc import Iterator
from functools import partial
from importlib import import_module

import numpy as np

from prosody.plan import SentencePlan
from resources.messages import Message, Warn, ignore
from synthesis import vocoder
from synthesis.limiter import finish
from synthesis.methods.booth import BLOCK_SAMPLES, in_booth
from synthesis.stretch import stretches
from synthesis.voice import FRAME_SAMPLES, SAMPLE_RATE_HZ, Samples, Voice

# Each is a module of `synthesis.methods` that offers `synthesize(stretch, voice, timbre)`.
RENDERER_NAMES = ("world", "hnm", "psola", "tipw", "lpc")
WAVEFORM_RENDERERS = ("psola", "tipw")  # they play units, even in a flowing voice

# Each beginning plays for longer than the next takes to make.
_BEGINNING_FRAMES = (140, 700)
# At its end, where the vocoder, the booth and the limiter look ahead.
_UNSETTLED_SAMPLES = 24 * FRAME_SAMPLES + BLOCK_SAMPLES


def usable_renderer(name: str, warn: Warn = ignore) -> str:
    """`name`; or `hnm`, with a warning, in place of `world` if pyworld will not load."""
    if name != "world" or not vocoder.load_failure:
        return name
    warn(Message("hnm_stands_in", cause=vocoder.load_failure))
    return "hnm"


def render(
    plan: SentencePlan,
    voice: Voice,
    *,
    renderer: str = "world",
    timbre: float = 1.0,
    pitch_semitones: float = 0.0,
    is_awaited: bool = False,
) -> Iterator[Samples]:
    """The sentence's samples, a stretch between pauses at a time.

    `pitch_semitones` is the shift that the plan already has. If `is_awaited`, `world` spends a
    little more work to give the same samples' first half second sooner.
    """
    renderer, timbre = usable_renderer(renderer), timbre * voice.timbre
    total, done = round(plan.duration_s * SAMPLE_RATE_HZ), 0
    for number, stretch in enumerate(stretches(plan, pitch_semitones)):
        start = stretch.first_frame * FRAME_SAMPLES
        yield from silence(start - done)
        done = start
        # No voice has waveforms of English.
        needs_vocoder = renderer in WAVEFORM_RENDERERS and stretch.has_english
        name = usable_renderer("world") if needs_vocoder else renderer
        method = import_module(f"synthesis.methods.{name}")
        finished = finish if name in WAVEFORM_RENDERERS else partial(_vocoded, voice, timbre)
        if is_awaited and number == 0 and name == "world":
            beginnings = method.beginnings(stretch, voice, timbre, _BEGINNING_FRAMES)
            pieces = _in_turn(map(finished, beginnings))
        else:
            pieces = iter([finished(method.synthesize(stretch, voice, timbre))])
        for samples in pieces:
            if len(samples := samples[: total - done]):
                yield samples
                done += len(samples)
    yield from silence(total - done)


def _vocoded(voice: Voice, timbre: float, samples: Samples) -> Samples:
    """A vocoder's samples, finished. Stretching an envelope multiplies its power by `timbre`."""
    samples = samples / math.sqrt(timbre)
    return finish(in_booth(samples) if voice.spectra.is_in_booth else samples)


def _in_turn(beginnings: Iterator[Samples]) -> Iterator[Samples]:
    """Consecutive pieces of a stretch, from ever longer renderings of its beginning."""
    given, samples = 0, np.zeros(0, np.float32)
    for samples in beginnings:
        settled = max(len(samples) - _UNSETTLED_SAMPLES, 0)
        yield samples[given:settled]
        given = settled
    yield samples[given:]


def silence(length_samples: int) -> Iterator[Samples]:
    """Zeros, in pieces of a second, so that a long pause takes no memory."""
    for start in range(0, length_samples, SAMPLE_RATE_HZ):
        yield np.zeros(min(SAMPLE_RATE_HZ, length_samples - start), np.float32)
