"""What `yiyang doctor` asks of Qt, in a process that Qt may abort."""

from PySide6.QtCore import qVersion
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QApplication


def describe_qt() -> str:
    """Two lines: Qt's version, and a font that has Chinese characters."""
    application = QApplication([])
    families = QFontDatabase.families(QFontDatabase.WritingSystem.SimplifiedChinese)
    font = ascii(families[0])[1:-1] if families else ""
    return f"version {qVersion()} on {application.platformName()}\n{font}"
