import numpy as np
import parselmouth
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QPoint, QPointF, Qt

from textproc.sentence import Break
from tts_app.window.dialogs.dictionary import DictionaryDialog
from tts_app.window.studio.plot.curves import semitones
from tts_app.window.studio.plot.layers import loudness_height
from tts_app.window.text.typed_change import difference

TEXT = "妈妈今天很开心"


@pytest.fixture
def user(user):
    user.write(TEXT)
    return user


def edited_characters(user):
    return [(edit.span[0], user.project.text[slice(*edit.span)]) for edit in user.project.edits]


def test_a_dragged_pitch_is_heard_in_the_exported_audio(user, tmp_path):
    def exported_pitch(name):
        user.press("Ctrl+E")
        user.name_file(tmp_path / name)
        assert user.finish_jobs() == f"Exported {name}."
        pitch = parselmouth.Sound(str(tmp_path / name)).to_pitch()
        return semitones([pitch.get_value_at_time(np.mean(s.voiced_s)) for s in user.syllables])

    model, before = user.drawn("plan"), exported_pitch("before.wav")
    user.drag(user.on_contour(3), user.on_contour(3, 2), user.on_contour(3, 4))
    assert user.drawn("plan")[3] == pytest.approx(model[3] + 4, abs=0.15)
    assert user.drawn("model") == pytest.approx(model)
    moved = exported_pitch("after.wav") - before
    assert moved[[0, 3, 6]] == pytest.approx([0, 4, 0], abs=0.4)


@pytest.mark.parametrize("with_tool", [True, False])
def test_drawing_a_shape(user, with_tool):
    start_s, end_s = user.syllables[2].voiced_s
    if with_tool:
        user.click_tool("Draw")
    modifier = Qt.KeyboardModifier.NoModifier if with_tool else Qt.KeyboardModifier.ShiftModifier
    middle_s = (start_s + end_s) / 2
    user.drag(
        user.point(start_s, 8), user.point(middle_s, 2), user.point(end_s, 8), modifier=modifier
    )
    assert user.drawn("plan")[2] == pytest.approx(2 + 6 * np.abs(np.linspace(-1, 1, 16)), abs=0.4)


def test_dragging_length_and_loudness(user):
    old = user.syllables[2]
    user.drag(user.point(old.end_s, 0), user.point(old.end_s + 0.15, 0))
    assert user.syllables[2].end_s == pytest.approx(old.end_s + 0.15, abs=0.015)
    lane = user.canvas.sound_lane.sceneBoundingRect()
    bar_y = user.canvas.mapFromScene(
        QPointF(0, lane.top() + lane.height() * loudness_height(old))
    ).y()
    bar = QPoint(user.on_contour(2).x(), bar_y)
    user.drag(bar, bar + QPoint(0, round(lane.height() / 4)))
    assert user.syllables[2].loudness_db == pytest.approx(old.loudness_db - 10, abs=0.5)


def test_every_edit_has_a_key(user):
    old = user.syllables[1]
    user.press("F2", "Right", "Up", "Up", "Shift+Right", "Shift+Down", "B")
    adjustment = user.project.edits[0].adjustment
    assert (adjustment.pitch_semitones, adjustment.length_scale, adjustment.loudness_db) == (
        1,
        1.1,
        -1,
    )
    assert user.syllables[1].syllable.break_level == Break.BREATH
    user.studio.inspector.numbers["pitch_semitones"].setFocus()
    user.press("Up")
    assert user.project.edits[0].adjustment.pitch_semitones == 1.5
    user.canvas.setFocus()
    user.press("Del")
    assert user.syllables[1] == old


def test_picking_a_codeword(user):
    user.click_syllable(2)
    code = (user.syllables[2].choice.code + 4) % 8
    view = user.shared.focus.view
    wanted = view.engine.codewords(view.plan.sentence, 2)[code] + semitones(user.level_hz)
    user.click(user.studio.details.switch)
    user.click(user.studio.insides.codewords[code])
    assert user.drawn("plan")[2] == pytest.approx(wanted, abs=0.01)
    assert user.studio.insides.codewords[code].isChecked()


def test_adding_and_removing_a_break(user):
    def pause_s():
        return user.syllables[2].start_s - user.syllables[1].end_s

    user.double_click(user.point(user.syllables[1].end_s, 0))
    assert pause_s() > 0.08
    user.choose(user.studio.inspector.break_level, 0)
    assert pause_s() < 0.01


