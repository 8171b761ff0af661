"""One writer at a time for a file that several windows share."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from resources.errors import FileError
from resources.files import reason

MAX_WAIT_S = 10.0

if sys.platform == "win32":
    import msvcrt

    def _take(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _take(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Lock a file beside `path`, which is itself replaced. The system frees it if we are killed."""
    target = Path(os.path.realpath(path))
    try:
        lock = target.with_name(f".{target.name}.lock").open("ab")
    except OSError as error:
        raise FileError(f"cannot write {path}: {reason(error)}; choose another place") from error
    with lock:
        deadline = time.monotonic() + MAX_WAIT_S
        while True:
            try:
                _take(lock.fileno())
                break
            except OSError as error:
                if time.monotonic() > deadline:
                    raise FileError(f"{path} is locked by another program; try again") from error
                time.sleep(0.01)
        yield
