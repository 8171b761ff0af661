"""Who may ask: programs on this computer or with the token, and only web pages that are named."""

import ipaddress
import re
import secrets
from collections.abc import Collection

from starlette.datastructures import Headers, QueryParams
from starlette.types import Scope

from tts_app.server.origins import ORIGIN
from tts_app.server.refusals import Refusal

_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+))(?::[0-9]{1,5})?")
# Open WebUI asks for these with no token. They then list only what every installation has.
PUBLIC_PATHS = ("/v1/audio/voices", "/v1/audio/models")
IS_ANONYMOUS = "is_anonymous"


def is_loopback(host: str) -> bool:
    """By its spelling alone. A name is never looked up, since its owner chooses the answer."""
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host == "localhost"
    # Browsers do not say where a request to ::ffff:127.0.0.1 comes from.
    return address.is_loopback and not getattr(address, "ipv4_mapped", None)


def check_access(scope: Scope, token: str | None, origins: Collection[str]) -> None:
    """Raise a `Refusal`, or note in the scope whether the client may see the user's own names."""
    headers = Headers(scope=scope)
    host = headers.get("host", "").lower()
    named = _HOST.fullmatch(host)
    # A page can point its own name at this computer, but it cannot know the token.
    if not named or not (token or is_loopback(named[1] or named[2])):
        advice = "the Host header is not this computer; use 127.0.0.1, or serve with a token"
        raise Refusal(advice, "foreign_host", status=403)
    if _is_from_a_page(headers, host) and (origin := page_origin(headers)) not in origins:
        advice = (
            "web pages and extensions may use this server only if it names them; start it with "
            f"--allow-origin {origin if ORIGIN.fullmatch(origin) else 'ORIGIN'}, or add that "
            "under Tools > Speech server"
        )
        raise Refusal(advice, "foreign_origin", status=403)
    given = list(filter(None, _given_tokens(scope, headers)))
    is_public = scope["method"] == "GET" and scope["path"] in PUBLIC_PATHS and not given
    scope[IS_ANONYMOUS] = bool(token) and is_public
    if token and not is_public and not any(_is_same(each, token) for each in given):
        advice = "the token is missing or wrong; send it as 'Authorization: Bearer TOKEN'"
        raise Refusal(advice, "invalid_api_key", status=401)


def page_origin(headers: Headers) -> str:
    """Where the page that made a request is from, or "" if the browser does not say."""
    return headers.get("origin", _referrer(headers)).lower()


def _referrer(headers: Headers) -> str:
    return "/".join(headers.get("referer", "").lower().split("/")[:3])


def _is_from_a_page(headers: Headers, host: str) -> bool:
    """An <img> or <audio> sends no Origin, but the browser gives it away in the other two."""
    own = (f"http://{host}", f"https://{host}")
    return (
        headers.get("origin", own[0]).lower() not in own
        or headers.get("sec-fetch-site", "none") not in ("none", "same-origin")
        or ("referer" in headers and _referrer(headers) not in own)
    )


def _given_tokens(scope: Scope, headers: Headers) -> list[str]:
    scheme, _, value = headers.get("authorization", "").partition(" ")
    in_header = [value.strip()] if scheme.lower() == "bearer" else []
    # Legado imports its settings from a bare address.
    return [*in_header, QueryParams(scope["query_string"]).get("token", "")]


def _is_same(given: str, token: str) -> bool:
    return secrets.compare_digest(given.encode(errors="replace"), token.encode())
