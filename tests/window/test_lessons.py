"""A teacher's jobs, done in the window."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import tts_app
from tests.window.driver import as_new_user
from tests.window.test_keeping import open_file
from tts_app import Project, Settings
from tts_app.window.dialogs.export import ExportDialog
from tts_app.window.start import open_windows


def shown(user):
    return [piece for _, piece, _ in user.frame.lesson.readings.page.cells() if piece.reading]


def test_the_window_finds_roles_and_offers_each_a_speaker(user):
    user.write("小明：你去哪里？\n小红：我去学校。")
    user.press("Ctrl+Shift+L")
    lesson = user.frame.lesson.cast
    user.wait(lambda: list(lesson.roles) == ["小明", "小红"])
    user.choose(lesson.roles["小明"], "tan-man")
    assert user.project.settings.roles == (("小明", "tan-man"),)
    assert user.syllables[0].syllable.hanzi == "你" and max(user.syllables[0].f0_hz) < 180
    user.choose(lesson.roles["小明"], "")
    assert user.syllables[0].syllable.hanzi == "小" and max(user.syllables[0].f0_hz) > 180


def test_readings_stand_over_the_text_and_a_right_click_changes_one(user):
    user.write("你好。\n他说行。")
    user.press("Ctrl+Shift+P")
    panel = user.frame.lesson.readings
    assert [piece.reading for piece in shown(user)] == ["nǐ", "hǎo", "tā", "shuō", "xíng"]
    user.choose(panel.choices["tones"], "spoken")
    assert shown(user)[0].reading == "ní"
    area = next(area for area, piece, _ in panel.page.cells() if piece.text == "行")
    user.right_click(panel.page.viewport(), area.center().toPoint())
    user.pick("háng")
    assert shown(user)[-1].reading == "háng" and not shown(user)[-1].is_doubtful


def test_a_reading_is_changed_with_the_keyboard_alone(user):
    user.write("他说行。")
    user.press("Ctrl+Shift+P", "Right", "Right", "Return")
    user.pick("háng")
    assert [piece.reading for piece in shown(user)] == ["tā", "shuō", "háng"]


def test_a_dictation_and_its_roles_stay_with_their_document(user, start_window, tmp_path):
    words, book = tmp_path / "words.txt", tmp_path / "book.txt"
    words.write_text("甲：苹果\n乙：香蕉")
    book.write_text("第一章 春\n花开了。\n第二章 夏\n天热了。")
    user.choose(user.frame.top_bar.speaker, "gcin")
    open_file(user, words)
    user.press("Ctrl+Shift+L", "Ctrl+[")
    lesson = user.frame.lesson
    lesson.repeat.setValue(3)
    user.click(lesson.careful)
    user.choose(lesson.cast.roles["甲"], "tan")
    dictation = Settings(rate=0.9, repeat=3, careful=True, roles={"甲": "tan"})
    assert user.project.settings == dictation
    user.window.close()
    again = start_window(*open_windows(None))
    again.wait(lambda: again.window.session.path == words)
    assert again.project.settings == dictation and again.frame.workspace_name == "lesson"
    again.press("Ctrl+N")
    assert again.project.settings == Settings()
    open_file(again, book)
    assert again.project.settings == Settings()
    open_file(again, words)
    again.press("Ctrl+Shift+K")
    again.click(again.window.messages.offers[0])
    assert again.project.settings == replace(dictation, repeat=1)


def test_a_projects_settings_are_not_taken_for_the_persons(user, tmp_path):
    tts_app.save_project(Project("你好", Settings(rate=2, mode="b")), tmp_path / "a.yiyang")
    open_file(user, tmp_path / "a.yiyang")
    user.press("Ctrl+N")
    assert user.project.settings == as_new_user()


def test_a_selection_is_exported_as_a_file_for_each_line(user, tmp_path):
    folder = tmp_path / "words"
    folder.mkdir()
    user.write("苹果\n香蕉\n葡萄")
    user.press("Down", "Ctrl+Shift+End", "Ctrl+Shift+E")
    dialog = user.dialog(ExportDialog)
    user.choose(dialog.pages["audio"].files, "text")
    user.click(dialog.only_selection)
    dialog.accept()
    user.name_file(folder)
    assert "香蕉.wav" in user.finish_jobs()
    assert {path.name for path in folder.iterdir()} == {"香蕉.wav", "葡萄.wav"}


LESSON = """小明：你还书了吗？
小红：还没有。

生词
1. 苹果 píngguǒ apple
2. 还 hái to return
3. 香蕉"""


def cells(user):
    entries = user.frame.lesson.words.entries
    return [[entries.index(row, n).data() for n in (0, 1, 3)] for row in range(entries.rowCount())]


def type_in_cell(user, row, column, text):
    table = user.frame.lesson.words
    table.setFocus()
    table.setCurrentIndex(table.entries.index(row, column))
    QTest.keyClick(table, Qt.Key.Key_F2)
    QApplication.focusWidget().setText(text)
    user.press("Return")


def test_a_list_under_a_dialogue_is_noticed_and_corrected_in_its_table(user):
    user.write(LESSON)
    user.press("Ctrl+Shift+L")
    user.wait(lambda: cells(user))
    assert cells(user)[1:] == [["还", "hái", "to return"], ["香蕉", "xiāng jiāo", "banana"]]
    type_in_cell(user, 1, 1, "huán")
    type_in_cell(user, 2, 3, "a banana")
    corrected = LESSON.replace("hái", "huán") + " a banana"
    assert user.project.text == corrected
    type_in_cell(user, 0, 1, "ping2")
    assert "is not pinyin" in user.window.messages.text() and user.project.text == corrected
    user.press("Ctrl+Z", "Ctrl+Z")
    assert user.project.text == LESSON


def test_a_noticed_list_can_be_read_as_prose_for_good(user):
    user.write(LESSON)
    user.wait(lambda: user.project.is_list)
    user.click(user.window.messages.offers[0])
    user.write(LESSON + "\n4. 书 shū book")
    user.qtbot.wait(600)
    assert not user.project.is_list


def test_a_word_under_the_pointer_shows_the_meaning_of_its_reading(user):
    user.write(
        "他还书，还买苹果。\n\n1. 苹果 píngguǒ an apple a day\n2. 书 shū book\n3. 买 mǎi buy"
    )
    user.wait(lambda: user.project.is_list)
    user.press("Ctrl+Shift+L")
    page = user.frame.lesson.readings.page
    tips = [page.meaning_at(area.center().toPoint()) for area, _, _ in list(page.cells())[:8]]
    assert "to return" in tips[1] and "still" in tips[4] and not tips[3]
    assert tips[6] == tips[7] == "苹果  píng guǒ\nan apple a day"
