"""Text from chatbots and web pages."""

import os
import re
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tts_app
from textproc.dictionary.file import parse_dictionary
from textproc.pinyin import SYLLABLES, is_pinyin, zhuyin
from textproc.reader import read
from textproc.typed_zhuyin import parse_zhuyin
from tts_app.documents.readers import parse_text

CASES = r"""
请看[官网](https://a.org/b_(c)?d=1)吧 → 请看官网吧
[![徽章](a.svg)](b.md)[**说明**](./c.md "题") → 说明
见[文档][doc]⏎[doc]: https://a.org → 见文档
[注意](见上文) → 注意见上文
## 标题⏎> 引用⏎* 甲⏎+ 3个⏎- [x] 乙⏎---⏎1. 丙 → 标题引用甲三个乙一丙
| 名 | 数 |⏎|---|:-:|⏎| 猫 | 3 | → 名数猫三
**2**个，2**3 → 两个二的立方
用`$x$`和\#号 → 用美元x美元和号
<a href="x?a=1">好</a><br/>5m<sup>2</sup><!-- 注 --> → 好五平方米
甲&amp;乙&nbsp;3&lt;4&#22909; → 甲和乙三小于四好
农业[3]，证实[1,2][4-6]，验证[^1]，记载[十二]【7】 → 农业证实验证记载
2020[3]年[1](https://a.org) → 二零二零年
[1] 张三，a[3]，区间[1,2] → 一张三a三区间一二
床前①明月光②，风俗③很怪。④ → 床前明月光风俗很怪
步骤有①洗手②消毒 → 步骤有一洗手二消毒
①看图②，选①和③ → 一看图二选一和三
看：⏎```py⏎print("好。")⏎```⏎完 → 看完
看⏎```⏎完 → 看完
甲⏎~~~⏎乙⏎~~~ → 甲乙
$\frac{1}{2}$和\(\dfrac{a+1}{b}\) → 二分之一和b分之a加一
$x^2+y_1-3=-\sqrt{2}$ → x的平方加y一减三等于负根号二
$$⏎\sqrt[3]{8} \leq 2^{n}⏎$$ → 三次根号八小于等于二的n次方
\[\sum_{i=1}^{n} \alpha\] → 从i等于一到n求和阿尔法
$|x| \neq 25\%$，$90^\circ$ → x的绝对值不等于百分之二十五九十度
$5\,\text{cm}^2$，$2m$，$2$个 → 五平方厘米二m两个
$5和$10，$5-$10，5$和10$ → 五美元和十美元五到十美元五美元和十美元
花$5买$x$个 → 花五美元买x个
"""


def said(text: str, **options) -> str:
    return " ".join(s.pinyin for sentence in read(text, **options) for s in sentence.syllables)


@pytest.mark.parametrize("case", CASES.strip().split("\n"))
def test_the_words_are_said(case):
    text, words = case.replace("⏎", "\n").split(" → ")
    sentences = list(read(text))
    assert re.sub(r"\W", "", "".join(sentence.spoken for sentence in sentences)) == words
    assert not any(sentence.unspoken for sentence in sentences)


MEANT = """
坐[15]路车 体温[38]度 先做①再做② 先做①，再做②。 先①后② 体温[38]。 得分[95]，排名[3]。 我今年[18]。
验证码【482】，请勿泄露 您的座位【12】，请入座 请拨打[110]。 点击[编辑]按钮
【编辑】张三 正确的有①③。
比较①②，可知 如下：[1]洗手；[2]消毒。 [1]洗手。[2]消毒。 到站了。[15]路车来了
今天星期[三]。 给我[5]。
还剩[3]！ 连接①和②。 我支持方案②。 从[3]升到[8]。 国发〔12〕号 [张三][25] 文献[3]指出 mc² 5厘米² ¹⁴C
"""
CITED = """
有了新发现[3]。 已有研究[1,2]表明 各地风俗②，不同 张三等[5]提出
是首都。[3]它很大。[4][5] 是中国的首都[3]。
人口众多[47]，历史悠久[48]。 人口众多[47]，历史悠久。[48]它很大 他说：“好。”[2]
增长很快[1-3]。 《春》①
此说有争议[来源请求]。 据载[注1]他 他是作家[1]、画家[2]、诗人[3]。 历史[编辑] 研究²表明
"""


@pytest.mark.parametrize("text", MEANT.split())
def test_a_number_that_is_not_plainly_the_mark_of_a_note_is_said(text):
    spans = [s.span for sentence in read(text) for s in sentence.syllables]
    heard = {place for span in spans for place in range(*span)}
    assert heard >= {place for place, character in enumerate(text) if character.isalnum()}


@pytest.mark.parametrize("text", CITED.split())
def test_a_plain_citation_is_silent_without_a_warning(text):
    assert said(text) == said(re.sub(r"\[.*?\]|[①②²]", "", text))
    assert not any(sentence.notes or sentence.unspoken for sentence in read(text))


def test_a_doubtful_mark_beside_a_plain_one_is_named():
    (sentence,) = read("深度学习[3]是一种方法[4]。")
    assert sentence.spoken == "深度学习是一种方法。"
    assert [str(note).split()[0] for note in sentence.notes] == ["[3]"]


