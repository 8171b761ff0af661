"""A speaker's pace and pauses, sentences in paragraphs, and the kinds of question."""

from dataclasses import replace

import numpy as np
import pytest

from prosody.styles.habits import Habits
from prosody.styles.style import load_style, save_style
from prosody.styles.trainer import train_style
from tests.prosody import made_up
from textproc.reader import read
from textproc.sentence import Break
from tts_app import Settings, plan

CLAUSE = "我们今天去公园"


def heights(text, **settings):
    return np.array([12 * np.log2(s.f0_hz) for s in plan(text, Settings(**settings)).syllables])


def paragraphs(stretch):
    """Two sentences of two clauses, with known pauses and steps."""
    clauses, utterances = made_up.speaker(160), []
    for number in range(0, len(clauses), 4):
        own = clauses[number : number + 4]
        syllables, log_f0, pauses_s = [], [], []
        for i, one in enumerate(own):
            level = Break.SENTENCE if i % 2 else Break.BREATH
            syllables += [*one.syllables[:-1], replace(one.syllables[-1], break_level=level)]
            shapes = made_up.TONE_SHAPES[[s.tone - 1 for s in one.syllables]]
            log_f0.append(5 + shapes - 0.12 * (i % 2) - 0.2 * (i // 2))
            pauses_s += [0] * (len(one.syllables) - 1) + [(0.6, 1.4, 0.6, 0)[i]]
        lengths_s = stretch * np.concatenate([one.measures.duration_s for one in own])
        whole = made_up.utterance(str(number), tuple(syllables), np.vstack(log_f0), lengths_s)
        utterances.append(
            replace(whole, measures=replace(whole.measures, pause_s=np.array(pauses_s)))
        )
    return utterances


def test_a_style_keeps_its_speakers_pace_pauses_and_steps(tmp_path):
    spoken = []
    for stretch in (1, 1.5):
        path = tmp_path / f"{stretch}.npz"
        save_style(train_style(paragraphs(stretch), model_names=["spc-hmm", "layered"]), path)
        spoken.append(plan(f"{CLAUSE}，{CLAUSE}。{CLAUSE}。", Settings(model=path)).syllables)
    usual, slow = spoken
    # A little under 1.5, since the quick speaker's shortest syllables get more time.
    assert 1.4 < (slow[6].end_s - slow[0].start_s) / (usual[6].end_s - usual[0].start_s) < 1.51
    assert usual[6].end_s - usual[6].start_s > 1.2 * (usual[5].end_s - usual[5].start_s)
    assert usual[7].start_s - usual[6].end_s == pytest.approx(0.6, abs=0.002)
    assert usual[14].start_s - usual[13].end_s == pytest.approx(1.4, abs=0.06)
    habits = load_style(str(path)).habits
    assert (habits.clause_step, habits.paragraph_step) == pytest.approx((-0.12, -0.2), abs=0.02)


def test_a_corpus_with_no_commas_keeps_the_usual_pauses():
    habits = train_style(made_up.speaker(30), model_names=["spc-hmm"]).habits
    assert (habits.comma_pause_s, habits.clause_step) == (
        Habits().comma_pause_s,
        Habits().clause_step,
    )


@pytest.mark.parametrize("prosody", ["spc-hmm", "layered", "best"])
def test_clauses_step_down_and_a_paragraph_starts_afresh(prosody):
    def levels(text):
        return heights(text, voice="tan", prosody=prosody).reshape(-1, 7 * 16).mean(axis=1)

    assert (np.diff(levels("，".join([CLAUSE] * 3))) < -0.5).all()
    first, middle, last, fresh, _ = levels(f"{CLAUSE}。" * 3 + "\n" + f"{CLAUSE}。" * 2)
    assert first > middle + 0.4 > last + 0.8
    assert fresh == pytest.approx(first)


def test_pauses_grow_from_comma_to_sentence_to_paragraph():
    said = plan(f"{CLAUSE}，{CLAUSE}。{CLAUSE}。\n{CLAUSE}。").syllables
    comma, sentence, paragraph = (said[i].start_s - said[i - 1].end_s for i in (7, 14, 21))
    assert 0.15 < comma < sentence - 0.15 < paragraph - 0.3


@pytest.mark.parametrize(
    "text", ["甲。乙。\n\n  丙。", "<speak><p><s>甲</s> <s>乙</s></p>\n<p>丙。</p></speak>"]
)
def test_a_sentence_knows_its_place_from_wherever_reading_starts(text):
    expected = [(True, "sentence"), (False, "paragraph"), (True, "nothing")]
    assert [(s.opens_paragraph, s.sequel) for s in read(text)] == expected
    later = next(read(text, start=text.index("乙")))
    assert (later.opens_paragraph, later.sequel) == expected[1]


@pytest.mark.parametrize(
    ("text", "mood", "word"),
    [
        ("你明天去北京吗？", "question", ""),
        ("你有什么问题吗？", "question", ""),
        ("他还是没有来吗？", "question", ""),
        ("他什么都不吃？", "question", ""),
        ("他几乎不吃饭？", "question", ""),
        ("那你的朋友呢？", "question", ""),
        ("你明天去哪里？", "open question", "哪里"),
        ("誰拿了我的書？", "open question", "誰"),
        ("你为什么还是不去？", "open question", "为什么"),
        ("我们走，好不好？", "open question", "好不好"),
        ("你在干吗？", "open question", "干吗"),
        ("这个多少钱呢？", "open question", "多少"),
        ("你喝茶还是喝咖啡？", "choice", "还是"),
        ("你想喝什么，茶还是咖啡？", "choice", "还是"),
        ("我不知道他是谁。", "statement", ""),
    ],
)
def test_the_kind_of_question_and_its_word(text, mood, word):
    sentence = next(read(text))
    assert sentence.mood == mood
    assert "".join(sentence.syllables[i].hanzi for i in sentence.asking) == word


def test_only_a_question_of_yes_or_no_ends_higher_than_a_statement():
    yes_or_no, open_ended, choice = (
        heights(text + "？") - heights(text + "。")
        for text in ("你明天要去北京吗", "你什么时候去北京", "你去上海还是去北京")
    )
    assert yes_or_no[-1, -1] > 4
    assert open_ended[1].mean() > 1 > 0 > open_ended[-1].mean()
    assert choice[3, -1] > 2 > 0 > choice[-1, -1]
