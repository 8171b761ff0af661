"""Small widgets and dialogs. None takes text as markup, and none blocks the event loop."""

import html
import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QKeySequence, QPainter, QPaintEvent, QShortcut
from PySide6.QtWidgets import (
    QAbstractButton,
    QBoxLayout,
    QComboBox,
    QDialog,
    QFileDialog,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMessageBox,
    QPushButton,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from tts_app.window.common import preferences
from tts_app.window.common.language import tr

Widget = TypeVar("Widget", bound=QWidget)
Layout = TypeVar("Layout", bound=QBoxLayout)
Answer = QMessageBox.StandardButton | str
AnyAnswer = TypeVar("AnyAnswer", bound=Answer)
Part = QWidget | QLayout | None  # None is stretch
Margins = tuple[int, int, int, int]  # left, top, right and bottom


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


def button(text: str, act: Callable[[], object], key: str = "") -> QPushButton:
    made = QPushButton(text)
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


def tool_button(default_action: QAction) -> QToolButton:
    made = QToolButton()
    made.setDefaultAction(default_action)
    made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return made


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
        elif part is None:
            layout.addStretch()
        else:
            layout.addLayout(part, stretch=part is growing)
    return layout


def show_dialog(dialog: QDialog) -> None:
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.open()


def ask(parent: QWidget, question: str, answers: Mapping[AnyAnswer, Callable[[], object]]) -> None:
    """Ask, with Cancel beside the answers, and call the answer that is chosen."""
    box = QMessageBox(QMessageBox.Icon.Question, "Yiyang", question, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    acts: dict[QAbstractButton, Callable[[], object]] = {}
    for answer, act in answers.items():
        if isinstance(answer, str):
            acts[box.addButton(answer, QMessageBox.ButtonRole.AcceptRole)] = act
        else:
            acts[box.addButton(answer)] = act
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.finished.connect(lambda: acts.get(box.clickedButton(), lambda: None)())
    show_dialog(box)


def choose_file(parent: QWidget, title: str, kinds: str, then: Callable[[Path], object]) -> None:
    dialog = QFileDialog(parent, title, preferences.recall("folder", ""), kinds)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    _choose(dialog, then)


def choose_folder(parent: QWidget, title: str, then: Callable[[Path], object]) -> None:
    dialog = QFileDialog(parent, title, preferences.recall("folder", ""))
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    _choose(dialog, then)


def choose_new_file(
    parent: QWidget,
    title: str,
    suggestion: str,
    then: Callable[[Path], object],
    files_of: Callable[[Path], list[Path]] = lambda path: [path],
) -> None:
    """The file gets the suggested name's extension, whatever the user types.

    `files_of` gives all that a name leads to. The user is asked before any of them is replaced.
    """
    suffix = Path(suggestion).suffix
    dialog = QFileDialog(parent, title, preferences.recall("folder", ""), f"*{suffix}")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setOption(QFileDialog.Option.DontConfirmOverwrite)  # it knows only the typed name
    dialog.setDefaultSuffix(suffix)
    dialog.selectFile(suggestion)

    def confirm(typed: Path) -> None:
        has_suffix = typed.suffix.lower() == suffix.lower()
        path = typed if has_suffix else typed.with_name(typed.name + suffix)
        confirm_replacing(parent, files_of(path), lambda: then(path))

    _choose(dialog, confirm)


def confirm_replacing(parent: QWidget, paths: Sequence[Path], then: Callable[[], object]) -> None:
    taken = [each.name for each in paths if os.path.lexists(each)]
    if not taken:
        then()
        return
    question = (
        tr("{name} and {count} more already exist. Replace them?")
        if taken[1:]
        else tr("{name} already exists. Replace it?")
    ).format(name=taken[0], count=len(taken) - 1)
    ask(parent, question, {QMessageBox.StandardButton.Yes: then})


def _choose(dialog: QFileDialog, then: Callable[[Path], object]) -> None:
    def chosen() -> None:
        path = Path(dialog.selectedFiles()[0])
        preferences.remember("folder", str(path.parent))
        then(path)

    dialog.accepted.connect(chosen)
    show_dialog(dialog)
