"""Choosing a speaker, and a take."""

import re

import numpy as np
import pytest

import tts_app
from prosody.corpus.reading_script import SCRIPT
from tests.window.test_keeping import open_file
from tests.window.test_recording import give_name
from tts_app.project.content import Project
from tts_app.project.storage import save_project
from tts_app.window.dialogs.recorder import Recorder


def sound_of(user):
    view = user.shared.focus.view
    return np.concatenate(list(view.engine.render(view.plan)))


def shown_takes(user):
    inspector = user.studio.inspector
    user.wait(lambda: not inspector.take_worker.is_busy())
    return [inspector.take.itemText(i) for i in range(inspector.take.count())]


def test_a_new_user_hears_tan_and_an_old_project_keeps_its_man(user, tmp_path):
    assert user.frame.top_bar.speaker.currentText() == "Yue Tan (woman)"
    save_project(Project("旧的"), tmp_path / "old.yiyang")
    open_file(user, tmp_path / "old.yiyang")
    assert user.frame.top_bar.speaker.currentText() == "gcin (man)"
    shown_takes(user)
    assert not user.studio.inspector.take.isVisible()


def test_a_speaker_comes_without_the_last_ones_preset(user):
    user.press("Ctrl+,")
    user.choose(user.studio.sound.choices["preset"], "woman")
    user.choose(user.frame.top_bar.speaker, "tan-man")
    assert 120 < user.level_hz < 160


def test_the_inspector_names_the_recorded_word_and_offers_others(user):
    user.write("朋友")
    automatic, best, *others = shown_takes(user)
    assert (
        automatic == f"{best} (automatic)" and re.fullmatch(r".*\[.\].*", best) and len(others) > 3
    )
    before, box = sound_of(user), user.studio.inspector.take
    user.choose(box, box.itemData(3))
    assert shown_takes(user)[box.currentIndex()] == others[1]
    assert not np.array_equal(sound_of(user), before)
    user.press("Ctrl+Z")
    assert np.array_equal(sound_of(user), before)


@pytest.mark.slow
def test_one_reading_of_the_script_gives_a_voice_and_a_style(user, tmp_path):
    for number, text in enumerate(SCRIPT[:21], 1):
        tts_app.export(text, tmp_path / f"{number:04d}.wav", tts_app.Settings(voice="tan-man"))
    rows = (f"{number:04d}\t{text}\n" for number, text in enumerate(SCRIPT[:21], 1))
    (tmp_path / "transcript.tsv").write_text("".join(rows))
    user.menu("Tools", "Record your voice and style…")
    user.name_file(tmp_path)
    user.click(user.dialog(Recorder).check.begin)
    user.click(user.dialog(Recorder).build)
    give_name(user, "我")
    assert user.finish_jobs().startswith("我 is ready")
    assert (user.project.settings.voice, user.project.settings.model) == ("我", "我")
    assert 120 < user.level_hz < 160 and shown_takes(user)
