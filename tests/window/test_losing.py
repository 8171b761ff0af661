"""Ways in which work could be lost."""

import json
import os
import subprocess
import sys
import tempfile

import pytest
from PySide6.QtWidgets import QMessageBox

from tests.window.test_keeping import open_file
from tts_app.project.content import Project
from tts_app.project.storage import load_project, save_project
from tts_app.window.common import preferences
from tts_app.window.dialogs.export import ExportDialog
from tts_app.window.start import open_windows


@pytest.fixture
def shared(tmp_path):
    save_project(Project("原文"), tmp_path / "课文.yiyang")
    return tmp_path / "课文.yiyang"


def press_button(user, text):
    [button] = [b for b in user.dialog(QMessageBox).buttons() if b.text() == text]
    user.click(button)


def test_a_save_asks_before_it_replaces_another_windows_work(user, start_window, shared):
    open_file(user, shared)
    other = start_window()
    open_file(other, shared)
    user.type("甲")
    user.press("Ctrl+S")
    other.type("乙")
    other.press("Ctrl+S")
    assert load_project(shared).text == "甲原文"
    press_button(other, "Save as…")
    other.name_file(shared.with_name("副本"))
    assert load_project(shared.with_name("副本.yiyang")).text == "乙原文"
    save_project(Project("别人的"), shared)
    user.press("Ctrl+S")
    assert load_project(shared).text == "别人的"
    press_button(user, "Replace")
    user.type("丙")
    user.press("Ctrl+S")  # its own save is no change
    assert load_project(shared).text == "甲丙原文"


def test_a_document_that_changed_on_disk_is_offered_again(user, start_window, tmp_path):
    (tmp_path / "a.txt").write_text("旧的。")
    open_file(user, tmp_path / "a.txt")
    start_window()
    (tmp_path / "a.txt").write_text("新写的。")
    user.activate(user.window)
    assert "changed on disk" in user.window.messages.text()
    user.click(user.window.messages.offers[-1])
    user.wait(lambda: user.project.text == "新写的。")


def test_an_export_by_chapter_asks_before_it_replaces_a_file(user, tmp_path):
    user.write("第一章 春\n花开了。\n第二章 夏\n天热了。\n")
    (tmp_path / "ch-002.wav").write_text("mine")
    for answer, is_kept in (("Cancel", True), ("Yes", False)):
        user.press("Ctrl+Shift+E")
        user.choose(user.dialog(ExportDialog).pages["audio"].files, "chapters")
        user.press("Return")
        user.name_file(tmp_path / "ch.wav")
        assert not user.window.jobs.running
        assert "ch-002.wav" in user.dialog(QMessageBox).text()
        user.answer(answer)
        user.finish_jobs()
        assert ((tmp_path / "ch-002.wav").read_bytes() == b"mine") == is_kept


QUIT_WHILE_PLAYING = """
import atexit, time
import sounddevice
from PySide6.QtWidgets import QApplication
from tts_app.window.start import open_windows
atexit.register(lambda: print("exit"))  # just before PortAudio is unloaded
application = QApplication([])
[window] = open_windows(None)
window.shared.playing.play.trigger()
player = window.shared.playing.transport.player
while not player.has_begun and player.is_playing():
    application.processEvents()
close = sounddevice.OutputStream.close
sounddevice.OutputStream.close = lambda stream: (time.sleep(0.5), close(stream), print("closed"))
window.shared.playing.stop.trigger()
window.close()
"""


def test_quitting_waits_for_a_player_that_was_stopped(speakers):
    ended = subprocess.run([sys.executable, "-c", QUIT_WHILE_PLAYING], capture_output=True)
    assert (ended.returncode, ended.stdout) == (0, b"closed\nexit\n"), ended.stderr


