import pytest

from textproc.reader import read
from textproc.roles import QUOTES, absent_roles, find_roles

TURNS = [("老板", "你要什么？"), ("小明", "我要苹果。多少钱？"), ("老板", "十块。")]


def said(text, roles, words=False):
    sentences = read(text, roles=roles, words=words)
    return [(s.speaker, "".join(x.hanzi for x in s.syllables)) for s in sentences if s.syllables]


@pytest.mark.parametrize(
    "layout",
    [
        "{number}. {name}：{words}", "（{number}）{name}: {words}", "**{name}**：{words}",
        "**{name}：** {words}", "- {name}：{words}", "- **{name}**（笑）：{words}",
        "{name}（笑着说）：{words}", "【{name}】{words}", "【{name}】：{words}", "{name}\n{words}",
        "{name}：\n{words}\n", "**{name}**\n\n{words}\n", "【{name}】\n{words}",
    ],
)  # fmt: skip
def test_each_layout_of_a_dialogue_gives_the_same_turns(layout):
    turns = (layout.format(number=n, name=a, words=b) for n, (a, b) in enumerate(TURNS, 1))
    text = "他们在市场里。\n\n" + "\n".join(turns) + "\n\n他走了。"
    assert find_roles(text) == ["老板", "小明"]
    assert absent_roles(text, ["老板", "小明", "小红"], is_parsed=False) == ["小红"]
    assert said(text, ["老板", "小明"]) == [
        ("", "他们在市场里"), ("老板", "你要什么"), ("小明", "我要苹果"), ("小明", "多少钱"),
        ("老板", "十块"), ("", "他走了"),
    ]  # fmt: skip


def test_ascii_quotes_are_paired_from_the_start_of_the_line():
    text = '这叫"春困"。他说:"我很累。想睡觉。"妈妈没听见。"好吧，"她说。'
    assert find_roles(text) == [QUOTES]
    assert [words for name, words in said(text, [QUOTES]) if name] == ["我很累", "想睡觉", "好吧"]
    assert find_roles('所谓"春困"，就是"想睡觉"。') == []


@pytest.mark.parametrize(
    "text",
    [
        "苹果\n你吃苹果吗？\n香蕉\n我不吃香蕉。",
        "系统：\n它有很多软件包。\n缺陷：\n您可以报告缺陷。",
        "前言。\n目录。\n正文。\n附录。\nKRDC：远程桌面\nV:0, I:7",
        "前言。\n目录。\n正文。\n附录。\nMem: 997 20\nSwap: 454 4\n问：你觉得奇怪吗？",
        "前言\n本书分为三章。\n目录\n第一章讲安装。",
        "【原文】学而时习之。\n【译文】学了要时常复习。",
    ],
)
def test_headings_and_words_over_their_examples_are_no_roles(text):
    assert find_roles(text) == []


def test_a_role_that_is_also_a_word_of_the_list_is_said_there():
    text = "老板\n你要什么？\n小明\n我要苹果。\n\n生词\n老板\n苹果\n小明 Xiǎomíng a name"
    assert [words for _, words in said(text, ["老板", "小明"], words=True)] == [
        *("你要什么", "我要苹果", "老板", "苹果", "小明")
    ]
