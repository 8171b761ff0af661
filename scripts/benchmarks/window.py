"""How long the event loop stalls with a long document open, and how soon a new mode is heard.

    python scripts/benchmarks/window.py [CHARACTERS] [novel | no-line-ends | no-punctuation]

It needs a screen and a sound device; Xvfb and PulseAudio's null sink will do.
"""

import os
import re
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command line does

import numpy as np
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtGui import QInputMethodEvent
from PySide6.QtWidgets import QApplication
from sample_novel import sample_novel

import tts_app
from synthesis.vocoder import pyworld
from tts_app.audio.devices import open_stream
from tts_app.exporters.orders import Order
from tts_app.window.main_window import MainWindow
from tts_app.window.start import open_windows, prepare

SECONDS = 6
REMOVED = {"novel": "$^", "no-line-ends": r"\n", "no-punctuation": r"\W"}


def run_loop(is_done: Callable[[], bool], every_100_ms: Callable[[], None] = lambda: None) -> float:
    """Run the event loop, and return the longest wait in ms of a timer due every millisecond."""
    loop, ticks_s = QEventLoop(), [time.perf_counter()]

    def tick() -> None:
        ticks_s.append(time.perf_counter())
        if is_done():
            loop.quit()

    clock, actor = QTimer(timerType=Qt.TimerType.PreciseTimer), QTimer()
    clock.timeout.connect(tick)
    actor.timeout.connect(every_100_ms)
    clock.start(1)
    actor.start(100)
    loop.exec()
    clock.stop()
    actor.stop()
    return 1000 * float(np.diff(ticks_s).max())


def after(seconds: float) -> Callable[[], bool]:
    end_s = time.perf_counter() + seconds
    return lambda: time.perf_counter() > end_s


def world_seconds() -> float:
    """The time that bare `pyworld.synthesize` takes for 8 s of speech."""
    rate_hz = tts_app.SAMPLE_RATE_HZ
    samples = tts_app.synthesize(sample_novel(100))[: 8 * rate_hz].astype(float)
    analysis, times_s = pyworld.wav2world(samples, rate_hz), []
    for _ in range(7):
        start_s = time.perf_counter()
        pyworld.synthesize(*analysis, rate_hz)
        times_s.append(time.perf_counter() - start_s)
    return statistics.median(times_s)


def first_block_seconds(window: MainWindow, act: Callable[[], None]) -> float:
    """From the act until the sound device has taken the first block of the new audio."""
    transport = window.shared.playing.transport
    old, start_s = transport.player, time.perf_counter()
    act()
    run_loop(lambda: transport.player not in (old, None) and transport.player.has_begun)
    return time.perf_counter() - start_s


def measure(window: MainWindow, folder: Path) -> None:
    letters = iter(sample_novel(10_000))

    def type_one() -> None:
        event = QInputMethodEvent()
        event.setCommitString(next(letters))
        QApplication.sendEvent(window.shared.editor, event)

    window.shared.editor.set_caret(len(window.session.project.text) // 2)
    run_loop(after(1))
    print(f"longest stall while typing: {run_loop(after(SECONDS), type_one):.0f} ms")
    plays_s = []
    for step in range(1, 16):
        window.shared.playing.stop.trigger()
        window.shared.editor.set_caret(step * len(window.session.project.text) // 16)
        run_loop(after(1))
        plays_s.append(first_block_seconds(window, window.shared.playing.from_caret.trigger))
    print(f"longest stall while playing: {run_loop(after(SECONDS)):.0f} ms")
    switches_s = []
    for mode in ("b", "thirds", "a") * 5:
        switches_s.append(
            first_block_seconds(window, window.frame.studio.modes.modes[mode].trigger)
        )
        run_loop(after(0.7))
    window.shared.playing.stop.trigger()
    QTimer.singleShot(0, lambda: window.shared.exporter.export(folder / "book.wav", Order(".wav")))
    print(f"longest stall while exporting and typing: {run_loop(after(SECONDS), type_one):.0f} ms")
    assert window.jobs.running, window.messages.text()
    window.jobs.cancel_all()
    world_s = world_seconds()
    print(f"pyworld.synthesize for 8 s of audio: {1000 * world_s:.0f} ms")
    for name, times_s in (("Play", plays_s), ("a switch of mode", switches_s)):
        middle_s = statistics.median(times_s)
        print(
            f"from {name} to the first block: median {1000 * middle_s:.0f} ms, which is "
            f"{middle_s / world_s:.2f} of that; longest {1000 * max(times_s):.0f} ms"
        )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["YIYANG_HOME"] = folder
        path = Path(folder, "book.txt")
        characters = int(sys.argv[1]) if sys.argv[1:] else 100_000
        removed = REMOVED[sys.argv[2] if sys.argv[2:] else "novel"]
        path.write_text(re.sub(removed, "", sample_novel(2 * characters))[:characters], "utf-8")
        application = QApplication([])
        prepare(application)
        [window] = open_windows(path)
        with open_stream("output", None, tts_app.SAMPLE_RATE_HZ):
            pass  # without a sound device, fail now
        run_loop(lambda: window.session.path == path and window.shared.focus.is_settled())
        window.frame.switch_to("studio")
        measure(window, Path(folder))
        window.shut_down()


if __name__ == "__main__":
    main()