def test_typing_past_the_limit_is_refused_and_not_shown(user, monkeypatch):
    user.write("一二三四五")
    monkeypatch.setattr("tts_app.project.content.MAX_TEXT_CHARACTERS", 5)
    user.type("六")
    assert user.shared.editor.toPlainText() == user.project.text == "一二三四五"
    assert "over the limit" in user.window.messages.text()
    user.press("Del")
    user.type("七")
    assert user.shared.editor.toPlainText() == user.project.text == "七二三四五"


@pytest.mark.parametrize("setting", ["voice", "model"])
def test_a_voice_or_style_that_is_gone_does_not_break_the_next_start(start_window, setting):
    preferences.remember("settings", {"rate": 1.5, setting: "gone"})
    user = start_window()
    assert user.shared.focus.view and user.project.settings.rate == 1.5
    assert "gone" in user.window.messages.text()


def test_a_damaged_recovery_copy_is_reported_once_and_kept(start_window, user_folder):
    (user_folder / "recovery").mkdir()
    (user_folder / "recovery" / "a.yiyang").write_text('{"format": "yiyang-project", "text": "别')
    first, second = (start_window(*open_windows(None)) for _ in range(2))
    assert "damaged" in first.window.messages.text() and not second.window.messages.text()
    [kept] = (user_folder / "recovery").glob("a.*damaged*")
    assert kept.read_text().endswith("别") and str(kept) in first.window.messages.text()


def test_a_failed_save_keeps_its_own_message(user, user_folder, tmp_path, qtbot):
    (tmp_path / "d").mkdir()
    user.press("Ctrl+S")
    user.name_file(tmp_path / "d" / "mine")
    (tmp_path / "d" / "mine.yiyang").unlink()
    (tmp_path / "d").rmdir()
    (user_folder / "recovery").write_text("no folder can be made here")
    with qtbot.waitSignal(user.shared.files._recovery.worker.failed, timeout=20_000):
        user.type("字")
        user.press("Ctrl+S")
    assert "mine.yiyang" in user.window.messages.text()


KILLED_WITH_A_FILE = """
import sys
from pathlib import Path
from PySide6.QtWidgets import QApplication
from tts_app.window.start import open_windows
application = QApplication([])
[window] = open_windows(Path(sys.argv[1]))
while not window.session.path:
    application.processEvents()
window.shared.editor.insertPlainText("别丢了")
application.exec()
"""


@pytest.mark.parametrize("has_changed", [False, True])
def test_recovered_work_knows_its_file(qtbot, start_window, user_folder, shared, has_changed):
    with subprocess.Popen([sys.executable, "-c", KILLED_WITH_A_FILE, shared]) as process:
        try:
            qtbot.waitUntil(lambda: any(user_folder.glob("recovery/*.yiyang")), timeout=60_000)
        finally:
            process.kill()
    if has_changed:
        save_project(Project("别人的"), shared)
    user = start_window(*open_windows(None))
    assert user.window.windowTitle().startswith("课文 •")
    user.press("Ctrl+S")
    assert json.loads(shared.read_text())["text"] == ("别人的" if has_changed else "别丢了原文")


KILLED_IN_AN_EXPORT = """
import os, sys
from pathlib import Path
from PySide6.QtWidgets import QApplication
from tts_app.exporters.orders import Order
from tts_app.window.start import open_windows
application = QApplication([])
[window] = open_windows(None)
window.shared.exporter.export(Path(sys.argv[1]), Order(".wav"))
window.jobs.running[0].process.kill()
os._exit(9)
"""


def test_the_next_start_clears_the_text_of_a_killed_export(start_window, tmp_path, monkeypatch):
    command = [sys.executable, "-c", KILLED_IN_AN_EXPORT, tmp_path / "a.wav"]
    subprocess.run(command, env=os.environ | {"TMPDIR": str(tmp_path)})
    assert any(tmp_path.rglob("*.yiyang"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    start_window(*open_windows(None))
    assert not any(tmp_path.rglob("*.yiyang"))
