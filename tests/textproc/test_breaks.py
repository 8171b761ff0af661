import re

import pytest

from textproc.phrasing.breaks import MAX_BREATH_SYLLABLES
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


def test_a_number_breathes_only_if_it_is_longer_than_any_amount():
    groups = marked("3.1415926535897932384626433832795028841971").rstrip("。").split("|")
    assert len(groups) > 2
    assert all(4 <= sum(map(str.isalpha, group)) <= MAX_BREATH_SYLLABLES for group in groups)
    assert "|" not in marked("1234567812345678元")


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
    assert "/" not in marked("1318") + marked("一千三百一十八")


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


@pytest.mark.parametrize(
    ("text", "whole"),
    [
        ("这是一款专为英语学习设计的软件", "专为"),
        ("根据《中华人民共和国个人信息保护法》的有关规定", "保护法的"),
        ("她走过去轻拍了拍他的肩膀", "拍了拍"),
        ("这件事情我们回去以后再好好商量商量怎么办", "商量商量"),
        ("来自俄国的作家列夫·托尔斯泰写过很多小说", "列夫托尔斯泰"),
        ("今天来讲课的是欧阳明远教授和他的学生", "欧阳明远教授"),
        ("去年全市一共接待游客12345678人次", "一千二百三十四万五千六百七十八人次"),
    ],
)
def test_no_phrase_ends_inside_what_belongs_together(text, whole):
    assert whole in marked(text).replace(" ", "")


def test_no_phrase_ends_inside_a_word():
    for sentence in read(LONG + "，他们一丝不苟兢兢业业地在中华人民共和国的土地上工作"):
        inner = (s for s in sentence.syllables if s.word_position < s.word_length - 1)
        assert all(syllable.break_level <= Break.WORD for syllable in inner)


@pytest.mark.parametrize(
    "verse",
    [
        "白日/依山尽|黄河/入海流。",
        "月落 乌啼/霜满天|江枫 渔火/对愁眠。",
        "空山/不见人。但闻/人语响。",
        "两个 黄鹂/鸣翠柳|一行 白鹭/上青天。",
        "望断 青山/几万重。",
        "海内/存知己|天涯/若比邻。",
        "国破/山河在|城春/草木深。",
    ],
)
def test_verse_keeps_its_metre(verse):
    assert marked(re.sub("[ /]", "", verse).replace("|", "，").replace("。", "\n")) == verse


@pytest.mark.parametrize(
    ("prose", "word"),
    [
        ("他今天上班，我明天休息", "今天"),
        ("先打开电脑，再输入密码", "打开"),
        ("图书馆开门", "图书馆"),
    ],
)
def test_prose_of_five_characters_has_no_metre(prose, word):
    assert word in marked(prose)
