"""From a request's text to its streamed reply."""

import base64
import json
import re
from collections.abc import AsyncIterator, Iterable, Iterator
from itertools import chain

from fastapi.responses import StreamingResponse
from starlette.types import Receive, Scope, Send

from prosody.plan import SentencePlan
from prosody.settings import RANGES
from resources.messages import Message
from textproc.markup.detection import is_ssml
from textproc.tokens import MAX_PAUSE_S
from tts_app.project.content import Project
from tts_app.server import limits
from tts_app.server.audio_stream import FORMATS, encoded
from tts_app.server.refusals import Refusal
from tts_app.server.turns import in_turn, in_turns
from tts_app.server.voices import voice_named
from tts_app.settings import Settings
from tts_app.speech.engine import Engine, user_dictionary
from tts_app.speech.stream import samples_of
from tts_app.speech.timeline import Placed

_SILENCE_S = 0.3
_SHORT_CHARACTERS = 100  # planned in no more time than one long sentence
_CHARACTER_S, _DIGIT_S = 0.4, 1.0  # more than either takes on average
_WRITTEN_PAUSE = re.compile(r"[{｛]\s*\d")


class _Reply(StreamingResponse):
    """The gate already stops a reply whose client has left.

    Starlette's own watch for that leaves a reference cycle, which would keep the unsent audio.
    """

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        await self.stream_response(send)


async def speech_reply(
    text: str,
    voice: str,
    speed: float,
    form: str,
    english: str,
    *,
    as_events: bool = False,
    lenient: bool = False,
) -> StreamingResponse:
    """Punctuation alone is a short silence. If `lenient`, so is all that cannot be spoken."""
    settings = Settings(voice=voice_named(voice), rate=speed, english=english)
    engine = await in_turn(lambda: Engine(Project(text, settings), user_dictionary()))
    timeline = within_limit(engine.timeline())
    # Some decoders cannot open FLAC that does not state its length.
    is_whole = form == "flac" or _may_be_refused_late(text, speed)
    is_whole |= form == "wav" and len(text) <= _SHORT_CHARACTERS
    planned: list[Placed] = []
    async for placed in in_turns(timeline):
        planned.append(placed)
        if placed.plan.syllables and not is_whole:
            return await audio_reply(engine, chain(planned, timeline), form, None, as_events)
    if not any(placed.plan.syllables for placed in planned):
        if not lenient and any(placed.plan.sentence.unspoken for placed in planned):
            raise Refusal(Message("nothing_to_say"), "nothing_to_say", param="input")
        if not planned[-1].end_sample:
            pause = SentencePlan(planned[0].plan.sentence, (), _SILENCE_S)
            planned = [Placed(pause, pause)]
    return await audio_reply(engine, planned, form, planned[-1].end_sample, as_events)


async def audio_reply(
    engine: Engine,
    timeline: Iterable[Placed],
    form: str,
    length_samples: int | None,
    as_events: bool = False,
) -> StreamingResponse:
    audio = samples_of(engine.stream(timeline, is_awaited=True))
    pieces = in_turns(encoded(audio, form, length_samples))
    if as_events:
        return _Reply(_events(pieces), media_type="text/event-stream")
    return _Reply(pieces, media_type=FORMATS[form].media_type)


def within_limit(timeline: Iterable[Placed]) -> Iterator[Placed]:
    for placed in timeline:
        if placed.end_s > limits.MAX_AUDIO_S:
            advice = f"the audio would be over the limit of {limits.MAX_AUDIO_S} s; split the text"
            raise Refusal(advice, "audio_too_long")
        yield placed


def _may_be_refused_late(text: str, speed: float) -> bool:
    """Whether to plan all of it first, since a reply that has begun can no longer say why not."""
    most_s = (_CHARACTER_S * len(text) + _DIGIT_S * sum(map(str.isdigit, text))) / speed
    if not is_ssml(text):
        return most_s > limits.MAX_AUDIO_S or _WRITTEN_PAUSE.search(text) is not None
    most_s /= RANGES["rate"][0] if "rate" in text else 1
    return most_s + text.count("time") * MAX_PAUSE_S > limits.MAX_AUDIO_S


async def _events(pieces: AsyncIterator[bytes]) -> AsyncIterator[str]:
    async for piece in pieces:
        delta = {"type": "speech.audio.delta", "audio": base64.b64encode(piece).decode()}
        yield f"data: {json.dumps(delta)}\n\n"
    usage = {"input_tokens": 0, "output_tokens": 0, "total_tokens": 0}
    yield f"data: {json.dumps({'type': 'speech.audio.done', 'usage': usage})}\n\n"
