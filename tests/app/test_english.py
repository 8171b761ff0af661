"""English in plans, projects, exports and tone checks."""

import csv
import json
import sqlite3
import zipfile
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import lxml.html
import numpy as np
import pytest

import tts_app
from prosody.corpus.textgrid import parse_textgrid
from prosody.tone_check.syllable_places import locate
from textproc.reader import read
from tts_app import Project, Settings, SpeechWarning, edit, load_project, plan, save_project
from tts_app.practice.attempts import attempt_at, exercise_in

DATA = Path(__file__).parent / "data"
TAN, ACCENT = Settings(voice="tan"), Settings(voice="tan", english="mandarin")


def readings(project):
    return " ".join(syllable.lexical for syllable in plan(project).syllables)


def test_the_plan_tells_each_syllables_language_and_phones(yiyang):
    syllables = yiyang("plan", "吃apple").plan()["syllables"]
    assert [(s["language"], s["phones"], s["pinyin"]) for s in syllables] == [
        ("zh", [], "chi1"),
        ("en", ["AE1"], "ai1"),
        ("en", ["P", "AH0", "L"], "pou5"),
    ]
    accented = yiyang("plan", "string", "--english", "mandarin").plan()["syllables"]
    assert [(s["language"], s["pinyin"]) for s in accented] == [("zh", "si5"), ("zh", "qing4")]
    assert plan("吃apple pie吧", span=(0, 10)).spoken == "吃apple pie"
    yiyang("say", "吃apple", "-o", "a.csv")
    rows = [row[-2:] for row in csv.reader(Path("a.csv").read_text("utf-8").splitlines())]
    assert rows == [["language", "phones"], ["zh", ""], ["en", "AE1"], ["en", "P AH0 L"]]


def test_a_project_from_before_the_setting_keeps_its_edits_on_english_words():
    project = load_project(DATA / "version-1-english.yiyang")  # written by release fc2cde7
    assert [each.english for each in (project.settings, *project.pins)] == ["mandarin"] * 2
    assert readings(project) == "wo3 yong4 you1 tu1 you4 bu5 kan4 ou1 kei4 pu5 lai4 si5 er4 nao4"
    assert plan(project).syllables[5].f0_hz == pytest.approx(np.linspace(300, 200, 16), abs=0.02)


@pytest.mark.parametrize(
    ("text", "span", "english"),
    [
        ("我用YouTube", [0, 1], "native"),
        ("有25个CPU", [1, 3], "native"),
        ("ni3 hao3", [0, 3], "native"),
        ("有25个CPU", [5, 6], "mandarin"),
        ("Press 2 now", [6, 7], "mandarin"),
    ],
)
def test_only_an_edit_on_english_brings_the_accent_back(tmp_path, text, span, english):
    fields = {"format": "yiyang-project", "version": 1, "text": text}
    (tmp_path / "a").write_text(json.dumps(fields | {"edits": [{"span": span, "loudness_db": 3}]}))
    assert load_project(tmp_path / "a").settings.english == english


def test_the_setting_is_stored_only_where_it_is_needed(tmp_path):
    project = Project("用YouTube", TAN)
    chinese, english, _ = plan(project).syllables
    for saved, wanted in (
        (edit(project, chinese, loudness_db=3), (1, None)),
        (edit(project, english, loudness_db=3), (3, "native")),
        (replace(project, settings=ACCENT), (3, "mandarin")),
        (replace(project, pins=(ACCENT,)), (3, None)),
    ):
        save_project(saved, tmp_path / "a")
        fields = json.loads((tmp_path / "a").read_text("utf-8"))
        assert (fields["version"], fields["settings"].get("english")) == wanted
        assert load_project(tmp_path / "a") == saved


@pytest.mark.filterwarnings("ignore::tts_app.SpeechWarning")
def test_edits_on_english_words_wait_for_the_setting_that_they_were_made_with(yiyang):
    old = load_project(DATA / "version-1-english.yiyang")
    native, unedited = replace(old, settings=TAN), plan(old.text, TAN).syllables
    with pytest.warns(SpeechWarning, match="made with english set to mandarin"):
        first, *rest = plan(native).syllables
    assert first.loudness_db == pytest.approx(unedited[0].loudness_db - 3, abs=0.011)
    assert tuple(rest) == unedited[1:]
    save_project(edit(native, unedited[3], f0_hz=[250]), "both.yiyang")
    both = load_project("both.yiyang")
    assert both == load_project(DATA / "version-3-english.yiyang")
    assert plan(both).syllables[3].f0_hz == pytest.approx([250] * 16, abs=0.02)
    assert plan(both, ACCENT) == plan(old)
    assert "set to native" in yiyang("plan", "-f", "both.yiyang", "--english", "mandarin").err


