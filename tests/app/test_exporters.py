import csv
import re
from pathlib import Path

import numpy as np
import parselmouth
import pytest
import soundfile
import soxr
from parselmouth.praat import call

import tts_app
from tts_app.documents.subtitles.cues import parse_subtitles
from tts_app.exporters.table import csv_lines

TEXT = "他买了25本书。军人说：“你好！”"


def cues(text, name="a.srt"):
    tts_app.export(text, name)
    project = parse_subtitles(Path(name).read_text(), name)
    return [(project.text[slice(*c.span)].strip(), c.start_s, c.end_s) for c in project.cues]


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", ["a.wav", "a.FLAC", "a.ogg", "a.mp3"])
@pytest.mark.parametrize("rate", [16000, 24000, 44100])
def test_audio_is_the_speech_at_the_chosen_rate(name, rate):
    tts_app.export(TEXT, name, sample_rate_hz=rate)
    samples, found_rate = soundfile.read(name)
    expected = soxr.resample(tts_app.synthesize(TEXT), 24000, rate)
    assert (found_rate, soundfile.info(name).format) == (rate, name[2:].upper())
    assert abs(len(samples) - len(expected)) <= 1
    assert np.corrcoef(samples[: len(expected) - 1], expected[:-1])[0, 1] > 0.97


def test_a_wav_past_riffs_limit_is_rf64_with_the_same_samples(monkeypatch):
    tts_app.export(TEXT, "small.wav")
    monkeypatch.setattr("tts_app.exporters.sound.wav.MAX_RIFF_DATA_BYTES", 1000)
    monkeypatch.setattr("tts_app.exporters.sound.wav._MOVE_BYTES", 7000)
    tts_app.export(TEXT, "big.wav")
    assert soundfile.info("big.wav").format == "RF64"
    assert np.array_equal(soundfile.read("big.wav")[0], soundfile.read("small.wav")[0])


@pytest.mark.parametrize("name", ["a.srt", "a.vtt"])
def test_one_cue_a_sentence_at_its_time(name):
    syllables = tts_app.plan(TEXT).syllables
    found = cues(TEXT, name)
    assert [cue[0] for cue in found] == ["他买了25本书。", "军人说：“你好！”"]
    times = [syllables[0].start_s, syllables[7].end_s, syllables[8].start_s, syllables[-1].end_s]
    assert [*found[0][1:], *found[1][1:]] == pytest.approx(times, abs=0.001)


def test_a_long_sentence_is_split_at_its_commas():
    clauses = [
        "春天来了以后山上的雪开始融化了，",
        "“小河里的水一天比一天多起来”，",
        "孩子们都跑到河边去放风筝。",
    ]
    assert [cue[0] for cue in cues("".join(clauses))] == clauses


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("今天*银行{hang2}算3*4", "今天银行算3*4"),
        ('<speak>甲&amp;乙<break time="1s"/><sub alias="a>b">丙</sub></speak>', "甲&乙丙"),
    ],
)
def test_subtitles_hide_the_marks_meant_for_yiyang(text, shown):
    assert "".join(cue[0] for cue in cues(text)) == shown


@pytest.mark.filterwarnings("ignore::tts_app.SpeechWarning")
def test_users_text_is_no_markup_in_subtitles():
    text = "<i>甲</i><c>乙{\\an8}-->丙&丁"  # a tag of HTML is silent, and any other is text
    tts_app.export(text, "a.srt")
    tts_app.export(text, "a.vtt")
    assert Path("a.srt").read_text().split("\n")[2] == "甲＜c＞乙｛\\an8}--＞丙&丁"
    assert Path("a.vtt").read_text().split("\n")[3] == "甲&lt;c&gt;乙{\\an8}--&gt;丙&amp;丁"


def test_praat_opens_the_textgrid():
    plan = tts_app.plan(TEXT)
    tts_app.export(TEXT, "a.TextGrid")
    grid = parselmouth.read("a.TextGrid")
    assert grid.xmax == pytest.approx(plan.duration_s)
    for s in plan.syllables:
        for tier, label in ((1, s.pinyin), (2, s.hanzi)):
            interval = call(grid, "Get interval at time", tier, (s.start_s + s.end_s) / 2)
            assert call(grid, "Get label of interval", tier, interval) == label
            assert call(grid, "Get start time of interval", tier, interval) == pytest.approx(
                s.start_s, abs=1e-3
            )


def test_praat_opens_the_pitch_tier():
    tts_app.export(TEXT, "a.PitchTier")
    tier = parselmouth.read("a.PitchTier")
    for s in tts_app.plan(TEXT).syllables:
        time_s = np.linspace(*s.voiced_s, 16)[7]
        assert call(tier, "Get value at time", time_s) == pytest.approx(s.f0_hz[7], abs=0.2)


def test_the_table_opens_in_excel_without_dates():
    tts_app.export(TEXT, "a.csv")
    assert Path("a.csv").read_bytes().startswith(b"\xef\xbb\xbfsentence,")
    rows = list(csv.DictReader(Path("a.csv").read_text("utf-8-sig").splitlines()))
    assert [row["hanzi"] for row in rows] == list("他买了二十五本书军人说你好")
    assert (rows[8]["sentence"], rows[8]["pinyin"], rows[8]["tone"]) == ("2", "jūn", "1")
    assert float(rows[8]["f0_hz_16"]) == tts_app.plan(TEXT).syllables[8].f0_hz[15]


def test_text_never_runs_as_a_formula_and_numbers_stay_numbers():
    line = "".join(csv_lines([["=1+1", " @A1", "＝2", "-好", "好=", -3]]))
    assert line == "\ufeff'=1+1,' @A1,'＝2,'-好,好=,-3\r\n"


def test_chapters_add_up_to_the_book_with_subtitles_of_their_own(yiyang):
    Path("b.txt").write_text("小书\n第一章 春天\n花开了。\n第二章 夏天\n天热了。\n")
    assert yiyang("say", "-f", "b.txt", "-o", "b.wav", "-o", "b.srt", "--chapters").code == 0
    assert yiyang("say", "-f", "b.txt", "-o", "whole.wav").code == 0
    chapters = [soundfile.read(path)[0] for path in sorted(Path().glob("b-*.wav"))]
    assert np.array_equal(np.concatenate(chapters), soundfile.read("whole.wav")[0])
    last = sorted(Path().glob("b-*.srt"))[-1].read_text()
    assert len(chapters) == 2 and re.match(r"1\n00:00:00,\d+ --> .*\n第二章 夏天\n", last)
