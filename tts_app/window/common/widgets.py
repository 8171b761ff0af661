"""Small widgets and layouts. None takes text as markup."""

import html
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any, TypeVar

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import (
    QAction,
    QActionGroup,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QShortcut,
)
from PySide6.QtWidgets import (
    QBoxLayout,
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMenu,
    QPushButton,
    QScrollArea,
    QSlider,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from tts_app.window.common import preferences
from tts_app.window.common.language import tr
from tts_app.window.common.theme import show_checking

Widget = TypeVar("Widget", bound=QWidget)
Layout = TypeVar("Layout", bound=QBoxLayout)
Part = QWidget | QLayout | int | None  # a number is a space in pixels, and None is stretch
GAP = 12
Margins = tuple[int, int, int, int]  # left, top, right and bottom
MenuItem = QAction | QMenu | None  # None is a separator
_ENTER_KEYS = Qt.Key.Key_Return, Qt.Key.Key_Enter


def named(widget: Widget, accessible_name: str) -> Widget:
    widget.setAccessibleName(accessible_name)
    return widget


def label(text: str = "", *, wrap: bool = False, scale: float = 1.0) -> QLabel:
    made = QLabel(text)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setWordWrap(wrap)
    if scale != 1:
        scale_font(made, scale)
    return made


def caption(control: QWidget) -> QLabel:
    """The control's name as its label. On Linux, a screen reader knows a dropdown only by this."""
    made = label(control.accessibleName().replace("&", "&&"))
    made.setBuddy(control)
    return made


def form(*controls: QWidget) -> QFormLayout:
    """A row for each control, beside its caption."""
    made = QFormLayout()
    made.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    for control in controls:
        made.addRow(caption(control), control)
    return made


def heading(text: str) -> QLabel:
    made = label(text)
    font = made.font()
    font.setBold(True)
    made.setFont(font)
    return made


class LineLabel(QLabel):
    """One line that never moves its neighbours. What does not fit is in the tool tip."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)

    def setText(self, text: str) -> None:
        super().setText(text)
        self.setToolTip(f"<p>{html.escape(text)}</p>" if text else "")

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()

    def minimumSizeHint(self) -> QSize:
        return QSize(1, self.fontMetrics().height() + 3)  # Chinese text may be a little taller

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
        with QPainter(self) as painter:
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter, text)


def scale_font(widget: QWidget, scale: float) -> None:
    font = widget.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    widget.setFont(font)


class _Button(QPushButton):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter presses it too, since Space records in some places."""
        if event.key() in _ENTER_KEYS:
            self.click()
        else:
            super().keyPressEvent(event)


def button(text: str, act: Callable[[], object], key: str = "") -> QPushButton:
    made = _Button(text)
    made.setAutoDefault(False)
    if key:  # a button's own shortcut waits for an animation, which would cut into a recording
        QShortcut(QKeySequence(key), made).activated.connect(made.click)
    made.clicked.connect(lambda: act())
    return made


def action(
    parent: QWidget, text: str, act: Callable[[], object], *keys: str, checkable: bool = False
) -> QAction:
    made = QAction(text, parent)
    made.setShortcuts([QKeySequence(key) for key in keys])
    made.setCheckable(checkable)
    if keys:
        key = made.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        made.setToolTip(f"{made.iconText()} ({key})")
    made.triggered.connect(lambda: act())
    return made


def bind_key(
    key: str, act: Callable[[], object], *widgets: QWidget, in_children: bool = False
) -> None:
    """The key acts only while one of these has the keyboard, so that buttons keep their Space."""
    kinds = Qt.ShortcutContext
    context = kinds.WidgetWithChildrenShortcut if in_children else kinds.WidgetShortcut
    for widget in widgets:
        QShortcut(QKeySequence(key), widget, act).setContext(context)


def tool_button(default_action: QAction, *, shows_text: bool = True) -> QToolButton:
    """A button for an action. It is hidden while the action is."""
    made, style = QToolButton(), Qt.ToolButtonStyle
    made.setDefaultAction(default_action)
    if default_action.icon().isNull():
        made.setToolButtonStyle(style.ToolButtonTextOnly)
    elif shows_text:
        made.setToolButtonStyle(style.ToolButtonTextBesideIcon)
    made.setMinimumSize(2 * made.fontMetrics().height(), 2 * made.fontMetrics().height())
    show_checking(made)

    def follow() -> None:
        made.setAccessibleName(default_action.text().removesuffix("…"))
        if made.parent() or not default_action.isVisible():  # with no parent it would be a window
            made.setVisible(default_action.isVisible())

    default_action.changed.connect(follow)
    follow()
    return made


def fill_menu(menu: QMenu, items: Iterable[MenuItem]) -> QMenu:
    for item in items:
        if item is None:
            menu.addSeparator()
        else:
            menu.addAction(item.menuAction() if isinstance(item, QMenu) else item)
    return menu


def fill_choices(
    menu: QMenu, names: dict[Any, str], current: Any, choose: Callable[[Any], object]
) -> None:
    """Replace the menu's items with one for each value, and tick the current one."""
    menu.clear()
    group = menu.findChild(QActionGroup) or QActionGroup(menu)
    for value, name in names.items():
        each = action(menu, name.replace("&", "&&"), partial(choose, value), checkable=True)
        each.setChecked(value == current)
        menu.addAction(group.addAction(each))


def combo(accessible_name: str, items: dict[Any, str], *, is_narrow: bool = False) -> QComboBox:
    """`items` maps each value to its text. One that `is_narrow` does not widen for a long text."""
    made = named(QComboBox(), accessible_name)
    if is_narrow:
        made.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    fill_combo(made, items, next(iter(items), None))
    return made


def fill_combo(box: QComboBox, items: dict[Any, str], current: Any) -> None:
    if [(box.itemData(i), box.itemText(i)) for i in range(box.count())] != list(items.items()):
        box.clear()
        for value, text in items.items():
            box.addItem(text, value)
    box.setCurrentIndex(list(items).index(current) if current in items else -1)


def number_box(name: str, low: float, high: float, step: float, unit: str = "") -> QDoubleSpinBox:
    made = named(QDoubleSpinBox(decimals=1 if step >= 0.5 else 2), name)
    made.setRange(low, high)
    made.setSingleStep(step)
    made.setSuffix(unit and f" {unit}")
    made.setKeyboardTracking(False)
    return made


def seconds_box(name: str, most_s: float) -> QDoubleSpinBox:
    """For a length of silence, where 0 stands for the usual one."""
    made = number_box(name, 0, most_s, 0.25, "s")
    made.setSpecialValueText(tr("Usual"))
    return made


def show_number(box: QDoubleSpinBox, value: float) -> None:
    with QSignalBlocker(box):
        box.setValue(value)


def row(*parts: Part, wide: Part = None, margins: Margins | None = None) -> QHBoxLayout:
    """The part `wide` takes whatever room is left."""
    return _filled(QHBoxLayout(), parts, wide, margins)


def column(*parts: Part, tall: Part = None, margins: Margins | None = None) -> QVBoxLayout:
    return _filled(QVBoxLayout(), parts, tall, margins)


def _filled(
    layout: Layout, parts: Sequence[Part], growing: Part, margins: Margins | None
) -> Layout:
    if margins:
        layout.setContentsMargins(*margins)
    for part in parts:
        if isinstance(part, QWidget):
            layout.addWidget(part, stretch=part is growing)
        elif isinstance(part, int):
            layout.addSpacing(part)
        elif part is None:
            layout.addStretch()
        else:
            layout.addLayout(part, stretch=part is growing)
    return layout


def panel(layout: QLayout) -> QWidget:
    made = QWidget()
    made.setLayout(layout)
    return made


def control_bar(*parts: Part, wide: Part = None) -> QWidget:
    """A row of controls. A click on one leaves the keyboard with the text or the page."""
    bar = panel(row(*parts, wide=wide, margins=(8, 3, 8, 3)))
    for part in parts:
        if isinstance(part, QComboBox | QCheckBox | QSlider):
            part.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return bar


def separator() -> QFrame:
    made = QFrame()
    made.setFrameStyle(QFrame.Shape.HLine | QFrame.Shadow.Sunken)
    return made


def scrolling(page: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setWidget(page)
    return area


class Folder(QWidget):
    """A group that opens under its title. The preference `key` keeps whether it is open."""

    def __init__(self, title: str, key: str, content: QLayout) -> None:
        super().__init__()
        self._key, self._content = key, panel(content)
        content.setContentsMargins(6, 0, 0, 6)
        self.switch = QToolButton(autoRaise=True)
        self.switch.setText(title)
        self.switch.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.switch.clicked.connect(self._toggle)
        self.setLayout(column(self.switch, self._content, margins=(0, 0, 0, 0)))
        self._show(preferences.recall(key, False))

    def _toggle(self) -> None:
        preferences.remember(self._key, self._content.isHidden())
        self._show(self._content.isHidden())

    def _show(self, is_open: bool) -> None:
        self._content.setVisible(is_open)
        self.switch.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
