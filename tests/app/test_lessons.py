"""Word lists, decks, handouts, dialogues and dictation, by the command line and the API."""

import base64
import io
from pathlib import Path

import lxml.html
import numpy as np
import pypdf
import pytest
import soundfile

import tts_app
from textproc.roles import QUOTES, find_roles
from tts_app import InputError, Notation, Project, Settings, SpeechWarning, plan

DIALOGUE = "小明：你今天去哪里？\n小红: 我去图书馆。你呢？\n注意：三点关门。"


def level_hz(syllables):
    return np.median([syllable.f0_hz for syllable in syllables])


def test_each_line_is_a_file_named_by_its_text_as_windows_allows(yiyang):
    lines = ["苹果", "", "苹果", "苹果 (2)", "../你好?", "con", "CON", "行{hang2}", "好" * 99, "……"]
    Path("w.txt").write_text("\n".join(lines), "utf-8")
    done = yiyang("say", "-f", "w.txt", "--lines", "--name", "text", "--format", "mp3", "-o", "w")
    assert done.code == 0
    names = [
        "苹果",
        "苹果 (2)",
        "苹果 (2) (2)",
        "／你好？",
        "_con",
        "_CON (2)",
        "行",
        "好" * 50,
        "……",
    ]
    assert {path.name for path in Path("w").iterdir()} == {f"{name}.mp3" for name in names}
    assert tts_app.export_lines("苹果\n香蕉", "api") == [Path("api/苹果.mp3"), Path("api/香蕉.mp3")]
    assert soundfile.info("api/香蕉.mp3").duration > 0.6


def test_anki_imports_the_deck_with_its_sounds(yiyang):
    from anki.collection import Collection, ImportAnkiPackageRequest

    collection = Collection(str(Path("collection.anki2").absolute()))
    for name, text in (("一课", "苹果\n你好\n苹果\n1<2[sound:x]好"), ("二课", "你好\n银行")):
        assert yiyang("say", text, "-o", f"{name}.apkg").code == 0
        request = ImportAnkiPackageRequest(package_path=str(Path(f"{name}.apkg").absolute()))
        collection.import_anki_package(request)
    notes = {n["Hanzi"]: n for n in map(collection.get_note, collection.find_notes(""))}
    assert set(notes) == {"苹果", "你好", "银行", "1&lt;2&#91;sound:x]好"}
    assert notes["你好"]["Pinyin"] == "nǐ hǎo"
    for note in notes.values():
        [sound] = collection.media.files_in_str(note.mid, note["Sound"])
        assert soundfile.info(Path(collection.media.dir(), sound)).duration > 0.5
    assert collection.decks.by_name("一课")
    collection.close()


def test_the_html_handout_has_readings_and_a_sound_for_each_line(tmp_path):
    path, text = tmp_path / "h.html", "你好*，行{hang2}长。25个。\n\n[看](http://x.cn)1<2"
    tts_app.export(text, path, Settings(repeat=2), notation=Notation(tones="spoken", colours=True))
    first, second = lxml.html.parse(path).findall(".//p")
    readings = [rt.text_content() for rt in first.iter("rt")]
    assert readings[0] == "níhǎo" and readings[1].startswith("háng") and "èr shí wǔ" in readings
    assert not set("*{") & set(first.text_content())
    assert "http" not in second.text_content() and "<" in second.text_content()
    sound = base64.b64decode(first.find("audio").get("src").partition(",")[2])
    assert soundfile.info(io.BytesIO(sound)).duration > 5
    assert len({span.get("style") for span in first.iter("span")}) >= 3


def test_the_pdf_handout_fills_pages_with_text(qapp, tmp_path):
    tts_app.export("老虎，你好。\n" * 30, tmp_path / "h.pdf", notation=Notation(script="zhuyin"))
    pages = [page.extract_text() for page in pypdf.PdfReader(tmp_path / "h.pdf").pages]
    assert len(pages) == 3
    assert "".join(pages).count("虎") == "".join(pages).count("ㄌㄠˇ") == 30


@pytest.mark.parametrize(
    ("lines", "roles"),
    [
        ("debian/rules：构建脚本\ndebian/control：你要改的文件", []),
        ("Package: gentoo\nDepends: libc6\nSuggests: file", []),
        ("名称：抑扬\n版本：一\n还有另外一个常见的问题：你忘了", []),
        ("注意：你要先备份！\n提示：您可以跳过。", []),
        ("王老师：你好！\n（敲门）\n学生A：老师好。", ["王老师", "学生A"]),
        ("A: How are you?\nMr. Li: Fine.", ["A", "Mr. Li"]),
    ],
)
def test_only_people_who_talk_to_each_other_are_roles_in_a_long_text(lines, roles):
    prose = "这是正文。\n" * 10
    assert find_roles(f"{prose}{lines}\n{prose}") == roles


def test_a_role_has_its_own_voice_and_a_silent_name(yiyang):
    assert find_roles(DIALOGUE + "\n12:30见\nhttp://a.cn\n他说“好。”") == [
        "小明",
        "小红",
        QUOTES,
    ]
    printed = yiyang("plan", DIALOGUE, "--role", "小明=tan-man", "--role", "小红=tan").plan()
    assert printed["spoken"].replace(" ", "") == "你今天去哪里？我去图书馆。你呢？注意：三点关门。"
    said = plan(DIALOGUE, Settings(roles={"小明": "tan-man", "小红": "tan"})).syllables
    assert level_hz(said[6:13]) > 1.6 * max(level_hz(said[:6]), level_hz(said[13:]))
    alone = tts_app.synthesize("我去图书馆。", Settings(voice="tan"))
    assert np.array_equal(
        tts_app.synthesize("A：我去图书馆。", Settings(roles={"A": "tan"})), alone
    )


