"""A script as short pieces of audio, with its index marks between them."""

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from synthesis.voice import SAMPLE_RATE_HZ
from textproc.sentence import Break
from tts_app.project.content import Project
from tts_app.speech.engine import Engine, user_dictionary
from tts_app.speech.timeline import Placed, end_to_end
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
    timeline = engine.timeline((start, len(script.markup))) if start else end_to_end(_plans(engine))
    marks = deque(mark for mark in script.marks if mark[0] >= start)
    done, breath_start, has_breathed = 0, start, True
    for chunk in engine.stream(timeline, is_awaited=True):
        samples = chunk.samples
        coming = deque((round(p.start_s * SAMPLE_RATE_HZ), p.syllable) for p in chunk.syllables())
        while len(samples):
            while coming and coming[0][0] <= done:
                _, syllable = coming.popleft()
                breath_start = syllable.span[0] if has_breathed else breath_start
                has_breathed = syllable.break_level >= Break.BREATH
                while marks and marks[0][0] < syllable.span[1]:
                    lines = mark_event(marks.popleft()[1])
                    yield TimedEvent(done / SAMPLE_RATE_HZ, lines, breath_start)
            length = min(_PIECE_SAMPLES, coming[0][0] - done) if coming else _PIECE_SAMPLES
            piece, samples = samples[:length], samples[length:]
            yield TimedEvent(done / SAMPLE_RATE_HZ, audio_event(piece * options.gain), breath_start)
            done += len(piece)
    for _, name in marks:
        yield TimedEvent(done / SAMPLE_RATE_HZ, mark_event(name), breath_start)


def _plans(engine: Engine) -> Iterator[Placed]:
    """The engine checks all of its SSML before it speaks, which bare text need not wait for."""
    markup, start = engine.project.text, 0
    opening = markup[:_OPENING_CHARACTERS]
    if len(markup) > 2 * len(opening) and markup.count("<") == 2:
        opening = re.sub(r"&\w*$", "", opening) + CLOSING
        first = next(Engine(replace(engine.project, text=opening), engine.dictionary).plans())
        if first.plan.sentence.span[1] < len(opening) / 2:  # so the cut made no difference
            start = first.plan.sentence.span[1]
            yield first
    yield from engine.plans(start)
