"""A script as short pieces of audio, with its index marks between them."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from prosody.plan import SentencePlan
from synthesis.voice import SAMPLE_RATE_HZ
from textproc.sentence import Break
from tts_app.project.content import Project
from tts_app.speech.engine import Engine, user_dictionary
from tts_app.speech.pacing import one_after_another, paced
from tts_app.speech.promptness import audio_promptly
from tts_app.speech.timeline import Placed, within
from tts_app.speechd.messages import CLOSING, Script
from tts_app.speechd.options import SpeechOptions
from tts_app.speechd.wire import audio_event, mark_event

# Speech Dispatcher plays a piece to its end before it stops.
_PIECE_SAMPLES = SAMPLE_RATE_HZ // 50
_OPENING_CHARACTERS = 1000


class TimedEvent(NamedTuple):
    time_s: float
    lines: str | bytes
    breath_start: int  # the index in the markup from which to go on after a pause here


def timed_events(script: Script, options: SpeechOptions, start: int) -> Iterator[TimedEvent]:
    """From the index `start` of the markup."""
    engine = Engine(Project(script.markup, options.settings()), user_dictionary())
    if start:
        timeline = within(engine.timeline(start), (start, len(script.markup)))
    else:
        timeline = one_after_another(_plans(engine))
    marks = deque(mark for mark in script.marks if mark[0] >= start)
    # Each syllable's first sample, the end of its characters, and where its breath group starts.
    syllables: deque[tuple[int, int, int]] = deque()
    audio = audio_promptly(_noting(paced(timeline, options.speed), syllables), engine.render)
    done, breath_start = 0, start
    for samples in audio:
        while len(samples):
            while syllables and syllables[0][0] <= done:
                _, text_end, breath_start = syllables.popleft()
                while marks and marks[0][0] < text_end:
                    lines = mark_event(marks.popleft()[1])
                    yield TimedEvent(done / SAMPLE_RATE_HZ, lines, breath_start)
            length = min(_PIECE_SAMPLES, syllables[0][0] - done) if syllables else _PIECE_SAMPLES
            piece, samples = samples[:length], samples[length:]
            yield TimedEvent(done / SAMPLE_RATE_HZ, audio_event(piece * options.gain), breath_start)
            done += len(piece)
    for _, name in marks:
        yield TimedEvent(done / SAMPLE_RATE_HZ, mark_event(name), breath_start)


def _plans(engine: Engine) -> Iterator[SentencePlan]:
    """The engine checks all of its SSML before it speaks, which bare text need not wait for."""
    markup, start = engine.project.text, 0
    opening = markup[:_OPENING_CHARACTERS]
    if len(markup) > 2 * len(opening) and markup.count("<") == 2:
        opening = re.sub(r"&\w*$", "", opening) + CLOSING
        first = next(Engine(replace(engine.project, text=opening), engine.dictionary).timeline())
        if first.plan.sentence.span[1] < len(opening) / 2:  # so the cut made no difference
            start = first.plan.sentence.span[1]
            yield first.plan
    yield from (placed.plan for placed in engine.timeline(start))


def _noting(timeline: Iterable[Placed], syllables: deque[tuple[int, int, int]]) -> Iterator[Placed]:
    for placed in timeline:
        breath_start = None
        for planned in placed.plan.syllables:
            span = planned.syllable.span
            breath_start = breath_start or span[0]
            sample = placed.start_sample + round(planned.start_s * SAMPLE_RATE_HZ)
            syllables.append((sample, span[1], breath_start))
            if planned.syllable.break_level >= Break.BREATH:
                breath_start = None
        yield placed
