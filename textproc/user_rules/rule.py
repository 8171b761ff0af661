"""One rule: a pattern, and what to say in its place."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

from resources.errors import InputError

if TYPE_CHECKING:
    import regex

MAX_PATTERN_CHARACTERS, MAX_SAID_CHARACTERS = 10_000, 200
_MAX_REPEATS = 1_000_000  # the library writes out x{1000} in memory, and cannot be stopped then
_REPEAT = re.compile(r"(?<!\\[uUx])\{([0-9]{1,12})")
_GROUP = re.compile(r"\\([0-9])|\$([0-9])|\$\{(\w+)\}|\\g<(\w+)>")
_LAYOUT = {"\t": r"\t", "\n": r"\n", "\r": r"\r"}


@dataclass(frozen=True, slots=True)
class TextRule:
    """A faulty one raises `InputError`."""

    pattern: str  # plain text, or a regular expression between slashes
    said: str = ""  # words, or pinyin with tones; nothing skips the text
    note: str = ""
    is_on: bool = True

    def __post_init__(self) -> None:
        texts = self.pattern, self.said, self.note
        if not all(isinstance(text, str) for text in texts) or not isinstance(self.is_on, bool):
            raise InputError("rule_not_text")
        if any(re.search("[\t\n\r\ud800-\udfff]", text) for text in texts):
            raise InputError("rule_not_text")
        if not self.pattern.strip():
            raise InputError("rule_pattern_missing")
        if len(self.pattern) > MAX_PATTERN_CHARACTERS or len(self.said) > MAX_SAID_CHARACTERS:
            raise InputError(
                "rule_too_long", pattern=MAX_PATTERN_CHARACTERS, said=MAX_SAID_CHARACTERS
            )
        if self.is_regular:
            compiled(self.pattern)

    @property
    def is_regular(self) -> bool:
        return _is_regular(self.pattern)

    @property
    def name(self) -> str:
        return (self.note or self.pattern)[:60]

    def words_for(self, match: "regex.Match[str]") -> str:
        """What to say for a match. A $5 with no fifth group is a price, and stays."""

        def group(reference: re.Match[str]) -> str:
            name = reference[reference.lastindex or 0]
            try:
                return match[int(name) if name.isdecimal() else name] or ""
            except IndexError:
                return reference[0]

        return _GROUP.sub(group, self.said) if self.is_regular else self.said


def _is_regular(pattern: str) -> bool:
    return len(pattern) > 2 and pattern[0] == pattern[-1] == "/"


def written_pattern(text: str, *, is_regular: bool) -> str:
    """As a rule holds it. Plain text that a file could not hold becomes a regular expression."""
    if not is_regular:
        if not re.search(r"^/.+/$|^#(?:\s|$|off$)|[\t\n\r]", text):
            return text
        text = re.sub(r"[\\.^$*+?()\[\]{}|]", r"\\\g<0>", text)
    return text and "/" + re.sub("[\t\n\r]", lambda match: _LAYOUT[match[0]], text) + "/"


@lru_cache(maxsize=4096)
def compiled(pattern: str) -> "regex.Pattern[str]":
    """The `regex` library is used as `re` cannot stop a search that runs too long."""
    import regex

    if not _is_regular(pattern):
        return regex.compile(regex.escape(pattern))
    if math.prod(int(count) or 1 for count in _REPEAT.findall(pattern)) > _MAX_REPEATS:
        raise InputError("rule_repeats_too_often", pattern=pattern[:60])
    try:
        return regex.compile(pattern[1:-1], regex.MULTILINE)
    except (regex.error, ValueError, KeyError, RecursionError, OverflowError) as error:
        raise InputError("rule_not_regular", pattern=pattern[:60], cause=str(error)) from error


ASIDES = TextRule(r"/[（(][^（）()\n]{1,200}[）)]/")
SQUARE_ASIDES = TextRule(r"/【[^【】\n]{1,200}】|\[[^\[\]\n]{1,200}\]/")
LINKS = TextRule(r"/(?:https?://|www\.)[A-Za-z0-9_%+=&#~@?/.:-]*[A-Za-z0-9/]/")
