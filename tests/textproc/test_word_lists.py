import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from textproc.reader import read
from textproc.vocabulary.lists import has_word_list, is_word_table, title_of
from textproc.vocabulary.meanings import as_spoken, meaning_of

APPLE = ("苹果", "ping2 guo3", "apple")
RETURN = ("还", "huan2", "to return")


def entries(text, words=True):
    found = (sentence.entry for sentence in read(text, words=words))
    return [(e.word, " ".join(e.readings), e.meaning) for e in found if e]


def said(text):
    return "".join(s.hanzi for sentence in read(text, words=True) for s in sentence.syllables)


@pytest.mark.parametrize(
    "text",
    [
        "1. 苹果 píngguǒ apple\n7. 还 huán to return",
        "第三课 生词\n1、苹果 pingguo apple\n2、还 huan to return",
        "Fruit\n\n- **苹果**（píng guǒ）：apple\n- **还**（huán）：to return",
        "apple - 苹果 - ping2guo3\nto return - 还 - huan2",
        "① 苹果 ㄆㄧㄥˊ ㄍㄨㄛˇ apple\r\n② 还 ㄏㄨㄢˊ to return\r\n",
        "苹果 apple\n还 to return",
        "```text\n苹果 apple\n还 to return\n```",
        "No.\tEnglish\tPinyin\t汉字\n1\tapple\tpíngguǒ\t苹果\n2\tto return\thuán\t还",
        "| 汉字 | 拼音 | English |\n|---|---|---|\n"
        "| 苹果 | píngguǒ | apple |\n| 还 | huán | to return |",
        "//Lesson 1\n苹果[蘋果]\tping2guo3\tnoun apple\n还[還]\thuan2\tverb to return",
        "1. 苹果 píngguǒ apple 2. 还 huán to return",
        "汉字\n拼音\n英文\n苹果\npíngguǒ\nn.\napple\n我吃苹果。\n还\nhuán\nv.\nto return",
        "1. 苹果 píngguǒ apple\n   例：我吃苹果。\n2. 还 huán to return",
    ],
)
def test_every_layout_gives_the_same_entries_and_says_only_the_words(text):
    assert entries(text) == [APPLE, RETURN]
    assert said(text) == "苹果还" and has_word_list(text)


@pytest.mark.parametrize(
    ("line", "entry"),
    [
        ("5. 行 (háng) n. row; line", ("行", ("hang2",), "row; line", "n.", "")),
        ("老师 lǎoshī 【名】 teacher", ("老师", ("lao3", "shi1"), "teacher", "名", "")),
        ("吃 chī v. eat 我吃饭。", ("吃", ("chi1",), "eat", "v.", "我吃饭。")),
        ("哪儿 nǎr where", ("哪儿", ("nar3",), "where", "", "")),
        ("女儿 nǚ'ér", ("女儿", ("nv3", "er2"), "daughter", "", "")),
        ("长 zhang to grow", ("长", ("zhang3",), "to grow", "", "")),
        ("乐 music", ("乐", ("yue4",), "music", "", "")),
        ("他 tā he", ("他", ("ta1",), "he", "", "")),
        ("T恤 T xù T-shirt", ("T恤", ("xu4",), "T-shirt", "", "")),
        ("说服 shuìfú persuade", ("说服", ("shui4", "fu2"), "persuade", "", "")),
        ("蘋果", ("蘋果", ("ping2", "guo3"), "apple", "", "")),
    ],
)
def test_the_parts_of_an_entry(line, entry):
    assert next(read(line, words=True)).entry == entry


def test_words_may_share_a_line_but_a_verse_is_not_cut_up():
    assert [word for word, *_ in entries("苹果 香蕉\n西瓜、葡萄、草莓")] == [
        *("苹果", "香蕉", "西瓜", "葡萄", "草莓")
    ]
    assert entries("白日依山尽，黄河入海流\n你好，老师") == []


def test_a_list_under_a_dialogue_leaves_the_dialogue_as_it_is():
    text = "第五课 买水果\n老板：你要什么？\n小明：苹果。\n\n生词\n"
    text += "1. 苹果 píngguǒ apple\n2. 要 yào to want\n请背下来。"
    assert said(text) == "老板你要什么小明苹果苹果要请背下来"
    assert has_word_list(text) and title_of(text) == "第五课 买水果"


def test_a_reading_that_does_not_fit_is_named():
    [sentence] = read("苹果 píng apple", words=True)
    assert sentence.entry.readings == ("ping2", "guo3") and "'píng'" in str(sentence.notes[0])


def test_only_a_table_of_words_needs_no_flag():
    assert entries("苹果\tpíngguǒ\tapple", words=None) == [APPLE]
    assert entries("1. 苹果 píngguǒ apple", words=None) == []
    assert not is_word_table("城市\t人口\n北京\t2189\n上海\t2487")
    assert not has_word_list("今天天气很好。\n我们去公园。\n1. 带上水。\n2. 早点出发。")


def test_the_sense_follows_the_reading():
    assert "still" in meaning_of("还", ["hai2"]) and "return" in meaning_of("还", ["huan2"])
    assert meaning_of("苹香果", ["ping2", "xiang1", "guo3"]) == ""
    assert as_spoken("to help sb (formal); aid") == "to help somebody, aid"


PIECES = ["苹果", "还", "1. ", "píngguǒ", "huan", "apple", "n.", "\t", "\n", " ", "（", "）", "。"]


@settings(max_examples=150)
@given(st.lists(st.sampled_from([*PIECES, "、", "拼音", "汉字", "|", "**", "{2s}"]), max_size=14))
def test_sentences_cover_any_list_once_and_are_the_same_from_any_start(pieces):
    text = "".join(pieces)
    whole = list(read(text, words=True))
    edges = [0, *(sentence.span[1] for sentence in whole)]
    assert [sentence.span[0] for sentence in whole] == edges[:-1]
    assert edges[-1] == len(text) or not text.strip()
    for number, sentence in enumerate(whole):
        assert list(read(text, words=True, start=sentence.span[1] - 1)) == whole[number:]
