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
from tts_app.window.dialogs.export import ExportDialog
from tts_app.window.dialogs.rules import RulesDialog
from tts_app.window.main_window import MainWindow
from tts_app.window.start import prepare

SENTENCE = "今天我们学校*举行比赛，你想去看吗？"
DIALOGUE = "老板：你好，你想买点儿什么？\n小明：我要一斤苹果，行吗？"
BOOK = """第一章 春
天还没亮，奶奶就起来了。她推开院门，看见墙角的那棵桃树一夜之间开满了花。河边的柳条也绿了，风一吹，就轻轻地点着水面。
“快起来，”她朝屋里喊，“再不下地，太阳就要晒到头顶了。”
我揉着眼睛跟在她后面。田埂上的草湿漉漉的，没走几步，鞋就全湿了。奶奶走得很快，一边走，一边告诉我哪块地该种豆子，哪块地该种玉米。
第二章 夏
夏天的午后，村子里静得只剩下知了的叫声。大人们都在睡觉，我们几个孩子却偷偷跑到河里去摸鱼。水很凉，石头很滑，谁也不肯先上岸。
傍晚下了一场大雨。雨停以后，西边的天红得像着了火。奶奶把小桌子搬到院子里，切开一个在井里泡了一下午的西瓜。
第三章 秋
稻子熟了。全村的人都在田里，从早忙到晚。
第四章 冬
第一场雪是夜里下的，早上推开门，什么都是白的。
"""


def wait(is_done: Callable[[], object]) -> None:
    for _ in range(1200):
        loop = QEventLoop()
        QTimer.singleShot(300, loop.quit)
        loop.exec()
        if is_done():
            return
    raise TimeoutError


def take_all(window: MainWindow, scratch: Path, path_of: Callable[[str], Path]) -> None:
    frame, shared, studio = window.frame, window.shared, window.frame.studio

    def settle() -> None:
        wait(lambda: shared.focus.is_settled() and studio.panel.is_settled())

    def write(text: str) -> None:
        shared.files.begin(text, preferences.FIRST_SETTINGS)
        settle()

    def take(name: str) -> None:
        settle()
        wait(lambda: not studio.inspector.take_worker.is_busy())
        window.grab().save(str(path_of(name)))

    write(SENTENCE)
    take("typed")
    studio.modes.modes["b"].trigger()
    settle()
    shared.focus.select(4)
    take("window")
    export = ExportDialog(window, window.session, (0, 0), "audio")
    export.show()
    settle()
    export.grab().save(str(path_of("export")))
    export.reject()

    write("我想买书。")
    tts_app.export("我想卖书。", scratch / "recording.wav", tts_app.Settings(voice="tan-man"))
    studio.overlay.lay_file(scratch / "recording.wav")
    wait(studio.overlay.verdicts.isVisible)
    take("tones")

    write(DIALOGUE)
    frame.switch_to("lesson")
    window.session.set(roles={"小明": "tan-child", "老板": "ming"})
    frame.lesson.readings.colours.click()
    take("lesson")

    (scratch / "四季.txt").write_text(BOOK, "utf-8")
    shared.files.open(scratch / "四季.txt")
    wait(lambda: len(shared.navigation.outline.chapters) > 1)
    shared.navigation.go_to(BOOK.index("河边"))
    frame.read.contents.add.trigger()
    take("read")

    write("老师\n\n苹果\n\n喜欢")
    frame.switch_to("practise")
    saying = frame.practise.saying
    wait(lambda: saying.prompt.word.text() and frame.practise.is_settled())
    tts_app.export("lao4 shi1", scratch / "recording.wav", tts_app.Settings(voice="ming"))
    saying.check_file(scratch / "recording.wav")
    wait(frame.practise.is_settled)
    take("practise")

    write(BOOK.replace("。\n", "。（本章未完，请翻页）\n", 2) + "这西瓜yyds！")
    rules = RulesDialog(window, shared.focus)
    (scratch / "mine.txt").write_text("/（本章未完.*?）/\nyyds\t太棒了\n", "utf-8")
    rules.import_file(scratch / "mine.txt")
    rules.show()
    wait(lambda: not rules.worker.is_busy())
    rules.grab().save(str(path_of("rules")))


def main() -> None:
    folder, language = Path(sys.argv[1]), sys.argv[2]
    ending = "" if language == "en" else "-zh"
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["YIYANG_HOME"] = scratch
        application = QApplication([])
        preferences.remember("language", language)
        prepare(application)
        window = MainWindow()
        window.resize(1280, 720)
        window.show()
        take_all(window, Path(scratch), lambda name: folder / f"{name}{ending}.png")
        window.shut_down()


if __name__ == "__main__":
    main()