def test_picking_a_reading_and_remembering_it(user, user_folder):
    user.write("去银行")
    user.click_syllable(2)
    user.choose(user.studio.inspector.reading, "xing2")
    assert user.syllables[2].syllable.pinyin == "xing2"
    user.click(user.studio.inspector.remember)
    user.write("银行到了")
    assert not user.project.edits and user.syllables[1].syllable.pinyin == "xing2"


def test_remembering_one_character_keeps_its_neighbours_and_can_be_undone(user, user_folder):
    user.write("他的头发长了")
    user.click_syllable(4)
    chosen = user.syllables[4].syllable.lexical[:-1] + "4"
    user.choose(user.studio.inspector.reading, chosen)
    user.click(user.studio.inspector.remember)
    assert f"头发长了 is read tou2 fa5 {chosen} le5" in user.window.messages.text()
    user.write("校长的头发长了")
    assert [user.syllables[i].syllable.lexical for i in (1, 5)] == ["zhang3", chosen]
    user.click(user.window.messages.offers[-1])
    assert user.syllables[5].syllable.lexical != chosen
    assert "头发" not in (user_folder / "dictionary.txt").read_text("utf-8")


def test_two_windows_share_one_dictionary(user, start_window, user_folder):
    other = start_window()
    dialogs = []
    for each in (user, other):
        dialogs.append(DictionaryDialog(each.window, each.window.shared.focus))
        dialogs[-1].show()
    for dialog, word, pinyin in zip(dialogs, ("开心", "<b>"), ("kai4 xin4", "bo1"), strict=True):
        user.type(word, dialog.word)
        user.type(pinyin, dialog.pinyin)
        user.click(dialog.add)
    assert [word for word, _ in dialogs[1].entries.rows] == ["开心", "<b>"]
    assert user.syllables[5].syllable.pinyin == "kai4"


def test_the_dictionary_dialog_explains_a_bad_reading_and_removes_words(user):
    user.press("Ctrl+Shift+D")
    dialog = user.dialog(DictionaryDialog)
    user.type("开心", dialog.word)
    user.type("kai4 xyz", dialog.pinyin)
    user.press("Return")
    assert "xyz" in dialog.messages.text() and dialog.word.text() == "开心"
    dialog.pinyin.setText("kai4 xin1")
    user.press("Return")
    assert user.syllables[5].syllable.pinyin == "kai4"
    dialog.list.setFocus()
    user.press("Down")
    user.click(dialog.remove)
    assert user.syllables[5].syllable.pinyin == "kai1"


def test_edits_follow_their_characters_and_share_the_texts_history(user):
    user.click_syllable(1)
    user.press("Up", "Ctrl+Shift+B", "F2", "Home")
    user.type("😀妈")
    assert edited_characters(user) == [(3, "妈")]
    assert user.drawn("plan")[2] == pytest.approx(user.drawn("model")[2] + 0.5)
    user.press("Right", "Del")
    assert (user.project.text, edited_characters(user)) == ("😀妈妈今天很开心", [])
    states = []
    for key in ["Ctrl+Z"] * 3 + ["Ctrl+Y"] * 2:
        user.press(key)
        assert user.shared.editor.toPlainText() == user.project.text
        states.append((len(user.project.text), edited_characters(user)))
    assert states == [
        (9, [(3, "妈")]),
        (7, [(1, "妈")]),
        (7, []),
        (7, [(1, "妈")]),
        (9, [(3, "妈")]),
    ]


def test_resetting_one_syllable_or_all(user):
    user.press("F2", "Up", "Right", "Up", "Right", "Up")
    user.click(user.studio.inspector.reset)
    assert len(user.project.edits) == 2
    user.menu("Edit", "Reset all edits")
    assert not user.project.edits
    user.press("Ctrl+Z")
    assert len(user.project.edits) == 2


@given(st.text("好a", max_size=8), st.text("好a", max_size=8), st.integers(0, 8))
def test_the_difference_turns_the_old_text_into_the_new(old, new, caret):
    start, end, typed = difference(old, new, min(caret, len(new)))
    assert start <= end and old[:start] + typed + old[end:] == new


def test_the_caret_tells_which_of_two_equal_characters_was_typed():
    assert [difference("好好", "好好好", caret) for caret in (1, 3)] == [(0, 0, "好"), (2, 2, "好")]
    assert [difference("好好", "好", caret) for caret in (0, 1)] == [(0, 1, ""), (1, 2, "")]
