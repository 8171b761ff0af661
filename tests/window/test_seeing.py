import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

import tts_app
from tests.window.driver import as_new_user
from tts_app.window.studio.plot.curves import semitones

TEXT = "今天我们学校*举行了一场篮球比赛"


def contours(text, **settings):
    return semitones([s.f0_hz for s in tts_app.plan(text, as_new_user(**settings)).syllables])


def picture(user):
    return user.canvas.grab().toImage()


def test_the_first_start_shows_an_example(user):
    assert user.drawn("plan") == pytest.approx(contours(user.project.text), abs=0.01)
    assert user.canvas.waveform.getData()[1].max() > 0.05
    assert not user.window.session.is_modified()


def test_the_plot_follows_typing_and_the_caret(user):
    user.write("你好。")
    user.press("End")
    user.type("😀再见")
    assert user.drawn("plan") == pytest.approx(contours("再见"), abs=0.01)
    user.press("Left")
    assert user.studio.inspector.heading.text() == "见  jiàn"
    user.press("Home")
    assert user.studio.inspector.sandhi.text().startswith("Sandhi: nǐ → ní")
    user.press("Ctrl+A", "Del")
    assert user.drawn("plan").size == 0 and not user.studio.inspector.isEnabled()


def test_modes_and_ns_are_one_click_or_key_away(user):
    user.write(TEXT)
    for act, settings in [
        (lambda: user.click_tool("Mode-B"), {"mode": "b"}),
        (lambda: user.click_tool("4"), {"states": 4}),
        (lambda: user.press("Ctrl+Shift+T"), {"mode": "thirds"}),
        (lambda: user.click_tool("Mode-A"), {"states": 4}),
        (lambda: user.press("Ctrl+7"), {"states": 7}),
    ]:
        act()
        assert user.drawn("plan") == pytest.approx(contours(TEXT, **settings), abs=0.01)
    assert [n for n, action in user.studio.modes.states.items() if action.isChecked()] == [7]


def test_the_plot_follows_the_sound_settings(user):
    user.write(TEXT)
    user.press("Ctrl+,")
    sound = user.studio.sound
    assert not sound.choices["model"].isVisible()
    for group in sound.groups:
        user.click(group.switch)
    user.choose(sound.choices["model"], "female")
    user.choose(sound.choices["prosody"], "best")
    user.choose(sound.choices["renderer"], "hnm")
    sound.numbers["pitch_semitones"].setFocus()
    user.press("Up", "Up")
    user.click(sound.switches["predict_breaks"])
    wanted = {"model": "female", "prosody": "best", "pitch_semitones": 1, "predict_breaks": False}
    assert user.project.settings == as_new_user(**wanted, renderer="hnm")
    assert user.drawn("plan") == pytest.approx(contours(TEXT, **wanted), abs=0.01)
    assert "no states" in user.studio.insides.state.text()
    user.click(sound.defaults)
    assert user.project.settings == as_new_user()


def test_the_inspector_explains_the_clicked_syllable(user):
    user.write(TEXT)
    user.click_syllable(5)
    inspector, choice = user.studio.inspector, user.syllables[5].choice
    assert (inspector.heading.text(), user.shared.editor.caret()) == ("校  xiào", 5)
    assert not user.studio.insides.state.isVisible()
    user.click(user.studio.details.switch)
    assert f"State {choice.state}" in user.studio.insides.state.text()
    assert ("Downgraded" in user.studio.insides.state.text()) == bool(choice.downgrade)
    shown = [button for button in user.studio.insides.codewords if button.isVisible()]
    assert [button.isChecked() for button in shown] == [code == choice.code for code in range(8)]
    assert sum(int(button.text()[:-1]) for button in shown) == pytest.approx(100, abs=4)


@pytest.mark.parametrize(
    "choice",
    [
        ("Readings", "Zhuyin"),
        ("Pitch scale", "Semitones"),
        ("Sound", "Spectrogram"),
        ("Theme", "Dark"),
    ],
)
def test_each_view_changes_the_picture_and_is_remembered(user, start_window, choice):
    before = picture(user)
    user.menu("View", *choice)
    assert picture(user) != before
    assert picture(start_window()) == picture(user)


def test_zoom_and_scroll(user):
    whole = np.ptp(user.canvas.time_range_s())
    point = QPointF(user.on_contour(5))
    turn = (QPoint(), QPoint(0, 480), Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier)
    wheel = QWheelEvent(point, point, *turn, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(user.canvas.viewport(), wheel)
    left_s, right_s = user.canvas.time_range_s()
    assert right_s - left_s < whole / 2 and abs(user.on_contour(5).x() - point.x()) < 3
    empty = QPoint(int(point.x()), user.on_contour(5, above=-4).y())
    user.drag(empty, empty - QPoint(100, 0))
    assert user.canvas.time_range_s()[0] > left_s and not user.project.edits
    user.press("Ctrl+0")
    assert np.ptp(user.canvas.time_range_s()) == pytest.approx(whole)


def test_arrow_keys_walk_through_syllables_and_sentences(user):
    user.write("有25人。好。")
    user.press("F2")
    seen = []
    for key in ["Right"] * 5 + ["Left"]:
        user.press(key)
        seen.append(user.studio.inspector.heading.text()[0])
    assert seen == list("二十五人好人")


def test_pins_overlay_their_contours(user):
    user.write(TEXT)
    user.press("Ctrl+P", "Ctrl+P", "Ctrl+Shift+B")
    user.click_tool("Pin")
    user.press("Ctrl+3", "Ctrl+P", "Ctrl+4", "Ctrl+P", "Ctrl+5", "Ctrl+P")
    assert len(user.project.pins) == 4
    for number, settings in enumerate([{}, {"mode": "b"}, {"states": 3}, {"states": 4}]):
        assert user.drawn(f"pin {number}") == pytest.approx(contours(TEXT, **settings), abs=0.01)
    assert len({user.canvas.curves[f"pin {n}"].opts["pen"].color().name() for n in range(4)}) == 4
    user.menu("Compare", "Remove all pins")
    assert user.drawn("pin 0").size == 0


def test_what_cannot_be_spoken_is_named_until_it_goes(user):
    user.write("한你好")
    assert user.window.messages.text() == "Cannot be spoken: 한"
    user.press("Del")
    assert user.window.messages.text() == ""
