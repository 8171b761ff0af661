"""The conditions of Windows and macOS, simulated so that every system can test them."""

import ctypes
import errno
import io
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
import soundfile

import tts_app
from resources.system.process import CHILD_VARIABLE, own_command, usable_cores
from tts_app.cli import main
from tts_app.cli.console import interrupts, terminal
from tts_app.cli.remedies import remedy

PARTS = ("qt", "font", "portaudio", "compiler")


def test_a_job_on_windows_learns_of_cancel_without_a_waiting_read(monkeypatch):
    looks, signals = [], []

    def peek(handle):
        looks.append(handle)
        if len(looks) == 3:
            raise BrokenPipeError
        return 0, 0

    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        patch.setitem(sys.modules, "_winapi", SimpleNamespace(PeekNamedPipe=peek))
        patch.setitem(sys.modules, "msvcrt", SimpleNamespace(get_osfhandle="handle {}".format))
        patch.setattr(os, "read", lambda *_: pytest.fail("this would lock the pipe"))
        patch.setattr("_thread.interrupt_main", signals.append)
        interrupts._stop_when_input_closes()
    assert (looks, signals) == (["handle 0"] * 3, [signal.SIGTERM])


def test_a_job_reports_in_utf_8_whatever_the_code_page():
    environment = os.environ | {CHILD_VARIABLE: "1", "PYTHONIOENCODING": "cp936"}
    done = subprocess.run(own_command("你好"), env=environment, capture_output=True)
    assert "'你好' is no file" in done.stderr.decode("utf-8")


@pytest.mark.parametrize("ending", ["", ".exe"])
def test_the_frozen_window_runs_the_console_program_beside_it(monkeypatch, tmp_path, ending):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(sys, "executable", str(tmp_path / f"yiyang-window{ending}"))
    assert own_command("say", "好") == [str(tmp_path / f"yiyang{ending}"), "say", "好"]


def test_only_the_cores_that_the_system_allows_are_counted(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: {4, 5, 6}, raising=False)
    assert usable_cores() == 3
    monkeypatch.delattr(os, "sched_getaffinity")  # as on Windows and macOS
    assert usable_cores() == 64


@pytest.fixture
def without_console(monkeypatch):
    def run(*arguments):
        with monkeypatch.context() as patch:
            for name in ("stdin", "stdout", "stderr", "__stderr__"):
                patch.setattr(sys, name, None)
            code = main([str(argument) for argument in arguments])
            for stream in (sys.stdin, sys.stdout, sys.stderr):
                stream.close()
            return code

    return run


def test_commands_work_without_a_console(without_console, tmp_path):
    assert without_console("say", "好한", "-o", tmp_path / "a.wav") == 0
    assert soundfile.info(tmp_path / "a.wav").duration > 0.2
    assert without_console("say", "好", "-o", "-") == without_console("say") == 2


def test_a_window_that_cannot_start_says_so_without_a_console(without_console, monkeypatch):
    boxes = []
    user32 = SimpleNamespace(MessageBoxW=lambda parent, text, *_: boxes.append(text))
    without_console("say")  # loads the commands, while the platform is still the true one
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(user32=user32), raising=False)
    monkeypatch.setitem(sys.modules, "tts_app.window.start", None)
    monkeypatch.setattr(sys, "platform", "win32")
    assert without_console() == 2 and "yiyang doctor" in boxes[0]


class WindowsPipe(io.BytesIO):
    """It claims that it can seek, and calls a write after its reader has left invalid."""

    def __init__(self, descriptor):
        self.fileno = lambda: descriptor

    def write(self, data):
        if self.tell() > 1000:
            raise OSError(errno.EINVAL, "Invalid argument")
        return super().write(data)


def test_wav_streams_into_a_windows_pipe_and_ends_with_its_reader(monkeypatch, tmp_path):
    arguments = ["say", "你好。" * 20, "-o"]
    main([*arguments, str(tmp_path / "a.wav")])  # loads everything for the true platform
    reader, writer = os.pipe()
    pipe = WindowsPipe(writer)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", output := io.TextIOWrapper(pipe))
        patch.setattr(sys, "platform", "win32")
        assert output.seekable() and main([*arguments, "-"]) == 0
    assert pipe.getvalue()[:8] == b"RIFF\xff\xff\xff\xff"  # sent before the length was known
    os.close(reader)
    os.close(writer)


def test_progress_needs_no_escape_codes_and_leaves_a_clean_line(monkeypatch, capfd):
    seconds = iter(range(0, 1000, 5))
    with monkeypatch.context() as patch:
        patch.setattr(os, "get_terminal_size", lambda descriptor: os.terminal_size((40, 25)))
        patch.setattr(time, "monotonic", lambda: next(seconds))
        with terminal.progress_bar() as progress:
            progress("Speaking", 1, 4)
            terminal.warn("oh")
            progress("Speaking", 2, 4)
    written = capfd.readouterr().err
    screen = []
    for line in written.split("\n"):
        shown = ""
        for stroke in line.split("\r"):
            assert len(stroke) < 40
            shown = stroke + shown[len(stroke) :]
        screen.append(shown.rstrip())
    assert "[######--" in written and "\x1b" not in written
    assert screen == ["yiyang: warning: oh", ""]


@pytest.mark.parametrize(
    ("platform", "installer", "expected"),
    [
        ("win32", "apt", "Visual C++"),
        ("darwin", "apt", "xcode-select --install"),  # Java puts an apt on a Mac
        ("linux", "dnf", "dnf install gcc-c++"),
        ("linux", "pacman", "pacman -S gcc"),
        ("linux", "zypper", "a C++ compiler"),
    ],
)
def test_advice_fits_the_system(monkeypatch, platform, installer, expected):
    monkeypatch.setattr(sys, "platform", platform)
    monkeypatch.setattr(shutil, "which", lambda name: name == installer)
    assert expected in remedy("compiler")
    assert "apt" not in " ".join(map(remedy, PARTS))


@pytest.fixture
def without_pyworld(tmp_path):
    (tmp_path / "pyworld").mkdir()
    (tmp_path / "pyworld" / "__init__.py").write_text("raise ImportError('DLL load failed')")
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    return lambda *arguments: subprocess.run(
        own_command(*arguments), env=environment, cwd=tmp_path, capture_output=True, text=True
    )


def test_hnm_speaks_where_pyworld_will_not_load(without_pyworld, tmp_path):
    done = without_pyworld("say", "你好\n再见", "--lines", "-o", ".")
    assert done.returncode == 0 and done.stderr.count("DLL load failed") == 1, done.stderr
    expected = tts_app.synthesize("你好", tts_app.Settings(renderer="hnm"))
    assert np.abs(soundfile.read(Path(tmp_path, "0001.wav"))[0] - expected).max() < 1e-4


def test_what_needs_pyworld_says_so(without_pyworld):
    done = without_pyworld("voice", ".", "-o", "mine.npz")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1) and "needs pyworld" in done.stderr
    report = without_pyworld("doctor").stdout
    assert "ok      speech" in report and "PROBLEM pyworld: it will not load (DLL load" in report
