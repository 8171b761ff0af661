"""What the window remembers between runs. Values are JSON, in Qt's INI file."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import QSettings

from resources.errors import InputError
from resources.paths import user_folder
from tts_app.project.storage import parse_settings, settings_fields
from tts_app.settings import Settings

VERSION = 1
FIRST_SETTINGS = Settings(voice="tan")  # programs and old projects rely on the default, gcin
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


def last_settings() -> Settings:
    try:
        return parse_settings(recall("settings", settings_fields(FIRST_SETTINGS)))
    except (InputError, TypeError):
        return FIRST_SETTINGS


def remember_settings(settings: Settings) -> None:
    remember("settings", settings_fields(settings))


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
