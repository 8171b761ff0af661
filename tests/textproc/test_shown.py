"""What a reader sees of a text, in subtitles, handouts and file names."""

import pytest

from textproc.reader import read, shown_text

CASES = r"""
设{x1}为零 → 设{x1}为零
银行{yín háng}{2s}开门，行｛ㄏㄤˊ｝ → 银行开门，行
{ni3}好 → ni3好
3*4=12，a*b，按*键，王**说 → 3*4=12，a*b，按*键，王**说
我们*学校＊有3*个 → 我们学校有3个
## **好**。⏎⏎请看[官网](https://a.org)&amp;5m<sup>2</sup> → 好。 请看官网&5m²
苹果（píngguǒ）是$x^{2}$ → 苹果（píngguǒ）是$x^{2}$
<speak>甲&lt;<!-- 注 --><sub alias="我*你">乙</sub>。<![CDATA[<b>]]>丙*丁</speak> → 甲<乙。<b>丙丁
<speak><metadata>注</metadata>行{hang2}</speak> → 行{hang2}
"""


@pytest.mark.parametrize("case", CASES.strip().split("\n"))
def test_only_the_markup_that_was_followed_is_hidden(case):
    text, shown = case.replace("⏎", "\n").split(" → ")
    assert "".join(sentence.shown(*sentence.span) for sentence in read(text)) == shown
    assert shown_text(text) == shown


def test_part_of_a_sentence_is_shown_by_the_indices_of_the_original():
    text = "好。他说：“银行{hang2}*关了。”"
    _, narration, speech = read(text, roles=["“”"])
    assert narration.shown(*narration.span) == "他说："
    assert speech.shown(text.index("行"), text.index("了")) == "行关"
