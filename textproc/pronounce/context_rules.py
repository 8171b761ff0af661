"""The rules of `polyphone_rules.txt`, which choose a reading by the neighbouring words."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from textproc.lexicon.word_lists import TEXT_DATA
from textproc.words.segmenter import Word

_REACH_WORDS = 8
_EDGE = "<#/w>"


class _Rule(NamedTuple):
    readings: tuple[str, ...]
    before: re.Pattern[str]  # for the words before, nearest first
    after: re.Pattern[str]


def reading_in_context(words: Sequence[Word], index: int) -> tuple[str, ...]:
    """The readings of `words[index]`, or none if no rule fits."""
    text = words[index].text
    if text not in _lines():
        return ()
    rules = _rules(text)
    if not (rules[0].before.pattern or rules[0].after.pattern):
        return rules[0].readings
    before = _described(words[max(0, index - _REACH_WORDS) : index][::-1])
    after = _described(words[index + 1 : index + 1 + _REACH_WORDS])
    fitting = (rule for rule in rules if rule.before.match(before) and rule.after.match(after))
    return next((rule.readings for rule in fitting), ())


def _described(words: Sequence[Word]) -> str:
    """`<word/tag>` for each word. Spaces and opening or closing marks do not part neighbours."""
    spoken = (word for word in words if word.text not in ' "“”‘’「」『』《》')
    return "".join([_EDGE if w.tag == "w" else f"<{w.text}/{w.tag}>" for w in spoken]) + _EDGE


@cache
def _lines() -> dict[str, list[list[str]]]:
    by_word: dict[str, list[list[str]]] = {}
    for line in (TEXT_DATA / "polyphone_rules.txt").read_text("utf-8").splitlines():
        if line and not line.startswith("#"):
            word, *fields = line.split()
            by_word.setdefault(word, []).append(fields)
    return by_word


@cache
def _rules(word: str) -> list[_Rule]:
    rules = []
    for readings, *items in _lines()[word]:
        place = items.index("_")
        before, after = _pattern(items[:place][::-1]), _pattern(items[place + 1 :])
        rules.append(_Rule(tuple(readings.split(",")), before, after))
    return rules


def _pattern(items: list[str]) -> re.Pattern[str]:
    return re.compile("".join(map(_item_pattern, items)))


def _item_pattern(item: str) -> str:
    if item == "..":
        return "(?:<[^#>]*>){0,6}"
    choices = item.replace("#", "w").split("|")
    tags = "|".join(choice for choice in choices if choice.isascii()).replace("?", "[a-vx-z][a-z]?")
    words = "|".join(choice for choice in choices if not choice.isascii()).replace("*", "[^/]*")
    forms = [f"[^/]*/(?:{tags})"] * bool(tags) + [f"(?:{words})/[a-z]+"] * bool(words)
    return f"<(?:{'|'.join(forms)})>"
