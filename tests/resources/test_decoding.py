import pytest

from resources.errors import EncodingError, InputError
from resources.text_files import decode_text

SIMPLIFIED = "今天天气很好，我们去公园散步。\n你去吗？\n"
TRADITIONAL = "今天天氣很好，我們去公園散步。\n你去嗎？\n"
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "gbk", "gb18030"]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("text", "encoding"),
    [(SIMPLIFIED, e) for e in UNICODE] + [(TRADITIONAL, e) for e in [*UNICODE, "big5"]],
)
def test_every_usual_encoding_gives_the_same_text(text, encoding, line_end):
    assert decode_text(text.replace("\n", line_end).encode(encoding), "f") == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("联通", "gbk"),  # nearly valid UTF-8
        ("小说", "gbk"),  # valid UTF-8, for two Cyrillic and Greek letters
        ("你好", "gbk"),
        ("你好，世界", "big5"),
        ("nǐ hǎo", "utf-8"),
        ("café α=1", "utf-8"),
        ("𠮷野家的饭很好吃", "gb18030"),
        ("hello, world\n", "utf-16-le"),
        ("x" * 30001 + "这是最后一句话。", "gbk"),
        ("这是一句话。" * 5000, "gbk"),
        ("龘靐齉爩", "utf-8"),
        ("", "utf-8"),
        ("你\x01好", "utf-8"),
        ("Hello\x08 world", "utf-8"),
        ("你好。" + "\0" * 100, "utf-8"),
        ("今天\x02天气很好。", "gbk"),
        ("我是", "utf-16-le"),  # valid UTF-8, with one control
    ],
    ids=lambda value: value[:8],
)
def test_short_and_unusual_texts(text, encoding):
    assert decode_text(text.encode(encoding), "f") == text


def test_a_true_tie_asks_for_the_encoding():
    data = "啊阿".encode("gbk")  # and in Big5, the equally common 陛陝
    with pytest.raises(EncodingError, match=r"ambiguous.*--encoding"):
        decode_text(data, "f")
    assert decode_text(data, "f", "gbk") == "啊阿"


def test_damaged_utf8_names_the_line():
    with pytest.raises(EncodingError, match="f, line 2: not valid utf-8"):
        decode_text(SIMPLIFIED.encode()[:-5] + b"\xff\n", "f")


def test_binary_data_is_refused():
    with pytest.raises(EncodingError, match="not text"):
        decode_text(bytes(range(256)) * 4, "f")


@pytest.mark.parametrize("name", ["klingon", "hex"])
def test_an_unknown_encoding_is_named(name):
    with pytest.raises(InputError, match=name):
        decode_text(b"ab", "f", name)
