"""The commands that let other programs speak: `yiyang serve` and `yiyang speechd`."""

import argparse
import gc
import os
from typing import Any

from tts_app.cli.console.terminal import tell, warn, write_output
from tts_app.server.limits import DEFAULT_HOST, DEFAULT_PORT, DEFAULT_VOICE, TOKEN_VARIABLE
from tts_app.server.origins import parse_origin


def add_commands(commands: Any) -> None:
    summary = "serve speech over HTTP, to OpenAI's clients, Legado and others"
    serve = commands.add_parser("serve", help=summary, description=summary)
    serve.add_argument(
        "--host",
        default=DEFAULT_HOST,
        metavar="ADDRESS",
        help=f"{DEFAULT_HOST} by default; 0.0.0.0 lets other computers in, and needs a token",
    )
    serve.add_argument(
        "--port",
        type=int,
        default=DEFAULT_PORT,
        metavar="N",
        help=f"{DEFAULT_PORT} by default; 0 takes any that is free",
    )
    serve.add_argument(
        "--token",
        help=f"what clients must send; {TOKEN_VARIABLE} keeps it out of the list of processes",
    )
    serve.add_argument(
        "--allow-origin",
        action="append",
        default=[],
        metavar="ORIGIN",
        help="a web page or extension that may ask, such as http://localhost:3000; may be repeated",
    )
    serve.set_defaults(run=_serve)
    summary = "speak for screen readers on Linux, through Speech Dispatcher"
    speechd = commands.add_parser("speechd", help=summary, description=summary)
    speechd.add_argument(
        "action",
        choices=("install", "remove", "run"),
        help="install or remove the module for this user; Speech Dispatcher itself uses run",
    )
    speechd.set_defaults(run=_speechd)


def _serve(options: argparse.Namespace) -> None:
    from tts_app.server.listener import addresses, make_server, open_port
    from tts_app.speech.engine import warm_up

    token = (os.environ.get(TOKEN_VARIABLE) or None) if options.token is None else options.token
    origins = [parse_origin(origin) for origin in options.allow_origin]
    with open_port(options.host, options.port, token) as listener:
        server = make_server(token, warn, origins)
        warm_up(DEFAULT_VOICE)
        gc.freeze()  # a collection that walked all those tables would delay some request's sound
        write_output("".join(f"{url}\n" for url in addresses(*listener.getsockname()[:2])).encode())
        tell("serving until Ctrl+C; OpenAI's clients take that address with /v1 after it")
        server.run([listener])


def _speechd(options: argparse.Namespace) -> None:
    if options.action == "run":
        _run_module()
        return
    from tts_app.speechd.installer import install, remove

    paths = install() if options.action == "install" else remove()
    write_output(b"".join(os.fsencode(path) + b"\n" for path in paths))
    tell("Speech Dispatcher sees this when it next starts" if paths else "it was not installed")


def _run_module() -> None:
    from tts_app.speechd.module import DispatcherModule

    # A stray line from any library would be taken for a reply, so those go to the log.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    DispatcherModule(os.fdopen(os.dup(0), "rb"), replies, warn).run()
