import base64
import re
import subprocess
import sys
import zlib
from pathlib import Path

import numpy as np
import pytest
import soundfile
from hypothesis import given
from hypothesis import strategies as st

from resources.errors import FileError
from synthesis.building import room_noise, signals
from synthesis.building.builder import build_voice
from synthesis.building.recording_checks import RECORDING_PROBLEMS, check_recording
from synthesis.building.report import report_page
from synthesis.building.syllable_files import find_sources, parse_name
from synthesis.building.syllable_marks import mark
from synthesis.speakers import load_voice
from synthesis.stretch import FRAME_S
from synthesis.voice import SAMPLE_RATE_HZ
from textproc.pinyin import SYLLABLES, tone_marked, zhuyin


@pytest.mark.parametrize(
    ("name", "reading"),
    [
        *((name, ("lv", 4)) for name in ("lv4", "lu:4", "luu4", "lü4", "LU\u03084", "lǜ", "ㄌㄩˋ")),
        *(
            (name, ("ma", 3))
            for name in ("cmn-ma3", "ma_3", "012_ma3_recording2", "li-ma3", "ｍａ３")
        ),
        ("nue4", ("nve", 4)),
        ("jv1", ("ju", 1)),
        ("ma", ("ma", 1)),
        ("de0", ("de", 5)),
        ("˙ㄉㄜ", ("de", 5)),
        ("ㄓ4", ("zhi", 4)),
        *((name, None) for name in ("readme", "ㄅ", "ni3hao3", "3", "")),
    ],
)
def test_names(name, reading):
    assert parse_name(name) == reading


def test_every_syllable_is_found_under_every_spelling():
    for base in SYLLABLES:
        for tone in (1, 2, 3, 4):
            for name in (f"{base}{tone}", tone_marked(f"{base}{tone}"), zhuyin(f"{base}{tone}")):
                assert parse_name(name) == (base, tone), name


@given(st.text() | st.text("lnuv:ü1905ㄌㄩㄇㄚˋ˙ǜ-_ \u0301"))
def test_any_name_is_a_syllable_or_none(name):
    reading = parse_name(name)
    assert reading is None or (reading[0] in SYLLABLES and 1 <= reading[1] <= 5)


def found(folder, names, speaker=None):
    for name in names.split():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).touch()
    return {(s.path.stem, s.base, s.tone) for s in find_sources(folder, speaker)[0]}


def test_gcins_layout_has_speakers_and_its_own_tone_digits(tmp_path):
    names = "ㄇㄚ/3.ogg ㄇㄚ/5.ogg ㄅㄚ/3.ogg ㄅㄚ1/3.ogg ㄅㄚ4/3.ogg"
    assert found(tmp_path, names) == {
        ("3", "ma", 1),
        ("3", "ba", 1),
        ("3", "ba", 5),
        ("3", "ba", 4),
    }
    assert found(tmp_path, names, "5") == {("5", "ma", 1)}
    with pytest.raises(FileError, match="named 7"):
        find_sources(tmp_path, "7")


def test_zhuyin_1_is_tone_1_where_every_name_has_a_digit(tmp_path):
    assert found(tmp_path, "ㄇㄚ1.wav ._ㄇㄚ2.wav notes.txt") == {("ㄇㄚ1", "ma", 1)}


@pytest.mark.parametrize(("f0_hz", "rate_hz"), [(85, 16000), (200, 44100), (420, 48000)])
def test_pitch_and_marks_are_found_for_any_speaker_over_mains_hum(record, f0_hz, rate_hz):
    raw = signals.conditioned(record(f0_hz, rate_hz=rate_hz), rate_hz)
    raw += 0.01 * np.sin(2 * np.pi * 50 * np.arange(len(raw)) / SAMPLE_RATE_HZ)
    session = room_noise.survey([raw])
    assert session.usual_hz == pytest.approx(f0_hz, rel=0.03)
    samples = room_noise.cleaned(raw, session)
    marked = mark(samples, signals.track_pitch(samples, session.usual_hz), "sa")
    assert np.array(marked.marks[:3]) * FRAME_S == pytest.approx([0.2, 0.3, 0.6], abs=0.016)
    assert marked.f0_hz[90] == pytest.approx(f0_hz, rel=0.01)


def test_gaps_are_filled_from_the_right_parts(recordings):
    build = build_voice(recordings)
    assert set(build.voice.units) == SYLLABLES
    assert set(build.missing) == SYLLABLES - {"sa", "xi", "fu", "ta", "a", "er"}
    su = build.selections["su"]
    assert (su.consonant.source.base, su.final.source.base, su.doubts) == ("sa", "fu", ())
    assert "no recording has its consonant" in build.selections["ka"].doubts
    assert "no recording has its final" in build.selections["song"].doubts
    assert build.voice.traits.initial_s["su"] == pytest.approx(0.12, abs=0.016)
    assert 160 < build.voice.traits.level_hz < 200  # tone 1 is above the level of speech
    assert np.median(build.voice.waveforms().periods) == SAMPLE_RATE_HZ / 200


