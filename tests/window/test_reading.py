import random

import numpy as np
import pytest
from PySide6.QtCore import QMimeData, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import tts_app
from tests.window.driver import as_new_user
from tests.window.test_keeping import open_file
from textproc.markup.sentence_ends import sentence_spans
from tts_app.window.common import messages, preferences
from tts_app.window.read import sleep_timer
from tts_app.window.start import open_windows
from tts_app.window.text import soft_line_ends

BOOK = "第一章 春\n花开了。草绿了。\n\n第二章 夏\n天热了。花落了。\n第三章 秋\n叶黄了。\n"


def test_sentences_chapters_and_the_time_left(user):
    user.write(BOOK)
    user.click_tool("Read")
    editor, read, navigation = user.shared.editor, user.frame.read, user.shared.navigation
    strip, chapters = read.strip, read.contents.chapters
    user.wait(lambda: chapters.count() == 3)
    whole_s = len(tts_app.synthesize(BOOK, as_new_user())) / tts_app.SAMPLE_RATE_HZ
    assert navigation.outline.duration_s == pytest.approx(whole_s, rel=0.02)
    assert strip.left.text().startswith("0%")
    seen = []
    for key in ("Alt+Right", "Alt+Right", "Alt+Left", "Ctrl+PgDown", "Alt+Left", "Ctrl+PgUp"):
        user.press(key)
        seen.append(BOOK[editor.caret() :][:2])
    assert seen == ["花开", "草绿", "花开", "第二", "草绿", "第一"]
    user.press("Ctrl+K", "End", "Return")
    assert (editor.caret(), chapters.currentItem().text()) == (BOOK.index("第三"), "第三章 秋")
    place = QPoint(strip.slider.width() // 4, strip.slider.height() // 2)
    QTest.mouseClick(strip.slider, Qt.MouseButton.LeftButton, pos=place)
    assert editor.caret() == pytest.approx(len(BOOK) / 4, abs=1)
    user.choose(read.speed, 1.75)
    user.press("Ctrl+]")
    assert (user.project.settings.rate, read.speed.currentText()) == (2, "2×")
    user.wait(lambda: navigation.outline.duration_s < 0.7 * whole_s)


def test_moving_on_while_listening_keeps_playing(user, played):
    user.write(BOOK)
    transport = user.shared.playing.transport
    user.press("F5", "F4", "Alt+Right", "Alt+Right")
    assert transport.player.is_paused and transport.request.span == (BOOK.index("草"), len(BOOK))
    user.press("F4")
    user.wait(lambda: transport.last_heard and transport.last_heard.syllable.hanzi == "绿")


def novel(chapters=30):
    paragraph = (
        "　　他沿着河边慢慢地走，看见了25只鸭子。“真多！”她说，“It is lovely.”天色已经黑了。"
    )
    return "".join(f"第{n}章 河\n" + (paragraph * n + "\n\n") * 3 for n in range(1, chapters + 1))


def open_book(user, tmp_path, text):
    (tmp_path / "书.txt").write_text(text, "utf-8")
    open_file(user, tmp_path / "书.txt")
    user.wait(lambda: user.shared.navigation.outline.chapters)
    assert user.frame.workspace_name == "read"
    return user.frame.read


def page_text(page):
    return "".join(piece.text for _, piece, _ in page.cells())


@pytest.mark.parametrize("line_end", ["\n", ""], ids=["paragraphs", "one line"])
def test_turning_the_pages_shows_every_character_once(user, tmp_path, line_end):
    text = novel(7).replace("\n", line_end)
    user.window.resize(1366, 700)
    page = open_book(user, tmp_path, text).page
    assert len(list(page.rows())) >= 18
    rows = {}
    while not {row.start for _, row in page.rows()} <= rows.keys():
        rows |= {
            row.start: "".join(cell.piece.text for cell in row.cells) for _, row in page.rows()
        }
        user.press("PgDown")
    assert "".join("".join(rows.values()).split()) == "".join(text.split())
    assert [row for row in rows.values() if row[0] in "，。”" or row[-1] == "“"] == []
    user.press("Home", "PgDown", "Down", "Up", "PgUp")
    assert page.top() == 0


def test_a_book_is_typeset_and_cannot_be_typed_in(user, tmp_path):
    page = open_book(user, tmp_path, BOOK.replace("花开", "花{hua1}*开")).page
    (_, heading), (_, body), *_ = page.rows()
    assert heading.setter.em > body.setter.em and body.cells[0].left == 2 * body.setter.em
    assert (
        page_text(page).startswith("第一章 春 花开了。")
        and body.setter.row_height < 2 * body.setter.em
    )
    QApplication.clipboard().setText("不要")
    user.press("Ctrl+A", "Ctrl+V", "Del", "X", "Ctrl+Shift+P")
    assert not user.window.session.is_modified()
    assert all(row.setter.row_height > 2 * row.setter.em for _, row in page.rows())


def test_space_resumes_where_the_book_stopped_and_a_click_reads_from_there(user, tmp_path, played):
    read, transport = open_book(user, tmp_path, BOOK), user.shared.playing.transport
    area = next(area for area, piece, _ in read.page.cells() if piece.text == "绿")
    QTest.mouseClick(read.page.viewport(), Qt.MouseButton.LeftButton, pos=area.center().toPoint())
    assert transport.request.span == (BOOK.index("草"), len(BOOK))
    user.wait(lambda: transport.last_heard and transport.last_heard.syllable.hanzi in "天热")
    user.press("Space")
    assert transport.player.is_paused and read.play.text() == "Play"
    for key in ("Space", "F5"):
        user.press("Esc", key)
        assert transport.request.span[0] == BOOK.index("天") and read.play.text() == "Pause"
        user.press("Space")


def test_an_indented_chapter_is_read_from_its_own_heading(user, tmp_path, played):
    text = BOOK.replace("第二章", "　　第\xa02\xa0章")
    page = open_book(user, tmp_path, text).page
    user.press("Ctrl+K", "Down", "Return", "Space")
    assert page.top() == user.shared.playing.transport.request.span[0] == text.index("第\xa0")


def test_the_page_follows_the_speech_until_the_user_turns_away(user, tmp_path):
    page = open_book(user, tmp_path, novel(12)).page
    beyond = max(place for _, _, place in page.cells()) + 50
    for position in (10, beyond):
        page.mark((position, position + 1))
        assert page.shows(position)
    user.press("Home")
    page.mark((beyond + 1, beyond + 2))
    assert page.top() == 0
    user.press("Ctrl+F")
    user.type("第12章", user.frame.find_bar.field)
    assert "第12章" in page_text(page)


def test_bookmarks_outlast_a_restart_and_a_change_of_the_file(user, start_window, tmp_path):
    open_book(user, tmp_path, BOOK)
    user.press("Ctrl+PgDown", "Right", "Ctrl+Shift+N", "Ctrl+PgDown", "Ctrl+Shift+N")
    user.window.close()
    again = start_window()
    marks = open_book(again, tmp_path, "序言\n很短。\n" + BOOK).contents.bookmarks
    marks.setFocus()
    again.press("End", "Del")
    assert marks.count() == 1
    again.press("Home", "Return")
    assert again.shared.focus.view.plan.sentence.spoken == "天热了。"


def test_the_sleep_timer_stops_between_sentences(user, tmp_path, played, monkeypatch):
    read, transport = open_book(user, tmp_path, BOOK), user.shared.playing.transport
    user.window.session.set(rate=3)
    user.choose(read.sleep_timer.box, "1 chapters")
    user.press("Space")
    user.wait(lambda: "sleep timer" in user.window.messages.text())
    chapter = tts_app.synthesize(user.project, span=(0, BOOK.index("第二")))
    assert np.array_equal(np.concatenate(played[0]), chapter)
    assert (
        user.shared.focus.position == BOOK.index("第二") and not read.sleep_timer.box.currentData()
    )
    monkeypatch.setattr(sleep_timer, "MINUTE_MS", 50)
    read = open_book(user, tmp_path, novel(5))
    user.press("Space")
    user.choose(read.sleep_timer.box, "10 minutes")
    user.wait(lambda: not transport.player)
    assert "sleep timer" in user.window.messages.text() and 0 < user.shared.focus.position < 300


def test_find_goes_round_and_counts(user):
    user.write("😀" + BOOK)
    bar, editor = user.frame.find_bar, user.shared.editor
    user.press("Ctrl+F")
    user.type("花", bar.field)
    first, second = BOOK.index("花") + 1, BOOK.rindex("花") + 1
    assert (editor.selection(), bar.count.text()) == ((first, first + 1), "1 / 2")
    for key, start in (("Return", second), ("F3", first), ("Shift+F3", second)):
        user.press(key)
        assert editor.selection()[0] == start
    user.type(".*", bar.field)
    assert bar.count.text() == "Not found"
    user.press("Esc")
    assert bar.isHidden() and editor.hasFocus()


def test_a_restart_keeps_the_document_the_place_and_the_view(user, start_window, tmp_path):
    (tmp_path / "书.txt").write_text(BOOK, "utf-8")
    user.shared.files.open(tmp_path / "书.txt")
    user.wait(lambda: user.project.text == BOOK)
    size = user.shared.editor.font().pointSizeF()
    user.press("Alt+Right", "Alt+Right", "Ctrl+>", "F11")
    assert user.frame.read.page.width() > 0.95 * user.window.width()
    user.window.close()
    again = start_window(*open_windows(None))
    again.wait(lambda: again.project.text == BOOK)
    assert again.shared.editor.caret() == BOOK.index("草")
    assert again.shared.editor.font().pointSizeF() > size and not again.canvas.isVisible()
    preferences.remember("document", str(tmp_path / "gone.txt"))
    assert not start_window(*open_windows(None)).window.messages.text()


def test_the_clipboard_is_read_only_when_asked_and_never_a_password(user, played):
    text, clipboard = user.project.text, QApplication.clipboard()
    clipboard.setText("不读")
    user.menu("Play", "Read what is copied")
    secret = QMimeData()
    secret.setText("1234")
    secret.setData("x-kde-passwordManagerHint", b"secret")
    clipboard.setMimeData(secret)
    assert not played
    clipboard.setText("你好")
    assert user.window.messages.text() == "From the clipboard: 你好"
    user.wait(lambda: not user.window.messages.text())
    assert np.array_equal(np.concatenate(played[0]), tts_app.synthesize("你好", as_new_user()))
    assert user.project.text == text


def test_the_edit_menu_cuts_and_pastes(user):
    user.write("你好")
    for name in ("Select all", "Cut", "Paste", "Paste"):
        user.menu("Edit", name)
    assert user.project.text == "你好你好"


def test_a_message_goes_once_it_has_been_read_and_the_user_moves_on(user, monkeypatch):
    user.window.messages.inform("Exported.")
    user.type("好")
    assert user.window.messages.text()
    monkeypatch.setattr(messages, "READING_TIME_S", 0)
    user.press("Ctrl+Z")
    assert not user.window.messages.text()


def test_a_long_paragraph_is_shown_in_parts_but_stays_one_text(user, monkeypatch):
    monkeypatch.setattr(soft_line_ends, "MAX_PARAGRAPH_CHARACTERS", 8)
    monkeypatch.setattr(soft_line_ends, "_PART_CHARACTERS", 4)
    original = text = "春眠不觉晓😀处处闻啼鸟，夜来风雨声花落知多少" * 2
    user.write(text)
    editor, history, chance = user.shared.editor, user.window.session.history, random.Random(0)
    assert editor.blockCount() > 5
    user.press("Ctrl+A", "Ctrl+C")
    assert QApplication.clipboard().text() == text
    history.clear()
    for _ in range(200):
        start = chance.randrange(1, len(text) - 3)
        end, typed = start + chance.choice([0, 0, 2]), chance.choice(["好", "\n", "", "一二三"])
        editor.select((start, end))
        assert editor.selection() == (start, end)
        if typed:
            editor.insertPlainText(typed)
        else:
            QTest.keyClick(editor, Qt.Key.Key_Backspace)
            start -= start == end
        text = text[:start] + typed + text[end:]
        assert (user.project.text, editor.caret()) == (text, start + len(typed))
    history.setIndex(0)
    user.press("Ctrl+A", "Ctrl+C")
    assert user.project.text == QApplication.clipboard().text() == original


def test_a_text_with_no_punctuation_is_cut_alike_from_anywhere():
    chance = random.Random(0)
    words = ("我们", "慢慢地", "银行{yin2 hang2}", "走回家去", "2019年", "hello")
    text = "好。" + "".join(chance.choice(words) for _ in range(900)) + "。完。"
    spans = list(sentence_spans(text))
    assert "".join(text[start:end] for start, end in spans) == text
    assert all(text.count("{", *span) == text.count("}", *span) for span in spans)
    for span in spans:
        assert (
            next(sentence_spans(text, span[0])) == span == next(sentence_spans(text, span[1] - 1))
        )
