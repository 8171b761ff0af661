"""English in the plot, the inspector, the Sound tab and practice."""

import numpy as np
from PySide6.QtGui import QFont

import tts_app
from textproc.reader import read
from tts_app.printing.ruby import RubySetter
from tts_app.speech.annotation import Notation, annotated
from tts_app.window.common import preferences
from tts_app.window.dialogs.dictionary import remember_selected_word
from tts_app.window.studio.plot.layers import Scene, label_texts


def test_an_english_syllable_shows_ipa_and_no_tones(user, user_folder):
    user.write("吃apple")
    words, readings = label_texts(Scene(user.syllables))
    assert words == {range(1): "吃", range(1, 3): "apple"}
    assert list(readings.values()) == ["chī", "ˈæ", "pəl"]
    inspector = user.studio.inspector
    user.click_syllable(1)
    user.wait(inspector.take.isHidden)
    assert inspector.heading.text() == "apple  ˈæ"
    assert inspector.sandhi.text().startswith("Main stress")
    assert inspector.reading.count() == 1 and all(
        each.isHidden() for each in user.studio.insides.codewords
    )
    assert not inspector.remember.isEnabled()
    remember_selected_word(user.shared.focus, user.window.messages)
    assert "apple is English" in user.window.messages.text()
    assert not (user_folder / "dictionary.txt").exists()


def test_an_edit_on_english_comes_back_with_its_setting(user):
    user.write("用YouTube")
    sound, before = user.studio.sound, user.drawn("plan")
    user.drag(user.on_contour(2), user.on_contour(2, -1.5), user.on_contour(2, -3))
    edited = user.drawn("plan")
    assert np.allclose(edited - before, [[0], [0], [-3]], atol=0.3)
    user.press("Ctrl+,")
    user.click(sound.groups[0].switch)
    user.choose(sound.choices["english"], "mandarin")
    assert [p.syllable.pinyin for p in user.syllables[1:]] == ["you1", "te1", "you4", "bu5"]
    view = user.shared.focus.view
    assert view.plan == view.unedited and sound.waiting.isVisible()
    assert preferences.personal_settings().english == "mandarin"
    user.choose(sound.choices["english"], "native")
    assert np.array_equal(user.drawn("plan"), edited) and not sound.waiting.isVisible()
    user.click_syllable(2)
    user.press("Del")
    assert not user.project.edits


def test_a_row_of_a_handout_never_ends_inside_a_word(qapp):
    setter, pieces = RubySetter(QFont(), 20), list(annotated(read("我的HTTPS很好"), Notation()))
    for width in range(90, 200, 5):
        rows = list(setter.rows(pieces, width))
        assert any("HTTPS" in "".join(cell.piece.text for cell in row) for row in rows)
        assert all(row[0].left == 0 for row in rows)


def test_practice_counts_only_the_chinese(user, tmp_path):
    user.write("苹果是apple\nThank you.")
    user.press("Ctrl+G")
    practice = user.frame.practise
    user.wait(lambda: practice.saying.prompt.pinyin.text() == "píng guǒ shì apple")
    tts_app.export("苹果是apple", tmp_path / "me.wav", user.project.settings)
    user.click_tool("Use a file")
    user.name_file(tmp_path / "me.wav")
    user.wait(lambda: practice.saying.verdicts.summary.text() == "Right tones: 3 of 3.")
    user.press("PgDown")
    user.wait(lambda: "has no tones" in practice.messages.text())
    assert not practice.saying.record.isEnabled()
    user.press("PgDown")
    assert "3 of 3" in practice.results.text() and not practice.again.isVisible()
