"""Temporary files and folders, named with their process so that a later run can clear them."""

import os
import platform
import re
import secrets
import shutil
import tempfile
import time
import zlib
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

_MACHINE = f"{zlib.crc32(platform.node().encode(errors='replace')):08x}"
_MARK = r"(?:(?P<machine>[0-9a-f]{8})-(?P<process>\d{1,9})-)?"
_DRAFT = re.compile(rf"\..*\.{_MARK}[0-9a-f]{{8}}\.part")
_SCRATCH = re.compile(rf"yiyang-{_MARK}\w{{8}}")
SCRATCH_FILE = "export.yiyang"
AUDIOBOOK_SCRATCH_FILES = "sound.m4a", "chapters.txt", "book.m4b"
_OLD_S = 24 * 3600  # for what has no mark, or that of another machine on a shared drive


def draft_beside(target: Path) -> Path:
    _clear_drafts(target.parent, int(time.monotonic()))
    mark = f"{_MACHINE}-{os.getpid()}-{secrets.token_hex(4)}"
    return target.parent / f".{target.name[:40]}.{mark}.part"


def scratch_folder() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix=f"yiyang-{_MACHINE}-{os.getpid()}-")


def clear_scratch_folders() -> None:
    with suppress(OSError):
        for folder in _abandoned(Path(tempfile.gettempdir()), _SCRATCH):
            # A user's own folder may have such a name by chance, but not such contents.
            names = {path.name for path in folder.glob("*")}
            if names and names <= {SCRATCH_FILE, *AUDIOBOOK_SCRATCH_FILES}:
                shutil.rmtree(folder, ignore_errors=True)


@lru_cache(maxsize=1)
def _clear_drafts(folder: Path, second: int) -> None:
    """Delete the drafts that dead processes left in `folder`.

    `second` keys the cache, so that writing thousands of files lists the folder once a second.
    """
    with suppress(OSError):
        for draft in _abandoned(folder, _DRAFT):
            draft.unlink()


def _abandoned(folder: Path, pattern: re.Pattern[str]) -> list[Path]:
    marks = (pattern.fullmatch(path.name) for path in folder.iterdir())
    return [folder / mark[0] for mark in marks if mark and _is_abandoned(folder / mark[0], mark)]


def _is_abandoned(path: Path, mark: re.Match[str]) -> bool:
    if mark["machine"] != _MACHINE:
        return time.time() - path.lstat().st_mtime > _OLD_S
    import psutil

    return not psutil.pid_exists(int(mark["process"]))
