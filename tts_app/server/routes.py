"""The addresses that the server answers at."""

import json
import zlib
from typing import Annotated, Any
from urllib.parse import quote

from fastapi import APIRouter, FastAPI, Query, Request, Response
from pydantic import BaseModel

from prosody.settings import RANGES
from tts_app import __version__
from tts_app.library import STYLES, VOICES
from tts_app.server.audio_stream import FORMATS
from tts_app.server.guards.access import IS_ANONYMOUS, PUBLIC_PATHS
from tts_app.server.limits import DEFAULT_VOICE, MAX_INPUT_CHARACTERS
from tts_app.server.plans import changed_timeline, plan_json
from tts_app.server.refusals import HANDLED, REFUSALS, refuse
from tts_app.server.shapes import (
    EnglishName,
    FormatName,
    ListedName,
    PlanOrder,
    SentPlan,
    SpeechOrder,
)
from tts_app.server.speech_replies import audio_reply, speech_reply

_MODELS = ("tts-1", "yiyang")
_LEGADO_USUAL_SPEED = 10
_router = APIRouter(responses=REFUSALS)


class OpenAiModel(BaseModel):
    id: str
    object: str = "model"
    created: int = 0
    owned_by: str = "yiyang"


class OpenAiModels(BaseModel):
    object: str = "list"
    data: list[OpenAiModel]


def _audio(*more_types: str) -> dict[str, Any]:
    content: dict[str, Any] = {name: {} for name in more_types}
    for form in FORMATS.values():
        content[form.media_type] = {"schema": {"type": "string", "format": "binary"}}
    described = {"description": "Mono, 24 kHz, sent as it is made", "content": content}
    return {"response_class": Response, "responses": {200: described}}


def _listed(names: list[str] | tuple[str, ...]) -> list[ListedName]:
    return [ListedName(id=name, name=name) for name in names]


@_router.post("/v1/audio/speech", **_audio("text/event-stream"))
async def speech(order: SpeechOrder) -> Response:
    """Speak a text, as OpenAI's API does."""
    voice = order.voice if isinstance(order.voice, str) else order.voice.id
    as_events = order.stream_format == "sse"
    form = order.response_format
    return await speech_reply(
        order.input, voice, order.speed, form, order.english, as_events=as_events
    )


@_router.get("/v1/models")
async def models() -> OpenAiModels:
    return OpenAiModels(data=[OpenAiModel(id=name) for name in _MODELS])


@_router.get("/v1/audio/models")
async def audio_models() -> dict[str, list[ListedName]]:
    return {"models": _listed(_MODELS)}


@_router.get("/v1/audio/voices")
async def voices(request: Request) -> dict[str, list[ListedName]]:
    """Without the token, only the voices that every installation has."""
    names = list(VOICES.shipped) if request.scope[IS_ANONYMOUS] else VOICES.names()
    return {"voices": _listed(names)}


@_router.get("/v1/audio/styles")
async def styles() -> dict[str, list[ListedName]]:
    return {"styles": _listed(STYLES.names())}


@_router.post("/v1/plan", response_model=SentPlan)
async def plan(order: PlanOrder) -> Response:
    """How a text will be spoken. Change it, and send it to /v1/render."""
    return Response(await plan_json(order), media_type="application/json")


@_router.post("/v1/render", **_audio())
async def render(sent: SentPlan, response_format: FormatName = "wav") -> Response:
    """Speak a plan from /v1/plan, with the changes made to it."""
    engine, timeline = await changed_timeline(sent)
    return await audio_reply(engine, timeline, response_format, timeline[-1].end_sample)


@_router.get("/legado/speech", **_audio())
async def legado_speech(
    text: Annotated[str, Query(max_length=MAX_INPUT_CHARACTERS)],
    speed: Annotated[float, Query(ge=0, le=100, description="10 is normal")] = _LEGADO_USUAL_SPEED,
    voice: str = DEFAULT_VOICE,
    response_format: FormatName = "mp3",
    english: EnglishName = "native",
) -> Response:
    """Speak a paragraph. One with nothing to say is silence, as Legado stops at an error."""
    slowest, fastest = RANGES["rate"]
    factor = min(max(speed / _LEGADO_USUAL_SPEED, slowest), fastest)
    return await speech_reply(text or " ", voice, factor, response_format, english, lenient=True)


@_router.get("/legado/settings")
async def legado_settings(
    request: Request, english: EnglishName = "native"
) -> list[dict[str, str | int]]:
    """A speech engine for each voice, to import into Legado."""
    token = request.app.state.token
    holes = "text={{java.encodeURI(speakText)}}&speed={{speakSpeed}}"
    holes += "" if english == "native" else f"&english={english}"
    return [
        {
            "id": zlib.crc32(f"yiyang {name}".encode()),  # so that a new import replaces the old
            "name": f"抑扬 Yiyang {name}",
            "url": f"{request.base_url}legado/speech?{holes}&voice={quote(name)}",
            "contentType": FORMATS["mp3"].media_type,
            "header": json.dumps({"Authorization": f"Bearer {token}"} if token else {}),
        }
        for name in VOICES.names()
    ]


@_router.get("/", include_in_schema=False)
async def greeting() -> Response:
    """For one who opens the address in a browser, to see whether it can be reached."""
    return Response(
        f"Yiyang {__version__} is serving. See /openapi.json\n", media_type="text/plain"
    )


def make_app(token: str | None) -> FastAPI:
    # FastAPI's own pages of documentation would load scripts from other sites.
    app = FastAPI(
        title="Yiyang",
        summary="Mandarin speech",
        version=__version__,
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
        exception_handlers=dict.fromkeys(HANDLED, refuse),
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.token = token
    app.include_router(_router)
    description = app.openapi()  # which the app keeps, and serves
    description["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
    description["security"] = [{"token": []}] if token else []
    for path in PUBLIC_PATHS:
        description["paths"][path]["get"]["security"] = [{}, *description["security"]]
    return app
