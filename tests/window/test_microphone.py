"""Nothing plays into a recording. The microphone hears all that the null sink is given."""

import numpy as np
import pytest
from PySide6.QtWidgets import QDialog

import tts_app
from tests.window.test_practice import LEARNER, rows
from tts_app.audio.microphone import Microphone

LONG_TEXT = "妈妈今天很开心，我们学校举行比赛。" * 20


@pytest.fixture
def recordings(speakers, monkeypatch):
    """The samples of each recording that the window has ended."""
    finished, finish = [], Microphone.finish

    def tapped_finish(microphone):
        samples, rate_hz = finish(microphone)
        finished.append(samples)
        return samples, rate_hz

    monkeypatch.setattr(Microphone, "finish", tapped_finish)
    return finished


def start_playing(user):
    user.write(LONG_TEXT)
    user.press("Ctrl+L", "F5")
    transport = user.shared.playing.transport
    user.wait(lambda: transport.player.position_s > 0.2)
    return transport


def record_a_moment(user, speakers, key):
    user.press(key)
    user.wait(speakers.is_recording)
    user.qtbot.wait(300)


def test_record_stops_the_speech_first(user, speakers, recordings):
    transport = start_playing(user)
    record_a_moment(user, speakers, "Ctrl+R")
    assert transport.player is None
    user.press("Ctrl+R")
    user.wait(lambda: recordings)
    assert recordings[0].size and not recordings[0].any()


@pytest.mark.parametrize("place", ["Practise", "recorder"])
def test_recording_elsewhere_stops_the_windows_speech(user, speakers, tmp_path, place):
    transport = start_playing(user)
    if place == "Practise":
        user.press("Ctrl+G")
        user.wait(user.frame.practise.saying.record.isEnabled)
        user.press("Space")
    else:
        user.menu("Tools", "Record single syllables…")
        user.name_file(tmp_path)
    assert transport.player is None


@pytest.mark.parametrize("keys", [["F5"], ["Ctrl+T", "Return", "1"]], ids=["play", "test"])
def test_playing_ends_the_recording(user, speakers, recordings, keys):
    record_a_moment(user, speakers, "Ctrl+R")
    for key in keys:
        if key == "1":
            user.wait(lambda: user.dialog(QDialog).trials)
        user.press(key)
    assert not user.studio.overlay.record.isChecked()
    user.wait(lambda: recordings)
    assert recordings[0].size and not recordings[0].any()


def test_a_recording_is_judged_against_the_sentence_at_which_it_began(user, speakers):
    user.write("妈。老师。")
    record_a_moment(user, speakers, "Ctrl+R")
    speakers.speak_into_microphone(np.pad(tts_app.synthesize("妈", LEARNER), 4800))
    user.press("Ctrl+End", "Ctrl+R")
    user.wait(lambda: not user.window.messages.text().startswith("Measuring"))
    view = user.studio.overlay.verdicts
    assert not rows(view) and user.window.messages.text().endswith("its sentence: 妈。")
    user.press("Ctrl+Home")
    assert view.isVisible() and rows(view) == [["妈 mā", "tone 1", "tone 1", "✓ Right"]]
