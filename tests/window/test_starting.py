"""What the system asks of the window, and what it refuses it."""

import subprocess
import sys

from tts_app.exporters.orders import Order

# macOS tells the application, not a window, of a file that is dropped on its icon.
DROP_ON_THE_DOCK = """
import os, sys
from PySide6.QtCore import QTimer
from PySide6.QtGui import QFileOpenEvent
from tts_app.window import start

def open_and_drop(path, open_windows=start.open_windows):
    [window] = open_windows(path)
    window.session.opened.connect(lambda: os._exit(window.session.project.text != "落在程序坞上"))
    application = start.QApplication.instance()
    QTimer.singleShot(0, lambda: application.sendEvent(application, QFileOpenEvent(sys.argv[1])))
    return [window]

start.open_windows = open_and_drop
start.run_window(None)
"""


def test_a_file_dropped_on_the_dock_opens(tmp_path):
    (tmp_path / "课文.txt").write_text("落在程序坞上", "utf-8")
    command = [sys.executable, "-c", DROP_ON_THE_DOCK, tmp_path / "课文.txt"]
    done = subprocess.run(command, capture_output=True, timeout=60)
    assert done.returncode == 0, done.stderr


def test_a_job_that_cannot_start_ends_and_names_the_program(user, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "quarantined"))
    user.shared.exporter.export(tmp_path / "a.srt", Order(".srt"))
    assert "quarantined" in user.finish_jobs()
