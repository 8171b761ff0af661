"""Light and dark colours, for the widgets and for the plot."""

from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QAbstractButton, QApplication, QToolButton, QWidget

# After Okabe and Ito's palette, which colour-blind people can tell apart.
PIN_COLOURS = ("#d55e00", "#009e73", "#cc79a7", "#c9a000")
STATE_COLOURS = ("#56b4e9", "#009e73", "#f0e442", "#e69f00", "#d55e00", "#cc79a7", "#8172e0")


@dataclass(frozen=True)
class Colours:
    window: str
    paper: str
    ink: str
    faint: str
    accent: str
    recording: str
    ghost: str
    change: str
    checked: str


LIGHT = Colours(
    "#f1f2f4",
    "#ffffff",
    "#1c1f23",
    "#7c838c",
    "#1565c0",
    "#8e24aa",
    "#c3c9d2",
    "#c25400",
    "#a9d1fb",
)
DARK = Colours(
    "#2a2d32",
    "#1b1d21",
    "#e8eaed",
    "#9299a3",
    "#6cb2ff",
    "#d891ef",
    "#565c67",
    "#ffa552",
    "#1f4f86",
)


def colours() -> Colours:
    return DARK if QApplication.palette().base().color().lightness() < 128 else LIGHT


def tint(colour: str, alpha: int) -> QColor:
    tinted = QColor(colour)
    tinted.setAlpha(alpha)
    return tinted


def apply_theme(name: str) -> None:
    """Use the theme "light" or "dark". Any other name means the system's."""
    system_is_dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    chosen = {"light": LIGHT, "dark": DARK}.get(name, DARK if system_is_dark else LIGHT)
    palette, role = QPalette(QColor(chosen.window), QColor(chosen.window)), QPalette.ColorRole
    for roles, colour in (
        ((role.Base, role.ToolTipBase, role.HighlightedText), chosen.paper),
        ((role.Text, role.WindowText, role.ButtonText, role.ToolTipText), chosen.ink),
        ((role.Highlight, role.Link, role.Accent), chosen.accent),
        ((role.PlaceholderText,), chosen.faint),
        ((role.AlternateBase,), chosen.window),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, tint(chosen.faint, 170))
    QApplication.setPalette(palette)


def show_checking(button: QAbstractButton) -> None:
    """Tint a button while it is checked. Fusion only darkens it, which the dark theme hides."""
    button.toggled.connect(lambda: _tint_if_checked(button))
    _tint_if_checked(button)


def recolour_buttons(window: QWidget) -> None:
    for button in window.findChildren(QToolButton):
        _tint_if_checked(button)


def _tint_if_checked(button: QAbstractButton) -> None:
    palette = QPalette()
    if button.isChecked():
        palette.setColor(QPalette.ColorRole.Button, QColor(colours().checked))
    button.setPalette(palette)
