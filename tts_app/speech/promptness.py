"""Sound at once, for a program that waits for it, however long the text's first breath is."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

import numpy as np

from prosody.plan import SentencePlan
from synthesis.stretch import stretches
from synthesis.voice import FRAME_SAMPLES, SAMPLE_RATE_HZ
from tts_app.project.content import Project
from tts_app.settings import Settings
from tts_app.speech.engine import Engine, Render, Samples, audio_at_once, user_dictionary
from tts_app.speech.timeline import Placed, without_tail

_OPENING_SYLLABLES = (4, 9, 20)  # each opening plays for longer than the next takes to render
_REACH_SYLLABLES = 3  # a syllable's sound owes nothing to what comes later than this
_BLEND = np.linspace(0, 1, FRAME_SAMPLES, dtype=np.float32)
_WARMING_TEXTS = (
    "你好，他们还在银行等了3.5个小时吗？OK, hello。",
    "**第1章** 2024年5月，" + "沿着河边慢慢地走回家去" * 10,
    '<speak>這是<break time="1s"/>什麼？</speak>',
)


def warm_up(voice: str) -> None:
    """Load the tables and code that the first real text would otherwise wait for."""
    for text in _WARMING_TEXTS:
        engine = Engine(Project(text, Settings(voice=voice)), user_dictionary())
        plan = next(engine.timeline()).plan
        list(engine.render(_opening(plan, _OPENING_SYLLABLES[0])))


def audio_promptly(timeline: Iterable[Placed], render: Render) -> Iterator[Samples]:
    """`audio_at_once`, but the first syllables come before the rest of their stretch is made."""
    has_begun = False

    def hurried_at_first(plan: SentencePlan) -> Iterable[Samples]:
        nonlocal has_begun
        if has_begun or not plan.syllables:
            return render(plan)
        has_begun = True
        return _hurried(plan, render)

    return audio_at_once(timeline, hurried_at_first)


def _hurried(plan: SentencePlan, render: Render) -> Iterator[Samples]:
    """Ever longer openings are rendered, and each takes over where the last can be trusted to."""
    length = len(next(stretches(plan)).syllables)
    done, overlap = 0, np.zeros(0, np.float32)
    for count in _OPENING_SYLLABLES:
        if length <= 1.5 * count:
            break
        end = round(plan.syllables[count - _REACH_SYLLABLES].start_s * SAMPLE_RATE_HZ)
        samples = np.concatenate(list(_taking_over(render(_opening(plan, count)), done, overlap)))
        yield samples[: end - done]
        done, overlap = end, samples[end - done :][:FRAME_SAMPLES]
    yield from _taking_over(render(plan), done, overlap)


def _opening(plan: SentencePlan, count: int) -> SentencePlan:
    return without_tail(replace(plan, syllables=plan.syllables[:count]))


def _taking_over(audio: Iterable[Samples], start: int, overlap: Samples) -> Iterator[Samples]:
    """The audio from sample `start`. Where `overlap` is not quite the same, it is faded out."""
    pieces = iter(audio)
    for samples in pieces:
        if start < len(samples):
            first = samples[start:].copy()
            shared = min(len(overlap), len(first))
            first[:shared] += (overlap[:shared] - first[:shared]) * (1 - _BLEND[:shared])
            return chain([first], pieces)
        start -= len(samples)
    return pieces
