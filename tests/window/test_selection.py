"""Editing what is selected, and a line's own settings."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QInputDialog

import tts_app
from prosody.corpus.reading_script import SCRIPT
from tests.window.driver import as_new_user
from tts_app import Project, edit_line, edit_span
from tts_app.window.common.names import state_name
from tts_app.window.studio.welcome import EXAMPLES

TEXT = "我觉得这个价格太高了。\n那就打110吧。"
PLAIN, PRICE = Project(TEXT, as_new_user()), (3, 7)


def select_price(user):
    user.write(TEXT)
    user.press(*["Right"] * 3, *["Shift+Right"] * 4)


def right_click(user, position):
    editor = user.shared.editor
    cursor = editor.textCursor()
    cursor.setPosition(position)
    user.right_click(editor.viewport(), editor.cursorRect(cursor).center() + QPoint(14, 0))


def test_the_inspector_changes_the_whole_selection(user):
    select_price(user)
    inspector = user.studio.inspector
    assert inspector.heading.text() == "这个价格" and not inspector.reading.isEnabled()
    inspector.numbers["length_scale"].setValue(1.5)
    user.settle()
    assert user.project == edit_span(PLAIN, PRICE, length_scale=1.5)
    user.press("F2", "Up")
    assert user.project == edit_span(PLAIN, PRICE, length_scale=1.5, pitch_semitones=0.5)
    user.click(inspector.reset)
    assert user.project == PLAIN


@pytest.mark.parametrize(
    ("path", "change"),
    [
        (["Emphasise"], {"emphasis": 1}),
        (["Faster"], {"length_scale": 0.8}),
        (["Slower"], {"length_scale": 1.2}),
        (["Higher"], {"pitch_semitones": 2}),
        (["Lower"], {"pitch_semitones": -2}),
        (["Pause after", "0.5 s"], {"pause_s": 0.5}),
        (["Speaker", "gcin (man)"], {"voice": "gcin"}),
    ],
)
def test_a_right_click_edits_as_the_api_does_and_undoes(user, path, change):
    select_price(user)
    right_click(user, 4)
    user.pick(*path)
    assert user.project == edit_span(PLAIN, PRICE, **change) != PLAIN
    user.press("Ctrl+Z")
    assert user.project == PLAIN


def test_a_right_click_elsewhere_takes_the_word_there(user):
    select_price(user)
    right_click(user, 16)
    user.pick("Say as", "Digit by digit")
    assert "".join(p.syllable.hanzi for p in user.syllables) == "那就打一一零吧"
    user.menu("Edit", "Selection", "Say as", "Other words or pinyin…")
    user.dialog(QInputDialog).setTextValue("电话")
    user.press("Return")
    assert user.project == edit_span(PLAIN, (15, 18), say_as="电话")


def test_say_as_lists_the_readings_of_a_words_polyphone(user):
    user.write("去银行")
    right_click(user, 1)
    user.pick("Say as", "行 xíng")
    assert [p.syllable.lexical for p in user.syllables] == ["qu4", "yin2", "xing2"]


def test_a_line_has_its_own_settings_which_undo_with_its_text(user):
    user.write(TEXT)
    user.press("Ctrl+End")
    line = user.studio.line
    user.choose(line.speaker, "gcin")
    line.rate.setValue(1.2)
    line.silence.setValue(2)
    user.settle()
    wanted = edit_line(PLAIN, 2, voice="gcin", rate=1.2, silence_s=2)
    assert user.project == wanted and user.level_hz < 180
    user.write("")
    assert not user.project.lines and line.rate.value() == 1
    user.press("Ctrl+Z")
    assert user.project == wanted
    user.press("Ctrl+Home")
    assert line.speaker.currentText() == "Usual"


def test_a_selection_goes_when_its_text_is_undone(user):
    user.write("好\n")
    user.window.session.history.clear()
    user.press("Ctrl+End")
    user.type("再见\n再见")
    user.press("Shift+Left", "Ctrl+Z")
    user.menu("Edit", "Selection", "Speaker", "gcin (man)")
    assert user.project.text == "好\n" and [each.span for each in user.project.speakers] == [(0, 1)]


def test_a_selection_that_is_too_long_is_refused_with_its_limit(user):
    user.write("好的。" * 700)
    user.press("Ctrl+A")
    user.menu("Edit", "Selection", "Higher")
    assert "at most 2000" in user.window.messages.text() and not user.project.edits


def test_the_inspector_forgets_a_deleted_syllable(user):
    user.write("好")
    user.press("F2", "Up", "F2", "Del")
    inspector = user.studio.inspector
    assert (inspector.numbers["pitch_semitones"].value(), inspector.reading.count()) == (0, 0)


def test_an_empty_text_offers_sentences_that_show_the_modes_apart(user):
    for number, text in enumerate(EXAMPLES):
        user.write("")
        user.click(user.studio.welcome.examples[number])
        user.press("Ctrl+Shift+A")
        in_mode_a = user.drawn("plan")
        user.click_tool("Mode-B")
        assert user.project.text == text and user.canvas.isVisible()
        assert np.mean(np.abs(user.drawn("plan") - in_mode_a).mean(axis=1) > 0.5) > 0.3


def test_the_pale_lines_caption_names_only_what_differs(user):
    user.window.session.set(rate=1.5, volume_db=-3)
    user.click_tool("Mode-B")
    assert user.studio.changes.outcome.text().endswith("The pale line is Mode-A NS 6.")


def test_a_states_stated_effect_is_what_it_does_to_the_tones(user):
    user.window.session.set(voice="gcin")
    user.settle()
    said = tts_app.plan("".join(SCRIPT[:100])).syllables
    heights = np.array([12 * np.log2(syllable.f0_hz).mean() for syllable in said])
    tones, states = np.array([(int(s.pinyin[-1]), s.state) for s in said]).T
    heights -= [heights[tones == tone].mean() for tone in tones]
    effects = [heights[states == state].mean() for state in range(6)]
    assert user.shared.focus.view.state_semitones == pytest.approx(effects, abs=0.6)
    assert state_name(1, [2.0, -0.44])[0] == "State 1: 0.4 st lower"


def test_a_speaker_can_be_heard_before_any_text(user, played):
    user.write("")
    user.choose(user.frame.top_bar.speaker, "gcin")
    user.click_tool("Hear this speaker")
    user.wait(lambda: not user.shared.playing.transport.player)
    assert np.array_equal(np.concatenate(played[0]), tts_app.synthesize("你好，我来为你朗读。"))
