"""What the window remembers between runs. Values are JSON, in Qt's INI file."""

import json
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import QSettings

from resources.errors import InputError
from resources.paths import user_folder
from tts_app.project.storage import require_names, settings_fields
from tts_app.settings import Settings, changed
from tts_app.speech.annotation import NOTATION_CHOICES, Notation

VERSION = 1
FIRST_SETTINGS = Settings(voice="tan")  # programs and old projects rely on the default, gcin
# These set up one lesson or one experiment, and would spoil the next document.
DOCUMENT_SETTINGS = (
    *("roles", "repeat", "gap_s", "careful", "words", "say_meanings"),
    *("pitch_range", "clarity", "predict_breaks", "warping"),
)
MAX_RECENT = 10
MAX_PLACES = 200
Value = TypeVar("Value")


def _store() -> QSettings:
    return QSettings(str(user_folder() / "window.ini"), QSettings.Format.IniFormat)


def recall(key: str, default: Value) -> Value:
    """The stored value, or the default if there is none of the default's type."""
    with suppress(ValueError, TypeError):
        stored: Any = _store().value(key)
        if isinstance(value := json.loads(stored), type(default)):
            return value
    return default


def remember(key: str, value: Any) -> None:
    if recall(key, type(value)()) != value or not _store().contains(key):
        store = _store()
        store.setValue("version", store.value("version", VERSION))
        store.setValue(key, json.dumps(value, ensure_ascii=False))


def personal_settings() -> Settings:
    """The settings that a new text, or a document that is opened for the first time, starts in."""
    return _with_fields(FIRST_SETTINGS, recall("settings", dict[str, Any]()), but=DOCUMENT_SETTINGS)


def remember_choices(old: Settings, new: Settings) -> None:
    """Keep what the user has just changed, where that is a preference of their own."""
    before, after = settings_fields(old, all_of_them=True), settings_fields(new, all_of_them=True)
    names = {name for name in after if before[name] != after[name]}
    names |= {"mode", "states"} if names & {"mode", "states"} else set()
    chosen = _with_fields(personal_settings(), {n: after[n] for n in names}, but=DOCUMENT_SETTINGS)
    remember("settings", settings_fields(chosen))


def first_settings() -> Settings:
    """The settings of a new window's text.

    Earlier releases stored the last document's own settings among the person's. They move to that
    document here, or to this text if it had no file.
    """
    stored, personal = recall("settings", dict[str, Any]()), personal_settings()
    whole = _with_fields(personal, stored)
    if whole == personal:
        return personal
    remember("settings", settings_fields(personal))
    if last := recall("document", ""):
        remember_settings_of(Path(last), whole)
    return personal if last else whole


def settings_of(path: Path) -> Settings:
    return _with_fields(personal_settings(), note_on(path, "settings", dict[str, Any]()))


def remember_settings_of(path: Path, settings: Settings) -> None:
    """Keep how a document's settings differ from the person's, since its file cannot."""
    personal = settings_fields(personal_settings(), all_of_them=True)
    fields = settings_fields(settings, all_of_them=True).items()
    remember_note(path, "settings", {name: v for name, v in fields if v != personal[name]})


def _with_fields(settings: Settings, fields: dict[str, Any], but: Collection[str] = ()) -> Settings:
    """Stored fields that cannot be read are all passed over."""
    try:
        wanted = {name: value for name, value in fields.items() if name not in but}
        return require_names(changed(settings, **wanted))
    except (InputError, TypeError):
        return settings


def note_on(path: Path, key: str, default: Value) -> Value:
    """What the window keeps about a file under `key`, if it has the default's type."""
    notes = recall("notes", dict[str, Any]()).get(str(path))
    value = notes.get(key) if isinstance(notes, dict) else None
    return value if isinstance(value, type(default)) else default


def remember_note(path: Path, key: str, value: Any) -> None:
    """The notes on the files that were used longest ago go, unless they hold bookmarks."""
    stored = recall("notes", dict[str, Any]()).items()
    files = {name: notes for name, notes in stored if isinstance(notes, dict)}
    files[str(path)] = files.pop(str(path), {}) | {key: value}
    latest = list(files)[-MAX_PLACES:]
    remember("notes", {f: n for f, n in files.items() if n.get("bookmarks") or f in latest})


def chosen_notation() -> Notation:
    """A stored value that is not known gives way to the default."""
    chosen = {
        name: value if (value := recall(name, "")) in choices else choices[0]
        for name, choices in NOTATION_CHOICES.items()
    }
    return Notation(colours=recall("colours", False), **chosen)


def recent_files() -> list[Path]:
    return [Path(str(name)) for name in recall("recent", list[str]())]


def remember_file(path: Path) -> None:
    others = [str(other) for other in recent_files() if other != path]
    remember("recent", [str(path), *others][:MAX_RECENT])


def place_in(path: Path) -> int:
    """The character that the user last read or heard in a file."""
    place = recall("places", dict[str, int]()).get(str(path))
    return place if isinstance(place, int) else 0


def remember_place(path: Path, position: int) -> None:
    places = recall("places", dict[str, int]())
    others = [(name, place) for name, place in places.items() if name != str(path)]
    remember("places", dict([*others, (str(path), position)][-MAX_PLACES:]))
