"""The command line and the API offer the same things, and mean the same by them."""

import csv
import dataclasses
import shutil
import zipfile
from pathlib import Path

import numpy as np
import pytest
import soundfile

import tts_app
from resources.paths import SHIPPED
from tts_app import InputError, Project, Settings, SpeechWarning

pytestmark = pytest.mark.filterwarnings("error::tts_app.SpeechWarning")
FILM = "1\n00:00:05,000 --> 00:00:07,000\n你好\n\n2\n00:00:09,000 --> 00:00:11,000\n再见\n"


def said(plan):
    return "".join(syllable.hanzi for syllable in plan.syllables)


def silences_s(plan):
    pairs = zip(plan.syllables, plan.syllables[1:], strict=False)
    return [later.start_s - earlier.end_s for earlier, later in pairs]


def test_a_span_is_said_as_in_its_sentence_and_by_its_role(yiyang):
    text, roles = "旁白\n小明：我去银行了。", {"小明": "tan-child"}
    start = text.index("行")
    [whole] = [s for s in tts_app.plan(text, Settings(roles=roles)).syllables if s.hanzi == "行"]
    [cut] = tts_app.plan(text, Settings(roles=roles), span=(start, start + 1)).syllables
    assert (cut.pinyin, cut.f0_hz, cut.start_s < 0.05) == ("hang2", whole.f0_hz, True)
    flags = "--role=小明=tan-child", f"--span={start - 1}:{start + 1}"
    assert yiyang("say", text, *flags, "-o", "a.srt").code == 0
    assert Path("a.srt").read_text("utf-8").split("\n")[2:] == ["银行", "", ""]


def test_a_span_limits_lines_chapters_and_warnings(tmp_path):
    text = "第一章 春\n한下雨了。\n第二章 夏\n银行\n第三章 秋\n凉了。"
    span = text.index("行"), len(text)
    lines = tts_app.export_lines(text, tmp_path, suffix=".csv", span=span)
    assert [path.stem for path in lines] == ["银行", "第三章 秋", "凉了"]
    [_, row] = csv.reader(lines[0].read_text("utf-8-sig").splitlines())
    assert row[3:5] == ["行", "háng"]
    assert len(tts_app.export_chapters(text, tmp_path / "a.srt", span=span)) == 2


@pytest.mark.parametrize("span", [(2, 1), (0, 9), (-1, 1), (0.0, 1), "0:1", (1, 1)])
def test_a_bad_span_is_refused(span):
    with pytest.raises(InputError, match="span"):
        tts_app.synthesize("你好", span=span)


def test_chapters_tile_the_book_though_their_headings_are_indented(yiyang):
    text = "第一章 春\n下雨了。\n　　第二章 夏\n天热了。"
    paths = tts_app.export_chapters(text, "a.wav")
    assert [path.name for path in paths] == ["a-001.wav", "a-002.wav"]
    assert yiyang("say", text, "--chapters", "-o", "b.wav").code == 0
    assert paths[1].read_bytes() == Path("b-002.wav").read_bytes()
    joined = np.concatenate([soundfile.read(path)[0] for path in paths])
    np.testing.assert_allclose(joined, tts_app.synthesize(text), atol=1e-4)


def test_a_new_reading_drops_the_contour_that_was_drawn_for_the_old():
    project = Project("妈")
    [syllable] = tts_app.plan(project).syllables
    drawn = tts_app.edit(project, syllable, f0_hz=[200])
    assert tts_app.edit(drawn, syllable, lexical="ma4") == tts_app.edit(
        project, syllable, lexical="ma4"
    )
    both = tts_app.edit(project, syllable, lexical="ma4", f0_hz=[200])
    assert tts_app.plan(both).syllables[0].f0_hz == (200,) * 16


def test_a_take_can_be_listed_and_chosen():
    project = Project("好", Settings(voice="tan"))
    [syllable] = tts_app.plan(project).syllables
    best, second, *_ = takes = tts_app.takes(project, syllable)
    assert "好" in takes[best]
    sounds = [tts_app.synthesize(tts_app.edit(project, syllable, take=t)) for t in (best, second)]
    assert [np.array_equal(sound, tts_app.synthesize(project)) for sound in sounds] == [True, False]
    with pytest.raises(InputError, match="no take 'x'"):
        tts_app.edit(project, syllable, take="x")
    assert tts_app.takes(Project("好"), syllable) == {}


def test_a_pipe_gets_the_script_that_a_file_does(yiyang):
    flags = ["--script=zhuyin", "--format=html", "--title=问好"]
    piped = yiyang("say", "你好", *flags, "-o", "-", "-o", "a.html")
    assert "ㄋㄧˇ" in piped.out and piped.out == Path("a.html").read_text("utf-8")


def test_subtitles_can_be_dictated(tmp_path):
    (tmp_path / "film.srt").write_text(FILM, "utf-8")
    film = tts_app.open_document(tmp_path / "film.srt")
    assert tts_app.plan(film).syllables[0].start_s == pytest.approx(5, abs=0.05)
    with pytest.warns(SpeechWarning, match="own times are not kept"):
        plan = tts_app.plan(film, Settings(repeat=2, gap_s=2))
    assert said(plan) == "你好你好再见再见"
    assert silences_s(plan)[1::2] == pytest.approx([2] * 3, abs=0.02)


