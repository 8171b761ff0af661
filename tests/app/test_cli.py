import json
import sys
from importlib.metadata import version
from pathlib import Path

import numpy as np
import pytest
import soundfile

import tts_app


def test_plan_has_the_fields_that_scripts_read(yiyang):
    plan = yiyang("plan", "2只*猫").plan()
    assert (plan["text"], plan["spoken"]) == ("2只*猫", "两只猫")
    assert [(s["span"], s["pinyin"]) for s in plan["syllables"]] == [
        ([0, 1], "liang3"),
        ([1, 2], "zhi1"),
        ([3, 4], "mao1"),
    ]
    assert [s["break"] for s in plan["syllables"]][1:] == [3, 4]
    for s in plan["syllables"]:
        assert 0 <= s["start"] <= s["voiced"][0] < s["voiced"][1] <= s["end"] <= plan["duration"]
        assert len(s["f0"]) == 16
        assert s["state"] in range(6) and s["code"] in range(8)


def test_the_plans_times_are_those_of_the_audio(yiyang):
    text = "你好。\n\n我们走吧！真的吗？"
    plan = yiyang("plan", text).plan()
    assert yiyang("say", text, "-o", "a.wav").code == 0
    samples, rate = soundfile.read("a.wav")
    assert (rate, len(samples)) == (24000, round(plan["duration"] * 24000))
    is_speech = np.zeros(len(samples), bool)
    for s in plan["syllables"]:
        assert samples[round(s["start"] * rate) : round(s["end"] * rate)].std() > 0.003
        is_speech[max(0, round((s["start"] - 0.05) * rate)) : round((s["end"] + 0.05) * rate)] = 1
    assert np.abs(samples[~is_speech]).max() < 0.01


def test_every_mode_and_ns_gives_its_own_contour(yiyang):
    flags = [["--states", n] for n in range(3, 8)] + [["--mode", "b"], ["--mode", "thirds"]]
    plans = [yiyang("plan", "今天我们学校*举行了一场篮球比赛", *each).plan() for each in flags]
    assert len({str([s["f0"] for s in plan["syllables"]]) for plan in plans}) == 7


def test_a_breath_mark_moves_mode_bs_states(yiyang):
    def states(text):
        return [s["state"] for s in yiyang("plan", text, "--mode", "b").plan()["syllables"]]

    assert states("今天我们学校*举行比赛") == [0, 0, 1, 1, 2, 2, 1, 1, 2, 2]
    assert states("今天我们学校举行比赛") != states("今天我们学校*举行比赛")


def test_lines_gives_one_result_for_each_non_empty_line(yiyang):
    Path("in.txt").write_text("你好\n\n  \n？！\n再见\u2028了\n")
    outcome = yiyang("plan", "-f", "in.txt", "--lines")
    plans = [json.loads(line) for line in outcome.out.splitlines()]
    assert [len(plan["syllables"]) for plan in plans] == [2, 0, 3]
    assert yiyang("say", "-f", "in.txt", "--lines", "-o", "新 folder/x").code == 0
    files = sorted(Path("新 folder/x").iterdir())
    assert [file.name for file in files] == ["0001.wav", "0002.wav", "0003.wav"]
    assert [soundfile.info(f).duration for f in files] == pytest.approx(
        [p["duration"] for p in plans]
    )
    assert not soundfile.read(files[1])[0].any()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["say", "", "-o", "a.wav"], "nothing to say"),
        (["plan", "？！……"], "nothing to say"),
        (["plan", " ", "--lines"], "nothing to say"),
        (["plan"], "either TEXT or -f FILE"),
        (["plan", "-f", "missing.txt"], "missing.txt: no such file"),
        (["plan", "-f", "."], "is a directory"),
        (["say", "你好", "-o", "missing/a.wav"], "cannot write missing/a.wav"),
        (["say", "你好", "-o", "a.aiff"], "end it in one of .wav"),
        (["say", "你好", "-o", "a.mp3", "--sample-rate", "20000"], "use one of 8000"),
        (["say", "你好", "--lines"], "-o FOLDER"),
        (["plan", "你好", "--states", "8"], "3 to 7"),
        (["plan", "你好", "--mode", "b", "--states", "6"], "has 3 states"),
        (["plan", "你好", "--rate", "nan"], "from 0.25 to 4"),
        (["plan", "你好", "--renderer", "x"], "world"),
        (["plan", "你好", "--model", "nobody"], "male, female"),
        (["plan", "你好", "--dictionary", "none.txt"], "no dictionary none.txt"),
        (["plan", "你好", "--rat", "1"], "unrecognized"),
        (["sya", "你好"], "no command"),
    ],
)
def test_bad_input_gets_one_line_and_writes_nothing(yiyang, arguments, cause):
    assert cause in yiyang(*arguments).refusal()
    assert not list(Path().iterdir())


