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

CODE_NOTE = Message("code_block_left_out")


def pasted_drafts(text: str, start: int) -> Iterator[Draft]:
    marks, outline = _marks_and_outline(text)
    for left, right in sentence_spans(outline, start):
        first = bisect_right(marks, left, key=lambda mark: mark.end)
        own = marks[first : bisect_left(marks, right, key=lambda mark: mark.start)]
        tokens: list[Token] = []
        done = left
        for mark in own:
            tokens += tokenise_text(text[done : mark.start], done) + _tokens(text, mark)
            done = mark.end
        tokens += tokenise_text(text[done:right], done)
        notes = (CODE_NOTE,) * any(mark.kind is MarkKind.CODE_BLOCK for mark in own)
        display = Display(left, text[left:right]).replacing(
            ((mark.start, mark.end), mark.characters)
            for mark in own
            if mark.kind is not MarkKind.FORMULA
        )
        yield Draft((left, right), tokens, display, *paragraph_place(outline, left, right), notes)


# A fence far back decides what is code, so the whole text is searched, but once for many starts.
@lru_cache(maxsize=2)
def _marks_and_outline(text: str) -> tuple[list[PastedMark], str]:
    """The outline is as long as the text, and the splitter treats it as the text should be."""
    marks = pasted_marks(text)
    parts, done = [], 0
    for mark in marks:
        parts += [text[done : mark.start], _outline(mark)]
        done = mark.end
    return marks, "".join(parts) + text[done:]


def _outline(mark: PastedMark) -> str:
    length = mark.end - mark.start
    if mark.kind in (MarkKind.LINE_END, MarkKind.CODE_BLOCK):
        return "\n" * length
    if mark.kind is MarkKind.SILENT:
        return UNSAID * length
    # A formula has about one syllable for three characters.
    return OPAQUE + (GLUE + 2 * UNSAID) * ((length - 1) // 3) + UNSAID * ((length - 1) % 3)


def _tokens(text: str, mark: PastedMark) -> list[Token]:
    if mark.kind is MarkKind.FORMULA:
        return formula_tokens(text, *mark.body)
    return tokenise((character, (mark.start, mark.end)) for character in mark.characters)