@pytest.mark.parametrize("ending", ["！😀", "。……", "！」 👍👍", "！😀。😀"])
@pytest.mark.parametrize("gap_s", [0.2, 3])
def test_the_gap_follows_a_lines_last_sound(ending, gap_s):
    plan = tts_app.plan(f"真棒{ending}\n好", Settings(gap_s=gap_s, repeat=2))
    assert said(plan) == "真棒真棒好好"
    assert silences_s(plan)[1::2] == pytest.approx([gap_s] * 2, abs=0.02)


@pytest.mark.parametrize(
    ("text", "role"),
    [
        ("小明：你好", "小名"),
        ("我问小明：你好", "小明"),
        ("没有引号", "quotes"),
        ('<speak><voice name="tan">你好</voice></speak>', "小明"),
    ],
)
def test_a_role_that_says_nothing_is_named(text, role):
    with pytest.warns(SpeechWarning, match="says nothing"):
        tts_app.plan(text, Settings(roles={role: "tan"}))


def test_under_lines_a_role_is_missed_only_if_no_line_has_it(yiyang):
    outcome = yiyang("plan", "甲：好\n乙：行", "--lines", "--role=甲=tan", "--role=丙=tan")
    assert outcome.err.count("\n") == 1 and "'丙'" in outcome.err


@pytest.mark.parametrize("name", ["xiaoming", "Ciao", "Tamale", "my-Yunnan"])
def test_an_unknown_ssml_voice_is_named(name):
    with pytest.warns(SpeechWarning, match=f"no voice '{name}'"):
        tts_app.plan(f'<speak><voice name="{name}">你好</voice></speak>')


@pytest.mark.parametrize(
    ("attribute", "voice"),
    [
        ('name="zh-CN-XiaoxiaoNeural"', "tan"),
        ('name="zh-TW-HsiaoChenNeural"', "tan"),
        ('name="zh-CN-liaoning-YunbiaoNeural"', "tan-man"),
        ('name="zh-CN-Xiaochen:DragonHDLatestNeural"', "tan"),
        ('name="Microsoft Server Speech Text to Speech Voice (zh-CN, YunxiNeural)"', "tan-man"),
        ('gender="female"', "tan"),
        ('gender="male"', "tan-man"),
    ],
)
def test_azures_voices_and_genders_have_stand_ins(attribute, voice):
    def pitch(chosen):
        return tts_app.plan(f"<speak><voice {chosen}>好</voice></speak>").syllables[0].f0_hz

    assert pitch(attribute) == pitch(f'name="{voice}"')


def test_ssml_under_lines_is_refused_for_its_lines_and_not_its_tags(yiyang):
    refusal = yiyang("plan", "<speak>\n<s>你好</s>\n</speak>", "--lines").refusal()
    assert "several lines" in refusal and "close every tag" not in refusal
    assert yiyang("plan", "<speak>你</speak>\n<speak>好</speak>", "--lines").out.count("\n") == 2


def test_what_is_shown_is_what_is_said(yiyang):
    text = "设{x1}为零\n3*4=12\n我们*学校{xiao4}"
    shown = ["设{x1}为零", "3*4=12", "我们学校"]
    assert yiyang("say", text, "-o", "a.srt", "-o", "a.apkg").code == 0
    assert Path("a.srt").read_text("utf-8").split("\n")[2::4] == shown
    with zipfile.ZipFile("a.apkg") as deck:
        assert b"3*4=12\x1f" in deck.read("collection.anki2")
    paths = tts_app.export_lines(text, "lines", suffix=".csv")
    assert [path.stem for path in paths] == ["设{x1}为零", "3＊4=12", "我们学校"]


def test_opus_is_written_at_the_rates_that_it_has(yiyang):
    assert yiyang("say", "你好", "-o", "a.opus", "--sample-rate=48000").code == 0
    info = soundfile.info("a.opus")
    assert (info.subtype, info.samplerate) == ("OPUS", 48000)
    assert info.duration == pytest.approx(tts_app.plan("你好").duration_s, abs=0.01)
    assert "48000" in yiyang("say", "你好", "-o", "b.opus", "--sample-rate=44100").refusal()


@pytest.mark.parametrize("rate", [0.25, 4])
def test_the_servers_rates_are_everyones(rate):
    text = "今天我们学校举行比赛，你想去看吗？"
    ratio = tts_app.plan(text).duration_s / tts_app.plan(text, Settings(rate=rate)).duration_s
    assert ratio == pytest.approx(rate, rel=0.03)


def test_equal_settings_stay_equal_through_any_change():
    equals = Settings(), Settings(model="male"), Settings(model=None)
    for changes in ({}, {"voice": "tan"}, {"voice": "tan", "model": "male"}, {"rate": 2}):
        assert len({dataclasses.replace(each, **changes) for each in equals}) == 1
    assert dataclasses.replace(Settings(), voice="tan", model="male").model == "male"
    assert dataclasses.replace(Settings(model="female"), voice="tan").model == "female"


def test_settings_load_no_voice(user_folder, monkeypatch):
    (user_folder / "voices").mkdir()
    shutil.copy(SHIPPED / "voices" / "gcin.npz", user_folder / "voices" / "mine.npz")
    opened, real_open = [], zipfile.ZipFile.open

    def noting(zipped, member, *more, **options):
        opened.append(getattr(member, "filename", member))
        return real_open(zipped, member, *more, **options)

    monkeypatch.setattr(zipfile.ZipFile, "open", noting)
    settings = Settings(voice="mine")
    assert opened == []
    assert (settings.model, opened) == ("male", ["header.json"])
