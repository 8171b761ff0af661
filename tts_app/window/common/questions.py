"""Asking the user for an answer, a file or a folder. Nothing here blocks the event loop."""

import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QDialog,
    QFileDialog,
    QInputDialog,
    QMessageBox,
    QWidget,
)

from tts_app.window.common import preferences
from tts_app.window.common.language import tr

Answer = QMessageBox.StandardButton | str
AnyAnswer = TypeVar("AnyAnswer", bound=Answer)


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


def ask_text(parent: QWidget, question: str, offered: str, then: Callable[[str], object]) -> None:
    dialog = QInputDialog(parent)
    dialog.setWindowTitle("Yiyang")
    dialog.setLabelText(question)
    dialog.setTextValue(offered)
    dialog.textValueSelected.connect(lambda text: then(text.strip()))
    show_dialog(dialog)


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