def test_spans_point_into_the_pasted_text():
    text = "**好。**[3]\n[网](https://a.org/?b!c)$x+\\frac12$"
    first, second = read(text)
    assert first.sequel == "paragraph" and second.opens_paragraph
    sources = [text[slice(*s.span)] for s in second.syllables if s.part == 0]
    assert sources == ["网", "x", "+", "\\frac12"]


def test_a_long_address_does_not_cut_its_sentence():
    (sentence,) = read(f"请看[官网](https://a.org/{'X1' * 300})吧")
    assert sentence.spoken == "请看官网吧"


@pytest.mark.parametrize(
    ("text", "pinyin"),
    [
        ("苹果（píngguǒ）", "ping2 guo3"),
        ("单(shàn)老师", "shan4 lao3 shi1"),
        ("角色（jué）", "jue2 se4"),
        ("《论语》（Lún yǔ）", "lun2 yu3"),
        ("一起（yīqǐ）", "yi4 qi3"),
        ("拼音（píngguǒ）", "pin1 yin1 ping2 guo3"),
        ("行（ㄏㄤˊ）", "hang2"),
        ("你ㄋㄧˇ好ㄏㄠˇ", "ni2 hao3"),
        ("ㄒㄧㄝˋ˙ㄒㄧㄝ ㄇㄚ˙", "xie4 xie5 ma5"),
        ("ㄅㄆㄇ", "bo1 po1 mo1"),
    ],
)
def test_glosses_and_zhuyin(text, pinyin):
    assert said(text) == pinyin


def test_a_gloss_overrules_the_dictionary():
    assert said("行（háng）", dictionary=parse_dictionary("行 xing2", "words")) == "hang2"


def test_every_syllable_reads_back_from_zhuyin():
    for reading in (base + tone for base in SYLLABLES for tone in "12345"):
        assert parse_zhuyin(zhuyin(reading)) == (reading,)


def test_a_markdown_file_is_read_like_pasted_text():
    text = "看\n\n```c\nint a;\n```\n\n\\(a_1*b_1*c\\)和$\\{x\\}$[2]\n"
    assert said(parse_text(text, Path("a.md")).text, is_parsed=True) == said(text)


def test_each_warning_is_given_once():
    with pytest.warns(Warning) as warnings:
        tts_app.plan("甲\n```\na\n```\n乙\n```\nb\n```")
    assert ["block of code" in str(warning.message) for warning in warnings] == [True]


FRAGMENTS = r"""
好 。 ， 12 x [ ] ]( ) (a.md) [3] ① $ $$ \( \) \[ \] \frac \sqrt \text \sum { } ^ _ | ** * ` ~~ <b>
<br> <pre> </pre> &lt; &#0; （hǎo） ㄏㄠ ˇ ˙ ! - > # \ % 今天我们学校举行比赛今天我们学校举行比赛
"""
fragments = st.sampled_from([*FRAGMENTS.split(), " ", "\n", "\n```\n"])


@settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("YIYANG_FUZZ_EXAMPLES", "250")),
)
@given(st.lists(fragments, max_size=30).map("".join), st.integers(1, 12), st.floats(0, 1))
def test_any_marks_give_ordered_syllables_from_any_start(unit, repeats, share):
    text = unit * repeats
    sentences = list(read(text))
    edges = [0, *(sentence.span[1] for sentence in sentences)]
    assert [sentence.span for sentence in sentences] == list(pairwise(edges))
    for sentence in sentences:
        for s in sentence.syllables:
            assert sentence.span[0] <= s.span[0] < s.span[1] <= sentence.span[1]
            assert is_pinyin(s.pinyin)
        assert all(first.key < second.key for first, second in pairwise(sentence.syllables))
    start = int(share * len(text))
    assert list(read(text, start=start)) == [s for s in sentences if s.span[1] > start]


DRAWINGS = r"""
(≧▽≦) (。・∀・)ノ \(^o^)/ (*^▽^*) (๑•̀ㅂ•́)و✧ Σ(°△°|||) (づ￣3￣)づ (╯‵□′)╯︵┻━┻ o(╥﹏╥)o (@_@)
(T_T) T_T -_-|| QAQ orz ++++++ $$$$$$ %%% +-+-+-+ ××××××
"""


@pytest.mark.parametrize("drawing", DRAWINGS.split())
@pytest.mark.parametrize("is_parsed", [False, True])
def test_a_face_or_separator_is_shown_and_only_parts_two_clauses(drawing, is_parsed):
    text = f"好累{drawing}回家"
    (sentence,) = read(text, is_parsed=is_parsed)
    assert [len(clause) for clause in sentence.clauses()] == [2, 2]
    assert (sentence.spoken, sentence.unspoken) == ("好累回家", ())
    assert sentence.shown(0, len(text)) == text


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("(x≥0)", "大于等于"),
        ("(A∩B)", "交"),
        ("(0.0)", "零点零"),
        ("(α+ω)", "欧米伽"),
        ("尿蛋白+++", "加加加"),
        ("100%+++++", "百分之百"),
        ("=====$5", "五美元"),
    ],
)
def test_signs_that_mean_something_are_no_drawing(text, said):
    assert said in next(read(text)).spoken
