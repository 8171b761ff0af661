"""The standard streams, which may be missing, closed by their reader or on a full disk."""

import errno
import io
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from resources.errors import FileError
from resources.files import reason
from resources.system.process import CHILD_VARIABLE


def prepare_streams() -> None:
    """A program with no console has None for each stream, as has one started with them closed.

    Opened in this order, the stand-ins also take the free descriptors 0 to 2, where a library's
    messages would otherwise land in the first file that we write.
    """
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            nowhere = Path(os.devnull).open(mode, encoding="utf-8", errors="replace")  # noqa: SIM115
            setattr(sys, name, nowhere)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    if CHILD_VARIABLE in os.environ and isinstance(sys.stderr, io.TextIOWrapper):
        sys.stderr.reconfigure(encoding="utf-8", errors="backslashreplace")  # the window reads it


def is_terminal(stream: TextIO) -> bool:
    """`isatty` would also say so of Windows' NUL."""
    try:
        os.get_terminal_size(stream.fileno())
    except (OSError, ValueError):
        return False
    return True


def is_regular_file(stream: TextIO) -> bool:
    """`seekable` would also say so of a Windows pipe."""
    try:
        return stat.S_ISREG(os.fstat(stream.fileno()).st_mode)
    except (OSError, ValueError):
        return False


def require_output() -> None:
    if getattr(sys.stdout, "name", None) == os.devnull:  # the stand-in; a real one is "<stdout>"
        raise FileError("standard_output_closed")


@contextmanager
def writing_output() -> Iterator[TextIO]:
    """A reader that has left raises BrokenPipeError, and any other failure one of our errors."""
    try:
        yield sys.stdout
        sys.stdout.flush()
    except OSError as error:
        _give_up(sys.stdout)
        if error.errno == errno.EPIPE or (sys.platform == "win32" and error.errno == errno.EINVAL):
            raise BrokenPipeError from error
        raise FileError("standard_output_failed", cause=reason(error)) from error


def write_message(text: str) -> None:
    """Work goes on when nobody can be told of it."""
    try:
        sys.stderr.write(text)
        sys.stderr.flush()
    except OSError:
        _give_up(sys.stderr)


def _give_up(stream: TextIO) -> None:
    """Otherwise Python tries the failed stream again as it exits, and changes the exit code."""
    with Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())
