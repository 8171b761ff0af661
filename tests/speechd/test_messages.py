"""What the module makes of a message, before any of it is sent."""

import string
import unicodedata
from itertools import takewhile

import numpy as np
import pytest

from tts_app import Settings, plan, synthesize
from tts_app.speechd.bookmarks import Bookmark
from tts_app.speechd.messages import script_of
from tts_app.speechd.options import SpeechOptions
from tts_app.speechd.pieces import timed_events


def words(data, command="SPEAK", **values):
    spoken = plan(script_of(command, data, SpeechOptions(values)).markup)
    return "".join(character for character in spoken.spoken if character.isalnum())


def events(data, **values):
    options = SpeechOptions(values)
    return list(timed_events(script_of("SPEAK", data, options), options, 0))


def sound(data="妈妈", **values):
    pieces = (e.lines for e in events(data, **values) if isinstance(e.lines, bytes))
    escaped = b"".join(piece.partition(b"\0")[2].removesuffix(b"\n705 AUDIO") for piece in pieces)
    assert b"\n" not in escaped
    return np.frombuffer(escaped.replace(b"}*", b"\n").replace(b"}]", b"}"), "<i2") / 32767


@pytest.mark.parametrize(
    ("command", "data", "values", "wanted"),
    [
        ("CHAR", "，", {}, "逗号"),
        ("CHAR", "<", {}, "小于号"),
        ("CHAR", "_", {}, "下划线"),
        ("CHAR", "space", {}, "空格"),
        ("CHAR", "2", {}, "二"),
        ("CHAR", "B", {"cap_let_recogn": "spell"}, "大写B"),
        ("CHAR", "b", {"cap_let_recogn": "spell"}, "B"),
        ("KEY", "kp-enter", {}, "小键盘回车"),
        ("KEY", "shift_a", {}, "shiftA"),
        ("KEY", "kp-enter", {"language": "en"}, "keypadenter"),
        ("KEY", "control_f12", {"language": "en-US"}, "controlFtwelve"),
        ("CHAR", "2", {"language": "en"}, "two"),
        ("CHAR", "，", {"language": "en"}, "fullwidthcomma"),
        ("CHAR", "B", {"language": "en", "cap_let_recogn": "spell"}, "capitalB"),
        ("SPEAK", "go, now", {"language": "en", "punctuation_mode": "all"}, "gocommanow"),
        ("SPEAK", "<speak>。</speak>", {}, "句号"),
        ("SPEAK", "<speak>&amp;</speak>", {}, "和号"),
        ("SPEAK", "<speak>space</speak>", {"language": "zh-cn"}, "空格"),
        ("SPEAK", "好（#），好", {"punctuation_mode": "some"}, "好井号好"),
        ("SPEAK", "好（#），好", {"punctuation_mode": "most"}, "好左括号井号右括号好"),
        ("SPEAK", "好（#），好", {"punctuation_mode": "all"}, "好左括号井号右括号逗号好"),
        ("SPEAK", "12ab", {"spelling_mode": "on"}, "一二AB"),
        ("SPEAK", '<speak><sub alias="乙">甲</sub>丙</speak>', {}, "乙丙"),
        ("SPEAK", "<speak>甲\x07乙 &lt;speak</speak>", {}, "甲乙speak"),
    ],
)
def test_what_is_said(command, data, values, wanted):
    assert words(data, command, **values) == wanted


@pytest.mark.parametrize(
    ("command", "data", "wanted"),
    [
        ("SPEAK", "<speak>Press 2\nOK</speak>", "P R EH S T UW OW K EY"),
        ("CHAR", "a", "EY"),
        ("CHAR", "z", "Z IY"),
        ("KEY", "shift_a", "SH IH F T EY"),
    ],
)
def test_english_is_said_in_english_though_the_language_is_chinese(command, data, wanted):
    markup = script_of(command, data, SpeechOptions({"language": "zh"})).markup
    phones = [phone.rstrip("012") for s in plan(markup).syllables for phone in s.phones or "?"]
    assert phones == wanted.split()


