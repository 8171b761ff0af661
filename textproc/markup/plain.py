"""Plain text, whose own markup is in braces: a reading like `行{hang2}`, or a pause like `{2s}`."""

import re
from collections.abc import Iterator

from resources.errors import InputError
from textproc.characters import tokenise_text
from textproc.markup.draft import Draft
from textproc.markup.glosses import with_glosses
from textproc.markup.sentence_ends import paragraph_place, sentence_spans
from textproc.pinyin import split
from textproc.sentence import Break
from textproc.tokens import (
    MAX_PAUSE_S,
    OPAQUE,
    Origin,
    Pause,
    Token,
    is_hanzi,
    merged,
    pinned,
    symbols_of,
)
from textproc.typed_pinyin import parse_pinyin

_MAY_HAVE_MARKS = re.compile(r"[-+*_#>=|•\[［【〔<&$\\`~①-⒇❶-❿]")
_BRACES = re.compile(r"\{([^{}]{1,200})\}")
_SECONDS = {"s": 1.0, "秒": 1.0, "ms": 0.001, "毫秒": 0.001, "min": 60.0, "分钟": 60.0}
_PAUSE = re.compile(rf" ?([0-9]+(?:\.[0-9]+)?) ?({'|'.join(_SECONDS)}) ?", re.IGNORECASE)
_OTHER_WORD = re.compile(r"(?:[A-Za-z0-9][A-Za-z0-9.+#-]*|[^\s，。、!?;:*“”()\ufffc])$")


def plain_drafts(text: str, start: int) -> Iterator[Draft]:
    if _MAY_HAVE_MARKS.search(text):
        # Imported late, as compiling its patterns takes longer than saying a short sentence.
        from textproc.markup.pasted.sentences import pasted_drafts

        drafts = pasted_drafts(text, start)
    else:
        drafts = _unmarked_drafts(text, start)
    for draft in drafts:
        yield draft._replace(tokens=with_glosses(_with_inline_readings(draft.tokens)))


def _unmarked_drafts(text: str, start: int) -> Iterator[Draft]:
    for left, right in sentence_spans(text, start):
        tokens = tokenise_text(text[left:right], left)
        yield Draft((left, right), tokens, *paragraph_place(text, left, right))


def _with_inline_readings(tokens: list[Token]) -> list[Token]:
    result: list[Token] = []
    done = 0
    for match in _BRACES.finditer(symbols_of(tokens)):
        if pause := _PAUSE.fullmatch(match[1]):
            seconds = float(pause[1]) * _SECONDS[pause[2].lower()]
            if seconds > MAX_PAUSE_S:
                raise InputError(f"the pause {match[0]} is over the limit of {MAX_PAUSE_S:g} s")
            span = tokens[match.start()].span[0], tokens[match.end() - 1].span[1]
            silence = Token(OPAQUE, "", span, pause=Pause(Break.BREATH, True, True, seconds))
            result, done = [*result, *tokens[done : match.start()], silence], match.end()
        elif readings := parse_pinyin(match[1]):
            before = tokens[done : match.start()]
            kept = len(before) - _annotated_length(symbols_of(before), readings)
            result += before[:kept]
            if kept < len(before):
                result += pinned(before[kept:], Origin.EXACT, readings)
            else:
                result.append(merged(tokens[slice(*match.span(1))], Origin.EXACT, readings))
            done = match.end()
    return result + tokens[done:]


def _annotated_length(before: str, readings: tuple[str, ...]) -> int:
    """How many characters the readings are for: one each, or else the word or symbol before."""
    start = len(before)
    for reading in reversed(readings):
        if start > 1 and before[start - 1] == "儿" and split(reading).is_erhua:
            start -= 1
        if not start or not is_hanzi(before[start - 1]):
            break
        start -= 1
    if start == len(before) and (word := _OTHER_WORD.search(before)):
        return len(word[0])
    return len(before) - start
