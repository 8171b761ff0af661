"""Bytes to text, for every kind of text file that users save."""

import codecs
import re
from pathlib import Path

from resources.errors import FileError, InputError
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


def read_text(path: Path, encoding: str | None = None) -> str:
    return decode_text(read_bytes(path, MAX_TEXT_FILE_BYTES), str(path), encoding)


def decode_text(data: bytes, name: str, encoding: str | None = None) -> str:
    """Decode, with no byte-order mark and with `\\n` line ends. `name` is for messages."""
    encoding = encoding or _detect(data, name)
    try:
        text = data.decode(encoding)
    except LookupError as error:
        raise InputError(f"unknown encoding {encoding!r}; try utf-8, gb18030 or big5") from error
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise FileError(
            f"{name}, line {line}: not valid {encoding}; save it as UTF-8 or give --encoding"
        ) from error
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _detect(data: bytes, name: str) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE_BYTES]
    if not data.isascii() and (first := re.search(rb"[\x80-\xff]", data)) and b"\0" not in sample:
        # Judge where the encodings differ, even if a long ASCII preface comes first.
        sample = data[first.start() // 2 * 2 :][:_SAMPLE_BYTES]
    as_utf8 = _decode_sample(sample, "utf-8")
    # A few GBK words, such as 联通 and 小说, are also valid UTF-8 for Greek or Cyrillic letters.
    if as_utf8 is not None and not _CONTROLS.search(as_utf8):
        two_byte = re.search("[\u0250-\u07ff]", as_utf8)
        if not two_byte or re.search("[\u0800-\U0010ffff]", as_utf8):
            return "utf-8"
    readings: dict[str, str] = {}
    for encoding in ("utf-8", *_UNMARKED):
        if (text := _decode_sample(sample, encoding)) is not None:
            readings.setdefault(text, encoding)
    ranked = sorted(((_oddness(text), text) for text in readings), key=lambda pair: pair[0])
    if not ranked or ranked[0][0] > 0.5:
        if as_utf8 is not None and not _CONTROLS.search(as_utf8):
            return "utf-8"
        if _is_damaged_utf8(sample):
            return "utf-8"  # so that the message gives the line
        raise FileError(
            f"{name} is not text in UTF-8, UTF-16, GB18030 or Big5; "
            "save it as UTF-8 or give --encoding"
        )
    if _is_damaged_utf8(sample):
        return "utf-8"
    if len(ranked) > 1 and ranked[1][0] - ranked[0][0] < 0.02:
        choices = " or ".join(f"{readings[text]} ({text[:8]!r})" for _, text in ranked[:2])
        raise FileError(f"the encoding of {name} is ambiguous: {choices}; give --encoding")
    return readings[ranked[0][1]]


def _decode_sample(sample: bytes, encoding: str) -> str | None:
    try:
        decoder = codecs.getincrementaldecoder(encoding)()
        return decoder.decode(sample, final=len(sample) < _SAMPLE_BYTES)
    except UnicodeError:
        return None


def _is_damaged_utf8(sample: bytes) -> bool:
    text = sample.decode("utf-8", errors="replace")
    return 0 < 2 * text.count("\ufffd") < len(re.findall("[\u4e00-\u9fff]", text))


def _oddness(text: str) -> float:
    """The share of characters that everyday Chinese text lacks, among those past ASCII."""
    telling = [c for c in text if not (" " <= c <= "~" or c in "\t\r\n\f\x1a")]
    # ASCII counts a little, so that a reading which finds plain words wins a tie.
    return sum(not _is_everyday(c) for c in telling) / (len(telling) + 0.1 * len(text) + 1e-9)


def _is_everyday(character: str) -> bool:
    """Punctuation, toned vowels, and the first (frequent) level of GB 2312 or of Big5."""
    if character in "，。、！？；：“”‘’（）《》「」『』…—·～　＊％āáǎàēéěèīíǐìōóǒòūúǔùüǖǘǚǜ":
        return True
    if not "\u4e00" <= character <= "\u9fff":
        return False
    return (
        b"\xb0\xa1" <= character.encode("gb2312", "ignore") <= b"\xd7\xf9"
        or b"\xa4\x40" <= character.encode("big5", "ignore") <= b"\xc6\x7e"
    )
