import numpy as np
import pytest

import tts_app
from resources.errors import InputError
from textproc.markup.detection import is_ssml
from textproc.reader import read
from textproc.sentence import Break, Manner


def syllables(body: str, **options):
    return [s for sentence in read(f"<speak>{body}</speak>", **options) for s in sentence.syllables]


def test_only_a_speak_root_is_ssml():
    assert is_ssml('\ufeff<?xml version="1.0"?>\n<!-- a -->\n<speak xml:lang="zh">好</speak>')
    assert not any(map(is_ssml, ["<speaker>好</speaker>", "用<speak>标签", "<p>好</p>", ""]))


def test_spans_point_into_the_markup():
    markup = (
        "\n<speak>\r\n <p><s>你&#22909;</s>\r\n<s>𠀀<![CDATA[再]]>\r\n见</s></p>走。来</speak>\n"
    )
    sentences = list(read(markup))
    sources = [[markup[slice(*s.span)] for s in sentence.syllables] for sentence in sentences]
    assert sources == [["你", "&#22909;"], ["𠀀", "再", "见"], ["走"], ["来"]]
    assert "".join(markup[slice(*sentence.span)] for sentence in sentences) == markup


def test_breaks():
    (sentence,) = read(
        '<speak><break time="1s"/>今天<break time="300ms"/><break time=".2s"/>好</speak>'
    )
    assert sentence.lead_pause_s == 1
    assert [s.pause_s for s in sentence.syllables] == [None, 0.5, None]
    assert syllables('好<break strength="weak"/>的')[0].break_level == Break.PHRASE
    assert syllables('好，<break strength="none"/>的')[0].break_level == Break.NONE


@pytest.mark.parametrize(
    ("body", "pinyin"),
    [
        ('<phoneme alphabet="pinyin" ph="hang2">行</phoneme>走', "hang2 zou3"),
        ('<phoneme alphabet="sapi" ph="xi 1 jia 1">C++</phoneme>', "xi1 jia1"),
        ('<sub alias="世卫">WHO</sub>', "shi4 wei4"),
        ('<say-as interpret-as="digits">23</say-as>个', "er4 san1 ge5"),
        ('拨<say-as interpret-as="cardinal">110</say-as>', "bo1 yi4 bai3 yi1 shi2"),
        ('<say-as interpret-as="telephone">12</say-as>', "yao1 er4"),
        ('<say-as interpret-as="ordinal">2</say-as>', "di4 er4"),
        ('<say-as interpret-as="characters">go-1</say-as>', "ji4 ou1 gang4 yi1"),
        ('<say-as interpret-as="date" format="dm">3/4</say-as>', "si4 yue4 san1 ri4"),
        ("2<emphasis>个</emphasis>", "liang3 ge5"),
    ],
)
def test_readings(body, pinyin):
    assert " ".join(s.pinyin for s in syllables(body, english="mandarin")) == pinyin


def test_prosody_nests_and_ends():
    found = syllables(
        '<prosody rate="50%" pitch="+2st">一<prosody rate="+50%" volume="-6dB">'
        '<emphasis level="strong">二</emphasis></prosody></prosody>三'
    )
    assert [s.manner for s in found] == [Manner(0.5, 2), Manner(0.75, 2, -6, 2), Manner()]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("<s>好</p>", "mismatched tag"),
        ("&secret;", "undefined entity"),
        ('<sub alias="好"><x><break/></x></sub>', "may hold only text"),
        ('<break time="601s"/>', "limit of 600 s"),
        ('<break time="400s"/> <break time="400s"/>', "limit of 600 s"),
        (f'<sub alias="{"好" * 201}">好</sub>', "limit of 200"),
        ("<s>" * 100_000, "limit of 64"),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_is_told_with_its_line_before_anything_is_said(body, cause):
    with pytest.raises(InputError, match=f"line 3: .*{cause}"):
        next(read(f"\n<speak>你好。\n{body}</speak>"))


def test_entities_are_refused(tmp_path):
    (tmp_path / "word.txt").write_text("好", "utf-8")
    markup = (
        f'<!DOCTYPE speak [<!ENTITY a SYSTEM "{tmp_path.as_uri()}/word.txt">]><speak>&a;</speak>'
    )
    with pytest.raises(InputError, match="line 1: entities and external references are refused"):
        next(read(markup))


