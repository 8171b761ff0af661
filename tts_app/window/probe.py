"""Run by `yiyang doctor`: prints Qt's version, and then a font that has Chinese characters."""

from PySide6.QtCore import qVersion
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QApplication

if __name__ == "__main__":
    application = QApplication([])
    print(f"version {qVersion()} on {application.platformName()}")
    families = QFontDatabase.families(QFontDatabase.WritingSystem.SimplifiedChinese)
    print(ascii(families[0])[1:-1] if families else "")
