"""Opening the port, and serving on it until interrupted."""

import ipaddress
import logging
import os
import re
import socket
from collections.abc import Collection

import psutil
import uvicorn

from resources.errors import InputError, require_range
from resources.files import reason
from resources.messages import Message, Warn
from tts_app.server.guards.access import is_loopback
from tts_app.server.guards.gate import Gate
from tts_app.server.limits import TOKEN_VARIABLE
from tts_app.server.routes import make_app

_MAX_HEAD_BYTES = 100_000  # the longest text fits in an address


def open_port(host: str, port: int, token: str | None) -> socket.socket:
    require_range("port", port, 0, 65535)
    if token is not None and not re.fullmatch(r"[!-~]+", token):
        raise InputError("token_not_ascii")
    if not token and not is_loopback(host):
        raise InputError("host_needs_token", host=host, variable=TOKEN_VARIABLE)
    listener = None
    try:
        # asyncio sends small pieces at once only if the socket names its protocol.
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.socket(family, socket.SOCK_STREAM, socket.IPPROTO_TCP)
        if os.name == "posix":  # on Windows, this would share a port that is in use
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((host, port))
        listener.listen()
    except (OSError, TypeError) as error:  # a name that cannot be a host's is a TypeError
        if listener:
            listener.close()
        cause = reason(error) if isinstance(error, OSError) else Message("not_an_address")
        raise InputError("cannot_listen", host=host, port=port, cause=cause) from error
    return listener


def addresses(host: str, port: int) -> list[str]:
    """Where a server on this IP address is found: for 0.0.0.0, this computer's addresses."""
    hosts = [host]
    if ipaddress.ip_address(host).is_unspecified:
        family, own = (socket.AF_INET6, "::1") if ":" in host else (socket.AF_INET, "127.0.0.1")
        found = (
            a.address for each in psutil.net_if_addrs().values() for a in each if a.family == family
        )
        usable = (a for a in found if not (is_loopback(a) or ipaddress.ip_address(a).is_link_local))
        # A home network is likelier to be wanted than a container's or a tunnel's.
        hosts = [*sorted(usable, key=lambda address: not address.startswith("192.168.")), own]
    return [f"http://[{each}]:{port}" if ":" in each else f"http://{each}:{port}" for each in hosts]


def make_server(token: str | None, warn: Warn, origins: Collection[str] = ()) -> uvicorn.Server:
    config = uvicorn.Config(
        Gate(make_app(token), token, warn, origins),
        # Named, so that the server is the same whatever else is installed.
        loop="asyncio",
        http="h11",
        ws="none",
        lifespan="off",
        h11_max_incomplete_event_size=_MAX_HEAD_BYTES,
        timeout_keep_alive=75,  # clients should be the ones to close a connection that they reuse
        timeout_graceful_shutdown=1,
        server_header=False,
        # uvicorn's lines would hold texts and tokens.
        access_log=False,
        log_config=None,
        log_level=logging.CRITICAL,
    )
    return uvicorn.Server(config)
