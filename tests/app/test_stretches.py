"""Edits of a stretch of text, and a line's own speaker, rate and silence."""

import json
import random
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
import soundfile

import tts_app
from tts_app import FileError, InputError, Project, Settings, edit_line, edit_span, plan

SHOP = Project("我觉得这个价格太高了。", Settings(voice="tan"))
PRICE = 3, 7
LINES = Project("你好吗？\n\n我很好。你呢？ \n再见。", Settings(voice="tan"))


def lengths_s(project):
    return np.array([s.end_s - s.start_s for s in plan(project).syllables])


def men_say(project):
    """The characters that are far lower than they are with no edits."""
    hers = plan(project.text, project.settings).syllables
    pairs = zip(plan(project).syllables, hers, strict=True)
    return "".join(s.hanzi for s, her in pairs if np.mean(s.f0_hz) < 0.75 * np.mean(her.f0_hz))


def gap_after(project, hanzi):
    pairs = pairwise(plan(project).syllables)
    return next(later.start_s - one.end_s for one, later in pairs if one.hanzi == hanzi)


def spoken(project):
    return " ".join(s.lexical for s in plan(project).syllables)


def test_length_pitch_and_emphasis_change_every_syllable_of_the_stretch_and_no_other():
    scales = lengths_s(edit_span(SHOP, PRICE, length_scale=1.5)) / lengths_s(SHOP)
    assert scales == pytest.approx([1] * 3 + [1.5] * 4 + [1] * 3, abs=0.07)
    higher = plan(edit_span(SHOP, PRICE, pitch_semitones=12)).syllables
    ratios = [a.f0_hz[8] / b.f0_hz[8] for a, b in zip(higher, plan(SHOP).syllables, strict=True)]
    assert ratios == pytest.approx([1] * 3 + [2] * 4 + [1] * 3, rel=0.01)
    marked = '<speak>我觉得<emphasis level="strong">这个价格</emphasis>太高了。</speak>'
    stressed = edit_span(SHOP, PRICE, emphasis=2)
    assert np.array_equal(tts_app.synthesize(stressed), tts_app.synthesize(marked, SHOP.settings))
    assert edit_span(stressed, PRICE, emphasis=0) == SHOP


def test_a_pause_follows_the_stretch_and_a_break_replaces_it():
    paused = edit_span(SHOP, PRICE, pause_s=0.8)
    assert gap_after(paused, "格") == pytest.approx(0.8, abs=0.002)
    joined = tts_app.edit(paused, plan(paused).syllables[6], break_level=1)
    assert gap_after(joined, "格") == 0


@pytest.mark.parametrize(
    ("text", "span", "words", "said"),
    [
        ("他在WHO。", (2, 5), "世卫", "ta1 zai4 shi4 wei4"),
        ("去朝阳。", (1, 3), "zhāo yáng", "qu4 zhao1 yang2"),
        ("打110", (1, 4), "yao1 yao1 ling2", "da3 yao1 yao1 ling2"),
        ("甲。乙。丙。", (0, 3), "丁", "ding1 bing3"),
    ],
)
def test_a_stretch_is_said_as_other_words_or_pinyin(text, span, words, said):
    changed = edit_span(Project(text), span, say_as=words)
    assert spoken(changed) == said
    assert edit_span(changed, span, say_as="") == Project(text)


def test_a_stretch_has_its_own_speaker_and_keeps_its_comma():
    assert men_say(edit_span(SHOP, PRICE, voice="gcin")) == "这个价格"
    asking = Project("天，他说", Settings(voice="tan"))
    cut = edit_span(asking, (0, 1), voice="gcin")
    assert plan(cut).spoken == "天，他说" and men_say(cut) == "天"
    assert [s.hanzi for s in plan(cut, span=(2, 4)).syllables] == ["他", "说"]
    middle_back = edit_span(edit_span(SHOP, PRICE, voice="gcin"), (4, 6), voice="")
    assert [each.span for each in middle_back.speakers] == [(3, 4), (6, 7)]


def test_a_line_has_its_own_speaker_rate_and_silence():
    assert men_say(edit_line(LINES, 3, voice="gcin")) == "我很好你呢"
    scales = lengths_s(edit_line(LINES, 3, rate=2)) / lengths_s(LINES)
    assert scales == pytest.approx([1] * 3 + [0.5] * 5 + [1] * 2, abs=0.01)
    waiting = edit_line(LINES, 3, silence_s=2)
    assert gap_after(waiting, "呢") == pytest.approx(2, abs=0.06)
    assert np.array_equal(lengths_s(waiting).round(2), lengths_s(LINES).round(2))
    assert edit_line(waiting, 3) == LINES


