"""A copy of unsaved work, which the next start finds if this process is killed."""

import json
import os
import uuid
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote, unquote_to_bytes

from PySide6.QtCore import QLockFile, QObject, QTimer

from resources.errors import FileError
from resources.files import make_folder
from resources.paths import user_folder
from resources.text_files import read_text
from tts_app.project.content import Project
from tts_app.project.storage import PROJECT_SUFFIX, parse_project, save_project
from tts_app.window.common.worker import Worker
from tts_app.window.state.session import Session

_DELAY_MS = 1000


def _folder() -> Path:
    return user_folder() / "recovery"


def _lock_for(path: Path) -> QLockFile:
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # a lock is stale only when its process is gone, however old it is
    return lock


def abandoned_copies() -> Iterator[Path]:
    for path in sorted(_folder().glob(f"*{PROJECT_SUFFIX}")):
        if (lock := _lock_for(path)).tryLock(0):
            lock.unlock()
            yield path


def read_copy(copy: Path) -> tuple[Project, Path | None, str | None]:
    """A copy's project, the file that it came from, and that file's stamp.

    A damaged copy is renamed, not deleted.
    """
    try:
        source = read_text(copy)
        project = parse_project(source, copy)
    except FileError as error:
        kept = copy.with_suffix(".damaged.txt")
        with suppress(OSError):
            copy.rename(kept)
            raise FileError("unsaved_work_damaged", cause=error.message, path=kept) from error
        raise
    match json.loads(source).get("origin"):
        case [str(address), str() | None as stamp]:
            return project, Path(os.fsdecode(unquote_to_bytes(address))), stamp
    return project, None, None


class Recovery(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.worker = Worker(self)
        self._session = session
        self._path = _folder() / f"{uuid.uuid4().hex}{PROJECT_SUFFIX}"
        self._lock = _lock_for(self._path)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._keep)
        session.changed.connect(self._keep_soon)

    def adopt(self, abandoned: Path) -> None:
        """Go on using an earlier run's copy, so that the work is never without one."""
        self._path, self._lock = abandoned, _lock_for(abandoned)
        self._lock.tryLock(0)

    def close(self) -> None:
        self._timer.stop()
        self.worker.wait()
        self._remove()
        self._lock.unlock()

    def _keep_soon(self) -> None:
        if not self._timer.isActive():  # steady typing must not put the copy off for ever
            self._timer.start()

    def _keep(self) -> None:
        project, is_modified = self._session.project, self._session.is_modified()
        path = self._session.path  # its name need not be UTF-8
        origin = (quote(os.fsencode(path)), self._session.stamp) if path else None
        self.worker.run(
            lambda: self._write(project, origin) if is_modified else self._remove(), lambda _: None
        )

    def _write(self, project: Project, origin: object) -> None:
        make_folder(self._path.parent)
        if not self._lock.isLocked():
            self._lock.tryLock(0)
        save_project(project, self._path, origin=origin)

    def _remove(self) -> None:
        with suppress(OSError):
            self._path.unlink()
