import ast
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QComboBox,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

import tts_app.window
from resources.paths import SHIPPED
from synthesis.building.recording_checks import RECORDING_PROBLEMS
from tts_app.audio.prompts import TOO_LOUD
from tts_app.practice.advice import ALL_ADVICE
from tts_app.window.common import preferences
from tts_app.window.common.language import install_language, language_for, tr


def interface_texts():
    texts = {*RECORDING_PROBLEMS.values(), TOO_LOUD, *ALL_ADVICE}
    for path in Path(tts_app.window.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr":
                texts.add(node.args[0].value if isinstance(node.args[0], ast.Constant) else None)
    return texts - {None}


@pytest.mark.parametrize("language", ["zh_CN", "zh_TW"])
def test_the_compiled_catalogue_translates_every_text(qapp, language):
    source = ElementTree.parse(SHIPPED / "translations" / f"yiyang_{language}.ts")
    catalogue = {m.findtext("source"): m.findtext("translation") for m in source.iter("message")}
    assert set(catalogue) == interface_texts()
    install_language(qapp, language)
    for english, chinese in catalogue.items():
        assert tr(english) == chinese
        assert sorted(re.findall("{.*?}", english)) == sorted(re.findall("{.*?}", chinese))
    install_language(qapp, "en")
    assert tr("Play") == "Play"


@pytest.mark.parametrize(
    ("system", "language"),
    [
        (["zh-CN"], "zh_CN"),
        (["zh-SG"], "zh_CN"),
        (["zh-HK"], "zh_TW"),
        (["de-DE", "zh-Hant"], "zh_TW"),
        (["en-US", "zh-CN"], "en"),
        (["C"], "en"),
    ],
)
def test_the_language_follows_the_system(system, language):
    assert language_for(system) == language


def test_a_chosen_language_holds_at_the_next_start(user, start_window, qapp):
    user.menu("View", "Language", "繁體中文")
    assert preferences.recall("language", "") == "zh_TW"
    qapp.processEvents()
    assert start_window().window.menuBar().actions()[0].text() == "檔案(&F)"


@pytest.mark.parametrize("key", ["Ctrl+,", "Ctrl+T", "Ctrl+Shift+D", "Ctrl+Shift+E"])
def test_every_control_has_a_name_and_no_label_takes_markup(user, key):
    user.press(key)
    controls = (
        QAbstractButton,
        QAbstractItemView,
        QAbstractSpinBox,
        QComboBox,
        QLineEdit,
        QPlainTextEdit,
    )
    for widget in user.window.findChildren(QWidget):
        if isinstance(widget, QLabel):
            assert widget.textFormat() == Qt.TextFormat.PlainText, widget.text()
        is_inner_part = isinstance(widget.parent(), controls) or not widget.isVisible()
        if isinstance(widget, controls) and not is_inner_part:
            caption = widget.text() if isinstance(widget, QAbstractButton) else ""
            assert widget.accessibleName() or caption, widget


def test_no_two_actions_share_a_key(user):
    keys = [key.toString() for a in user.window.findChildren(QAction) for key in a.shortcuts()]
    assert len(keys) == len(set(keys)) > 40
