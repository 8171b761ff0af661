import csv
import re
from pathlib import Path

import pytest

from textproc.lexicon.word_lists import TEXT_DATA
from textproc.pinyin import is_pinyin
from textproc.reader import read
from textproc.sentence import Override
from textproc.words.readings import readings_of

REPORTS = []
for name in ("reports.tsv", "genres.tsv"):
    with (Path(__file__).parent / "data" / name).open(encoding="utf-8") as file:
        REPORTS += csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)

# A reading in brackets is the spoken one of the character before it.
IN_CONTEXT = """
裙子长[chang2]了点 树苗长[zhang3]了一点
他低喝[he4]一声 他低头喝[he1]水 妖将[jiang4]冷笑 他将[jiang1]剑收起 为[wei2]兄敬你
为[wei4]父亲治病 连忙应[ying4]下 移到行[hang2]首 按行[hang2]分割 啊[a2]？ 啊[a4]！ 嗯[en4]，好
“嗯[en2]？” 是啊[a5]？ 走喽[lou5] 还早哩[li5] 哗[hua1]地流下 喵喵[miao1]叫 研一[yi1]学生
坐一[yi1]路车 一[yi2]路平安 高一[yi4]些 一[yi1]连连长 一[yi1]营和二营 这一[yi4]车间
大婶[shenr3]儿来了 带儿[er2]看病 这根带[dair4]儿松了 无儿[er2]无女 残疾儿[er2] 他说不[bu2]去了
我说不[bu5]出话 单[shan4]总好 该区[qu1]总建筑面积 曾[zeng1]工 深沈[chen2] 沈[chen2]思
小沈[shen3]着急 沈[shen3]炼说道 瀋[shen3]陽 云山千万重[chong2] 明朝[chao2]的皇帝
他还[hai2]没还[huan2]钱 我得[dei3]回去 跑得[de5]快 得[de2]了第一名 慢慢地[de5]走 这块地[di4]
种[zhong4]了三种[zhong3]菜 路很长[chang2] 他长[zhang3]得[de5]高 第3行[hang2] 为[wei4]他高兴
被选为[wei2]班长 把音量调[tiao2]到最大 衣服干[gan1]了 背[bei1]着书包 数[shu3]一[yi5]数[shu3]
三只[zhi1]小猪 吃不[bu5]了[liao3] 太长[chang2]了 还得[dei2]你去 高兴得[de5]跳 科学地[de5]分析
单[shan4]老师 曾[zeng1]先生 解[xie4]小东来了 他姓仇[qiu2] 他曾[ceng2]来过 銀行[hang2] 音樂[yue4]
頭髮[fa5] 看著[zhe5]我 著[zhu4]名 乾[gan1]淨 乾[qian2]隆 那隻[zhi1]貓 展[zhan2]览[lan2]馆[guan3]
纸[zhi3]老[lao2]虎[hu3] 你[ni2]好 好[hao3]，你说 想[xiang2]想[xiang5] 姐[jie3]姐[jie5] 哪[na2]里
请[qing2]你来 好[hao3]*你说 看看[kan5] 走出来[lai2] 一[yi4]天 一[yi2]个 一[yi2]下 一[yi4]只猫
第一[yi1]天 一[yi1]月一[yi1]日 统一[yi1]思想 十一[yi1]个 看一[yi5]看 一[yi1]年级 星期一[yi1]下午
一[yi1]点五 一[yi2]万一[yi4]千 1[yi1]楼 1[yi4]杯 按1[yi1]查询 不[bu2]对 不[bu4]好 是不[bu5]是
睡不[bu5]着[zhao2] 我不[bu4] 不[bu4]，对 女儿[er2] 婴儿[er2]
我得[de2]了[le5]感冒 做得[de5]到 一[yi1]加一[yi1]等于二
"""


def said(text: str, **options) -> str:
    return " ".join(s.pinyin for sentence in read(text, **options) for s in sentence.syllables)


def chinese(text: str, **options) -> list[str]:
    syllables = (s for sentence in read(text, **options) for s in sentence.syllables)
    return [s.pinyin for s in syllables if not s.hanzi.isascii()]


