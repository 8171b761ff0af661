"""What every request passes through: access, the limits, and an end when its client leaves."""

import asyncio
import traceback
from collections.abc import Collection
from functools import partial
from pathlib import Path

from starlette.datastructures import Headers
from starlette.middleware.cors import CORSMiddleware
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.types import Message as Event

from resources.errors import FileError
from resources.messages import Message, Warn
from tts_app.server import limits
from tts_app.server.guards.access import check_access, page_origin
from tts_app.server.refusals import Refusal

# Even a browser that hides where a request comes from then keeps the reply from the page.
_KEPT_FROM_PAGES = (b"cross-origin-resource-policy", b"same-origin")
_HEADERS = [(b"x-content-type-options", b"nosniff"), (b"cache-control", b"no-store")]


class Gate:
    def __init__(
        self, app: ASGIApp, token: str | None, warn: Warn, origins: Collection[str] = ()
    ) -> None:
        self._app, self._token, self._warn, self._origins = app, token, warn, origins
        self.speaking = 0
        # It answers preflights, which carry no token, and lets the page read every other reply.
        self._for_pages = CORSMiddleware(
            partial(self._guard, headers=_HEADERS),
            allow_origins=list(origins),
            allow_methods=("GET", "POST"),
            allow_headers=("*",),
            allow_private_network=True,
            expose_headers=("Retry-After",),
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if page_origin(Headers(scope=scope)) in self._origins:
            await self._for_pages(scope, receive, send)
        else:
            await self._guard(scope, receive, send, [_KEPT_FROM_PAGES, *_HEADERS])

    async def _guard(
        self, scope: Scope, receive: Receive, send: Send, headers: list[tuple[bytes, bytes]]
    ) -> None:
        has_replied = False

        async def reply(message: Event) -> None:
            nonlocal has_replied
            if not has_replied:
                has_replied, message["headers"] = True, [*message["headers"], *headers]
            async with asyncio.timeout(limits.MAX_STALL_S):
                await send(message)

        try:
            check_access(scope, self._token, self._origins)
            await self._admit(scope, receive, reply)
        except Exception as error:
            refusal = self._refusal_for(error)
            # A reply that has begun is left unfinished, which tells the client that it failed.
            if not has_replied:
                await refusal.response()(scope, receive, reply)

    async def _admit(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_speech = scope["method"] == "POST" or scope["path"].endswith("/speech")
        if is_speech and self.speaking >= limits.MAX_REQUESTS:
            advice = f"the queue is at its limit of {limits.MAX_REQUESTS} requests; try again soon"
            raise Refusal(advice, "queue_full", status=429)
        self.speaking += is_speech
        try:
            if (body := await _whole_body(scope, receive)) is not None:
                await self._answer(scope, body, receive, send)
        finally:
            self.speaking -= is_speech

    async def _answer(self, scope: Scope, body: bytes, receive: Receive, send: Send) -> None:
        inbox: asyncio.Queue[Event] = asyncio.Queue()
        inbox.put_nowait({"type": "http.request", "body": body})
        answering = asyncio.ensure_future(self._app(scope, inbox.get, send))
        leaving = asyncio.ensure_future(receive())  # after the body, there is only the goodbye
        try:
            await asyncio.wait((answering, leaving), return_when=asyncio.FIRST_COMPLETED)
        finally:
            answering.cancel()
            leaving.cancel()
        await asyncio.wait((answering,))
        if not answering.cancelled():
            answering.result()

    def _refusal_for(self, error: Exception) -> Refusal:
        if isinstance(error, Refusal):
            return error
        if isinstance(error, FileError):  # a voice, a style or the dictionary
            self._warn(error.message)
        elif not isinstance(error, TimeoutError):
            # Its message could hold the client's text.
            place = traceback.extract_tb(error.__traceback__)[-1]
            kind, file = type(error).__name__, Path(place.filename).name
            self._warn(Message("request_failed", kind=kind, file=file, line=place.lineno))
        return Refusal("the server failed; its terminal says why", "server_error", status=500)


async def _whole_body(scope: Scope, receive: Receive) -> bytes | None:
    """None if the client left."""
    _require_size(scope, int(Headers(scope=scope).get("content-length", "0")))
    body = bytearray()
    try:
        async with asyncio.timeout(limits.MAX_UPLOAD_S):
            while (message := await receive())["type"] == "http.request":
                body += message.get("body", b"")
                _require_size(scope, len(body))
                if not message.get("more_body"):
                    return bytes(body)
    except TimeoutError:
        advice = f"the body took over {limits.MAX_UPLOAD_S:g} s to arrive; send it again"
        raise Refusal(advice, "timeout", status=408) from None
    return None


def _require_size(scope: Scope, size_bytes: int) -> None:
    is_plan = scope["path"].endswith("/render")
    if size_bytes > (limit := limits.MAX_PLAN_BYTES if is_plan else limits.MAX_BODY_BYTES):
        remedy = "send the plan without indentation" if is_plan else "split the text"
        advice = f"the body is over the limit of {limit:,} bytes; {remedy}"
        raise Refusal(advice, "body_too_large", status=413)
