"""Rules that replace some tokens by words, which keep the span of what they replace."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from textproc.sentence import Break
from textproc.tokens import HAN, OPAQUE, Origin, Pause, Token, as_word, is_hanzi, symbols_of

Match = re.Match[str]
_CONTEXT_CHARACTERS = 12
_PIECES = re.compile(f"[{HAN}]+| ?[A-Za-z]+ ?|[^ ]")


class Rule(NamedTuple):
    """`words` gives what to say for a match, or None to leave it to later rules.

    In the words, a space parts two of them and `|` is a short pause.
    """

    pattern: re.Pattern[str]
    words: Callable[[Match], str | None]


def rule(pattern: str) -> Callable[[Callable[[Match], str | None]], Rule]:
    return lambda words: Rule(re.compile(pattern), words)


def follows(match: Match, pattern: str) -> bool:
    """Whether the text just before the match ends with the pattern, but for a space or colon."""
    before = match.string[max(0, match.start() - _CONTEXT_CHARACTERS) : match.start()]
    return re.search(f"(?:{pattern})[: ]{{0,2}}$", before) is not None


def precedes(match: Match, pattern: str) -> bool:
    """Whether the text just after the match starts with the pattern, but for a space."""
    return re.compile(f" ?(?:{pattern})").match(match.string, match.end()) is not None


def written_out(tokens: Sequence[Token], words: str) -> list[Token]:
    span, manner = (tokens[0].span[0], tokens[-1].span[1]), tokens[0].manner
    result: list[Token] = []
    for piece in _PIECES.findall(words):
        if piece == "|":
            result.append(Token(OPAQUE, "", span, pause=Pause(Break.PHRASE)))
        else:
            said = [Token(symbol, symbol, span, manner, Origin.NUMBER) for symbol in piece]
            result += as_word(said) if is_hanzi(piece) else said
    return result


def rewritten(
    tokens: Sequence[Token], starts: re.Pattern[str], rules: Sequence[Rule]
) -> Iterator[Token]:
    """From left to right, wherever `starts` matches, the first rule that has words applies."""
    text = symbols_of(tokens)
    done = position = 0
    while start := starts.search(text, position):
        position = start.end()
        for pattern, words in rules:
            match = pattern.match(text, start.start())
            if not match or any(token.readings for token in tokens[match.start() : match.end()]):
                continue  # what the user has given a reading is not rewritten
            if (said := words(match)) is not None:
                yield from tokens[done : match.start()]
                yield from written_out(tokens[match.start() : match.end()], said)
                done = position = match.end()
                break
    yield from tokens[done:]
