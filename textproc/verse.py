"""Telling classical verse of five or seven characters a line, and its metre."""

import re
from collections.abc import Sequence

from textproc.lexicon.entries import look_up
from textproc.sentence import Break, Span
from textproc.tokens import HAN, Origin, Token, symbols_of
from textproc.words.segmenter import Word

# The breaks after so many characters of a line: 2-3 and 2-2-3.
_METRES = {5: {2: Break.PHRASE}, 7: {2: Break.WORD, 4: Break.PHRASE}}
_RUN = re.compile(f"[{HAN}]+")
_VERNACULAR = re.compile(
    "[的吗呢吧啊呀啦们你您她它这么很]|了$|没有|可以|就是|还是|已经|[零一二两三四五六七八九十百千万]{4}"
)
_QUOTED = re.compile(f"(?:.*[:“「])?(?P<lines>[{HAN}，,。、;?! ]+)[”」。 ]*")
_COMMON_COST = 11.5  # of a word that verse would hardly lay across a foot's end
_EVERYDAY_COST = 9.5
_REACH_CHARACTERS = 12


def is_like_verse(line: str) -> bool:
    return len(line) in _METRES and not _VERNACULAR.search(line)


def line_around(symbols: str, place: int) -> re.Match[str] | None:
    """The clause that holds this place, if it could be a line of verse."""
    runs = _RUN.finditer(symbols, max(place - 8, 0), place + 9)
    return next((r for r in runs if r.start() <= place < r.end() and is_like_verse(r[0])), None)


def neighbouring_lines(text: str, span: Span) -> list[str]:
    """The clauses just before and after a sentence, as a poem may have a sentence to a line."""
    before = _RUN.findall(text, max(span[0] - _REACH_CHARACTERS, 0), span[0])
    return before[-1:] + _RUN.findall(text, span[1], span[1] + _REACH_CHARACTERS)[:1]


def metre(
    tokens: Sequence[Token], words: Sequence[Word], neighbours: Sequence[str]
) -> dict[int, Break]:
    """The break after each token inside a line, or nothing if the sentence is prose."""
    verse = _QUOTED.fullmatch(symbols := symbols_of(tokens))
    if not verse or any(token.origin is Origin.NUMBER for token in tokens):
        return {}
    lines = list(_RUN.finditer(symbols, *verse.span("lines")))
    if len({len(line[0]) for line in lines}) != 1 or not all(is_like_verse(m[0]) for m in lines):
        return {}
    length = len(lines[0][0])
    breaks = {
        line.start() + count - 1: _METRES[length].get(count, Break.NONE)
        for line in lines
        for count in range(1, length)
    }
    longer = [word for word in words if len(word.text) > 1 and word.start in breaks]
    costs = [entry.cost if (entry := look_up(word.text)) else None for word in longer]
    for word, cost in zip(longer, costs, strict=True):
        is_across = any(map(breaks.get, range(word.start, word.start + len(word.text) - 1)))
        if is_across and len(word.text) < 4 and cost is not None and cost <= _COMMON_COST:
            # 海内存知己 is cut into 海 and 内存, but its first foot is a word too.
            foot = symbols[word.start - 1 : word.start + 1]
            if len(word.text) > 2 or len(lines) < 2 or not look_up(foot):
                return {}
    everyday = sum(cost is not None and cost <= _EVERYDAY_COST for cost in costs)
    is_paired = len(lines) > 1 or any(len(n) == length and is_like_verse(n) for n in neighbours)
    return breaks if everyday <= len(lines) * is_paired else {}
