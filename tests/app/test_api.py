import inspect
from dataclasses import fields

import numpy as np
import pytest
import soundfile

import tts_app
from tts_app import InputError, Settings

TEXT = "你好，世界。今天天气很好！"


def test_the_released_surface_is_still_there():
    """Programs rely on these names. Add to the lists, but never take from them."""
    assert set(tts_app.__all__) >= {
        *("plan", "synthesize", "stream", "export", "Settings", "Plan", "Syllable"),
        *("SAMPLE_RATE_HZ", "YiyangError", "InputError", "FileError", "SpeechWarning"),
    }
    for function in (tts_app.plan, tts_app.synthesize, tts_app.stream):
        inspect.signature(function).bind("text", None, dictionary=None)
        inspect.signature(function).bind(text="text", settings=None)
    inspect.signature(tts_app.export).bind("", "", None, dictionary=None, sample_rate_hz=1)
    released = {
        Settings: "mode states prosody model voice renderer preset rate pitch_semitones "
        "pitch_range volume_db timbre clarity warping predict_breaks careful accent "
        "roles repeat gap_s",
        tts_app.Plan: "text spoken duration_s syllables",
        tts_app.Syllable: "span hanzi lexical pinyin break_level start_s end_s voiced_s f0_hz "
        "loudness_db state code",
    }
    for kind, names in released.items():
        assert {field.name for field in fields(kind)} >= set(names.split())


def test_all_four_functions_agree(tmp_path):
    samples = tts_app.synthesize(TEXT)
    pieces = list(tts_app.stream(TEXT))
    tts_app.export(TEXT, tmp_path / "a.wav")
    assert samples.dtype == np.float32 and len(pieces) > 2
    assert np.array_equal(samples, np.concatenate(pieces))
    assert len(samples) == round(tts_app.plan(TEXT).duration_s * tts_app.SAMPLE_RATE_HZ)
    assert np.abs(soundfile.read(tmp_path / "a.wav")[0] - samples).max() < 1e-4


@pytest.mark.filterwarnings("error::tts_app.SpeechWarning")
def test_a_stream_starts_before_the_rest_is_read():
    pieces = tts_app.stream("你好。" * 100_000 + "한")  # reading the end would warn, and so fail
    assert len(next(pieces)) < 2 * tts_app.SAMPLE_RATE_HZ


def test_a_preset_adds_to_the_pitch():
    def pitch(**settings):
        return np.log2([s.f0_hz for s in tts_app.plan(TEXT, Settings(**settings)).syllables]).mean()

    assert 12 * (pitch(preset="woman", pitch_semitones=2) - pitch(preset="woman")) == pytest.approx(
        2, abs=0.01
    )
    assert pitch(preset="child") > pitch(preset="woman") > pitch()


@pytest.mark.parametrize(
    "bad", [{"rate": "2"}, {"rate": True}, {"states": 4.0}, {"mode": "B"}, {"voice": None}]
)
def test_a_bad_setting_is_named(bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        Settings(**bad)


def test_what_cannot_be_spoken_warns():
    with pytest.warns(tts_app.SpeechWarning, match="한"):
        assert len(tts_app.plan("你好한").syllables) == 2


def test_text_past_the_limit_is_refused():
    with pytest.raises(InputError, match="limit of 5,000,000 characters"):
        tts_app.plan("好" * 5_000_001)
