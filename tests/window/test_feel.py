import ast
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAccessible, QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QDialog,
    QLabel,
    QLineEdit,
    QMenuBar,
    QScrollArea,
    QTabBar,
    QWidget,
)

import tts_app.window
from resources.paths import SHIPPED
from synthesis.building.recording_checks import RECORDING_PROBLEMS
from tts_app.audio.prompts import TOO_LOUD, script_prompts
from tts_app.exporters.orders import Order
from tts_app.practice.advice import ALL_ADVICE
from tts_app.window.common import preferences
from tts_app.window.common.language import install_language, language_for, tr
from tts_app.window.common.questions import show_dialog
from tts_app.window.dialogs.export import purpose_names
from tts_app.window.dialogs.recorder import Recorder
from tts_app.window.studio.welcome import EXAMPLES


def interface_texts():
    texts = {*RECORDING_PROBLEMS.values(), TOO_LOUD, *ALL_ADVICE, *EXAMPLES}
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


def test_a_new_language_shows_at_once_and_loses_nothing(user, start_window, tmp_path):
    user.write("你好。世界。")
    user.press("Ctrl+Shift+B", "F2", "Up", "Ctrl+Shift+L", "Ctrl+End")
    project = user.project
    user.shared.exporter.export(tmp_path / "a.srt", Order(".srt"))
    user.menu("View", "Language", "繁體中文")
    user.wait(lambda: user.window.menuBar().actions()[0].text() == "檔案(&F)")
    assert user.finish_jobs() == "已匯出 a.srt。" and user.frame.switches["lesson"].isChecked()
    assert user.project == project and user.shared.editor.toPlainText() == project.text
    assert user.shared.editor.caret() == 6 and user.window.session.is_modified()
    user.press("Ctrl+Z")
    user.type("好")
    assert (user.project.text, user.project.edits) == ("你好。世界。好", ())
    assert start_window().window.menuBar().actions()[0].text() == "檔案(&F)"


def test_a_message_that_is_showing_follows_the_theme(user):
    user.window.messages.inform("Exported.")
    user.menu("View", "Theme", "Dark")
    bar = user.window.messages
    ink = bar.label.palette().windowText().color()
    ground = user.window.grab().toImage().pixelColor(bar.mapTo(user.window, QPoint(2, 2)))
    assert ink.lightness() > 200 and ground.lightness() < 100


def heard_name(control):
    """What a screen reader says. On Linux a dropdown's name is its value, so it needs a label."""
    face = QAccessible.queryAccessibleInterface(control)
    if isinstance(control, QComboBox):
        return "".join(
            each.text() for each in control.window().findChildren(QLabel) if each.buddy() is control
        )
    return face.text(QAccessible.Text.Name)


def controls_in(top):
    """All that take the keyboard or a click, but not the parts that Qt builds them of."""
    whole = QComboBox, QAbstractSpinBox, QAbstractScrollArea, QTabBar, QLineEdit, QMenuBar
    for widget in top.findChildren(QWidget):
        is_control = widget.focusPolicy() & Qt.FocusPolicy.TabFocus or isinstance(
            widget, QAbstractButton
        )
        owner = widget.parentWidget()
        is_part = isinstance(owner, whole) and not isinstance(owner, QScrollArea)
        if is_control and widget.isVisible() and not is_part and not widget.focusProxy():
            yield widget


def screens(user, tmp_path):
    """Brings each screen to the front in turn, and gives its window."""
    user.write("甲：你好吗？\n乙：我很好。")
    user.press("Ctrl+P", "Ctrl+Shift+B", "Ctrl+F")
    user.click(user.studio.details.switch)
    yield user.window
    user.press("Ctrl+,")
    for group in user.studio.sound.groups:
        group.switch.click()
    yield user.window
    for name in ("read", "lesson", "practise"):
        user.frame.switch_to(name)
        user.wait(user.frame.practise.is_settled)
        yield user.window
    for tool in ("Hear it", "Progress"):
        user.click_tool(tool)
        user.wait(user.frame.practise.is_settled)
        yield user.window
    user.frame.switch_to("lesson")
    user.write("苹果\tapple\n香蕉\tbanana")
    user.wait(user.frame.lesson.words.isVisible)
    yield user.window
    for purpose in purpose_names():
        user.shared.exporter.ask_purpose(purpose)
        yield user.dialog(QDialog)
        user.dialog(QDialog).reject()
    for command in ("Ctrl+T", "Ctrl+Shift+D"):
        user.press(command)
        yield user.dialog(QDialog)
        user.dialog(QDialog).reject()
    user.frame.serving.open.trigger()
    yield user.dialog(QDialog)
    user.dialog(QDialog).reject()
    show_dialog(recorder := Recorder(user.window, tmp_path, script_prompts(), print))
    yield recorder
    recorder.check.begin.click()
    yield recorder
    recorder.reject()
    preferences.remember_file(tmp_path / "a.txt")
    user.frame.switch_to("studio")
    user.press("Ctrl+A", "Del")
    yield user.window


def test_every_control_has_a_name_that_says_something_and_no_label_takes_markup(
    user, speakers, tmp_path
):
    names = set()
    for top in screens(user, tmp_path):
        user.settle()
        for control in controls_in(top):
            names.add(name := heard_name(control))
            assert any(map(str.isalpha, name)), control
        for each in top.findChildren(QLabel):
            assert each.textFormat() == Qt.TextFormat.PlainText, each.text()
    assert len(names) > 100 and {"NS 3", "Sleep timer", "甲", "Microphone", "Recent files"} <= names


def test_tab_reaches_every_control_and_nothing_is_cut_off(user, speakers, tmp_path):
    user.window.resize(1366, 700)
    for top in screens(user, tmp_path):
        user.activate(top)
        user.settle()
        controls = [control for control in controls_in(top) if control.isEnabled()]
        reached = set()
        for _ in range(len(controls) + 5):
            QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
            reached.add(QApplication.focusWidget())
        assert [heard_name(control) for control in controls if control not in reached] == []
        assert top.width() <= 1366 and top.height() <= 700
        for button in (each for each in controls if isinstance(each, QAbstractButton)):
            assert button.width() >= button.sizeHint().width(), heard_name(button)


def test_no_two_actions_share_a_key(user):
    keys = [key.toString() for a in user.window.findChildren(QAction) for key in a.shortcuts()]
    assert len(keys) == len(set(keys)) > 40