def test_a_file_for_each_line_keeps_the_lines_settings(tmp_path):
    project = edit_span(edit_line(LINES, 4, voice="gcin", rate=0.5), (15, 17), say_as="拜拜")
    *_, last = tts_app.export_lines(project, tmp_path, suffix=".wav")
    alone = edit_line(Project("拜拜。", LINES.settings), 1, voice="gcin", rate=0.5)
    assert soundfile.read(last)[0] == pytest.approx(tts_app.synthesize(alone), abs=1e-4)


def test_a_line_keeps_its_settings_through_typing():
    project = edit_line(Project("甲\n乙丙\n丁"), 2, rate=2)

    def after(start, end, typed):
        changed = project.with_replacement(start, end, typed)
        return [changed.text[slice(*line.span)] for line in changed.lines]

    assert after(2, 2, "新") == ["新乙丙"] and after(4, 4, "新") == ["乙丙新"]
    assert after(2, 2, "\n") == after(4, 4, "\n新") == ["乙丙"]
    assert after(3, 3, "\n") == ["乙", "丙"] and after(1, 2, "") == ["甲乙丙"]
    assert after(2, 5, "") == [] and after(2, 4, "新") == ["新"]


def test_whatever_is_typed_the_project_still_saves_opens_and_speaks(tmp_path):
    chance = random.Random(0)
    project = Project("今天有25度。\n我们去WHO，好吗？\n好。" * 2)
    for _ in range(150):
        start, end = sorted(chance.sample(range(len(project.text) + 1), 2))
        end = min(end, start + 4)
        change = chance.choice([{"voice": "tan"}, {"voice": ""}, {"say_as": "好的"}, None, None])
        if change:
            project = edit_span(project, (start, end), **change)
        else:
            project = project.with_replacement(start, end, chance.choice(["", "\n", "新的字。好"]))
            project = edit_line(project.with_replacement(0, 0, "好"), 1, silence_s=1, rate=1.5)
        tts_app.save_project(project, tmp_path / "a.yiyang")
        assert tts_app.load_project(tmp_path / "a.yiyang") == project
        spans = [s.span for s in plan(project).syllables]
        assert spans == sorted(spans)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda: edit_span(SHOP, PRICE, voice="../x.npz"), "voice must be one of"),
        (lambda: edit_span(SHOP, PRICE, emphasis=3), "emphasis"),
        (lambda: edit_span(SHOP, PRICE, pause_s=-1), "pause_s"),
        (lambda: edit_span(SHOP, PRICE, say_as=5), "words to say"),
        (lambda: edit_span(SHOP, (10, 11), emphasis=1), "nothing to say"),
        (lambda: edit_span(Project("好" * 3000), (0, 3000), emphasis=1), "at most 2000"),
        (lambda: edit_line(LINES, 2, rate=2), "nothing to say"),
        (lambda: edit_line(LINES, 9), "from 1 to 4"),
        (lambda: edit_line(LINES, 1, rate=9), "rate"),
    ],
)
def test_a_bad_edit_names_its_cause(change, cause):
    with pytest.raises(InputError, match=cause):
        change()


def test_the_stored_example_opens_whole_and_a_damaged_one_is_refused(tmp_path):
    path = Path(__file__).parent / "data" / "version-3-stretches.yiyang"
    project = edit_line(LINES, 3, voice="ming", rate=1.2, silence_s=1.5)
    project = edit_span(project, (0, 2), emphasis=1, pause_s=0.4, voice="gcin")
    project = replace(edit_span(project, (15, 17), say_as="拜拜"), title="问候", author="佚名")
    assert tts_app.load_project(path) == project
    for damage in ([{"span": [0, 2]}, {"span": [1, 3]}], [{"span": [0, 2], "voice": "/x"}], [5]):
        fields = json.loads(path.read_text("utf-8")) | {"speakers": damage}
        (tmp_path / "a.yiyang").write_text(json.dumps(fields))
        with pytest.raises(FileError, match="damaged"):
            tts_app.load_project(tmp_path / "a.yiyang")