def test_quoted_speech_has_its_own_voice_but_a_quoted_term_has_not():
    text = "他说：“我很累。想睡觉。”这叫“春困”。“好吧，”妈妈说。"
    said = plan(text, Settings(roles={"quotes": "tan-child"})).syllables
    assert "".join(s.hanzi for s in said if level_hz([s]) > 190) == "我很累想睡觉好吧"


def test_ssml_voices_are_followed_and_never_taken_as_paths():
    text = (
        '<speak>今天<voice name="tan">天气很好</voice><voice name="zh-CN-XiaoxiaoNeural">我们走吧'
        '</voice><voice name="../tan.npz">明天再说</voice></speak>'
    )
    with pytest.warns(SpeechWarning, match="no voice"):
        said = plan(text).syllables
    assert "".join(s.hanzi for s in said if level_hz([s]) > 165) == "天气很好我们走吧"


def test_a_project_keeps_its_roles_but_no_paths(tmp_path):
    project = Project(DIALOGUE, Settings(roles={"小明": "tan"}, repeat=2, gap_s=3, accent="taiwan"))
    tts_app.save_project(project, tmp_path / "p.yiyang")
    assert tts_app.load_project(tmp_path / "p.yiyang") == project
    with pytest.raises(InputError, match="is a path"):
        tts_app.save_project(Project("好", Settings(roles={"甲": "/x.npz"})), tmp_path / "q.yiyang")


def test_dictation_repeats_each_line_with_its_gap(yiyang):
    said = yiyang("plan", "苹果\n好。对", "--repeat", "2", "--gap", "2.5").plan()["syllables"]
    assert "".join(s["hanzi"] for s in said) == "苹果苹果好对好对"
    gaps_s = [said[i]["start"] - said[i - 1]["end"] for i in (2, 4, 6)]
    assert gaps_s == pytest.approx([2.5] * 3, abs=0.011)


@pytest.mark.parametrize(
    ("text", "pause_s"),
    [
        ("你说{2s}他说", 2),
        ("你说，{1500ms}他说", 1.5),
        ("你说。{90秒}他说", 90),
        ("你说｛3s｝\n他说", 3),
    ],
)
def test_a_pause_in_plain_text(text, pause_s):
    said = plan(text).syllables
    assert len(said) == 4
    assert pause_s - 0.01 < said[2].start_s - said[1].end_s < pause_s + 0.6


@pytest.mark.parametrize(
    ("flags", "cause"),
    [(["--role", "小明"], "needs a name and a voice"), (["--role", "甲=nobody"], "no voice"),
     (["--repeat", "0"], "from 1 to 20"), (["--gap", "-1"], "gap"),
     (["--name", "text"], "--lines")],
)  # fmt: skip
def test_bad_lesson_flags_are_explained(yiyang, flags, cause):
    done = yiyang("say", "好", "-o", "x.wav", *flags)
    assert done.code == 2 and cause in done.err


def test_edits_by_the_api_are_heard_and_add_up():
    project = Project("他有25个")
    before = plan(project).syllables
    project = tts_app.edit(project, before[3], f0_hz=[100, 200], length_scale=2)
    project = tts_app.edit(project, before[3], loudness_db=-6)
    after = plan(tts_app.edit(project, before[0], lexical="tǎ")).syllables
    assert after[0].lexical == "ta3"
    assert after[3].f0_hz == pytest.approx(np.linspace(100, 200, 16), abs=0.02)
    assert after[3].end_s - after[3].start_s > 1.8 * (before[3].end_s - before[3].start_s)
    assert after[3].loudness_db < before[3].loudness_db - 5 < after[2].loudness_db
    with pytest.raises(InputError, match="no syllable of this project"):
        tts_app.edit(Project("你好"), before[0], length_scale=2)


@pytest.mark.parametrize(
    "command",
    [
        "Save as text file",
        "Save as short text file",
        "Save as PitchTier spreadsheet file",
        "Save as headerless spreadsheet file",
    ],
)
def test_a_pitch_tier_from_praat_sets_the_contours(yiyang, command):
    from parselmouth import praat

    tier = praat.call("Create PitchTier", "t", 0, 5)
    for time_s, f0_hz in ((0, 100), (5, 200)):
        praat.call(tier, "Add point", time_s, f0_hz)
    praat.call(tier, command, str(Path("t.PitchTier").absolute()))
    for syllable in yiyang("plan", "今天天气很好", "--pitch-tier", "t.PitchTier").plan()[
        "syllables"
    ]:
        assert syllable["f0"] == pytest.approx(
            100 + 20 * np.linspace(*syllable["voiced"], 16), abs=0.05
        )


def test_figures_from_the_command_line_and_python(yiyang, qapp):
    assert yiyang("say", "妈骂马。", "-o", "a.svg", "-o", "a.png", "-o", "a.wav").code == 0
    tts_app.export("妈骂马。", "b.svg", notation=tts_app.Notation(script="zhuyin"))
    assert Path("a.png").read_bytes().startswith(b"\x89PNG") and Path("a.wav").exists()
    assert "mà" in Path("a.svg").read_text() and "ㄇㄚˋ" in Path("b.svg").read_text()
