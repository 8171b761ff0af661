"""The `yiyang` command: choosing a sub-command, and turning failures into one line."""

import _thread
import argparse
import io
import os
import signal
import sys
import threading
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from resources.errors import InputError, YiyangError
from resources.process import CHILD_VARIABLE
from tts_app import __version__
from tts_app.cli.terminal import tell

BAD_INPUT = 2
INTERRUPTED = 130


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # With abbreviations, a new flag could break an old script.
        super().__init__(**options, allow_abbrev=False)

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see '{self.prog} --help'")


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        _run(list(sys.argv[1:] if arguments is None else arguments))
        sys.stdout.flush()
    except YiyangError as error:
        tell(str(error))
        _drop_unwritten_output()
        return BAD_INPUT
    except KeyboardInterrupt:
        tell("interrupted")
        return INTERRUPTED
    except BrokenPipeError:
        _drop_unwritten_output()
    return 0


def _run(arguments: list[str]) -> None:
    # We use the cores ourselves, and OpenBLAS's own threads would only spin beside ours.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from tts_app.cli import corpus, doctor, speak, voice

    parser = _Parser(
        prog="yiyang",
        usage="yiyang [FILE] | yiyang COMMAND ...",
        description="A Mandarin speech synthesiser. With no command, it opens the window.",
    )
    parser.add_argument("--version", action="version", version=f"yiyang {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", prog="yiyang")
    for module in (speak, corpus, voice, doctor):
        module.add_commands(commands)
    if not arguments:
        _open_window(None)
    elif arguments[0] in commands.choices or arguments[0].startswith("-"):
        options = parser.parse_args(arguments)
        if "run" not in options:
            parser.error("a command is missing")
        _stop_cleanly_when_asked()
        options.run(options)
    elif len(arguments) == 1 and os.path.exists(arguments[0]):  # noqa: PTH110 (never raises)
        _open_window(Path(arguments[0]))
    else:
        parser.error(f"{arguments[0]!r} is no file, and no command ({', '.join(commands.choices)})")


def _open_window(path: Path | None) -> None:
    from tts_app.cli.doctor import display_problem

    if problem := display_problem():
        raise InputError(problem)
    try:
        from tts_app.window.start import run_window
    except ImportError as error:
        raise InputError(f"the window cannot start ({error}); run 'yiyang doctor'") from error
    run_window(path)


def _stop_cleanly_when_asked() -> None:
    """Treat a request to end like Ctrl+C, so that a half-written file is removed."""
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        # Under nohup a hang-up is ignored, and stays so.
        if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) == signal.SIG_DFL:
            signal.signal(signal.SIGHUP, signal.default_int_handler)
    if CHILD_VARIABLE in os.environ:
        if hasattr(os, "nice"):
            os.nice(10)  # the window comes first

        # The window cancels by closing our input, which works on Windows and if it is killed.
        def watch_input() -> None:
            os.read(0, 1)
            _thread.interrupt_main(signal.SIGTERM)

        threading.Thread(target=watch_input, daemon=True).start()


def _drop_unwritten_output() -> None:
    """Otherwise Python tries a failed standard output again as it exits, and complains."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
