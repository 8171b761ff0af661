"""Warnings and progress on standard error, and results on standard output."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from resources.messages import LANGUAGES, Message
from resources.progress import Progress, TimeLeft, clock
from resources.system.process import CHILD_VARIABLE
from tts_app.cli.console.streams import is_terminal, require_output, write_message, writing_output

_BAR_WIDTH = 24
_QUIET_S = 1.0  # work shorter than this shows no progress
_bar_columns = 0  # of the bar that is on screen


def tell(message: Message | str, kind: str = "") -> None:
    """Write one line. A file name or a user's text cannot bring terminal controls into it."""
    if isinstance(message, Message):
        language = os.environ.get(CHILD_VARIABLE, "en")
        message = message.text(language if language in LANGUAGES else "en")
    shown = "".join(c if c.isprintable() or c == "\u3000" else ascii(c)[1:-1] for c in message)
    _draw_bar("")
    write_message(f"yiyang: {kind}{shown}\n")


def warn(message: Message | str) -> None:
    tell(message, "warning: ")


def show(line: str) -> None:
    """A line for a person to read, in the terminal's encoding."""
    with writing_output() as output:
        print(line, file=output)


def write_output(data: bytes) -> None:
    """Results are bytes, so that they are the same under every locale."""
    require_output()
    with writing_output() as output:
        output.buffer.write(data)


@contextmanager
def without_library_noise() -> Iterator[None]:
    """Hide what C libraries print, as PortAudio does when a device fails. Our own lines go on."""
    try:
        python_stderr, real = sys.stderr, os.dup(2)
    except OSError:  # with no console there is nothing to hide
        yield
        return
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
    is_child, has_bar = CHILD_VARIABLE in os.environ, is_terminal(sys.stderr)
    interval_s = 0.1 if is_child or has_bar else 2.0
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
            write_message(f"progress\t{done}\t{total}\t{stage}\n")
        elif has_bar:
            _draw_bar(f"[{'#' * round(share * _BAR_WIDTH):-<{_BAR_WIDTH}}] {line}")
        else:
            write_message(line + "\n")

    try:
        yield report
    finally:
        _draw_bar("")


def _draw_bar(text: str) -> None:
    """Spaces rub out the last one, since an old Windows console would print an escape code."""
    global _bar_columns
    if text:  # a line that wraps cannot be drawn over
        text = text[: (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1]
    if text or _bar_columns:
        write_message(f"\r{text:<{_bar_columns}}" + ("" if text else "\r"))
    _bar_columns = len(text)
