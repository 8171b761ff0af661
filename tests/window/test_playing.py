import csv
import random

import numpy as np

import tts_app
from tests.window.driver import as_new_user
from tts_app.project.content import Project
from tts_app.speech.engine import Engine, user_dictionary
from tts_app.window.common import preferences
from tts_app.window.dialogs.listening_test import ListeningTest, make_trials

TEXT = "今天很好。我们去公园。"


def play(user, *keys):
    """Press the keys, and return the characters that are heard until the sound ends."""
    heard = {}
    playing = user.shared.playing.transport

    def note(now):
        if now:
            heard[now.syllable.key] = now.syllable.hanzi

    playing.heard.connect(note)
    user.press(*keys)
    user.wait(lambda: playing.player is None)
    playing.heard.disconnect(note)
    return "".join(heard.values())


def test_playing_reaches_the_device_and_is_followed_on_screen(user, speakers, played):
    user.write(TEXT)
    editor = user.shared.editor
    with speakers.listening() as arrived:
        user.click_tool("Play")
        user.wait(lambda: "公园" in [s.cursor.selectedText() for s in editor.extraSelections()])
        user.wait(lambda: user.canvas.cursors[0].isVisible() and len(user.syllables) == 5)
        assert user.canvas.cursors[0].value() >= user.syllables[3].start_s
        user.wait(lambda: not user.shared.playing.stop.isEnabled())
        expected = tts_app.synthesize(TEXT, as_new_user())
        assert np.array_equal(np.concatenate(played[0]), expected)
        user.wait(lambda: (arrived() ** 2).sum() > 0.8 * (expected**2).sum())
    assert not user.canvas.cursors[0].isVisible()


def test_playing_from_the_caret_the_selection_and_one_syllable(user, played):
    user.write(TEXT)
    from_caret = play(user, "End", "Left", "Left", "Left", "F6")
    selection = play(user, "Home", "Right", "Shift+Right", "Shift+Right", "F7")
    assert (from_caret, selection) == ("公园", "天很")
    user.click_syllable(3)
    assert play(user, "F8") == "好"
    user.double_click(user.on_contour(0))
    user.wait(lambda: len(played) == 4 and played[3])
    assert len(played[3][0]) < 0.5 * tts_app.SAMPLE_RATE_HZ


def test_humming_has_no_consonants(user, played):
    user.write("四十四")
    play(user, "F9")
    spectrum = np.abs(np.fft.rfft(np.concatenate(played[0]))) ** 2
    assert 0 < spectrum[len(spectrum) // 3 :].sum() < 1e-3 * spectrum.sum()


def test_pause_loop_and_stop(user, speakers, played):
    user.write("你好")
    playing = user.shared.playing.transport
    user.press("Ctrl+L", "F5")
    user.wait(lambda: len(played) > 1)
    user.press("F4")
    user.qtbot.wait(300)
    player, position_s = playing.player, playing.player.position_s
    user.qtbot.wait(300)
    assert playing.player is player and player.position_s == position_s
    user.press("F4")
    user.wait(lambda: player.position_s > position_s or playing.player is not player)
    user.press("Esc")
    assert playing.player is None
    user.wait(lambda: not speakers.is_playing())


def test_a_switch_of_mode_goes_on_from_the_word_being_spoken(user, played):
    user.write(TEXT * 30)
    playing = user.shared.playing.transport
    user.press("F5")
    user.wait(lambda: playing.last_heard and playing.last_heard.syllable.span[0] > 4)
    user.press("F4", "Ctrl+Shift+B")
    user.wait(lambda: len(played) == 2 and playing.last_heard)
    assert playing.last_heard.syllable.span[0] > 4 and playing.player.is_paused


def test_number_keys_play_the_pins_but_type_in_the_text(user, played):
    user.write("今天很好")
    user.press("Ctrl+Shift+B", "Ctrl+P", "Ctrl+4", "F2")
    play(user, "1")
    assert np.array_equal(
        np.concatenate(played[0]), tts_app.synthesize("今天很好", as_new_user(mode="b"))
    )
    user.press("F2", "1")
    assert (user.project.text, len(played)) == ("1今天很好", 1)


def test_choosing_the_device_and_losing_it(user, played):
    user.write("好")
    user.menu("Play", "Output device", "spare")
    assert (preferences.recall("device", ""), play(user, "F5")) == ("spare", "好")
    preferences.remember("device", "<b>unplugged")
    play(user, "F5")
    assert "no sound device '<b>unplugged'" in user.window.messages.text()


def test_playing_nothing_says_so(user, played):
    user.write("？")
    play(user, "F5")
    assert "nothing to say" in user.window.messages.text()


def test_the_listening_test_scores_b_over_a_whichever_came_first(user, played, tmp_path):
    # The two modes must differ in each sentence, or the order could not be told.
    user.write("=今天天气很好。我们去公园走走。他们下午在学校再见。")
    user.press("Ctrl+P", "Ctrl+Shift+B", "Ctrl+T")
    dialog = user.dialog(ListeningTest)
    user.click(dialog.start)
    user.wait(lambda: dialog.trials)
    for strength in (1, 2, 3):
        assert not dialog.score_buttons[0].isEnabled()
        user.click(dialog.plays[0])
        user.wait(lambda: dialog.transport.player is None)
        engine = Engine(Project(user.project.text, as_new_user(mode="b")), user_dictionary())
        plan = next(engine.plans(user.project.text.index(dialog.sentence.text()))).plan
        in_mode_b = np.concatenate(list(engine.render(plan)))
        is_b_first = np.array_equal(np.concatenate(played[-1]), in_mode_b)
        user.click(dialog.plays[1])
        user.click(dialog.score_buttons[-strength if is_b_first else strength])
    assert "Mean +2.00, standard deviation 1.00" in dialog.summary.text()
    user.click(dialog.save)
    user.name_file(tmp_path / "scores")
    rows = list(csv.DictReader((tmp_path / "scores.csv").read_text("utf-8-sig").splitlines()))
    assert [float(row["b_over_a"]) for row in rows] == [1, 2, 3, 2, 1]
    assert {row["sentence"] for row in rows[:3]} == {
        "'=今天天气很好。",
        "我们去公园走走。",
        "他们下午在学校再见。",
    }


def test_trials_are_shuffled_and_balanced():
    project = Project("".join(f"第{n}句。" for n in range(20)))
    trials = make_trials(project, 10, random.Random(1))
    assert sum(trial.is_b_first for trial in trials) == 5
    assert [t.span for t in trials] != sorted(t.span for t in trials)
    assert trials != make_trials(project, 10, random.Random(2))
