import os
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
import soundfile
from PySide6.QtCore import QMimeData, QPoint, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QInputDialog

from tts_app import Settings
from tts_app.cli import main
from tts_app.project.storage import load_project
from tts_app.window.common import preferences
from tts_app.window.start import open_windows
from tts_app.window.state.recovery import abandoned_copies


def open_file(user, path):
    user.press("Ctrl+O")
    user.name_file(path)
    user.wait(lambda: "Opening" not in user.window.messages.text())
    user.settle()


def test_a_saved_project_opens_whole_and_renders_as_in_the_window(user, start_window, tmp_path):
    user.write("你好，世界。")
    user.press("Ctrl+P", "Ctrl+Shift+B", "F2", "Up", "Shift+Right", "Ctrl+S")
    user.name_file(tmp_path / "我的 <b>")
    saved = tmp_path / "我的 <b>.yiyang"
    assert load_project(saved) == user.project and "•" not in user.window.windowTitle()
    user.click_tool("Export WAV")
    user.name_file(tmp_path / "window.wav")
    user.finish_jobs()
    assert main(["say", "-f", str(saved), "-o", str(tmp_path / "command.wav")]) == 0
    assert (tmp_path / "window.wav").read_bytes() == (tmp_path / "command.wav").read_bytes()
    view = user.shared.focus.view
    shown = [sample for piece in view.engine.render(view.plan) for sample in piece]
    assert soundfile.read(tmp_path / "window.wav")[0] == pytest.approx(shown, abs=1e-4)
    other = start_window()
    other.menu("File", "Open recent", str(saved))
    other.wait(lambda: other.project == user.project)


def test_unsaved_work_is_asked_about(user, tmp_path):
    user.write("还没保存")
    user.press("Ctrl+N")
    user.answer("Cancel")
    user.press("Ctrl+Q")
    user.answer("Cancel")
    assert user.project.text == "还没保存" and user.window.isVisible()
    user.press("Ctrl+N")
    user.answer("Discard")
    user.type("这次保存")
    user.press("Ctrl+Q")
    user.answer("Save")
    user.name_file(tmp_path / "a")
    user.wait(lambda: not user.window.isVisible())
    assert load_project(tmp_path / "a.yiyang").text == "这次保存"


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ('{"format": "yiyang-project", "version": 99}', "newer Yiyang"),
        ('{"format": "yi', "damaged"),
    ],
)
def test_a_bad_project_is_refused_and_left_untouched(user, tmp_path, source, cause):
    before, path = user.project, tmp_path / "a.yiyang"
    path.write_text(source)
    open_file(user, path)
    assert cause in user.window.messages.text()
    assert (user.project, user.window.session.path, path.read_text()) == (before, None, source)


def test_a_dropped_book_opens_where_it_was_left(user, start_window, tmp_path):
    path = tmp_path / "book.txt"
    path.write_text("".join(f"这是第{n}行。\r\n" for n in range(500)), "gbk")
    dragged = QMimeData()
    dragged.setUrls([QUrl.fromLocalFile(path)])
    how = (
        Qt.DropAction.CopyAction,
        dragged,
        Qt.MouseButton.LeftButton,
        Qt.KeyboardModifier.NoModifier,
    )
    for kind in (QDragEnterEvent, QDropEvent):
        QApplication.sendEvent(user.shared.editor.viewport(), kind(QPoint(5, 5), *how))
    user.wait(lambda: user.project.text.startswith("这是第0行。\n"))
    user.press("Ctrl+Shift+I", "Ctrl+End", "Up", "Up", "Ctrl+N")
    other = start_window()
    open_file(other, path)
    assert other.shared.focus.view.plan.sentence.spoken.startswith("这是第四百九十八行")


def test_an_ambiguous_encoding_is_asked_for(user, tmp_path):
    (tmp_path / "a.txt").write_text("啊阿", "gbk")
    open_file(user, tmp_path / "a.txt")
    user.dialog(QInputDialog)
    user.press("Return")
    user.wait(lambda: user.project.text == "啊阿")


KILLED_WINDOW = """
from PySide6.QtWidgets import QApplication
from tts_app.window.start import open_windows
application = QApplication([])
[window] = open_windows(None)
window.shared.editor.insertPlainText("别丢了")
application.exec()
"""


def test_work_is_recovered_after_a_kill(qtbot, start_window, user_folder):
    with subprocess.Popen([sys.executable, "-c", KILLED_WINDOW], env=os.environ) as process:
        try:
            qtbot.waitUntil(lambda: any(user_folder.glob("recovery/*.yiyang")), timeout=60_000)
            assert not list(abandoned_copies())  # a running window's copy is its own
        finally:
            process.kill()
    [window] = open_windows(None)
    user = start_window(window)
    assert user.project.text.startswith("别丢了") and window.session.is_modified()
    user.press("Ctrl+Q")
    user.answer("Discard")
    user.wait(lambda: not any(user_folder.glob("recovery/*.yiyang")))


def test_version_1_preferences_open_whole(start_window, user_folder):
    shutil.copy(Path(__file__).parent / "data" / "version-1.ini", user_folder / "window.ini")
    user = start_window()
    assert (
        user.project.settings.mode == "b" and user.studio.inspector.heading.text() == "今  ㄐㄧㄣ"
    )
    assert user.project.settings.clarity == 0.8
    assert preferences.recent_files() == [Path("/books/春, 秋.txt")]
    assert preferences.place_in(Path("/books/春, 秋.txt")) == 120


def test_an_earlier_releases_dictation_goes_to_the_document_that_had_it(start_window, user_folder):
    shutil.copy(Path(__file__).parent / "data" / "version-1-lesson.ini", user_folder / "window.ini")
    user, path = start_window(), Path("/lessons/听写.txt")
    own = Settings(voice="tan-man", rate=1.25, accent="taiwan")
    lesson = replace(own, repeat=3, gap_s=4, careful=True, roles={"小明": "tan-child"})
    assert (user.project.settings, preferences.settings_of(path)) == (own, lesson)
    assert preferences.place_in(path) == 7 and preferences.chosen_notation().colours
    assert not user.canvas.isVisible()
    user.click_tool("Show all panels")
    assert user.canvas.isVisible() and user.studio.insides.isVisible()


def test_damaged_preferences_give_the_defaults(start_window, user_folder):
    (user_folder / "window.ini").write_text(
        '[General]\nsettings="{\\"rate\\": 99}"\nrecent=5\ntheme=['
    )
    assert (
        start_window().project.settings == Settings(voice="tan")
        and preferences.recent_files() == []
    )
