"""Reading within a size limit, and writing a file whole or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from resources.errors import FileError
from resources.leftovers import draft_beside

MEGABYTE = 1_000_000


def reason(error: OSError) -> str:
    """The system's words for a failure, without the number and path that Python adds."""
    return (error.strerror or str(error)).lower()


def read_bytes(path: Path, limit_bytes: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limit_bytes + 1)
    except OSError as error:
        raise FileError(f"cannot read {path}: {reason(error)}; check the path") from error
    if len(data) > limit_bytes:
        raise FileError(f"{path} is over the limit of {limit_bytes / MEGABYTE:g} MB; split it")
    return data


def stamp_of(path: Path) -> str | None:
    """A value that changes whenever the file does; None if there is no such file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return f"{status.st_mtime_ns} {status.st_size} {status.st_ino}"


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(f"cannot make the folder {path}: {reason(error)}") from error


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield an empty file to write, which takes the place of `path` only if the block succeeds."""
    target = Path(os.path.realpath(path))  # write through a link instead of replacing it
    draft = draft_beside(target)
    try:
        if target.exists() and not target.is_file():
            raise FileError(f"cannot write {path}: it is a folder or a device; name a file")
        if target.exists() and not os.access(target, os.W_OK):
            raise FileError(f"cannot write {path}: it is read-only; choose another name")
        draft.touch(exist_ok=False)
        yield draft
        with draft.open("rb+") as file:
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise FileError(f"cannot write {path}: {reason(error)}; choose another place") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def write_text(path: Path, text: str, encoding: str = "utf-8") -> None:
    with replacing(path) as draft:
        draft.write_bytes(text.encode(encoding, errors="replace"))
