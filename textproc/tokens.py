"""The characters of one sentence on their way to syllables, each with the span it came from."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from textproc.pinyin import split
from textproc.sentence import PLAIN, Break, Manner, Span

MAX_PAUSE_S = 600.0
HAN = "〇\u3400-\u4dbf\u4e00-\u9fff\U00020000-\U000323af"  # for use inside [ ]
# After a number or an acronym, a full stop ends an English sentence only before a word like these.
ENGLISH_OPENER = (
    r"(?:I|I[tnf]|[HW]e|She|You|Th(?:e[ny]?|ere|is|at)|An?d?|But|So|Please|Wh[a-z]+|How)[ ']"
)
OPAQUE = "\ufffc"  # the symbol of a token that no pattern should look into
HANZI = re.compile(f"[{HAN}]")


class Origin(Enum):
    TYPED = auto()
    NUMBER = auto()  # written out by a rule
    FOREIGN = auto()  # English, which takes no part in sandhi
    NAME = auto()  # a Chinese name in pinyin without tones
    DICTIONARY = auto()  # the user's dictionary gave its reading
    EXACT = auto()  # markup gave its reading, so 一 and 不 stay as written


class Pause(NamedTuple):
    level: Break
    ends_clause: bool = False
    is_typed: bool = False  # the user asked for it, so it overrules punctuation and prediction
    seconds: float | None = None


class Token(NamedTuple):
    symbol: str  # one character for patterns to match: simplified, half-width, or OPAQUE
    text: str  # as typed
    span: Span
    manner: Manner = PLAIN
    origin: Origin = Origin.TYPED
    readings: tuple[str, ...] = ()  # empty until something settles them
    word_tokens: int = 0  # if not 0, a word of this many tokens starts here
    pause: Pause | None = None
    # If it is said in English: the phones of a syllable for each of `readings`.
    phones: tuple[tuple[str, ...], ...] = ()


def symbols_of(tokens: Sequence[Token]) -> str:
    return "".join([token.symbol for token in tokens])


def is_hanzi(symbol: str) -> bool:
    return HANZI.match(symbol) is not None


def merged(tokens: Sequence[Token], origin: Origin, readings: tuple[str, ...]) -> Token:
    """One token that says `readings` for all of `tokens`."""
    text = "".join(token.text for token in tokens)
    span = tokens[0].span[0], tokens[-1].span[1]
    return Token(OPAQUE, text, span, tokens[0].manner, origin, readings)


def pinned(tokens: Sequence[Token], origin: Origin, readings: tuple[str, ...]) -> list[Token]:
    """The tokens with these readings: one each if they pair off, and otherwise all together."""
    paired: list[Token] = []
    i = 0
    for reading in readings:
        if i == len(tokens) or not is_hanzi(tokens[i].symbol):
            return [merged(tokens, origin, readings)]
        takes_suffix = split(reading).is_erhua and symbols_of(tokens[i + 1 : i + 2]) == "儿"
        end = i + 1 + takes_suffix
        paired.append(merged(tokens[i:end], origin, (reading,))._replace(symbol=tokens[i].symbol))
        i = end
    return paired if i == len(tokens) else [merged(tokens, origin, readings)]


def with_disjoint_spans(tokens: Sequence[Token]) -> list[Token]:
    """The tokens with overlapping spans joined, as after a rule has read half of a ㎡."""
    groups: list[tuple[Span, int]] = []  # each with its number of tokens
    for token in tokens:
        if groups and token.span[0] < groups[-1][0][1]:
            (start, end), count = groups[-1]
            groups[-1] = (start, max(end, token.span[1])), count + 1
        else:
            groups.append((token.span, 1))
    spans = (span for span, count in groups for _ in range(count))
    pairs = zip(tokens, spans, strict=True)
    return [token if token.span == span else token._replace(span=span) for token, span in pairs]


def as_word(tokens: Sequence[Token]) -> list[Token]:
    """The tokens as one word, which segmentation may neither split nor extend."""
    return [tokens[0]._replace(word_tokens=len(tokens)), *tokens[1:]]
