import subprocess

import numpy as np
import pytest
import soundfile

import tts_app
from resources.sound_files import SoundFileError, read_sound


def converted(source, target):
    subprocess.run(["ffmpeg", "-v", "error", "-i", source, f"file:{target}"], check=True)
    return target


@pytest.fixture
def tone(tmp_path):
    wave = 0.5 * np.sin(2 * np.pi * 440 * np.arange(2 * 44100) / 44100)
    soundfile.write(tmp_path / "tone.wav", np.column_stack([wave, wave]), 44100)
    return tmp_path / "tone.wav"


@pytest.mark.parametrize("name", ["录音 (2).m4a", "-a:b%d.M4A", "a.aac", "a.wma"])
def test_what_phones_and_windows_record_is_read(tone, name):
    samples, rate_hz = read_sound(converted(tone, tone.with_name(name)), 10)
    assert (rate_hz, samples.shape[1]) == (44100, 2) and len(samples) == pytest.approx(
        88200, abs=3000
    )
    second = samples[22050:66150, 0]
    assert np.abs(np.fft.rfft(second)).argmax() == 440
    assert second.std() == pytest.approx(0.5 / np.sqrt(2), rel=0.05)


def test_an_m4a_has_the_same_limits_and_is_known_by_its_content(tone):
    path = converted(tone, tone.with_name("a.m4a")).rename(tone.with_name("a.mp3"))
    with pytest.raises(SoundFileError, match="over the limit of 1 s"):
        read_sound(path, 1)
    path.write_bytes(path.read_bytes()[:500])
    with pytest.raises(SoundFileError, match="damaged"):
        read_sound(path, 10)


def test_without_ffmpeg_the_message_names_it(tone, monkeypatch):
    path = converted(tone, tone.with_name("a.m4a"))
    monkeypatch.setattr("shutil.which", lambda *_, **__: None)
    with pytest.raises(SoundFileError, match="needs ffmpeg"):
        read_sound(path, 10)


def test_a_corpus_of_m4a_files_is_aligned(yiyang, tmp_path):
    (tmp_path / "corpus").mkdir()
    tts_app.export("今天天气很好。", "a.wav")
    converted("a.wav", "corpus/1.m4a")
    (tmp_path / "corpus/transcript.tsv").write_text("1.m4a\t今天天气很好。", "utf-8")
    assert yiyang("align", "corpus", "-o", "grids").code == 0
    assert '"qi4"' in (tmp_path / "grids/1.TextGrid").read_text("utf-8")
