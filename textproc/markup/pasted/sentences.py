"""Text with pasted marks as sentences whose spans point into that text."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import lru_cache

from resources.messages import Message
from textproc.characters import tokenise, tokenise_text
from textproc.markup.draft import Draft
from textproc.markup.latex.words import formula_tokens
from textproc.markup.pasted.marks import MarkKind, PastedMark, pasted_marks
from textproc.markup.sentence_ends import GLUE, UNSAID, paragraph_place, sentence_spans
from textproc.sentence import Display
from textproc.tokens import OPAQUE, Token


def pasted_drafts(text: str, start: int, is_parsed: bool) -> Iterator[Draft]:
    marks, outline = _marks_and_outline(text, is_parsed)
    for left, right in sentence_spans(outline, start):
        first = bisect_right(marks, left, key=lambda mark: mark.end)
        own = marks[first : bisect_left(marks, right, key=lambda mark: mark.start)]
        tokens: list[Token] = []
        done = left
        for mark in own:
            tokens += tokenise_text(text[done : mark.start], done) + _tokens(text, mark)
            done = mark.end
        tokens += tokenise_text(text[done:right], done)
        notes = tuple(dict.fromkeys(_warnings(text, own)))
        display = Display(left, text[left:right]).replacing(
            ((mark.start, mark.end), mark.characters)
            for mark in own
            if mark.kind not in (MarkKind.FORMULA, MarkKind.DRAWING)
        )
        yield Draft((left, right), tokens, display, *paragraph_place(outline, left, right), notes)


def _warnings(text: str, marks: list[PastedMark]) -> Iterator[Message]:
    for mark in marks:
        if mark.kind is MarkKind.CODE_BLOCK:
            yield Message("code_block_left_out")
        elif mark.kind is MarkKind.SSML_TAG:
            yield Message("ssml_needs_speak")
        elif mark.kind is MarkKind.DOUBTFUL_NOTE:
            yield Message("doubtful_note_mark", mark=text[mark.start : mark.end][:40])


# A fence far back decides what is code, so the whole text is searched, but once for many starts.
@lru_cache(maxsize=2)
def _marks_and_outline(text: str, is_parsed: bool) -> tuple[list[PastedMark], str]:
    """The marks, and a text of the same length in which no mark can end a sentence by mistake."""
    marks = pasted_marks(text, is_parsed)
    parts, done = [], 0
    for mark in marks:
        parts += [text[done : mark.start], _outline(mark)]
        done = mark.end
    return marks, "".join(parts) + text[done:]


def _outline(mark: PastedMark) -> str:
    length = mark.end - mark.start
    if mark.kind in (MarkKind.LINE_END, MarkKind.CODE_BLOCK):
        return "\n" * length
    if mark.kind not in (MarkKind.FORMULA, MarkKind.CHARACTERS):
        return UNSAID * length
    # A formula has about one syllable for three characters.
    return OPAQUE + (GLUE + 2 * UNSAID) * ((length - 1) // 3) + UNSAID * ((length - 1) % 3)


def _tokens(text: str, mark: PastedMark) -> list[Token]:
    if mark.kind is MarkKind.FORMULA:
        return formula_tokens(text, *mark.body)
    if mark.kind is MarkKind.DRAWING:  # it parts clauses as a comma does
        return [Token(",", "", (mark.start, mark.end))]
    return tokenise((character, (mark.start, mark.end)) for character in mark.characters)
