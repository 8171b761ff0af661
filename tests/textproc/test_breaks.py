import itertools
import math
import random
import re

import pytest

from textproc.phrasing.breaks import MAX_BREATH_SYLLABLES
from textproc.phrasing.semi_markov import Layer, Row
from textproc.reader import read
from textproc.sentence import Break, Override

LONG = "研究人员经过多年观察发现这种生活在深海里的小鱼能够利用自己发出的微光吸引猎物并且躲避天敌"


def marked(text: str, **options) -> str:
    syllables = (s for sentence in read(text, **options) for s in sentence.syllables)
    return "".join(s.hanzi + ("", " ", "/", "|", "。")[s.break_level] for s in syllables)


def test_particles_lean_on_their_words():
    assert (
        marked("孩子们的书包放在桌子上了", predict_breaks=False) == "孩子们的 书包 放在 桌子上了。"
    )


def test_a_long_sentence_breathes_unless_told_not_to():
    groups = marked(LONG).rstrip("。").split("|")
    assert all(4 <= sum(map(str.isalpha, group)) <= MAX_BREATH_SYLLABLES for group in groups)
    assert not set(marked(LONG, predict_breaks=False)) & set("/|")


@pytest.mark.parametrize(
    "phrases",
    ["新来的邻居/非常热情", "这座城市的居民/喜欢喝茶", "参加考试的学生/已经到了"],
)
def test_a_phrase_ends_after_a_long_subject(phrases):
    assert marked(phrases.replace("/", "")).replace(" ", "") == phrases + "。"


def test_a_typed_break_is_the_only_breath_of_its_clause_and_may_split_a_word():
    assert marked(LONG[:3] + "＊" + LONG[3:]).replace(" ", "").replace("/", "").split("|") == [
        LONG[:3],
        LONG[3:] + "。",
    ]


def test_only_punctuation_ends_a_clause():
    (sentence,) = read("今天*下雨，不去")
    assert [len(clause) for clause in sentence.clauses()] == [4, 2]
    assert sentence.spoken == "今天下雨，不去"


@pytest.mark.parametrize("text", ["3*4", "很**重要**的事", "共有 3 个 App 可用"])
def test_arithmetic_bold_and_typographic_spaces_are_not_breaths(text):
    assert "|" not in marked(text)


def test_no_phrase_ends_inside_a_number():
    assert "/" not in marked("1318")


@pytest.mark.parametrize(
    ("text", "word"),
    [("约1/3的人", "三分之一"), ("约三分之一的人", "三分之一"), ("我也想买五把好雨伞", "五把")],
)
def test_a_short_amount_is_one_prosodic_word(text, word):
    assert word in marked(text)
    assert len(re.split("[ /|]", marked(text))) > 1


def test_an_edit_overrules_punctuation_but_not_the_sentence_end():
    edits = {(0, 0): Override(break_level=Break.PHRASE), (1, 0): Override(break_level=Break.NONE)}
    assert marked("你好，再见", overrides=edits | {(4, 0): edits[1, 0]}) == "你/好再见。"


def test_moods():
    moods = [sentence.mood for sentence in read("来了。“来了？”来了！来了吗\n")]
    assert moods == ["statement", "question", "exclamation", "question"]


@pytest.mark.parametrize("seed", range(20))
def test_grouping_and_its_chances_equal_brute_force(seed):
    rng = random.Random(seed)

    def weights(count):
        return [rng.gauss(0, 1) for _ in range(count)]

    row = Row([rng.randint(1, 2) for _ in range(6)], rng.choices("ab", k=6), [])
    layer = Layer({}, weights(13), {"a": weights(13)}, {"b": weights(13)})
    cuts = weights(5)

    def score(ends):
        total = sum(cuts[end - 1] for end in ends[:-1])
        for start, end in itertools.pairwise([0, *ends]):
            size = sum(row.sizes[start:end])
            total += layer.by_size[size] + layer.opening["a"][size] * (row.kinds[start] == "a")
            total += layer.closing["b"][size] * (row.kinds[end - 1] == "b")
        return total

    every = [[*inner, 6] for n in range(6) for inner in itertools.combinations(range(1, 6), n)]
    assert layer.best_ends(row, cuts) == max(every, key=score)
    odds = [math.exp(score(ends)) for ends in every]
    shares = [sum(itertools.compress(odds, (i in ends for ends in every))) for i in range(1, 6)]
    assert layer.cut_chances(row, cuts) == pytest.approx([share / sum(odds) for share in shares])


def test_chances_of_a_very_long_row_do_not_overflow():
    row = Row([2] * 2000, [""] * 2000, [])
    chances = Layer({}, [0.0] * 14, {}, {}).cut_chances(row, [30.0] * 1999)
    assert chances == pytest.approx([1.0] * 1999)
