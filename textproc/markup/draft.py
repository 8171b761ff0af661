"""What each kind of markup hands to the reader."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from resources.messages import Message
from textproc.sentence import Display, Sequel, Span, VocabularyEntry
from textproc.tokens import Token


class Draft(NamedTuple):
    """One sentence, before anything but its markup is read."""

    span: Span
    tokens: list[Token]
    display: Display
    opens_paragraph: bool = True
    sequel: Sequel = "nothing"
    notes: tuple[Message, ...] = ()
    speaker: str = ""
    entry: VocabularyEntry | None = None


def cut_at(draft: Draft, speakers: Sequence[tuple[Span, str]]) -> Iterator[Draft]:
    """A draft for each of these stretches, with its speaker, and for what lies between them."""
    left, right = draft.span
    words = [t.span[0] for t in draft.tokens if t.symbol.isalnum() or t.readings] or [left]
    edges = {edge for span, _ in speakers for edge in span if words[0] < edge <= words[-1]}
    cuts = sorted({_past_marks(draft.tokens, edge) for edge in edges})
    for start, end in pairwise([left, *cuts, right]):
        first = next((place for place in words if place >= start), start)
        yield draft._replace(
            span=(start, end),
            tokens=[token for token in draft.tokens if start <= token.span[0] < end],
            opens_paragraph=draft.opens_paragraph and start == left,
            sequel=draft.sequel if end == right else "sentence",
            speaker=next((name for (a, b), name in speakers if a <= first < b), draft.speaker),
        )


def _past_marks(tokens: Sequence[Token], edge: int) -> int:
    """A comma or a question mark stays with the words before it."""
    onward = (token for token in tokens if token.span[0] >= edge)
    return next((t.span[0] for t in onward if t.symbol not in "，,、;:。!?"), edge)
