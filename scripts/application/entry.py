"""Where the self-contained application starts."""

import ctypes.util
import multiprocessing
import os
import sys
from pathlib import Path


def prefer_own_portaudio() -> None:
    """sounddevice asks `find_library`, which knows only of the system's folders."""
    own, find_library = Path(sys._MEIPASS, "libportaudio.so.2"), ctypes.util.find_library
    ctypes.util.find_library = lambda name: str(own) if name == "portaudio" else find_library(name)


def keep_own_libraries_from_other_programs() -> None:
    """The browser or ffmpeg that we start must load the system's. Our loader has read the path."""
    os.environ.pop("LD_LIBRARY_PATH", None)
    if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
        os.environ["LD_LIBRARY_PATH"] = original
    for name in ("QT_PLUGIN_PATH", "QML2_IMPORT_PATH"):  # Qt also has a qt.conf that says these
        os.environ.pop(name, None)
    os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"  # so a child of our own sets them anew


if __name__ == "__main__":
    if sys.platform == "linux":
        prefer_own_portaudio()
        keep_own_libraries_from_other_programs()
    multiprocessing.freeze_support()

    from tts_app.cli import main

    sys.exit(main())
