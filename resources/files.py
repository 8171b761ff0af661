"""Reading within a size limit, and writing a file whole or not at all."""

import errno
import os
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from resources.errors import FileError
from resources.messages import Message
from resources.system.leftovers import draft_beside
from resources.system.windows import forbidden_name, is_in_use

MEGABYTE = 1_000_000
_RETRY_DELAYS_S = (0.05, 0.1, 0.25, 0.6, 1.0)  # a virus scanner or an indexer lets go by itself


def reason(error: OSError) -> Message:
    """The system's words for a failure, without the number and path that Python adds."""
    if is_in_use(error):
        return Message("open_elsewhere")
    return Message((error.strerror or str(error)).lower())


def read_bytes(path: Path, limit_bytes: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limit_bytes + 1)
    except OSError as error:
        raise FileError("cannot_read", path=path, cause=reason(error)) from error
    if len(data) > limit_bytes:
        raise FileError("file_too_large", path=path, limit_mb=limit_bytes / MEGABYTE)
    return data


def stamp_of(path: Path) -> str | None:
    """A value that changes whenever the file does; None if there is no such file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return f"{status.st_mtime_ns} {status.st_size} {status.st_ino}"


def make_folder(path: Path) -> None:
    _check_name(path)
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError("cannot_make_folder", path=path, cause=reason(error)) from error


def check_replaceable(path: Path) -> None:
    """Refuse a name that cannot be used, or an old file that cannot give way."""
    _check_name(path)
    with _naming_failure(path):
        target = _behind_links(path)
        if not target.exists():
            return
        if not target.is_file():
            raise FileError("target_not_a_file", path=path)
        if not os.access(target, os.W_OK):
            raise FileError("target_read_only", path=path)
        try:
            # This changes nothing, but Windows refuses it while a player has the file open.
            _rename_patiently(target, target)
        except OSError as error:
            if is_in_use(error):
                raise FileError("target_open_elsewhere", path=path) from error


def check_writable(path: Path) -> None:
    """Raise now the FileError that `replacing(path)` would raise after long work."""
    with _empty_draft(path):
        pass


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield an empty file to write, which takes the place of `path` only if the block succeeds."""
    with _empty_draft(path) as draft:
        yield draft
        with draft.open("rb+") as file:
            os.fsync(file.fileno())
        target = _behind_links(path)
        if target.exists():
            shutil.copymode(target, draft)
        try:
            _rename_patiently(draft, target)
        except OSError as error:
            kept = _keep_beside(target, draft)
            raise FileError("cannot_replace", path=path, cause=reason(error), kept=kept) from error


def write_text(path: Path, text: str) -> None:
    with replacing(path) as draft:
        draft.write_bytes(text.encode(errors="replace"))


def _check_name(path: Path) -> None:
    if sys.platform == "win32" and (name := forbidden_name(path)):
        raise FileError("name_forbidden_on_windows", path=path, name=name)


def _behind_links(path: Path) -> Path:
    """The real path, so that a link is written through and not replaced."""
    return Path(os.path.realpath(path))


@contextmanager
def _naming_failure(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise FileError("cannot_write", path=path, cause=reason(error)) from error


@contextmanager
def _empty_draft(path: Path) -> Iterator[Path]:
    check_replaceable(path)
    draft = draft_beside(_behind_links(path))
    try:
        with _naming_failure(path):
            draft.touch(exist_ok=False)
            yield draft
    finally:
        with suppress(OSError):
            draft.unlink()


def _rename_patiently(source: Path, target: Path) -> None:
    for delay_s in _RETRY_DELAYS_S:
        try:
            source.replace(target)
            return
        except OSError as error:
            # Of a target that is open, Windows says only that access is denied.
            if not is_in_use(error) and (source == target or error.errno != errno.EACCES):
                raise
        time.sleep(delay_s)
    source.replace(target)


def _keep_beside(target: Path, draft: Path) -> Path:
    """Give finished work a free name, such as "book (2).mp3"."""
    names = (target.with_stem(f"{target.stem} ({number})") for number in count(2))
    kept = next(name for name in names if not os.path.lexists(name))
    try:
        draft.rename(kept)
    except PermissionError:  # it is the draft that is held
        shutil.copyfile(draft, kept)
    return kept
