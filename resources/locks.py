"""One writer at a time for a file that several windows share."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from resources.errors import FileError
from resources.files import reason

MAX_WAIT_S = 10.0


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Hold the lock for `path`. The system frees it if we are killed.

    The lock is on a file beside `path`, since writing replaces `path` itself.
    """
    import filelock  # 40 ms, which speaking should not pay

    target = Path(os.path.realpath(path))
    try:
        with filelock.FileLock(target.with_name(f".{target.name}.lock"), MAX_WAIT_S):
            yield
    except filelock.Timeout as error:
        raise FileError("file_locked", path=path) from error
    except OSError as error:
        raise FileError("cannot_write", path=path, cause=reason(error)) from error
