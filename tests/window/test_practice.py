import csv
import time

import numpy as np
from PySide6.QtWidgets import QInputDialog

import tts_app
from tests.app.test_practice_history import APPLE, DAY_S, TEACHER, tried
from tts_app import Settings
from tts_app.practice.history import add_attempt, history_path, own_lists, past_attempts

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


def start_practice(user, word):
    user.press("Ctrl+G")
    practice = user.frame.practise
    user.wait(lambda: practice.saying.prompt.word.text() == word and practice.is_settled())
    return practice


def say(user, text, path):
    tts_app.export(text, path, LEARNER)
    user.click_tool("Use a file")
    user.name_file(path)
    user.wait(
        lambda: rows(user.frame.practise.saying.verdicts) and user.frame.practise.is_settled()
    )


def test_practice_stops_recording_by_itself_and_ends_with_what_needs_work(user, speakers, tmp_path):
    user.write("妈\n\n老师")
    practice = start_practice(user, "妈")
    saying = practice.saying
    user.press("Space")
    user.wait(speakers.is_recording)
    assert saying.microphone.meter.isVisible() and not saying.verdicts.hear_model.isEnabled()
    speakers.speak_into_microphone(np.pad(tts_app.synthesize("妈", LEARNER), 9600))
    user.wait(lambda: rows(saying.verdicts) == [["妈 mā", "tone 1", "tone 1", "✓ Right"]], 30)
    [model], [learner] = saying.contours.model_hz, saying.contours.learner_hz
    assert np.allclose(learner[4:12], model[4:12], rtol=0.1)
    user.press("PgDown")
    user.wait(lambda: saying.prompt.pinyin.text() == "lǎo shī")
    say(user, "lao4 shi1", tmp_path / "me.wav")
    user.press("PgDown")
    for line in ("2 of 3", "tone 3: 1 wrong of 1", "tone 3 + tone 1: 1 wrong of 1"):
        assert line in practice.results.text()
    user.click(practice.again)
    user.wait(lambda: saying.prompt.word.text() == "老师")
    assert practice.place.text() == "1 of 1"


def test_another_window_opens_on_the_missed_word_in_the_teachers_reading(
    user, start_window, tmp_path
):
    user.write("1. 还 huán to give back\n2. 苹果 píngguǒ apple\n3. 书 shū book")
    user.wait(lambda: user.project.is_list)
    first = start_practice(user, "还")
    say(user, "huan4", tmp_path / "me.wav")
    other = start_window()
    second = start_practice(other, "还")
    assert second.sources.box.currentText() == "Due today (1)"
    prompt = second.saying.prompt
    assert (prompt.pinyin.text(), prompt.meaning.text()) == ("huán", "to give back")
    say(other, "huan2", tmp_path / "me.wav")
    user.press("PgDown")
    user.wait(first.is_settled)
    say(user, "mian2 guo3", tmp_path / "me.wav")
    assert first.saying.verdicts.table.topLevelItem(0).text(4).startswith("It sounded like mián.")
    kept = [(attempt.word.text, attempt.is_right) for attempt in past_attempts()]
    assert kept == [("还", False), ("还", True), ("苹果", False)]


def test_a_dialogue_is_practised_without_its_names(user):
    user.write("1. 老板（笑）：你好！\n2. 大卫：多少钱？")
    assert start_practice(user, "你好！").saying.prompt.pinyin.text() == "ní hǎo"


def test_the_listening_drill_hides_the_word_until_its_tones_are_picked(user, played):
    user.write("老师")
    practice = start_practice(user, "老师")
    listening = practice.listening
    user.click_tool("Hear it")
    user.wait(lambda: played and played[-1])
    assert listening.answer.text() == "lao?   shi?" and not listening.prompt.word.text()
    user.press("2", "Backspace", "3", "4")
    assert listening.answer.text() == "✓ lǎo   ✗ shì" and listening.prompt.word.text() == "老师"
    [attempt] = past_attempts()
    assert (attempt.drill, [mark.heard for mark in attempt.marks]) == ("listen", [3, 4])


def test_progress_names_the_weak_words_and_exports_the_history(user, tmp_path):
    add_attempt(tried(APPLE._replace(meaning="=1+1"), True, True, time_s=time.time() - 9 * DAY_S))
    add_attempt(tried(TEACHER, False, True, time_s=time.time()))
    practice = start_practice(user, "苹果")
    page = practice.progress
    user.click_tool("Progress")
    user.wait(page.weak.isEnabled)
    assert [page.tones.item(week, 2).text() for week in (0, 1)] == ["0%  (0/1)", "100%  (1/1)"]
    assert page.pairs.item(1, 2).text() == "100%  (1/1)"
    user.click(page.export)
    user.name_file(tmp_path / "history.csv")
    table = list(csv.DictReader((tmp_path / "history.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["pinyin"], row["right"]) for row in table[2:]] == [("lǎo", "0"), ("shī", "1")]
    assert table[0]["meaning"] == "'=1+1"
    user.click(page.weak)
    user.wait(lambda: practice.saying.prompt.word.text() == "老师")
    assert practice.place.text() == "1 of 1"


def test_a_lesson_is_kept_as_a_list_beside_the_shipped_sets(user):
    user.write("苹果\tpíngguǒ\tapple\n老师\tlǎoshī\tteacher")
    practice = start_practice(user, "苹果")
    user.click_tool("Keep as a list")
    user.dialog(QInputDialog).setTextValue("<b>一</b>: fruit")
    user.dialog(QInputDialog).accept()
    user.wait(lambda: practice.sources.box.currentText() == "<b>一</b>: fruit")
    assert own_lists() == {"<b>一</b>: fruit": [APPLE, TEACHER]}
    user.wait(practice.is_settled)
    user.click_tool("Remove this list")
    user.answer("Yes")
    user.wait(lambda: "Nothing is due" in practice.results.text() and practice.is_settled())
    assert not own_lists()
    for source in ("pairs", "hsk:HSK 3.0:1"):
        user.choose(practice.sources.box, source)
        user.wait(lambda: practice.is_settled() and practice.saying.prompt.meaning.text())
        assert practice.place.text() == "1 of 20"


def test_practice_goes_on_when_its_history_cannot_be_used(user, tmp_path):
    history_path().write_text("not a history" * 99)
    user.write("妈")
    practice = start_practice(user, "妈")
    say(user, "妈", tmp_path / "me.wav")
    assert "practice is not remembered" in practice.messages.text()
    assert history_path().read_text() == "not a history" * 99