@pytest.mark.parametrize("row", REPORTS, ids=lambda row: row["kind"])
def test_faults_reported_against_other_products(row):
    wanted = row["pinyin"].replace("CT", "xi1 ti4").split("|")
    assert said(row["text"], english="mandarin") in wanted
    assert chinese(row["text"]) == chinese(row["text"], english="mandarin")


@pytest.mark.parametrize("case", IN_CONTEXT.split())
def test_readings_in_context(case):
    pairs = re.findall(r"(.)(?:\[(\w+)\])?", case)
    (sentence,) = read("".join(character for character, _ in pairs))
    found = {s.span[0]: s.pinyin for s in sentence.syllables}
    wanted = {i: reading for i, (_, reading) in enumerate(pairs) if reading}
    assert {i: found[i] for i in wanted} == wanted


@pytest.mark.parametrize(
    ("text", "pinyin"),
    [
        ("小孩儿玩儿", "xiao3 hair2 wanr2"),
        ("在那儿", "zai4 nar4"),
        ("ni3 hao3", "ni2 hao3"),
        ("nǐ hǎo ma", "ni2 hao3 ma5"),
        ("ni\u030c", "ni3"),
        ("Xī'ān fǎngǎn", "xi1 an1 fan2 gan3"),
        ("lü4 nu:3 lue4", "lv4 nv3 lve4"),
        ("行{hang2}走", "hang2 zou3"),
        ("去银行{yìn xíng}", "qu4 yin4 xing2"),
        ("GIF{ji1 fu2}图", "ji1 fu2 tu2"),
        ("花儿{huar4}", "huar4"),
        ("一{yi1}天", "yi1 tian1"),
        ("好{的}", "hao3 de5"),
    ],
)
def test_whole_inputs(text, pinyin):
    assert said(text) == pinyin


def test_an_erhua_syllable_spans_both_characters():
    (sentence,) = read("聊天儿")
    assert [(s.hanzi, s.span) for s in sentence.syllables] == [("聊", (0, 1)), ("天儿", (1, 3))]


def test_sandhi_follows_from_an_override():
    assert said("很好", overrides={(1, 0): Override(lexical="hao4")}) == "hen3 hao4"
    assert said("不行", overrides={(1, 0): Override(lexical="hang4")}) == "bu2 hang4"


def test_readings_to_choose_among():
    assert readings_of("行")[:2] == ("xing2", "hang2")
    assert readings_of("樂") == readings_of("乐")
    assert readings_of("花儿") == ("huar1",)
    assert readings_of("A") == readings_of("") == ()


def test_every_context_rule_gives_each_character_one_of_its_own_readings():
    lines = (TEXT_DATA / "polyphone_rules.txt").read_text("utf-8").splitlines()
    for word, readings, *items in (line.split() for line in lines if line and line[0] != "#"):
        assert items.count("_") == 1
        for hanzi, reading in zip(word, readings.split(","), strict=True):
            assert is_pinyin(reading)
            assert reading in readings_of(hanzi) or reading[-1] == "5", word


@pytest.mark.parametrize(
    ("text", "pinyin"),
    [("垃圾", "le4 se4"), ("倒垃圾桶", "dao4 le4 se4 tong3"), ("星期", "xing1 qi2"),
     ("我和你", "wo3 han4 ni3"), ("和平", "he2 ping2"), ("法國", "fa4 guo2"), ("品質", "pin3 zhi2"),
     ("垃圾{la1 ji1}", "la1 ji1")],
)  # fmt: skip
def test_taiwans_readings(text, pinyin):
    assert " ".join(s.lexical for s in next(read(text, accent="taiwan")).syllables) == pinyin


EVERYDAY = (Path(__file__).parent / "data" / "everyday.tsv").read_text("utf-8").splitlines()[1:]


@pytest.mark.parametrize(("text", "readings"), [row.split("\t") for row in EVERYDAY])
def test_everyday_text(text, readings):
    assert said(text, english="mandarin") in readings.split("|")
    assert chinese(text) == chinese(text, english="mandarin")


def test_the_rare_readings_of_verse_stay_out_of_plain_speech():
    said = {s.lexical for s in next(read("他说见到王老师和朋友都很好")).syllables}
    assert said >= {"shuo1", "jian4", "wang2", "he2", "dou1", "hao3"}
