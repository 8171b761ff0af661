"""What the user asks of a stretch of text without writing markup into it."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from textproc.characters import tokenise
from textproc.markup.draft import Draft, cut_at
from textproc.sentence import Break, Span
from textproc.tokens import OPAQUE, Origin, Pause, Token, pinned
from textproc.typed_pinyin import parse_pinyin


@dataclass(frozen=True, slots=True)
class Direction:
    span: Span
    voice: str = ""  # "" leaves the stretch to its role or the narrator
    rate: float = 1.0  # multiplies the rate of the settings
    silence_s: float | None = None  # after it, in place of the usual pause
    say_as: str = ""  # words, or pinyin with tones, to be said in its place

    def is_empty(self) -> bool:
        return self == Direction(self.span)


def directed(drafts: Iterable[Draft], directions: Sequence[Direction]) -> Iterator[Draft]:
    """The drafts under `directions`, which are in order and do not overlap."""
    for draft in drafts:
        left, right = draft.span
        first = bisect_right(directions, left, key=lambda direction: direction.span[1])
        own = list(takewhile(lambda d: d.span[0] < right, directions[first:]))  # noqa: B023
        for direction in own:
            draft = draft._replace(tokens=_directed_tokens(draft, direction))
        if voices := [(direction.span, direction.voice) for direction in own if direction.voice]:
            yield from cut_at(draft, voices)
        else:
            yield draft


def _directed_tokens(draft: Draft, direction: Direction) -> list[Token]:
    end = direction.span[1]
    tokens = (
        said_instead(draft, direction.span, direction.say_as) if direction.say_as else draft.tokens
    )
    before, inside, after = _around(tokens, direction.span)
    if direction.rate != 1:
        inside = [
            token._replace(manner=replace(token.manner, rate=token.manner.rate * direction.rate))
            for token in inside
        ]
    if direction.silence_s is not None and end <= draft.span[1]:
        pause = Pause(Break.BREATH, ends_clause=True, is_typed=True, seconds=direction.silence_s)
        inside.append(Token(OPAQUE, "", (end, end), pause=pause))
    return [*before, *inside, *after]


def said_instead(draft: Draft, span: Span, words: str) -> list[Token]:
    """The draft's tokens with these words, or this pinyin, for a stretch of them."""
    before, inside, after = _around(draft.tokens, span)
    # Of a stretch that runs over several sentences, the first says it all.
    said = _said_as(inside, words) if inside and span[0] >= draft.span[0] else []
    return [*before, *said, *after]


def _around(tokens: list[Token], span: Span) -> tuple[list[Token], list[Token], list[Token]]:
    return (
        [token for token in tokens if token.span[0] < span[0]],
        [token for token in tokens if span[0] <= token.span[0] < span[1]],
        [token for token in tokens if token.span[0] >= span[1]],
    )


def _said_as(tokens: list[Token], words: str) -> list[Token]:
    if readings := parse_pinyin(words):
        return pinned(tokens, Origin.EXACT, readings)
    span = tokens[0].span[0], tokens[-1].span[1]
    return tokenise(((character, span) for character in words), tokens[0].manner)
