import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from textproc.normalise.numerals import number
from textproc.reader import read

CASES = """
2024春夏系列 二零二四春夏系列 | 再见2023 再见二零二三 | 2023台北灯会 二零二三台北灯会
2022个 两千零二十二个 | 售价1999起 售价一千九百九十九起 | 5/1-5/7 五月一日至五月七日
1/2-3/4杯 二分之一到四分之三杯 | 10.1-10.7放假 十月一日至十月七日放假 | 截止6/30 截止六月三十日
F2层 F二层 | 1h30min 一小时三十分钟 | 3min20s 三分二十秒 | PM2.5：35 PM二点五三十五
PM10:30见 下午十点三十分见 | 皇马1-3巴萨 皇马一比三巴萨 | 中国0-3日本 中国零比三日本
上海2-3日游 上海二到三日游 | 台积电（2330） 台积电（二三三零） | 总数（2330） 总数（两千三百三十）
A+++级 A加加加级 | 张××说 张某某说
10005 一万零五 | 20300 两万零三百 | 110人 一百一十人 | 4,300元 四千三百元 | 3.1415 三点一四一五
2个 两个 | 第2个 第二个 | 2月2日 二月二日 | 12个 十二个 | 2.2万 二点二万 | 3号楼2层 三号楼二层
-7 负七 | 增长-2.5% 增长负百分之二点五 | 歼-20 歼二十 | 3/4 四分之三 | 1½ 一又二分之一
50%~60% 百分之五十到百分之六十 | 3-5天 三到五天 | 1~2个 一到两个 | 20-30万 二十到三十万
以102:98战胜 以一百零二比九十八战胜 | 0-3不敌 零比三不敌 | 比分是21:15 比分是二十一比十五
2024-03-05 二零二四年三月五日 | 25/12/2023 二零二三年十二月二十五日 | 03月05日 三月五日
2000年出生 二零零零年出生 | 5000年的历史 五千年的历史 | 距今2000年 距今两千年 | 98年的 九八年的
干了30年 干了三十年 | 80年代 八十年代 | 90后 九零后 | 1949-2019年 一九四九到二零一九年
公元前221年 公元前二二一年 | 14:05 十四点零五分 | 2:00 两点 | 9:00-11:30 九点至十一点三十分
7pm 下午七点 | 周一-周五 周一至周五 | ¥553.50 五百五十三点五元 | $2万 两万美元 | 8.5折 八五折
1.78m 一点七八米 | 60km/h 每小时六十公里 | 90㎡ 九十平方米 | 5元/斤 五元每斤 | 月薪2w 月薪两万
-5℃~3℃ 零下五摄氏度到三摄氏度 | 120/80mmHg 一百二十八十毫米汞柱 | 5g网络 五g网络
13912345678 幺三九幺二三四五六七八 | 010-62345678转802 零幺零六二三四五六七八转八零二
拨打110 拨打幺幺零 | 验证码4821 验证码四八二幺 | 201室 二零幺室 | 9·11 九一一
3.11.7 三点十一点七 | 10.0.0.1 一零点零点零点一 | G20 G二十 | A380 A三八零
3*4=12 三乘四等于十二 | 5-2=3 五减二等于三 | 2^10 二的十次方 | x²≥0 x的平方大于等于零
1920x1080 一千九百二十乘一千零八十 | １２３个 一百二十三个 | Ⅱ型 二型 | α粒子 阿尔法粒子
图3-2 图三杠二 | 用时1:02:45 用时一小时零二分四十五秒
二○○八年 二零零八年 | ⼤⻢ 大马 | 寶貝 宝贝 | 这事儿啊 这事儿啊 | 人々 人人
"""


def spoken(text: str) -> str:
    return "".join(sentence.spoken for sentence in read(text))


@pytest.mark.parametrize("case", CASES.strip().replace("\n", " | ").split(" | "))
def test_written_out(case):
    written, words = case.split()
    assert spoken(written) == words


def test_addresses_are_spelt_with_their_signs():
    assert spoken("li_4@qq.com").replace(" ", "") == "li下划线四艾特qq点com"
    assert spoken("http://a.cn/b?c=1").replace(" ", "") == "http冒号双斜杠a点cn斜杠b问号c等于一"


def value_of(numeral: str) -> int:
    for power, size in (("亿", 10**8), ("万", 10**4), ("千", 1000), ("百", 100), ("十", 10)):
        if power in numeral:
            times, _, rest = numeral.rpartition(power)
            return (value_of(times) or 1) * size + value_of(rest)
    return "零一二三四五六七八九".index(numeral.replace("两", "二")[-1:] or "零")


@settings(derandomize=True, max_examples=300)
@given(st.text("0001259", min_size=1, max_size=16).map(int))
def test_a_cardinal_reads_back_as_its_value(value):
    words = number(str(value)).replace(" ", "")
    assert value_of(words) == value
    assert "零零" not in words and (value == 0 or not words.endswith("零"))


def test_syllables_keep_the_spans_of_their_digits():
    (sentence,) = read("共\u200b25个，40%")
    assert [(s.span, s.part) for s in sentence.syllables] == [
        ((0, 1), 0),
        *(((2, 4), part) for part in range(3)),
        ((4, 5), 0),
        *(((6, 9), part) for part in range(5)),
    ]


def test_emoji_are_silent_and_other_scripts_are_reported():
    (sentence,) = read("好👍🏻❤️👨‍👩‍👧こんにちは，∮")
    assert [s.hanzi for s in sentence.syllables] == ["好"]
    assert [(u.text, u.span) for u in sentence.unspoken] == [
        ("こんにちは", (10, 15)),
        ("∮", (16, 17)),
    ]
