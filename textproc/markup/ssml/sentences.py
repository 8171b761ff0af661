"""SSML as sentences whose spans point into the markup."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import accumulate

from textproc.characters import tokenise
from textproc.markup.draft import Draft
from textproc.markup.sentence_ends import GLUE, SENTENCE_END, paragraph_place, sentence_spans
from textproc.markup.ssml.elements import parse_elements
from textproc.markup.ssml.pieces import Block, Piece, Run, Whole
from textproc.sentence import Display
from textproc.tokens import OPAQUE, Token


def ssml_drafts(markup: str, start: int) -> Iterator[Draft]:
    """The sentences from the one that holds `start`. Any fault is raised before the first."""
    pieces, notes, texts = parse_elements(markup)
    for draft in _drafts(markup, pieces, start):
        first, last = (bisect_left(notes, edge, key=lambda note: note[0]) for edge in draft.span)
        own_notes = tuple(dict.fromkeys(note for _, note in notes[first:last]))
        yield draft._replace(notes=own_notes, display=_display(markup, texts, *draft.span))


def _display(markup: str, texts: list[Run], left: int, right: int) -> Display:
    first = bisect_right(texts, left, key=lambda run: run.span[1])
    own = texts[first : bisect_left(texts, right, key=lambda run: run.span[0])]
    changes = [((left, right), ""), *((run.span, run.text) for run in own)]
    return Display(left, markup[left:right]).replacing(changes)


def _drafts(markup: str, pieces: list[Piece], start: int) -> Iterator[Draft]:
    outlines = [_outline(piece) for piece in pieces]
    outline, offsets = "".join(outlines), [0, *accumulate(map(len, outlines))]
    left = 0
    for first, last in sentence_spans(outline):
        indices = range(bisect_right(offsets, first) - 1, bisect_right(offsets, last - 1))
        right = _markup_index(pieces[indices[-1]], last - offsets[indices[-1]])
        right = len(markup) if last == len(outline) else right
        # Indentation between elements waits for the next sentence.
        if last < len(outline) and (outline[first:last].isspace() or right <= left):
            continue
        if right > start:
            parts = (
                _tokens(pieces[i], max(first - offsets[i], 0), last - offsets[i]) for i in indices
            )
            tokens = [token for part in parts for token in part]
            opens, sequel = paragraph_place(outline, first, last)
            speaker = next((token.manner.voice for token in tokens if token.manner.voice), "")
            yield Draft(
                (left, right), tokens, Display(), opens or left == 0, sequel, speaker=speaker
            )
        left = right
    if not outline and start < len(markup):
        yield Draft((0, len(markup)), [], Display())


def _outline(piece: Piece) -> str:
    """Plain text that the sentence splitter treats as the piece should be treated."""
    if isinstance(piece, Run):
        return re.sub(r"\s", " ", piece.text)
    if isinstance(piece, Block):
        return "\n" if piece.is_paragraph else SENTENCE_END
    syllables = sum(len(token.readings) or 1 for token in piece.tokens)
    return OPAQUE + GLUE * (syllables - 1)


def _markup_index(piece: Piece, end: int) -> int:
    """Where the first `end` characters of a piece's outline end in the markup."""
    return (
        piece.span[0] + end if isinstance(piece, Run) and end < len(piece.text) else piece.span[1]
    )


def _tokens(piece: Piece, start: int, end: int) -> list[Token]:
    if isinstance(piece, Run):
        return tokenise(piece.characters(start, end), piece.manner)
    return piece.tokens if isinstance(piece, Whole) and start == 0 else []
