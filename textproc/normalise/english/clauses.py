"""Which parts of a sentence are English, so that their numbers and names are English too."""

import re
from collections.abc import Iterator

from textproc.english.function_words import FUNCTION_WORDS
from textproc.english.lexicon import own_spelling
from textproc.english.pinyin_names import name_readings
from textproc.english.words import is_common
from textproc.normalise.english.numerals import UNITS
from textproc.normalise.units import UNITS as CHINESE_UNITS
from textproc.tokens import HAN, is_hanzi

_RUN = re.compile(f"[^{HAN}，。、“”「」『』《》]+")
_WORD = re.compile(r"(?<![A-Za-z0-9./@_\\])[A-Za-z]+(?:'[a-z]+)?(?![A-Za-z0-9@_]|\.[a-z]|://)")
# What Chinese writes beside a number as readily as English does.
_INTERNATIONAL = re.compile(
    "a|i|am|no|ok|log|max|min|mod|tan|sum|sqrt|mini|plus|beta|alpha|bits?|bytes?"
)


def english_stretches(text: str) -> Iterator[tuple[int, int]]:
    """The start and end of each English clause in the symbols of one sentence."""
    if not re.search(f"[{HAN}]", text):
        if _is_english(text, is_alone=True):
            yield 0, len(text)
        return
    for run in _RUN.finditer(text):
        start, end = run.span()
        # A number at an edge belongs to the Chinese that it touches.
        opens, closes = not is_hanzi(text[start - 1 : start]), not is_hanzi(text[end : end + 1])
        if not opens:
            start = end - len(re.sub("^(?:[0-9°][A-Za-z]*|[^A-Za-z:])*", "", run[0]))
        if not closes:
            end = start + len(re.sub("[^A-Za-z]*$", "", text[start:end]))
        is_quoted = text[start - 1 : start] in ("“", "「") or text[start : start + 1] in (":", '"')
        if _is_english(text[start:end], is_alone=is_quoted and closes):
            yield start, end


def _is_english(text: str, is_alone: bool) -> bool:
    """Whether it has English grammar, or stands alone and has a word that names no product."""
    words = [
        word for word in _WORD.findall(text) if word not in CHINESE_UNITS.keys() | UNITS.keys()
    ]
    telling = [word for word in words if not _INTERNATIONAL.fullmatch(word.lower())]
    has_grammar = any(word.lower() in FUNCTION_WORDS and not word.isupper() for word in telling)
    if has_grammar or re.search(r"\bI [a-z]{2}", text):
        return is_alone or len(text.split()) > 2
    common = [word for word in telling if is_common(word.lower()) and not name_readings(word)]
    if not is_alone:
        return sum(word.islower() for word in common) > 2
    has_product = any(own_spelling(word) == word for word in telling if not word.islower())
    plain = [word for word in common if word.istitle() or (word.isupper() and len(word) > 3)]
    return any(word.islower() for word in common) or (bool(plain) and not has_product)
