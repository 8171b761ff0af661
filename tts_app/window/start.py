"""Starting Qt and opening the first windows."""

import gc
import os
import signal
import sys
import traceback
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QEvent, Signal
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from resources.paths import SHIPPED
from resources.system.leftovers import clear_scratch_folders
from tts_app.window.common import preferences
from tts_app.window.common.language import install_language
from tts_app.window.common.theme import apply_theme
from tts_app.window.main_window import MainWindow
from tts_app.window.state.recovery import abandoned_copies


class _Application(QApplication):
    file_offered = Signal(Path)

    def event(self, event: QEvent) -> bool:
        """macOS sends this for a file that is dropped on the Dock or opened from the Finder."""
        if isinstance(event, QFileOpenEvent) and event.file():
            self.file_offered.emit(Path(event.file()))
            return True
        return super().event(event)


def prepare(application: QApplication) -> None:
    application.setApplicationName("yiyang")
    application.setDesktopFileName("yiyang")
    application.setWindowIcon(QIcon(str(SHIPPED / "desktop" / "yiyang.svg")))
    application.setStyle("Fusion")  # the one style that takes a palette on every system
    install_language(application, preferences.recall("language", ""))
    apply_theme(preferences.recall("theme", ""))
    # While a worker thread plans, each of the event loop's calls waits this long for its turn.
    sys.setswitchinterval(0.0005)


def open_windows(path: Path | None) -> list[MainWindow]:
    """Open a window for each unsaved project that a killed run left, and one for `path`.

    With neither, the window shows the last run's document, or else the example.
    """
    clear_scratch_folders()
    last = preferences.recall("document", "")
    windows = []
    for copy in abandoned_copies():
        windows.append(MainWindow())
        windows[-1].shared.files.recover(copy)
    if not (path or windows) and os.path.isfile(last):  # noqa: PTH113 (it never raises)
        path = Path(last)
    if path or not windows:
        windows.append(MainWindow())
    if path:
        windows[-1].shared.files.open(path)
    for window in windows:
        window.show()
    # The full collections that would otherwise walk every loaded module stall the event loop.
    gc.freeze()
    return windows


def run_window(path: Path | None) -> None:
    input_method = os.environ.get("QT_IM_MODULE") or os.environ.get("XMODIFIERS", "")
    # PySide6 has no Fcitx plugin, but Fcitx also speaks IBus's protocol.
    if "fcitx" in input_method:
        os.environ.setdefault("IBUS_USE_PORTAL", "1")
    if "fcitx" in input_method or "ibus" in input_method:
        os.environ["QT_IM_MODULE"] = "ibus"
    # macOS also offers each word of the command line as a file, unless Qt knows of it.
    application = _Application(sys.orig_argv if sys.platform == "darwin" else sys.argv[:1])
    prepare(application)
    application.styleHints().colorSchemeChanged.connect(
        lambda: apply_theme(preferences.recall("theme", ""))
    )
    windows = open_windows(path)

    def front_window() -> MainWindow:
        return max(reversed(windows), key=lambda w: (w.isActiveWindow(), w.isVisible()))

    def report(
        kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        traceback.print_exception(kind, error, trace)
        if isinstance(error, Exception):
            front_window().messages.report(error)

    application.file_offered.connect(lambda file: front_window().shared.files.open(file))
    sys.excepthook = report
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # unsaved work is recovered at the next start
    application.exec()
