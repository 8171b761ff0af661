"""Painting without a window."""

import sys
from functools import cache

from PySide6.QtCore import QCoreApplication
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QApplication

from resources.errors import FileError


@cache
def _application() -> QCoreApplication:
    # Only Linux may lack a screen, and only there can Qt find fonts without one.
    platform = ["-platform", "offscreen"] if sys.platform == "linux" else []
    return QCoreApplication.instance() or QApplication(["yiyang", *platform])


def require_painting() -> None:
    """Start Qt, unless the program has."""
    _application()
    if not QFontDatabase.families(QFontDatabase.WritingSystem.SimplifiedChinese):
        raise FileError("no_chinese_font")