@pytest.mark.parametrize(
    ("attributes", "text", "words"),
    [
        ('"date" format="mdy"', "10192016", "二零一六年十月十九日"),
        ('"date" format="dmy"', "050399", "九九年三月五日"),
        ('"date" format="ym"', "202403", "二零二四年三月"),
        ('"date" format="md"', "1001", "十月一日"),
        ('"date" format="mdy"', "2016-10-19", "二零一六年十月十九日"),
        ('"date"', "20240305", "二零二四年三月五日"),
        ('"date"', "25/12/2023", "二零二三年十二月二十五日"),
        ('"ordinal"', "1,000", "第一千"),
        ('"ordinal"', "3rd", "第三"),
        ('"number" format="digits"', "25", "二五"),
        ('"time" format="hms12"', "4:30pm", "下午四点三十分"),
        ('"duration" format="ms"', "02:30", "两分三十秒"),
        ('"fraction"', "3+1/2", "三又二分之一"),
    ],
)
def test_say_as(attributes, text, words):
    (sentence,) = read(f"<speak><say-as interpret-as={attributes}>{text}</say-as></speak>")
    assert sentence.spoken == words


@pytest.mark.parametrize(
    ("opening", "rates"),
    [
        ("<speak><voice>", [1, 0.3, 1.3]),
        ('<speak><voice name="cmn-CN-Neural2-A">', [1, 0.3, 1.3]),
        ('<speak><voice name="zh-CN-XiaoxiaoNeural">', [1, 1.3, 1.3]),
        ('<speak xmlns:mstts="https://www.w3.org/2001/mstts"><voice>', [1, 1.3, 1.3]),
    ],
)
def test_a_percentage_is_a_change_in_azures_documents(opening, rates):
    body = "".join(f'<prosody rate="{rate}">好</prosody>' for rate in ("0%", "30%", "+30.00%"))
    (sentence,) = read(f"{opening}{body}</voice></speak>")
    assert [s.manner.rate for s in sentence.syllables] == pytest.approx(rates)
    assert not sentence.notes


def test_azures_breaks_and_volume():
    found = syllables(
        '<mstts:x/>一<break time="750"/>二<break strength="weak"/><prosody volume="0%">三</prosody>'
    )
    assert [s.pause_s for s in found] == [0.75, 0.5, None]
    assert found[2].manner == Manner()


@pytest.mark.parametrize(
    ("body", "named"),
    [
        ('<mstts:express-as style="sad">你好</mstts:express-as>', "<mstts:express-as>"),
        ('你好<mstts:silence type="Tailing" value="1s"/>', "<mstts:silence>"),
        ('<audio src="missing.wav">你好<desc>铃</desc></audio>', "never fetched"),
        ('<lexicon uri="missing.xml"/>你好', "never fetched"),
        ('<prosody range="high">你好</prosody>', "'range'"),
        ('<say-as interpret-as="poem">你好</say-as>', "'poem'"),
        ('<phoneme alphabet="ipa" ph="ni">你好</phoneme>', "only pinyin"),
        ('<sub alias="你好"><b>hi</b></sub>', "<b>"),
    ],
)
def test_what_is_unknown_is_read_with_a_warning(body, named):
    first, second = read(f"<speak><s>对</s><s>{body}</s></speak>")
    assert (first.notes, second.spoken.strip()) == ((), "你好")
    assert len(second.notes) == 1 and named in str(second.notes[0])


def test_a_contour_is_interpolated_on_top_of_the_pitch():
    found = syllables(
        '<prosody pitch="+1st" contour="(100%,-4st) (0%,+0st) (50%, +4st)">'
        '春夏，<sub alias="秋">x</sub>冬<emphasis>天</emphasis></prosody>好'
    )
    assert [s.manner.pitch_semitones for s in found] == pytest.approx([1, 3, 5, 1, -3, 0])
    level = syllables('<prosody contour="(50%,+100%)">春天</prosody>')
    assert [s.manner.pitch_semitones for s in level] == pytest.approx([12, 12])


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ('<prosody contour="up">好</prosody>', "not a contour"),
        ('<break time="soon"/>', "not a time"),
        ('<prosody rate="900%">好</prosody>', "limit of 0.25 to 4"),
        ('<phoneme ph="xyz">好</phoneme>', "not pinyin"),
        ("<sub>好</sub>", "no alias"),
        ('<say-as interpret-as="date" format="md">1/2/3</say-as>', "not a date"),
        ('<emphasis level="loud">好</emphasis>', "cannot be 'loud'"),
    ],
)
def test_an_attribute_that_cannot_be_followed_is_named_and_the_rest_is_read(body, cause):
    (sentence,) = read(f"<speak>你{body}吗</speak>")
    assert cause in str(*sentence.notes)
    assert sentence.spoken[0] + sentence.spoken[-1] == "你吗"
    assert ("好" in sentence.spoken) == ("好" in body)