def test_the_steadier_recording_wins_and_a_cut_consonant_is_replaced(recordings, record):
    rough = record(hiss_s=0.1)
    rough[5200:9600] += 0.06 * np.convolve(
        np.random.default_rng(1).normal(size=4400), np.ones(8) / 3, "same"
    )
    soundfile.write(recordings / "xi2.wav", rough, 16000)
    soundfile.write(recordings / "fa1.wav", record(hiss_s=0.0)[3200:], 16000)
    choices = build_voice(recordings).selections
    assert choices["xi"].final.source.tone == 1
    assert (choices["fa"].consonant.source.base, choices["fa"].final.source.base) == ("fu", "fa")


def test_the_report_names_bad_files_and_draws_every_syllable(recordings):
    soundfile.write(recordings / "ba1.wav", np.zeros(8000), 16000)
    soundfile.write(recordings / "bo1.wav", np.zeros(0), 16000)
    soundfile.write(recordings / "bu1.wav", np.full(8000, np.nan), 16000, "FLOAT")
    soundfile.write(recordings / "da1.flac", np.zeros(11 * 8000), 8000)
    (recordings / "ma1.mp3").write_text("not audio")
    (recordings / "R&D.wav").touch()
    page = report_page(build_voice(recordings), recordings)
    for line in (
        "ba1.wav: it is silent",
        "bo1.wav: it is silent",
        "bu1.wav: it is silent",
        "da1.flac: it is over the limit of 10 s",
        "ma1.mp3: it is damaged or is not audio",
        "R&amp;D.wav: its name is not",
    ):
        assert line in page
    assert set(re.findall(r"<b>(\w+)</b>", page)) == SYLLABLES
    assert "http" not in page
    picture = base64.b64decode(re.search(r'base64,([^"]+)', page)[1])
    width, height = np.frombuffer(picture[16:24], ">u4")
    assert len(zlib.decompress(picture[41:-16])) == (width + 1) * height


def test_folders_that_cannot_make_a_voice_say_why(recordings, tmp_path):
    with pytest.raises(FileError, match="is not a folder"):
        build_voice(tmp_path / "none")
    for name in ("sa1", "xi1"):
        (recordings / f"{name}.wav").unlink()
    with pytest.raises(FileError, match="4 usable syllables; record at least 5"):
        build_voice(recordings)
    for path in recordings.iterdir():
        path.write_bytes(b"")
    with pytest.raises(FileError, match="and 3 more: it is damaged"):
        build_voice(recordings)
    (tmp_path / "empty").mkdir()
    with pytest.raises(FileError, match="name them like"):
        build_voice(tmp_path / "empty")


@pytest.mark.slow
def test_the_command_builds_the_same_voice_twice_and_a_failure_keeps_it(recordings, tmp_path):
    def build(folder):
        command = [sys.executable, "-m", "tts_app", "voice", folder, "-o", tmp_path / "my.npz"]
        done = subprocess.run(
            command, capture_output=True, text=True, cwd=Path(__file__).parents[2]
        )
        return done.returncode, done.stderr, (tmp_path / "my.npz").read_bytes()

    code, messages, content = build(recordings)
    assert code == 0
    assert "made from other syllables" in messages
    assert set(load_voice(str(tmp_path / "my.npz")).units) == SYLLABLES
    assert build(recordings)[2] == content
    assert build(tmp_path / "none")[::2] == (2, content)
    assert {path.name for path in tmp_path.iterdir()} == {"recordings", "my.npz", "my.report.html"}


def test_each_problem_of_a_recording_is_named(record):
    good = record()
    noise = np.random.default_rng(0).standard_normal(len(good))
    times_s = np.arange(len(good)) / 16000
    recordings = {
        "silent": np.zeros(0),
        "quiet": good / 30,
        "clipped": (4 * good).clip(-1, 1),
        "noisy": good + 0.015 * noise,
        "unvoiced": 0.1 * noise,
        "cut": good[:8000],
        "short": record(vowel_s=0.09),
        "long": record(vowel_s=1.5),
        "several": np.tile(good, 2),
        "creaky": np.interp(
            times_s + 0.0006 * (times_s > 0.45) * np.interp(times_s, times_s[::80], noise[::80]),
            times_s,
            good,
        ),
        "consonant": record(hiss_s=0),
    }
    assert recordings.keys() == RECORDING_PROBLEMS.keys()
    assert check_recording(good, 16000, "sa") == []
    assert check_recording(np.stack([good, good], axis=1).astype(np.float32), 16000, "sa") == []
    for problem, samples in recordings.items():
        assert problem in check_recording(samples, 16000, "sa")
