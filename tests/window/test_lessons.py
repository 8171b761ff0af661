"""A teacher's jobs, done in the window."""

from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QWheelEvent
from PySide6.QtWidgets import QApplication

from tts_app.window.actions.export import ExportDialog


def shown(user):
    return [cell.piece for _, cell in user.window.readings.view.cells() if cell.piece.reading]


def test_the_window_finds_roles_and_offers_each_a_speaker(user):
    user.write("小明：你去哪里？\n小红：我去学校。")
    user.press("Ctrl+Shift+L")
    lesson = user.window.lesson
    user.wait(lambda: list(lesson.roles) == ["小明", "小红"])
    user.choose(lesson.roles["小明"], "tan-man")
    assert user.project.settings.roles == (("小明", "tan-man"),)
    assert user.syllables[0].syllable.hanzi == "你" and max(user.syllables[0].f0_hz) < 180
    user.choose(lesson.roles["小明"], "")
    assert user.syllables[0].syllable.hanzi == "小" and max(user.syllables[0].f0_hz) > 180


def test_readings_stand_over_the_text_and_a_right_click_changes_one(user):
    user.write("你好。\n他说行。")
    user.press("Ctrl+Shift+P")
    panel = user.window.readings
    assert [piece.reading for piece in shown(user)] == ["nǐ", "hǎo", "tā", "shuō", "xíng"]
    user.choose(panel.choices["tones"], "spoken")
    assert shown(user)[0].reading == "ní"
    point = (
        next(area for area, cell in panel.view.cells() if cell.piece.text == "行")
        .center()
        .toPoint()
    )
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, panel.view.mapToGlobal(point))
    QApplication.sendEvent(panel.view.viewport(), event)
    menu = QApplication.activePopupWidget()
    next(each for each in menu.actions() if each.text() == "háng").trigger()
    menu.close()
    user.settle()
    assert shown(user)[-1].reading == "háng" and not shown(user)[-1].is_doubtful


def test_the_readings_of_a_long_text_scroll_by_sentences(user):
    user.write("".join(f"{name}来了。" for name in "甲乙丙丁" * 300))
    user.press("Ctrl+Shift+P")
    assert len(shown(user)) < 200
    for turn, first in ((-120, "乙"), (-120, "丙"), (120, "乙")):
        keys = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
        event = QWheelEvent(QPointF(9, 9), QPointF(9, 9), QPoint(), QPoint(0, turn), *keys, False)
        QApplication.sendEvent(user.window.readings.view.viewport(), event)
        assert shown(user)[0].text == first


def test_a_selection_is_exported_as_a_file_for_each_line(user, tmp_path):
    folder = tmp_path / "words"
    folder.mkdir()
    user.write("苹果\n香蕉\n葡萄")
    user.press("Down", "Ctrl+Shift+End", "Ctrl+Shift+E")
    dialog = user.dialog(ExportDialog)
    user.choose(dialog.files, "text")
    user.click(dialog.only_selection)
    dialog.accept()
    user.name_file(folder)
    assert "香蕉.wav" in user.finish_jobs()
    assert {path.name for path in folder.iterdir()} == {"香蕉.wav", "葡萄.wav"}
