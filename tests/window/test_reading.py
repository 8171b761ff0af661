import random

import numpy as np
import pytest
from PySide6.QtCore import QMimeData, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import tts_app
from tests.window.driver import as_new_user
from textproc.markup.sentence_ends import sentence_spans
from tts_app.window.common import messages, preferences
from tts_app.window.panels import soft_line_ends
from tts_app.window.start import open_windows

BOOK = "第一章 春\n花开了。草绿了。\n\n第二章 夏\n天热了。花落了。\n第三章 秋\n叶黄了。\n"


def test_sentences_chapters_and_the_time_left(user):
    user.write(BOOK)
    editor, strip = user.window.editor, user.window.reader.strip
    user.wait(lambda: strip.chapters.count() == 3)
    whole_s = len(tts_app.synthesize(BOOK, as_new_user())) / tts_app.SAMPLE_RATE_HZ
    assert strip.outline.duration_s == pytest.approx(whole_s, rel=0.02)
    assert strip.left.text().startswith("0%")
    seen = []
    for key in ("Alt+Right", "Alt+Right", "Alt+Left", "Ctrl+PgDown", "Alt+Left", "Ctrl+PgUp"):
        user.press(key)
        seen.append(BOOK[editor.caret() :][:2])
    assert seen == ["花开", "草绿", "花开", "第二", "草绿", "第一"]
    user.choose(strip.chapters, BOOK.index("第三"))
    assert (editor.caret(), strip.chapters.currentText()) == (BOOK.index("第三"), "第三章 秋")
    place = QPoint(strip.slider.width() // 4, strip.slider.height() // 2)
    QTest.mouseClick(strip.slider, Qt.MouseButton.LeftButton, pos=place)
    assert editor.caret() == pytest.approx(len(BOOK) / 4, abs=1)
    user.choose(user.window.reader.speed, 1.75)
    user.press("Ctrl+]")
    assert (user.project.settings.rate, user.window.reader.speed.currentText()) == (2, "2×")
    user.wait(lambda: strip.outline.duration_s < 0.7 * whole_s)


def test_moving_on_while_listening_keeps_playing(user, played):
    user.write(BOOK)
    transport = user.window.playing.transport
    user.press("F5", "F4", "Alt+Right", "Alt+Right")
    assert transport.player.is_paused and transport.request.span == (BOOK.index("草"), len(BOOK))
    user.press("F4")
    user.wait(lambda: transport.last_heard and transport.last_heard.syllable.hanzi == "绿")


def test_find_goes_round_and_counts(user):
    user.write("😀" + BOOK)
    bar, editor = user.window.find_bar, user.window.editor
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
    user.window.files.open(tmp_path / "书.txt")
    user.wait(lambda: user.project.text == BOOK)
    size = user.window.editor.font().pointSizeF()
    user.press("Alt+Right", "Alt+Right", "Ctrl+>", "F11")
    assert user.window.editor.width() > 0.95 * user.window.width()
    user.window.close()
    again = start_window(*open_windows(None))
    again.wait(lambda: again.project.text == BOOK)
    assert again.window.editor.caret() == BOOK.index("草")
    assert again.window.editor.font().pointSizeF() > size and not again.canvas.isVisible()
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
    editor, history, chance = user.window.editor, user.window.session.history, random.Random(0)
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
