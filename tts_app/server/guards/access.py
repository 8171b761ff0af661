"""Who may ask: programs on this computer or with the token, and never a web page."""

import ipaddress
import re
import secrets

from starlette.datastructures import Headers, QueryParams
from starlette.types import Scope

from tts_app.server.refusals import Refusal

_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+))(?::[0-9]{1,5})?")


def is_loopback(host: str) -> bool:
    """By its spelling alone. A name is never looked up, since its owner chooses the answer."""
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host == "localhost"
    # Browsers do not say where a request to ::ffff:127.0.0.1 comes from.
    return address.is_loopback and not getattr(address, "ipv4_mapped", None)


def check_access(scope: Scope, token: str | None) -> None:
    headers = Headers(scope=scope)
    host = headers.get("host", "").lower()
    named = _HOST.fullmatch(host)
    # A page can point its own name at this computer, but it cannot know the token.
    if not named or not (token or is_loopback(named[1] or named[2])):
        advice = "the Host header is not this computer; use 127.0.0.1, or serve with a token"
        raise Refusal(advice, "foreign_host", status=403)
    if _is_from_a_page(headers, host):
        raise Refusal("web pages may not use this server", "foreign_origin", status=403)
    if token and not any(_is_same(given, token) for given in _given_tokens(scope, headers)):
        advice = "the token is missing or wrong; send it as 'Authorization: Bearer TOKEN'"
        raise Refusal(advice, "invalid_api_key", status=401)


def _is_from_a_page(headers: Headers, host: str) -> bool:
    """An <img> or <audio> sends no Origin, but the browser gives it away in the other two."""
    own = (f"http://{host}", f"https://{host}")
    return (
        headers.get("origin", own[0]).lower() not in own
        or headers.get("sec-fetch-site", "none") not in ("none", "same-origin")
        or "/".join(headers.get("referer", own[0]).lower().split("/")[:3]) not in own
    )


def _given_tokens(scope: Scope, headers: Headers) -> list[str]:
    scheme, _, value = headers.get("authorization", "").partition(" ")
    in_header = [value.strip()] if scheme.lower() == "bearer" else []
    # Legado imports its settings from a bare address.
    return [*in_header, QueryParams(scope["query_string"]).get("token", "")]


def _is_same(given: str, token: str) -> bool:
    return secrets.compare_digest(given.encode(errors="replace"), token.encode())
