import numpy as np

import tts_app
from tts_app import Settings

LEARNER = Settings(voice="tan")


def rows(view):
    items = map(view.table.topLevelItem, range(view.table.topLevelItemCount()))
    return [[item.text(column) for column in range(4)] for item in items]


def test_a_wrong_tone_is_named_and_each_version_can_be_heard(user, speakers, tmp_path):
    user.write("买。你好。")
    tts_app.export("卖", tmp_path / "me.wav", LEARNER)
    user.press("Ctrl+Shift+R")
    user.name_file(tmp_path / "me.wav")
    view = user.studio.overlay.verdicts
    user.wait(view.isVisible)
    assert rows(view) == [["买 mǎi", "tone 3", "tone 4", "✗ Wrong"]]
    for key in ("Ctrl+J", "Ctrl+Shift+M", "Ctrl+Shift+J"):
        view.loudspeaker.stop()
        user.press(key)
        user.wait(lambda: view.loudspeaker.player and view.loudspeaker.player.has_begun)
    user.shared.focus.adjust(lexical="mai4")
    user.settle()
    assert rows(view) == [["买 mài", "tone 4", "tone 4", "✓ Right"]]
    user.press("Ctrl+End")
    assert not view.isVisible()


def test_practice_ends_with_what_needs_work(user, speakers, tmp_path):
    user.write("妈\n\n老师")
    user.press("Ctrl+G")
    practice = user.frame.practise
    user.wait(practice.record.isEnabled)
    user.press("Space")
    user.wait(speakers.is_recording)
    assert practice.microphone.meter.isVisible() and not practice.verdicts.hear_model.isEnabled()
    speakers.speak_into_microphone(np.pad(tts_app.synthesize("妈", LEARNER), 9600))
    user.qtbot.wait(300)
    user.press("Space")
    user.wait(lambda: rows(practice.verdicts) == [["妈 mā", "tone 1", "tone 1", "✓ Right"]])
    user.press("PgDown")
    user.wait(lambda: practice.pinyin.text() == "lǎo shī")
    tts_app.export("lao4 shi1", tmp_path / "me.wav", LEARNER)
    user.click_tool("Use a file")
    user.name_file(tmp_path / "me.wav")
    user.wait(lambda: rows(practice.verdicts))
    user.press("PgDown")
    for line in ("2 of 3", "tone 3: 1 wrong of 1", "tone 3 + tone 1: 1 wrong of 1"):
        assert line in practice.results.text()
    user.click(practice.again)
    user.wait(lambda: practice.prompt.text() == "老师")
    assert practice.progress.text() == "Line 1 of 1"