def test_a_handout_has_no_pinyin_over_english(tmp_path):
    tts_app.export("苹果 apple pie\nPress 2.", tmp_path / "a.html")
    page = lxml.html.parse(tmp_path / "a.html")
    assert page.xpath("//rt/text()") == ["píngguǒ"]
    assert page.xpath("//p/text()") == [" apple pie", "Press 2."]
    assert len(page.xpath("//audio")) == 2


def test_a_deck_has_no_pinyin_for_english_and_the_guids_of_release_fc2cde7(tmp_path):
    lines = ["苹果 apple", "我用YouTube看CPU。", "Press 2 to go on.", "我去Beijing"]
    tts_app.export("\n".join(lines), tmp_path / "a.apkg")
    with zipfile.ZipFile(tmp_path / "a.apkg") as deck, closing(sqlite3.connect(":memory:")) as db:
        db.deserialize(deck.read("collection.anki2"))
        notes = db.execute("select guid, flds from notes order by id").fetchall()
    assert [guid for guid, _ in notes] == ["O|u@!Nb.42", "zEjxAr/pLw", "w8vUgTZN$H", "e8z`;:VFYv"]
    hanzi, pinyin, _ = zip(*(fields.split("\x1f") for _, fields in notes), strict=True)
    assert list(hanzi) == lines
    assert pinyin == ("píng guǒ apple", "wǒ yòng YouTube kàn CPU", "", "wǒ qù běi jīng")


def test_a_textgrid_has_ipa_and_each_word_once(tmp_path):
    text = "吃apple。It was in 2020."
    tts_app.export(text, tmp_path / "a.TextGrid")
    tiers = parse_textgrid((tmp_path / "a.TextGrid").read_text("utf-8"), "a")
    said, words = ([row for row in tiers[name] if row[2]] for name in ("syllables", "characters"))
    assert [row[2] for row in said[:3]] == ["chi1", "ˈæ", "pəl"]
    assert [row[2] for row in words] == ["吃", "apple", "It", "was", "in", "twenty", "twenty"]
    _, first, second, *_ = plan(text).syllables
    assert words[1][:2] == pytest.approx((first.start_s, second.end_s), abs=1e-3)


def test_subtitles_keep_spaces_and_whole_words(tmp_path):
    text = "the well-known HTTPS and XKCDQWRTPLMNBVCXZSDFGHJK of a USB"
    tts_app.export(text, tmp_path / "a.srt")
    cues = (tmp_path / "a.srt").read_text("utf-8").splitlines()[2::4]
    assert len(cues) > 1 and " ".join(cues) == text


def test_english_gets_no_verdict_and_the_chinese_around_it_does(yiyang):
    tts_app.export("卖apple的书", "me.wav", TAN)
    verdicts = tts_app.check("me.wav", "买apple的书")
    assert [v.right for v in verdicts] == [False, None, None, True, True]
    assert [v.heard for v in verdicts[:3]] == [4, None, None] and "English" in verdicts[1].advice
    assert yiyang("check", "me.wav", "买apple的书").out.endswith("2 of 3 right\n")
    for text in ("apple", "Press 2, please."):
        assert "no tones" in yiyang("check", "me.wav", text).refusal()


def test_english_does_not_count_towards_a_recording_being_of_another_text():
    text = "我喜欢strengths和scripts"
    syllables = next(read(text)).syllables
    located = locate(tts_app.synthesize(text, TAN), tts_app.SAMPLE_RATE_HZ, syllables)
    misfits, is_english = located.unadapted.misfits, np.array([bool(s.phones) for s in syllables])
    assert misfits.mean() == pytest.approx(misfits[~is_english].mean())


def test_retoning_leaves_english_as_it_was_recorded():
    exercise = exercise_in(Project("买apple的书", TAN), (0, 8))
    attempt = attempt_at(exercise, tts_app.synthesize("卖apple的书", TAN), 24000)
    [corrected] = attempt.corrected_audio()

    def likeness(verdict):
        inside = slice(round(verdict.start_s * 24000), round(verdict.end_s * 24000))
        return np.corrcoef(corrected[inside], attempt.samples[inside])[0, 1]

    wrong, first, second = map(likeness, attempt.verdicts[:3])
    assert wrong < 0.5 and min(first, second) > 0.9999
