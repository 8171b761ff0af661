"""The speaking styles and voices that have names: the shipped ones and the user's own."""

import os
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Generic, TypeVar

from prosody.styles.style import DEFAULT_STYLE, SHIPPED_STYLES, Style, load_style
from resources.errors import FileError
from resources.messages import Message
from resources.paths import user_folder
from synthesis.speakers import SPEAKERS, load_voice
from synthesis.storage.voice_file import style_named_in
from synthesis.voice import Voice

Item = TypeVar("Item")
_FIRST_SHIPPED = ("male", "female", "gcin")


def is_name(text: str) -> bool:
    """Whether this can only mean an entry of the library, and never a path."""
    return re.fullmatch(r"\w[\w +()（）-]{0,59}", text) is not None


@dataclass(frozen=True)
class Library(Generic[Item]):
    """The styles, or the voices, that can be asked for by name."""

    kind: str
    shipped: tuple[str, ...]
    load_file: Callable[[str], Item]

    def path_of(self, name: str) -> Path:
        return user_folder() / f"{self.kind}s" / f"{name}.npz"

    def names(self) -> list[str]:
        own = sorted(path.stem for path in self.path_of("any").parent.glob("*.npz"))
        return [*self.shipped, *(n for n in own if is_name(n) and n not in self.shipped)]

    def is_own(self, name: str) -> bool:
        """The user's own keeps its name when a later release ships something of that name."""
        return name not in _FIRST_SHIPPED and os.path.isfile(self.path_of(name))  # noqa: PTH113

    def file_of(self, name_or_path: str | os.PathLike[str]) -> Path:
        """A name in the library comes before a file of that name in the working folder."""
        is_named = name_or_path in self.names()
        return self.path_of(str(name_or_path)) if is_named else Path(name_or_path)

    def load(self, name_or_path: str | os.PathLike[str]) -> Item:
        if name_or_path in self.shipped and not self.is_own(str(name_or_path)):
            return self._load_cached(str(name_or_path), 0)
        path = self.file_of(name_or_path)
        try:
            changed_ns = path.stat().st_mtime_ns
        except (OSError, ValueError) as error:
            raise FileError(
                "not_in_library",
                kind=Message(self.kind),
                name=os.fspath(name_or_path),
                choices=", ".join(self.names()),
            ) from error
        return self._load_cached(str(path.absolute()), changed_ns)

    @lru_cache(maxsize=6)  # noqa: B019 (both libraries live as long as the program)
    def _load_cached(self, name_or_path: str, changed_ns: int) -> Item:
        return self.load_file(name_or_path)


STYLES: Library[Style] = Library("style", SHIPPED_STYLES, load_style)
VOICES: Library[Voice] = Library("voice", tuple(SPEAKERS), load_voice)


def style_of(voice: str | os.PathLike[str]) -> str:
    """The style that a voice names for itself, if that is installed. No voice is loaded."""
    if voice in SPEAKERS and not VOICES.is_own(str(voice)):
        return SPEAKERS[str(voice)].style
    with suppress(FileError, OSError, ValueError):  # the fault is told when the voice is used
        path = VOICES.file_of(voice).absolute()
        if (style := _style_named_in(path, path.stat().st_mtime_ns)) in STYLES.names():
            return style
    return DEFAULT_STYLE


@lru_cache(maxsize=32)
def _style_named_in(path: Path, changed_ns: int) -> str:
    return style_named_in(path)