def test_no_single_character_is_silent_and_no_two_signs_sound_alike():
    signs = string.punctuation + "。、“”‘’《》【】「」…—·"
    assert len({words(sign, "CHAR") for sign in signs}) == len(signs)
    for character in "aZ0好ㄅ〇한α😀\t\u3000\u200b\ue000①é":
        assert words(character, "CHAR"), unicodedata.name(character, "")


def test_text_on_a_screen_is_never_markup_and_each_line_is_a_sentence():
    markup = script_of("SPEAK", "<speak>文件{500s}\n编辑</speak>", SpeechOptions({})).markup
    assert plan(markup).duration_s < 10
    markup = script_of("SPEAK", "<speak>文件\n编辑</speak>", SpeechOptions({})).markup
    assert plan(markup).syllables[1].break_level == 4


def test_marks_come_as_their_syllables_start_and_do_not_split_words():
    marked = '<speak><mark name="0:1"/>银<mark name="1:2"/>行很大。<mark name="a&amp;b"/></speak>'
    marks = {e.lines[4:].split("\n")[0]: e.time_s for e in events(marked) if e.lines[:3] == "700"}
    wanted = plan("银行很大。", Settings(voice="tan"))
    first, second = (syllable.start_s for syllable in wanted.syllables[:2])
    assert marks == pytest.approx({"0:1": first, "1:2": second, "a&b": wanted.duration_s})
    np.testing.assert_allclose(
        sound(marked), synthesize(wanted.text, Settings(voice="tan")), atol=1e-4
    )


@pytest.mark.parametrize(
    ("values", "settings"),
    [
        ({"rate": "50"}, {"rate": 2}),
        ({"rate": "-100"}, {"rate": 0.5}),
        ({"pitch": "-100", "pitch_range": "50"}, {"pitch_semitones": -9, "pitch_range": 1.5}),
        ({"voice": "child_male", "synthesis_voice": "NULL"}, {"voice": "tan-child"}),
        ({"voice": "child_male", "synthesis_voice": "gcin"}, {"voice": "gcin"}),
        ({"voice": "male1", "synthesis_voice": "../tan.npz", "rate": "NULL"}, {}),
        ({"language": "zh-tw"}, {"accent": "taiwan"}),
    ],
    ids=str,
)
def test_settings_are_the_engines(values, settings):
    wanted = synthesize("垃圾", Settings(**{"voice": "tan"} | settings))
    np.testing.assert_allclose(sound("垃圾", **values), wanted, atol=1e-4)


@pytest.mark.parametrize("filler", ["&amp;好", "好好"])
def test_a_long_message_begins_as_a_short_one_does(filler):
    def opening(length):
        options = SpeechOptions({"rate": "50"})
        script = script_of("SPEAK", f"<speak>你好。再见！{filler * length}</speak>", options)
        return list(takewhile(lambda event: event.time_s < 2, timed_events(script, options, 0)))

    assert opening(5000) == opening(300)


def test_volume_and_the_top_rate():
    assert np.std(sound(volume="0")) / np.std(sound(volume="100")) == pytest.approx(0.5, abs=0.01)
    assert not sound(volume="-100").any()
    assert len(sound()) / len(sound(rate="100")) == pytest.approx(4, rel=0.1)


@pytest.mark.parametrize(
    ("again", "rest"),
    [
        ("甲乙,丙丁。戊", "丁。戊"),
        (" speak 甲乙 逗号,丙丁 句号。戊", "丁 句号。戊"),
        ("甲乙,丙丁。己", None),
        ("不戊", None),
    ],
)
def test_only_the_paused_message_goes_on_from_its_place(again, rest):
    paused, again = "<speak>甲乙,丙丁。戊</speak>", f"<speak>{again}</speak>"
    start = Bookmark(paused, paused.index("丁")).start_in(again)
    assert again[start:] == (f"{rest}</speak>" if rest else again)
