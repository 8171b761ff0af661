"""The `yiyang` command: choosing a sub-command, and turning failures into one line."""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from resources.errors import InputError, YiyangError
from resources.messages import Message
from resources.system.process import PLANNER_FLAG
from tts_app import __version__
from tts_app.cli.console.interrupts import stop_cleanly_when_asked
from tts_app.cli.console.streams import prepare_streams
from tts_app.cli.console.terminal import show, tell

BAD_INPUT = 2
INTERRUPTED = 130
_ERROR_ICON = 0x10
_OBJECTS_BETWEEN_COLLECTIONS = 30_000  # we load large tables, and make few cycles


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # With abbreviations, a new flag could break an old script.
        super().__init__(**options, allow_abbrev=False)

    def error(self, message: str) -> NoReturn:
        raise InputError("bad_usage", cause=message, command=self.prog)

    def _print_message(self, message: str, file: object = None) -> None:
        """Only --help and --version come here. argparse's own would ignore a failure."""
        show(message.rstrip("\n"))


def main(arguments: Sequence[str] | None = None) -> int:
    prepare_streams()
    try:
        _run(list(sys.argv[1:] if arguments is None else arguments))
    except YiyangError as error:
        tell(error.message)
        return BAD_INPUT
    except KeyboardInterrupt:
        tell("interrupted")
        return INTERRUPTED
    except BrokenPipeError:
        pass  # the reader has had all that it wanted
    return 0


def _run(arguments: list[str]) -> None:
    # We use the cores ourselves, and OpenBLAS's own threads would only spin beside ours.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    if arguments == [PLANNER_FLAG]:  # the first process is waiting, so no command is imported
        from tts_app.speech.planner_process import run_planner

        run_planner()
    else:
        _run_command(arguments)


def _run_command(arguments: list[str]) -> None:
    from tts_app.cli import check, corpus, doctor, serve, speak, voice

    parser = _Parser(
        prog="yiyang",
        usage="yiyang [FILE] | yiyang COMMAND ...",
        description="A Mandarin speech synthesiser. With no command, it opens the window.",
    )
    parser.add_argument("--version", action="version", version=f"yiyang {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", prog="yiyang")
    for module in (speak, check, serve, corpus, voice, doctor):
        module.add_commands(commands)
    if not arguments:
        _open_window(None)
    elif arguments[0] in commands.choices or arguments[0].startswith("-"):
        options = parser.parse_args(arguments)
        if "run" not in options:
            parser.error("a command is missing")
        stop_cleanly_when_asked()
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
        message = Message("window_cannot_start", cause=str(error))
        if sys.platform == "win32" and sys.__stderr__ is None:  # else a double click does nothing
            import ctypes

            ctypes.windll.user32.MessageBoxW(None, str(message), "Yiyang", _ERROR_ICON)
        raise InputError(message) from error
    run_window(path)
