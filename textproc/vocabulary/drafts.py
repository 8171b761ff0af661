"""A word list for the reader: an entry says only its word, and a title says nothing."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import groupby, pairwise

from resources.messages import Message
from textproc.markup.draft import Draft
from textproc.markup.plain import plain_drafts
from textproc.sentence import Display, Sequel, Span
from textproc.tokens import Origin, Token, is_hanzi, pinned
from textproc.vocabulary.lists import ListLine, list_lines


def list_drafts(text: str, start: int, is_parsed: bool) -> Iterator[Draft]:
    """Lines that are no part of a list, such as a dialogue's, are read as they always are."""
    lines = list_lines(text)
    # A chat program puts a list in the fence of a block of code, which would be left out.
    text = re.sub(r"(?m)^(?:```|~~~)\w*", lambda fence: " " * len(fence[0]), text)
    starts = [line.span[0] for line in lines]

    def line_of(draft: Draft) -> ListLine | None:
        """The space at a line's start belongs to the draft before."""
        first = _past_space(text, draft.span)
        number = bisect_right(starts, first) - 1
        return lines[number] if number >= 0 and first < lines[number].span[1] else None

    def pieces(draft: Draft) -> Iterator[Draft]:
        """A sentence may hold several entries."""
        left, right = draft.span
        inside = slice(
            bisect_right(starts, _past_space(text, draft.span)), bisect_left(starts, right)
        )
        cuts = [cut for cut in starts[inside] if text[cut:right].strip()]
        for begin, end in pairwise([left, *cuts, right]):
            yield draft._replace(
                span=(begin, end),
                tokens=[token for token in draft.tokens if begin <= token.span[0] < end],
                display=Display(begin, draft.display.text[begin - left : end - left]),
                sequel=draft.sequel if end == right else "paragraph",
            )

    # An entry may be several sentences.
    opening = next(plain_drafts(text, start, is_parsed), None)
    if opening and (line := line_of(opening)):
        start = min(opening.span[0], _past_space(text, line.span))
    drafts = (piece for draft in plain_drafts(text, start, is_parsed) for piece in pieces(draft))
    for line, own in groupby(drafts, line_of):
        if line:
            yield _draft_of(line, list(own))
        else:
            yield from own


def _past_space(text: str, span: Span) -> int:
    words = text[slice(*span)].lstrip()
    return span[1] - len(words) if words else span[0]


def _draft_of(line: ListLine, drafts: list[Draft]) -> Draft:
    left, right = span = drafts[0].span[0], drafts[-1].span[1]
    display = Display(left, "".join(draft.display.text for draft in drafts))
    sequel: Sequel = "nothing" if drafts[-1].sequel == "nothing" else "paragraph"
    whole = Draft(span, [], display, True, sequel)
    if not line.entry:
        hidden = [line.span] if line.kind == "header" else []
        return whole._replace(display=display.replacing((each, "") for each in hidden))
    first, last = line.field_spans["word"]
    tokens = [token for draft in drafts for token in draft.tokens]
    word = [token for token in tokens if first <= token.span[0] < last]
    pauses = [token for token in tokens if token.pause and token.span[0] >= last]
    unsaid: list[Span] = [(left, first), (last, min(right, line.span[1]))]
    unfit = Message("reading_does_not_fit", word=line.entry.word, reading=line.unfit_reading[:40])
    return whole._replace(
        tokens=_with_readings(word, line.entry.readings) + pauses,
        display=display.replacing((each, "") for each in unsaid),
        notes=(unfit,) if line.unfit_reading else (),
        entry=line.entry,
    )


def _with_readings(word: list[Token], readings: tuple[str, ...]) -> list[Token]:
    """The readings are for the characters. Like a gloss, they give tones from before sandhi."""
    hanzi = [token for token in word if is_hanzi(token.symbol)]
    if not (readings and hanzi) or all(token.readings for token in hanzi):
        return word
    said = pinned(hanzi, Origin.DICTIONARY, readings)
    others = [t for t in word if not any(s.span[0] <= t.span[0] < s.span[1] for s in said)]
    return sorted([*said, *others], key=lambda token: token.span)
