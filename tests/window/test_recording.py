from dataclasses import replace

import numpy as np
import pytest
import soundfile
from PySide6.QtWidgets import QInputDialog

import tts_app
from prosody.corpus.reading_script import SCRIPT
from resources.paths import SHIPPED
from tests.window.driver import as_new_user
from textproc.pinyin import SYLLABLES, tone_marked
from textproc.sentence import Break
from tts_app import Settings
from tts_app.audio.devices import input_names
from tts_app.window.common import preferences
from tts_app.window.dialogs.recorder import Recorder
from tts_app.window.studio.plot.curves import semitones

TEXT = "妈妈今天很开心"
LEARNER_TEXT = "妈妈今天{tian4}*很开心"  # a wrong tone, and a pause
LEARNER = as_new_user(pitch_semitones=4, rate=0.8)
STRANGER = Settings(voice="gcin", renderer="hnm")  # stands for a person who gives their own voice


def has_overlay(user):
    return user.canvas.curves["recording"].getData()[1].size


def give_name(user, name):
    user.dialog(QInputDialog).setTextValue(name)
    user.press("Return")


def test_a_learners_recording_lies_over_the_plot_and_can_be_copied(user, tmp_path):
    user.write(TEXT)
    tts_app.export(LEARNER_TEXT, tmp_path / "me.flac", LEARNER, sample_rate_hz=44100)
    user.press("Ctrl+Shift+R")
    user.name_file(tmp_path / "me.flac")
    user.wait(lambda: has_overlay(user))
    recorded, model = user.drawn("recording"), user.drawn("plan")
    assert np.nanmedian(recorded - model) == pytest.approx(0, abs=0.01)
    assert (recorded[3, 2] - recorded[3, -3]) - (model[3, 2] - model[3, -3]) > 2
    user.click_tool("Copy prosody")
    said = tts_app.plan(LEARNER_TEXT, LEARNER).syllables
    errors = user.drawn("plan") - semitones([s.f0_hz for s in said])
    assert np.median(np.abs(errors - np.median(errors))) < 0.6
    assert user.syllables[3].syllable.break_level == Break.BREATH
    lengths_s = [sum(s.end_s - s.start_s for s in each) for each in (user.syllables, said)]
    assert lengths_s[0] == pytest.approx(lengths_s[1], rel=0.15)
    user.press("Ctrl+Z")
    assert not user.project.edits


def test_a_file_that_is_no_sound_is_refused(user, tmp_path):
    (tmp_path / "a.wav").write_text("text")
    user.press("Ctrl+Shift+R")
    user.name_file(tmp_path / "a.wav")
    user.wait(lambda: "is not audio" in user.window.messages.text())


def say_into_microphone(user, speakers, holder, samples):
    user.wait(lambda: holder.microphone.is_on() and speakers.is_recording())
    speakers.speak_into_microphone(np.pad(samples, 9600))
    user.qtbot.wait(300)


def test_recording_from_the_microphone(user, speakers):
    user.write(TEXT)
    user.click_tool("Record")
    say_into_microphone(user, speakers, user.studio.overlay, tts_app.synthesize(TEXT, LEARNER))
    user.click_tool("Record")
    user.wait(lambda: has_overlay(user))
    assert np.nanmedian(np.abs(user.drawn("recording") - user.drawn("plan"))) < 1


