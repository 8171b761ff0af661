"""The buttons' icons, which take the theme's colours."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QWidget

from tts_app.window.common.theme import colours

_PIXELS = 64
_RECORDING_RED = "#e5484d"
# SVG paths on a square of 24 units. The first table's are filled, and the second's are outlines.
_SOLID = {
    "play": "M7 4 20 12 7 20Z",
    "from_caret": "M4 5V19M10 5 21 12 10 19Z",
    "pause": "M7 5h2v14H7ZM15 5h2v14h-2Z",
    "stop": "M6 6h12v12H6Z",
    "previous": "M5 5V19M19 5 9 12 19 19Z",
    "next": "M19 5V19M5 5 15 12 5 19Z",
    "record": "M5 12a7 7 0 1 0 14 0a7 7 0 1 0-14 0Z",
}
_OUTLINED = {
    "loop": "M4 12V7H20L16 3M20 12V17H4L8 21",
    "open": "M3 19V5H9L11 8H19V11M3 19 7 11H22L18 19Z",
    "export": "M12 15V3M7 8 12 3 17 8M4 14V21H20V14",
    "hear": "M3 9H7L12 5V19L7 15H3ZM16 9Q18 12 16 15M19 6Q23 12 19 18",
    "hum": "M2 12Q5 2 8 12T14 12 20 12",
    "pin": "M8 3H16L15 10 19 15H5L9 10ZM12 15V22",
    "draw": "M4 20 5 15 16 4 20 8 9 19ZM13 7 17 11",
    "copy": "M9 9H20V21H9ZM5 15H4V3H15V5",
    "compare": "M3 8H19L15 4M21 16H5L9 20",
    "bookmark": "M6 3H18V21L12 16 6 21Z",
    "remove": "M6 6 18 18M18 6 6 18",
    "studio": "M2 7H7M10 18Q14 19 15 11M18 5Q21 8 22 18",
    "read": "M12 7Q8 4 2 5V19Q8 18 12 21Q16 18 22 19V5Q16 4 12 7V21",
    "lesson": "M3 4H21V16H3ZM7 8H17M7 12H13M8 21 10 16M16 21 14 16",
    "practise": "M9 6a3 3 0 0 1 6 0V11a3 3 0 0 1-6 0ZM5 11a7 7 0 0 0 14 0M12 18V22",
}


def with_icon(name: str, action: QAction) -> QAction:
    action.setProperty("icon_name", name)
    icon = QIcon(_pixmap(name, _RECORDING_RED if name == "record" else colours().accent))
    icon.addPixmap(_pixmap(name, colours().ghost), QIcon.Mode.Disabled)
    action.setIcon(icon)
    action.setIconVisibleInMenu(False)  # it would hide the tick of one that is checked
    return action


def recolour_icons(window: QWidget) -> None:
    for action in window.findChildren(QAction):
        if name := action.property("icon_name"):
            with_icon(name, action)


def _pixmap(name: str, colour: str) -> QPixmap:
    path, fill = (_SOLID[name], colour) if name in _SOLID else (_OUTLINED[name], "none")
    picture = (
        f'<svg viewBox="0 0 24 24"><path d="{path}" fill="{fill}" stroke="{colour}" '
        'stroke-width="2.2" stroke-linecap="round" stroke-linejoin="round"/></svg>'
    )
    pixmap = QPixmap(_PIXELS, _PIXELS)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        QSvgRenderer(picture.encode()).render(painter)
    return pixmap
