"""The flat row that SSML's elements are turned into."""

from collections.abc import Iterator
from typing import NamedTuple

from textproc.sentence import Manner, Span
from textproc.tokens import Token


class Run(NamedTuple):
    """Text as the markup has it, or the one character that an entity such as `&lt;` stands for."""

    text: str
    span: Span
    manner: Manner

    def characters(self, start: int = 0, end: int | None = None) -> Iterator[tuple[str, Span]]:
        is_literal = self.span[1] - self.span[0] == len(self.text)
        for i, character in enumerate(self.text[start:end], self.span[0] + start):
            yield character, (i, i + 1) if is_literal else self.span


class Block(NamedTuple):
    """The edge of a paragraph or sentence."""

    span: Span
    is_paragraph: bool


class Whole(NamedTuple):
    """Tokens that must stay in one sentence."""

    tokens: list[Token]
    span: Span


Piece = Run | Block | Whole
