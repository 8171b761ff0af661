"""The open project, and the one undo history of its text and its edits."""

import time
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from resources.files import stamp_of
from tts_app.project.content import MAX_PINS, Edit, Project
from tts_app.project.storage import PROJECT_SUFFIX
from tts_app.settings import Settings, changed
from tts_app.window.common.language import tr

_TYPING_PAUSE_S = 1.5  # typing with no longer pause is undone in one step
# A change of one of these is shown against what it replaced.
_COMPARED = (
    "prosody",
    "mode",
    "states",
    "model",
    "clarity",
    "pitch_range",
    "predict_breaks",
    "careful",
)


class Session(QObject):
    changed = Signal()
    settings_changed = Signal()
    settings_chosen = Signal(Settings, Settings)  # by the user: the old, and the new
    about_to_open = Signal()
    opened = Signal()
    saved = Signal()
    text_restored = Signal(int, int, str)  # undo or redo has replaced text[start:end]

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.project = Project("")
        self.path: Path | None = None  # the file that it came from, or was saved as
        self.stamp: str | None = None  # of that file, as it was then
        self.before: Settings | None = None  # the settings with the last prosody in place of this
        self.history = QUndoStack(self)
        self._saved: Project | None = self.project

    def open(
        self,
        project: Project,
        path: Path | None,
        stamp: str | None = None,
        *,
        is_saved: bool = True,
    ) -> None:
        self.about_to_open.emit()
        self.history.clear()
        self.project, self.path, self._saved = project, path, project if is_saved else None
        self.stamp, self.before = stamp, None
        self.announce()

    def announce(self) -> None:
        """Have everything that listens show the project afresh."""
        self.opened.emit()
        self.settings_changed.emit()
        self.changed.emit()

    def forget_listeners(self) -> None:
        for signal in (
            *(self.changed, self.settings_changed, self.settings_chosen),
            *(self.about_to_open, self.opened, self.saved, self.text_restored),
        ):
            signal.disconnect()

    def mark_saved(self, project: Project, path: Path) -> None:
        self.path, self.stamp, self._saved = path, stamp_of(path), project
        self.saved.emit()
        self.changed.emit()

    def has_changed_on_disk(self) -> bool:
        """A file that is gone has nothing to lose, and does not count."""
        return self.path is not None and stamp_of(self.path) not in (None, self.stamp)

    def name(self) -> str:
        return self.path.stem if self.path else tr("Untitled")

    def is_modified(self) -> bool:
        """Trying other settings on text that is no project yet is not work to be lost."""
        if self._saved is None:
            return True
        if self.path and self.path.suffix.lower() == PROJECT_SUFFIX:
            return self.project != self._saved
        return replace(self.project, settings=self._saved.settings) != self._saved

    def type_text(self, start: int, end: int, new_text: str) -> None:
        """Record a change that the editor already shows."""
        self.history.push(_Typing(self, start, end, new_text))

    def edit(self, edits: Iterable[Edit]) -> None:
        self.revise(self.project.with_edits(edits))

    def revise(self, edited: Project) -> None:
        """Take all that hangs on the text from a project with the same text, as a step to undo."""
        if (before := _anchors(self.project)) != (after := _anchors(edited)):
            self.history.push(_Editing(self, before, after))

    def reset_edits(self) -> None:
        self.revise(replace(self.project, edits=(), lines=(), speakers=(), substitutes=()))

    def set(self, **changes: Any) -> None:
        self.use(changed(self.project.settings, **changes))

    def use(self, settings: Settings) -> None:
        if settings != (old := self.project.settings):
            self.before = self._before(settings)
            self.update(settings=settings)
            self.settings_changed.emit()
            self.settings_chosen.emit(old, settings)

    def forget_before(self) -> None:
        self.before = None
        self.changed.emit()

    def _before(self, new: Settings) -> Settings | None:
        """Speed, pitch and the like apply to both sides, so that only the prosody differs."""
        old = self.project.settings
        earlier = self.before if _with_prosody_of(old, new) == new else old
        return _with_prosody_of(earlier, new) if earlier and new.voice == old.voice else None

    def pin(self) -> None:
        pins = self.project.pins
        if len(pins) < MAX_PINS and self.project.settings not in pins:
            self.update(pins=(*pins, self.project.settings))

    def unpin(self, index: int) -> None:
        self.update(pins=self.project.pins[:index] + self.project.pins[index + 1 :])

    def update(self, **fields: Any) -> None:
        self.project = replace(self.project, **fields)
        self.changed.emit()


def _with_prosody_of(source: Settings, settings: Settings) -> Settings:
    return replace(settings, **{name: getattr(source, name) for name in _COMPARED})


class _Editing(QUndoCommand):
    def __init__(self, session: Session, before: dict[str, Any], after: dict[str, Any]) -> None:
        super().__init__()
        self._session, self._before, self._after = session, before, after

    def redo(self) -> None:
        self._session.update(**self._after)

    def undo(self) -> None:
        self._session.update(**self._before)


class _Typing(QUndoCommand):
    """Keeps the changed characters and what hung on the text, but no copy of a whole book."""

    def __init__(self, session: Session, start: int, end: int, new_text: str) -> None:
        super().__init__()
        self._session, self._is_shown = session, True
        self.start, self.old_text, self.new_text = start, session.project.text[start:end], new_text
        self.typed_s = time.monotonic()
        self._before = _anchors(session.project)
        self.after = _anchors(session.project.with_replacement(start, end, new_text))

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        assert isinstance(other, _Typing)
        if other.typed_s - self.typed_s > _TYPING_PAUSE_S or "\n" in other.new_text:
            return False
        if self.new_text and not other.old_text and other.start == self.start + len(self.new_text):
            self.new_text += other.new_text
        elif (
            not (self.new_text or other.new_text)
            and other.start + len(other.old_text) == self.start
        ):
            self.start, self.old_text = other.start, other.old_text + self.old_text
        else:
            return False
        self.after, self.typed_s = other.after, other.typed_s
        return True

    def redo(self) -> None:
        self._swap(self.old_text, self.new_text, self.after)
        self._is_shown = False

    def undo(self) -> None:
        self._swap(self.new_text, self.old_text, self._before)

    def _swap(self, present: str, wanted: str, anchors: dict[str, Any]) -> None:
        text, end = self._session.project.text, self.start + len(present)
        if not self._is_shown:
            self._session.text_restored.emit(self.start, end, wanted)
        self._session.update(text=text[: self.start] + wanted + text[end:], **anchors)


def _anchors(project: Project) -> dict[str, Any]:
    names = "edits", "lines", "speakers", "substitutes", "rules", "chapter_starts", "cues"
    return {name: getattr(project, name) for name in names}
