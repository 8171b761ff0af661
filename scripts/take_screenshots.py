"""Take the manual's screenshots, of the real window in one language.

    xvfb-run -s "-screen 0 1400x900x24" python scripts/take_screenshots.py docs/images en

The language may also be zh_CN, whose files end in -zh.
"""

import os
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

import tts_app
from tts_app.window.common import preferences
from tts_app.window.main_window import MainWindow
from tts_app.window.start import prepare

SENTENCE = "今天我们学校*举行比赛，你想去看吗？"
DIALOGUE = "老板：你好，你想买点儿什么？\n小明：我要一斤苹果，行吗？"


def wait(is_done: Callable[[], object]) -> None:
    for _ in range(1200):
        loop = QEventLoop()
        QTimer.singleShot(300, loop.quit)
        loop.exec()
        if is_done():
            return
    raise TimeoutError


def take_all(window: MainWindow, scratch: Path, path_of: Callable[[str], Path]) -> None:
    def settle() -> None:
        wait(lambda: window.shared.focus.is_settled() and window.frame.studio.panel.is_settled())

    def write(text: str) -> None:
        window.shared.editor.selectAll()
        window.shared.editor.insertPlainText(text)
        window.shared.editor.set_caret(0)
        settle()

    def take(name: str) -> None:
        settle()
        wait(lambda: not window.frame.studio.inspector.take_worker.is_busy())
        window.grab().save(str(path_of(name)))

    write(SENTENCE)
    window.frame.studio.modes.modes["b"].trigger()
    settle()
    window.shared.focus.select(4)
    take("window")

    window.session.forget_before()
    write(DIALOGUE)
    window.session.set(roles={"小明": "tan-child", "老板": "tan-man"})
    window.session.forget_before()
    window.show_tab(2)
    window.switch_readings()
    window.readings.colours.click()
    take("lesson")

    window.switch_readings()
    window.session.set(roles={})
    window.session.forget_before()
    write("我想买书。")
    window.show_tab(0)
    tts_app.export("我想卖书。", scratch / "recording.wav", tts_app.Settings(voice="tan-man"))
    window.frame.studio.overlay.lay_file(scratch / "recording.wav")
    wait(window.frame.studio.overlay.verdicts.isVisible)
    take("tones")


def main() -> None:
    folder, language = Path(sys.argv[1]), sys.argv[2]
    ending = "" if language == "en" else "-zh"
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["YIYANG_HOME"] = scratch
        application = QApplication([])
        preferences.remember("language", language)
        prepare(application)
        window = MainWindow()
        window.resize(1200, 720)
        window.show()
        take_all(window, Path(scratch), lambda name: folder / f"{name}{ending}.png")
        window.shut_down()


if __name__ == "__main__":
    main()