def test_what_cannot_be_spoken_is_named_once(yiyang):
    outcome = yiyang("say", "你好한。再见한。", "-o", "a.wav", "-o", "a.srt")
    assert outcome.code == 0
    assert outcome.err.count("한") == 1 and "U+D55C" in outcome.err


@pytest.mark.parametrize("output", ["film.srt", "./link.srt"])
def test_the_input_is_never_overwritten(yiyang, output):
    source = "1\n00:00:01,000 --> 00:00:03,000\n你好\n"
    Path("film.srt").write_text(source)
    Path("link.srt").symlink_to("film.srt")
    assert "is the input" in yiyang("say", "-f", "film.srt", "-o", output).refusal()
    assert Path("film.srt").read_text() == source


def test_the_users_dictionary_is_read(yiyang, user_folder):
    (user_folder / "dictionary.txt").write_text("行长 xing2 chang2\n")
    assert [s["lexical"] for s in yiyang("plan", "行长").plan()["syllables"]] == ["xing2", "chang2"]


def test_rules_come_from_the_flag_the_users_file_and_a_project(yiyang, user_folder, tmp_path):
    (user_folder / "rules.txt").write_text("yyds\t永远的神\n广告\t甲\n", "utf-8")
    (rules := tmp_path / "rules.txt").write_text("/广.|（.*?）/\t\n", "utf-8")
    text = "广告他（笑）yyds"
    assert yiyang("plan", text).plan()["spoken"] == "甲他（笑）永远的神"
    assert yiyang("plan", "--lines", "--rules", rules, text).plan()["spoken"] == "他永远的神"
    project = tts_app.add_rules(tts_app.Project(text), rules)
    tts_app.save_project(project, path := tmp_path / "a.yiyang")
    rules.unlink()
    assert tts_app.load_project(path) == project and '"version": 3' in path.read_text("utf-8")
    assert yiyang("plan", "-f", path).plan()["spoken"] == "他永远的神"


def test_style_and_model_are_one_flag(yiyang):
    by_flag = [yiyang("plan", "你好吗", flag, "female").plan() for flag in ("--style", "--model")]
    assert by_flag[0] == by_flag[1] != yiyang("plan", "你好吗").plan()


def test_version(yiyang, capfd):
    with pytest.raises(SystemExit):
        yiyang("--version")
    assert (
        capfd.readouterr().out
        == f"yiyang {version('yiyang')}\n"
        == f"yiyang {tts_app.__version__}\n"
    )


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has this")
def test_the_window_needs_a_screen(yiyang, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    assert "no screen" in yiyang().refusal()


def test_doctor_says_how_to_mend_each_problem(yiyang, speakers, monkeypatch):
    monkeypatch.delenv("QT_IM_MODULE", raising=False)
    monkeypatch.setenv("XMODIFIERS", "@im=ibus")
    outcome = yiyang("doctor")
    assert (outcome.code, outcome.out.count("ok  ")) == (0, 5), outcome
    monkeypatch.setenv("QT_IM_MODULE", "other")
    monkeypatch.setenv("QT_QPA_PLATFORM", "no-such-screen")
    outcome = yiyang("doctor")
    assert outcome.code == 2
    assert "apt install libegl1" in outcome.out and "QT_IM_MODULE=ibus" in outcome.out


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has this")
def test_the_desktop_entry_points_at_this_installation(yiyang, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    lines = Path(yiyang("desktop").out.strip()).read_text().splitlines()
    entry = dict(line.split("=", 1) for line in lines[1:])
    assert Path(entry["Icon"]).is_file() and Path(entry["Exec"].split('"')[1]).is_file()