@pytest.mark.parametrize(
    ("command", "text", "files"),
    [
        ("Record single syllables…", "啊{a1}", ["a1.wav"]),
        ("Record your voice and style…", SCRIPT[0], ["0001.wav", "transcript.tsv"]),
    ],
    ids=["voice", "script"],
)
def test_the_recorder_checks_each_recording_and_resumes(
    user, speakers, tmp_path, command, text, files
):
    def open_recorder():
        user.menu("Tools", command)
        user.name_file(tmp_path)
        user.click(user.dialog(Recorder).check.begin)
        return user.dialog(Recorder)

    recorder = open_recorder()
    user.press("Space")
    say_into_microphone(user, speakers, recorder, np.zeros(10))
    user.press("Space")
    user.wait(lambda: recorder.messages.text())
    assert recorder.keep.isVisible() and not list(tmp_path.iterdir())
    user.press("Space")
    said = tts_app.synthesize(text, replace(STRANGER, rate=0.8))
    say_into_microphone(user, speakers, recorder, said)
    user.press("Space")
    user.wait(lambda: not recorder.worker.is_busy())
    assert sorted(path.name for path in tmp_path.iterdir()) == files, recorder.messages.text()
    assert soundfile.read(tmp_path / files[0])[0].std() > 0.005
    user.press("Ctrl+J")
    user.wait(lambda: recorder.loudspeaker.player and recorder.loudspeaker.player.has_begun)
    assert not recorder.build.isEnabled() and recorder.bar.value() == 1
    assert recorder.bar.maximum() == (5 if len(files) == 1 else 20)
    user.press("Esc")
    assert open_recorder().index == 1


def test_the_recorder_starts_with_the_microphone_and_its_level(user, speakers, tmp_path):
    user.menu("Tools", "Record your voice and style…")
    user.name_file(tmp_path)
    recorder = user.dialog(Recorder)
    user.choose(recorder.check.device, input_names()[0])
    assert preferences.recall("microphone", "") == input_names()[0]
    for peak, verdict in ((0.03, "Too quiet"), (0.4, "✓"), (1.0, "Too loud")):
        tone = peak * np.sin(np.arange(12000) / 20)
        say_into_microphone(user, speakers, recorder.check, tone)
        user.wait(lambda verdict=verdict: recorder.check.verdict.text().startswith(verdict))
    user.click(recorder.check.begin)
    assert not recorder.check.microphone.is_on() and not list(tmp_path.iterdir())
    said = "".join(tone_marked(s.lexical) for s in tts_app.plan(SCRIPT[0]).syllables)
    assert recorder.pinyin.isVisible() and recorder.pinyin.text().replace(" ", "") == said


def test_training_a_style_puts_it_in_the_menu(user, tmp_path):
    for number, text in enumerate(SCRIPT[:60]):
        tts_app.export(text, tmp_path / f"{number}.wav", replace(STRANGER, pitch_range=0.5))
        (tmp_path / f"{number}.txt").write_text(text)
    before = user.drawn("plan")
    user.menu("Tools", "Train a style from a folder…")
    user.name_file(tmp_path)
    give_name(user, "male")
    assert "another name" in user.window.messages.text()
    give_name(user, "我的 style")
    assert user.finish_jobs().startswith("我的 style is ready")
    assert user.studio.sound.choices["model"].currentText() == "我的 style"
    assert np.abs(user.drawn("plan") - before).max() > 0.5


@pytest.mark.slow
def test_building_a_voice_puts_it_in_the_menu(user, tmp_path, user_folder):
    for base in sorted(SYLLABLES)[::8]:
        tts_app.export(f"啊{{{base}1}}", tmp_path / f"{base}1.wav", STRANGER)
    before = user.level_hz
    user.menu("Tools", "Build a voice from a folder…")
    user.name_file(tmp_path)
    give_name(user, "她")
    assert user.finish_jobs().startswith("她 is ready")
    assert user.window.messages.offers[-1].text() == "Open the report"
    assert (user_folder / "voices" / "她.report.html").exists()
    assert user.project.settings.voice == "她" and user.level_hz < before / 1.3


def test_an_empty_folder_gets_its_reason_and_a_file_can_be_added(user, tmp_path):
    user.menu("Tools", "Train a style from a folder…")
    user.name_file(tmp_path)
    give_name(user, "空")
    assert "Training 空 failed" in user.finish_jobs()
    user.menu("Tools", "Add a style file…")
    user.name_file(SHIPPED / "models" / "female.npz")
    give_name(user, "她的")
    user.choose(user.studio.sound.choices["model"], "male")
    assert user.studio.sound.choices["model"].findText("她的") >= 0
