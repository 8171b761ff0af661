"""Warnings and progress on standard error, and results on standard output."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from resources.errors import FileError
from resources.files import reason
from resources.process import CHILD_VARIABLE
from resources.progress import Progress, TimeLeft, clock

_BAR_WIDTH = 24
_QUIET_S = 1.0  # work shorter than this shows no progress


def tell(message: str) -> None:
    """Write one line. A file name or a user's text cannot bring terminal controls into it."""
    shown = "".join(c if c.isprintable() or c == "\u3000" else ascii(c)[1:-1] for c in message)
    clear_bar = "\r\x1b[K" if sys.stderr.isatty() else ""
    print(f"{clear_bar}yiyang: {shown}", file=sys.stderr, flush=True)


def warn(message: str) -> None:
    tell(f"warning: {message}")


def write_output(data: bytes) -> None:
    """Results are bytes, so that they are the same under every locale."""
    try:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FileError(f"cannot write to standard output: {reason(error)}") from error


@contextmanager
def without_library_noise() -> Iterator[None]:
    """Hide what C libraries print, as PortAudio does when a device fails. Our own lines go on."""
    python_stderr, real = sys.stderr, os.dup(2)
    with os.fdopen(real, "w", encoding=python_stderr.encoding, errors="backslashreplace") as ours:
        sys.stderr = ours
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(real, 2)
            sys.stderr = python_stderr


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on a terminal, and a line every few seconds in a log."""
    is_child, is_terminal = CHILD_VARIABLE in os.environ, sys.stderr.isatty()
    interval_s = 0.1 if is_child or is_terminal else 2.0
    due_s: float | None = None
    time_left = TimeLeft()

    def report(stage: str, done: int, total: int) -> None:
        nonlocal due_s
        left_s = time_left.seconds(stage, done, total)
        due_s = due_s or time.monotonic() + (0 if is_child else _QUIET_S)
        if time.monotonic() < due_s:
            return
        due_s = time.monotonic() + interval_s
        share = min(done / max(total, 1), 1)
        line = f"{stage}: {share:.0%}" + ("" if left_s is None else f", {clock(left_s)} left")
        if is_child:
            sys.stderr.write(f"progress\t{done}\t{total}\t{stage}\n")
        elif is_terminal:
            sys.stderr.write(f"\r\x1b[K[{'#' * round(share * _BAR_WIDTH):-<{_BAR_WIDTH}}] {line}")
        else:
            sys.stderr.write(line + "\n")
        sys.stderr.flush()

    try:
        yield report
    finally:
        if is_terminal:
            sys.stderr.write("\r\x1b[K")
