"""The lengths and pitch that English gets, inside a Mandarin clause and by itself."""

import numpy as np
import pytest

from prosody.plan import VoiceTraits
from prosody.planner import plan_sentence
from prosody.settings import ProsodySettings
from prosody.styles.style import load_style
from textproc.pinyin import SYLLABLES
from textproc.reader import read

TRAITS = VoiceTraits(200.0, dict.fromkeys(SYLLABLES, 0.05))


def planned(text, **settings):
    style = load_style("tan")
    return plan_sentence(next(read(text)), style, TRAITS, ProsodySettings(**settings)).syllables


def word(text, name, **settings):
    return [one for one in planned(text, **settings) if one.syllable.hanzi == name]


def semitones(syllables):
    return 12 * np.log2(np.array([one.f0_hz for one in syllables]) / TRAITS.level_hz)


def length_s(syllables):
    return sum(one.end_s - one.start_s for one in syllables)


def test_the_modes_and_the_number_of_states_move_an_english_word():
    text = "我们昨天在学校用computer写完了所有的作业。"
    choices = [{"mode": "a", "states": 3}, {"mode": "a", "states": 7}, {"mode": "b"}]
    a3, a7, b = (semitones(word(text, "computer", **choice)) for choice in choices)
    assert np.abs(a3 - a7).max() > 0.3 and np.abs(a3 - b).max() > 0.3


def test_a_word_is_higher_early_in_its_clause_than_late():
    early = semitones(word("用computer写完了我们今天所有的作业。", "computer"))
    late = semitones(word("我们今天所有的作业都要用到computer。", "computer"))
    assert early.mean() > late.mean() + 1


@pytest.mark.parametrize(("name", "stressed"), [("banana", 1), ("library", 0), ("volunteer", 2)])
def test_the_stressed_syllable_of_a_word_is_its_highest(name, stressed):
    assert semitones(word(f"他说的{name}我没听懂。", name)).max(axis=1).argmax() == stressed


def test_a_word_among_chinese_is_said_with_more_care_than_in_english():
    among_chinese = word("我们明天的meeting取消了。", "meeting")
    in_english = word("The meeting was moved to Monday morning.", "meeting")
    assert length_s(among_chinese) > 1.1 * length_s(in_english)


def test_small_words_are_short_in_an_english_sentence():
    text = "She gave the book to a friend of mine."
    small = max(length_s(word(text, name)) for name in ("the", "to", "a", "of"))
    assert small < min(length_s(word(text, name)) for name in ("gave", "book", "friend", "mine"))


@pytest.mark.parametrize(
    ("text", "rises"),
    [
        ("Are you coming home?", True),
        ("You are coming home.", False),
        ("Where is your home?", False),
    ],
)
def test_only_a_question_for_yes_or_no_ends_with_a_rise(text, rises):
    last = semitones(planned(text))[-1]
    assert (last[-1] - last[0] > 4) if rises else (last[-1] < last[0])


def test_phones_fill_their_syllable_and_follow_the_rate():
    [usual], [fast] = (word("这个string很长。", "string", rate=rate) for rate in (1, 2))
    edges_s = usual.phone_edges_s()
    assert len(edges_s) == 6 and min(np.diff(edges_s)) > 0.03  # S T R IH NG
    assert [edges_s[i] for i in (0, 3, 5)] == pytest.approx(
        [usual.start_s, usual.final_start_s, usual.end_s]
    )
    assert length_s([fast]) == pytest.approx(length_s([usual]) / 2, abs=0.002)
