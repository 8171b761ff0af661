from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest

import tts_app
from resources.errors import InputError
from tests.window.driver import as_new_user
from tts_app.project.content import Project
from tts_app.window.common import preferences
from tts_app.window.dialogs.manual import Manual
from tts_app.window.figure import MAX_FIGURE_SENTENCES
from tts_app.window.studio.plot.curves import semitones

TEXT = "今天我们学校*举行了一场篮球比赛"


def contours(**settings):
    return semitones([s.f0_hz for s in tts_app.plan(TEXT, as_new_user(**settings)).syllables])


def texts_in(svg):
    return [node.text for node in ElementTree.parse(svg).findall(".//{*}text")]


def test_a_change_of_mode_leaves_a_ghost_and_marks_on_a_steady_axis(user):
    user.write(TEXT)
    bar, axis = user.studio.changes, user.canvas.pitch_lane.viewRange()[1]
    assert (
        user.drawn("before").size == 0 and not bar.play.isEnabled() and "NS" in bar.meaning.text()
    )
    user.press("Ctrl+Shift+B")
    assert user.drawn("before") == pytest.approx(contours(), abs=0.01)
    count = (np.abs(contours() - contours(mode="b")).max(axis=1) >= 0.5).sum()
    assert count and bar.outcome.text().startswith(f"{count} of 15 syllables changed")
    assert bar.meaning.text().startswith("Mode-B")
    assert user.canvas.pitch_lane.viewRange()[1] == axis
    user.window.session.set(pitch_semitones=2)
    user.settle()
    assert user.drawn("before") == pytest.approx(contours(pitch_semitones=2), abs=0.01)
    user.menu("Compare", "Hide the previous contour")
    assert user.drawn("before").size == 0


def test_the_window_says_why_nothing_changes(user):
    user.write("马")
    user.press("Ctrl+Shift+B")
    assert user.studio.changes.outcome.text().startswith("Words said alone")
    user.choose(user.studio.sound.choices["prosody"], "rnn")
    assert user.studio.changes.meaning.text().startswith("Recurrent network has no modes")


def test_one_key_plays_before_and_after(user, played):
    user.write("今天很好")
    user.press("Ctrl+Shift+B", "Ctrl+B")
    for side in ("Before: Mode-A", "After: Mode-B"):
        user.wait(lambda side=side: side in user.studio.changes.outcome.text())
    user.wait(lambda: user.shared.playing.transport.player is None)
    first, second = (tts_app.synthesize("今天很好", as_new_user(mode=mode)) for mode in "ab")
    gap = np.zeros(tts_app.SAMPLE_RATE_HZ // 2)
    assert np.array_equal(np.concatenate(played[0]), np.concatenate([first, gap, second]))


def test_one_word_fills_the_plot(user):
    user.write("四")
    [planned] = user.syllables
    assert planned.end_s - planned.start_s > 0.6 * np.ptp(user.canvas.time_range_s())


def test_a_slider_makes_one_change_when_it_is_let_go(user):
    user.press("Ctrl+,")
    slider = user.studio.sound.sliders["clarity"]
    middle = slider.rect().center()
    QTest.mousePress(slider, Qt.MouseButton.LeftButton, pos=middle)
    QTest.mouseMove(slider, QPoint(0, middle.y()))
    assert (user.studio.sound.numbers["clarity"].value(), user.project.settings.clarity) == (0, 1)
    QTest.mouseRelease(slider, Qt.MouseButton.LeftButton, pos=QPoint(0, middle.y()))
    assert (user.project.settings.clarity, user.window.session.before.clarity) == (0, 1)


def test_an_exported_plot_has_a_legend_and_no_selection(user, tmp_path):
    user.write(TEXT)
    user.press("Ctrl+4", "Ctrl+P", "Ctrl+6", "Ctrl+Shift+B")
    for index in (0, 5):
        user.click_syllable(index)
        user.canvas.save_picture(tmp_path / f"{index}.png")
    assert (tmp_path / "0.png").read_bytes() == (tmp_path / "5.png").read_bytes()
    user.canvas.save_picture(tmp_path / "a.svg")
    legend = [text.split(",")[0] for text in texts_in(tmp_path / "a.svg")[-4:]]
    assert legend == ["Mode-B", "Before: Mode-A NS 6", "Mode-A NS 4", "Changed syllable"]


def test_a_figure_stacks_sentences_up_to_a_limit(qapp, tmp_path):
    def draw(text, name):
        project = Project(text, as_new_user(repeat=2), pins=(as_new_user(mode="b"),))
        tts_app.export(project, tmp_path / name)
        return tmp_path / name

    texts = texts_in(draw("你好。再见。", "two.svg"))
    assert [text for text in texts if text in set("你好再见")] == list("你好再见")
    assert [text[:6] for text in texts if "Mode" in text] == ["Mode-A", "Mode-B"]
    one, two = (QImage(draw("好。" * count, f"{count}.png")) for count in (1, 2))
    assert two.width() == one.width() and two.height() > 1.7 * one.height()
    for text in ("？", "好。" * (MAX_FIGURE_SENTENCES + 1)):
        with pytest.raises(InputError):
            draw(text, "none.png")
    assert not (tmp_path / "none.png").exists()


def test_the_manual_is_in_chinese_where_the_interface_is(start_window):
    preferences.remember("language", "zh_TW")
    user = start_window()
    user.press("F1")
    contents = user.window.findChild(Manual).contents
    titles = [contents.item(number).text() for number in range(contents.count())]
    assert titles[:5] == ["五分钟入门", "窗口", "备课指南", "检查声调", "术语"]
    assert {"安装", "Sound"} <= set(titles) and "Installing" not in titles


def test_the_manual_opens_and_follows_its_links(user):
    user.press("F1")
    manual = user.window.findChild(Manual)
    assert manual.page.toPlainText().startswith("A five-minute tour")
    assert manual.page.horizontalScrollBar().maximum() == 0
    manual.page.anchorClicked.emit(QUrl("sound.md#renderers"))
    assert manual.contents.currentItem().text() == "Sound"
    assert manual.page.verticalScrollBar().value() > 0
    manual.page.anchorClicked.emit(QUrl("../resources/voices/SOURCES.md"))
    assert "gcin" in manual.page.toPlainText()