def test_the_other_attributes_of_its_element_are_still_followed():
    (said,) = syllables('<prosody pitch="shrill" rate="50%">好</prosody>')
    assert said.manner == Manner(rate=0.5)


@pytest.mark.parametrize(
    ("ph", "text", "wanted"),
    [
        ("yi 2 - hui r 4", "一会儿", "yi2 huir4"),
        ("lei 3 -jin 4", "累进", "lei3 jin4"),
        ("na3 r5", "哪儿", "nar3"),
        ("b er 1 r - g ax r", "burger", "B ER1 G ER0"),
        ("h ax - l ow 1", "hello", "HH AH0 L OW1"),
        ("iy eh n y uw eh s", "en-US", "IY1 EH0 N Y UW0 EH0 S"),
    ],
)
def test_microsofts_phones(ph, text, wanted):
    said = syllables(f'<phoneme alphabet="sapi" ph="{ph}">{text}</phoneme>')
    assert " ".join(" ".join(s.phones) or s.pinyin for s in said) == wanted


@pytest.mark.parametrize("settings", [{"voice": "tan"}, {"voice": "ming", "pitch_semitones": 3}])
def test_a_pitch_in_hertz_is_absolute_and_a_change_in_hertz_is_added(settings):
    def level_hz(attribute):
        markup = f"<speak><prosody {attribute}>今天我们一起去图书馆看书</prosody></speak>"
        plan = tts_app.plan(markup, tts_app.Settings(**settings))
        return np.exp(np.log([syllable.f0_hz for syllable in plan.syllables]).mean())

    assert level_hz('pitch="250Hz"') == pytest.approx(250, rel=0.08)
    assert level_hz('contour="(0%,250Hz)"') == pytest.approx(level_hz('pitch="250Hz"'))
    assert level_hz('pitch="+40Hz"') - level_hz("") == pytest.approx(40, rel=0.1)
    assert level_hz('pitch="600Hz"') == pytest.approx(600, rel=0.08)


@pytest.mark.parametrize(
    ("body", "spoken"),
    [
        ('<say-as interpret-as="date" format="y">2016</say-as>年', "二零一六年"),
        ('<say-as interpret-as="date" format="md">3/8</say-as>号', "三月八号"),
        ('第<say-as interpret-as="ordinal">3</say-as>名', "第三名"),
        ("<math><msup><mi>x</mi><mn>2</mn></msup><mo>=</mo><mn>4</mn></math>", "x的平方等于四"),
        ("有<m:math><m:mfrac><m:mn>1</m:mn><m:mn>2</m:mn></m:mfrac></m:math>吧", "有二分之一吧"),
    ],
)
def test_units_are_said_once_and_mathml_is_mathematics(body, spoken):
    (sentence,) = read(f"<speak>{body}</speak>")
    assert (sentence.spoken, sentence.notes) == (spoken, ())


@pytest.mark.parametrize(("name", "reading"), [("仇", "qiu2"), ("单一", "shan4"), ("尉迟", "yu4")])
def test_a_name_opens_with_a_surname(name, reading):
    assert syllables(f'<say-as interpret-as="name">{name}</say-as>')[0].lexical == reading


def test_w_fixes_the_edges_of_a_word():
    said = syllables("<w>南京</w><w>市长</w><w>江大桥</w>")
    assert [s.word_length for s in said] == [2, 2, 2, 2, 3, 3, 3] and said[3].lexical == "zhang3"


def test_tags_outside_speak_are_left_out_with_a_warning():
    (sentence,) = read('你好<break time="1s"/><prosody rate="slow">世界</prosody>')
    assert sentence.spoken == "你好世界" and "<speak>" in str(*sentence.notes)
