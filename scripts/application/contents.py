"""What goes into the application, of all that PyInstaller finds."""

import re
import sys
from importlib.util import find_spec
from pathlib import Path, PurePath

PACKAGES = ("resources", "textproc", "prosody", "synthesis", "tts_app")
# Our libraries name these, in code that we never reach.
UNUSED_MODULES = ["pkg_resources", "setuptools", "readline", "curses", "tkinter"]
_UNUSED_FILES = re.compile(
    r"^jieba/(analyse/|lac_small/|posseg/|.*\.p$)"
    r"|^PySide6/.*translations/(?!qtbase_zh)"
    r"|/plugins/(egldevice|generic|networkinformation|tls)"
    r"|q(eglfs|linuxfb|minimal|vkkhrdisplay|vnc|gtk3|pdf|tvirtualkeyboard)\w*\.(so|dll|dylib)$"
    r"|Qt6?(EglF|Pdf|Qml|Quick|VirtualKeyboard)"
    r"|opengl32sw\.dll$"
    r"|portaudio[\w-]*-asio\.dll$"  # Steinberg's ASIO has a licence of its own
)
# Linux's other libraries must be the desktop's own, to fit its sound server, fonts and drivers.
_CARRIED_FROM_LINUX = re.compile(
    r"lib(python|ssl|crypto|sqlite3|ffi|bz2|lzma|expat|uuid|mpdec|portaudio|jack|db-|xkbcommon"
    r"|xcb-(cursor|icccm|image|keysyms|render-util|shape|util|xkb))"
)


def own_modules() -> list[str]:
    """All are named, since renderers and the API are imported by strings."""
    paths = (inside.with_suffix("") for _, inside in _own_files() if inside.suffix == ".py")
    return [".".join(path.parts).removesuffix(".__init__") for path in paths]


def own_data() -> list[tuple[str, str]]:
    code = (".py", ".pyc")
    return [
        (str(path), str(inside.parent)) for path, inside in _own_files() if path.suffix not in code
    ]


def needed(entries: list[tuple[str, str, str]]) -> list[tuple[str, str, str]]:
    """Each of PyInstaller's entries is a name inside, a source and a kind."""
    return [entry for entry in entries if _is_needed(*entry)]


def is_from_system(source: str) -> bool:
    return Path(source).is_absolute() and not Path(source).is_relative_to(sys.prefix)


def _is_needed(name: str, source: str, kind: str) -> bool:
    if _UNUSED_FILES.search(PurePath(name).as_posix()):
        return False
    if sys.platform == "linux" and kind == "BINARY" and is_from_system(source):
        return bool(_CARRIED_FROM_LINUX.match(name))
    return True


def _own_files() -> list[tuple[Path, Path]]:
    """Each installed file, and its path from its package's name on."""
    folders = [Path(find_spec(name).origin).parent for name in PACKAGES]
    return [
        (path, path.relative_to(folder.parent))
        for folder in folders
        for path in sorted(folder.rglob("*"))
        if path.is_file()
    ]
