import json
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tts_app
from prosody.edits import Adjustment
from resources.errors import FileError
from textproc.sentence import Break, Override
from tts_app import Settings
from tts_app.project.content import Cue, Edit, Project
from tts_app.project.storage import load_project, parse_project, save_project

VERSION_1 = Path(__file__).parent / "data" / "version-1.yiyang"
HIGHER = Adjustment(pitch_semitones=3)


def test_a_version_1_project_opens_whole(yiyang):
    project = load_project(VERSION_1)
    assert project.text == "你好，银行。\n有25人。\n"
    assert (project.settings.mode, project.settings.rate) == ("b", 1.1)
    assert [(pin.states, pin.model) for pin in project.pins] == [(4, "female")]
    assert project.edits == (
        Edit((0, 1), 0, Override(None, Break.BREATH), Adjustment(None, None, 2.0, 1.5, -3.0)),
        Edit((4, 5), 0, Override("xing2", None)),
        Edit((8, 10), 1, Override(), Adjustment((1.0,) * 16, 3)),
    )
    assert project.chapter_starts == (0, 7)
    assert project.cues == (Cue((0, 7), 1.0, 5.0), Cue((7, 13), 6.0, 9.0))
    syllables = yiyang("plan", "-f", VERSION_1).plan()["syllables"]
    assert (syllables[0]["break"], syllables[3]["lexical"]) == (3, "xing2")
    assert (syllables[6]["pinyin"], syllables[6]["code"], np.ptp(syllables[6]["f0"])) == (
        "shi2",
        3,
        0,
    )


def test_a_version_2_project_keeps_its_take_and_only_it_needs_that_version(tmp_path):
    project = load_project(VERSION_1.with_name("version-2.yiyang"))
    assert project.edits == (Edit((1, 2), adjustment=Adjustment(take="cmn-实施:2")),)
    for version, saved in ((2, project), (1, load_project(VERSION_1))):
        save_project(saved, tmp_path / "a.yiyang")
        assert json.loads((tmp_path / "a.yiyang").read_text())["version"] == version
        assert load_project(tmp_path / "a.yiyang") == saved


def test_a_version_2_project_keeps_a_lessons_settings():
    settings = load_project(VERSION_1.with_name("version-2-lesson.yiyang")).settings
    assert (settings.careful, settings.accent) == (True, "taiwan")
    assert (settings.roles, settings.repeat, settings.gap_s) == ((("甲", "tan-man"),), 2, 1.5)


def test_a_version_3_project_keeps_its_rate_and_is_not_parsed_again(tmp_path):
    project = load_project(VERSION_1.with_name("version-3.yiyang"))
    assert (project.is_parsed, project.settings.rate) == (True, 4)
    assert "重要" in tts_app.plan(project).spoken
    for saved in (replace(project, is_parsed=False), replace(project, settings=Settings())):
        save_project(saved, tmp_path / "a.yiyang")
        assert json.loads((tmp_path / "a.yiyang").read_text())["version"] == 3
        assert load_project(tmp_path / "a.yiyang") == saved


def test_a_project_survives_saving(tmp_path):
    project = load_project(VERSION_1)
    save_project(project, tmp_path / "a.yiyang")
    assert load_project(tmp_path / "a.yiyang") == project


def test_edits_change_their_syllable_and_move_the_later_ones(yiyang):
    def plan(*edits, flags=()):
        save_project(Project("他们来了", Settings(mode="b"), edits=edits), Path("a.yiyang"))
        return yiyang("plan", "-f", "a.yiyang", *flags).plan()["syllables"]

    edit = Edit((2, 3), adjustment=Adjustment(pitch_semitones=12, length_scale=2, loudness_db=-6))
    for flags in ((), ("--mode", "a")):
        old, new = plan(flags=flags), plan(edit, flags=flags)
        length_s = old[2]["end"] - old[2]["start"]
        assert new[:2] == old[:2] and new[3]["f0"] == old[3]["f0"]
        assert new[2]["f0"] == pytest.approx(2 * np.array(old[2]["f0"]), abs=0.02)
        assert new[2]["loudness"] == pytest.approx(old[2]["loudness"] - 6, abs=0.011)
        assert new[3]["start"] - old[3]["start"] == pytest.approx(length_s, abs=0.011)


@given(st.integers(0, 6), st.integers(0, 6), st.text("xy", max_size=3))
def test_an_edit_stays_on_its_character_unless_that_is_removed(a, b, typed):
    start, end = sorted((a, b))
    project = Project(
        "甲乙丙丁戊己", edits=tuple(Edit((i, i + 1), adjustment=HIGHER) for i in range(6))
    )
    changed = project.with_replacement(start, end, typed)
    edited = "".join(changed.text[slice(*edit.span)] for edit in changed.edits)
    assert edited == project.text[:start] + project.text[end:]


def test_text_typed_into_a_cue_stays_in_it():
    project = load_project(VERSION_1).with_replacement(6, 6, "再见").with_replacement(0, 0, "啊")
    assert [project.text[slice(*cue.span)] for cue in project.cues] == [
        "啊你好，银行。再见\n",
        "有25人。\n",
    ]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"version": 4}, "newer Yiyang"),
        ({"format": "other"}, "not a Yiyang project"),
        ({"text": 5}, "text must be a string"),
        ({"settings": {"rate": 9}}, "rate must be"),
        ({"settings": {"voice": "../../secret.npz"}}, "is a path"),
        ({"edits": [{"span": [0, 99]}]}, "span[1]"),
        ({"edits": [{"span": [0, 1], "lexical": "xyz1"}]}, "not one syllable of pinyin"),
        ({"edits": [{"span": [0, 1], "length_scale": 1e9}]}, "length_scale"),
    ],
)
def test_a_bad_project_is_refused_with_the_cause(yiyang, changes, cause):
    source = json.dumps(json.loads(VERSION_1.read_text()) | changes)
    Path("a.yiyang").write_text(source)
    assert cause in yiyang("say", "-f", "a.yiyang", "-o", "a.wav").refusal()
    assert Path("a.yiyang").read_text() == source


@pytest.mark.parametrize("source", [VERSION_1.read_text()[:-40], "", "[" * 100_000], ids=len)
def test_a_cut_or_garbled_project_is_refused(source):
    with pytest.raises(FileError, match="damaged project"):
        parse_project(source, Path("a"))


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=3),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=2)
    ),
    max_leaves=4,
)


@given(st.data(), JSON)
def test_any_value_anywhere_opens_or_is_refused(data, value):
    holder = fields = json.loads(VERSION_1.read_text())
    while True:
        key = data.draw(
            st.sampled_from(list(holder if isinstance(holder, dict) else range(len(holder))))
        )
        if not (isinstance(holder[key], dict | list) and data.draw(st.integers(0, 3))):
            break
        holder = holder[key]
    holder[key] = value
    with suppress(FileError):
        project = parse_project(json.dumps(fields), Path("a"))
        assert all(0 <= e.span[0] < e.span[1] <= len(project.text) for e in project.edits)
