"""The origins of the web pages and extensions that may use the server. The window reads it too."""

import re

from resources.errors import InputError

ORIGIN = re.compile(
    r"[a-z][a-z0-9+.-]{0,30}://(?:\[[0-9a-f:.]+\]|[a-z0-9._-]{1,253})(?::[0-9]{1,5})?"
)
_USUAL_PORTS = {"http": ":80", "https": ":443"}


def parse_origin(written: str) -> str:
    """As a browser sends it. "*" and "null" are refused, since any page could match them."""
    origin = written.strip().lower().removesuffix("/")
    if not ORIGIN.fullmatch(origin):
        raise InputError("not_an_origin", value=written[:80])
    return origin.removesuffix(_USUAL_PORTS.get(origin.partition(":")[0], ""))
