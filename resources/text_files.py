"""Bytes to text, for every kind of text file that users save."""

import codecs
import re
from functools import cache
from pathlib import Path

from resources.errors import EncodingError, InputError
from resources.files import MEGABYTE, read_bytes

MAX_TEXT_FILE_BYTES = 50 * MEGABYTE
_SAMPLE_BYTES = 20_000
# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNMARKED = ("gb18030", "cp950", "big5hkscs", "utf-16-le", "utf-16-be")
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19]")
_COMMON = frozenset(
    "，。、！？；：“”‘’（）《》「」『』…—·～\u3000＊％āáǎàēéěèīíǐìōóǒòūúǔùüǖǘǚǜ"
    "的一是不了在人有我他她你好中大小上下和就到要也出去子可以生年月日天地得那多能都自家心"
    "之用道行所然事成方法如前同想看起手只意本但因很文字二三四五十百今明老先再世界水山名第"
    "这个们来为说国时会对着过发后里么没还学见长现开样问话儿吗谢语汉欢爱书气"
    "這個們來為說國時會對著過發後裡麼沒還學見長現開樣問話兒嗎謝語漢歡愛書氣"
)
_LESS_COMMON = 0.3
_MOST_ODDNESS = 0.6  # above this, a reading is not text
_LEAST_LEAD = 0.03  # by less than this, the best reading is not told from the second


def read_text(path: Path, encoding: str | None = None) -> str:
    return decode_text(read_bytes(path, MAX_TEXT_FILE_BYTES), str(path), encoding)


def decode_text(data: bytes, name: str, encoding: str | None = None) -> str:
    """Decode, with no byte-order mark and with `\\n` line ends. `name` is for messages."""
    encoding = encoding or _detect(data, name)
    try:
        text = data.decode(encoding)
    except LookupError as error:
        raise InputError("unknown_encoding", encoding=encoding) from error
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise EncodingError(
            "invalid_in_encoding", name=name, line=line, encoding=encoding
        ) from error
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _detect(data: bytes, name: str) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE_BYTES]
    if b"\0" not in sample and (found := re.search(rb"[\x80-\xff]", data)):
        # Judge where the encodings differ, even if a long ASCII preface comes first.
        sample = data[max(0, found.start() - 100) // 2 * 2 :][:_SAMPLE_BYTES]
    as_utf8 = _decode_sample(sample, "utf-8")
    is_utf8 = as_utf8 is not None and _has_few_controls(as_utf8)
    # A few GBK words, such as 小说, are also valid UTF-8 for Greek or Cyrillic letters.
    if is_utf8 and not re.fullmatch(r"\s*[\x80-\u07ff]{1,8}\s*", as_utf8 or ""):
        return "utf-8"
    readings: dict[str, str] = {}
    for encoding in _UNMARKED:
        if (text := _decode_sample(sample, encoding)) is not None:
            readings.setdefault(text, encoding)
    ranked = sorted((_oddness(text), text) for text in readings)
    oddness = ranked[0][0] if ranked else 1.0
    if oddness > _LESS_COMMON / 2 and (is_utf8 or _is_damaged_utf8(sample)):
        return "utf-8"  # for damaged text, so that the message gives the line
    if oddness > _MOST_ODDNESS:
        raise EncodingError("not_text", name=name)
    if len(ranked) > 1 and ranked[1][0] - oddness < _LEAST_LEAD + _LESS_COMMON / len(ranked[0][1]):
        first, second = (f"{readings[text]} ({text[:8]!r})" for _, text in ranked[:2])
        raise EncodingError("ambiguous_encoding", name=name, first=first, second=second)
    return readings[ranked[0][1]]


def _decode_sample(sample: bytes, encoding: str) -> str | None:
    try:
        decoder = codecs.getincrementaldecoder(encoding)()
        return decoder.decode(sample, final=len(sample) < _SAMPLE_BYTES)
    except UnicodeError:
        return None


def _has_few_controls(text: str) -> bool:
    """UTF-16 can pass for ASCII with controls in it, but hardly for words or for Chinese."""
    controls = len(_CONTROLS.findall(text.rstrip("\0"))) + text.endswith("\0")
    words = len(re.findall(r"[\u3000-\u9fff]|\b[A-Za-z][a-z]{2}|[a-z]{2} ", text))
    return controls <= words


def _is_damaged_utf8(sample: bytes) -> bool:
    text = sample.decode("utf-8", errors="replace")
    return 0 < 2 * text.count("\ufffd") < len(re.findall("[\u4e00-\u9fff]", text))


def _oddness(text: str) -> float:
    """From 0 to 1: how unlike everyday Chinese the characters past ASCII are."""
    telling = [c for c in text if not (" " <= c <= "~" or c in "\t\r\n\f\x1a")]
    # ASCII counts a little, so that a reading which finds plain words wins a tie.
    return sum(map(_rarity, telling)) / (len(telling) + 0.1 * len(text) + 1e-9)


@cache
def _rarity(character: str) -> float:
    """0 if very common, 1 if outside the first (frequent) level of GB 2312 and of Big5."""
    if character in _COMMON:
        return 0.0
    is_first_level = (
        b"\xb0\xa1" <= character.encode("gb2312", "ignore") <= b"\xd7\xf9"
        or b"\xa4\x40" <= character.encode("big5", "ignore") <= b"\xc6\x7e"
    )
    return _LESS_COMMON if is_first_level else 1.0
