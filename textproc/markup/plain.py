"""Plain text, whose own markup is in braces: a reading like `行{hang2}`, or a pause like `{2s}`."""

import re
from collections.abc import Iterator

from resources.errors import InputError
from textproc.characters import tokenise_text
from textproc.markup.draft import Draft
from textproc.markup.glosses import with_glosses
from textproc.markup.sentence_ends import paragraph_place, sentence_spans
from textproc.pinyin import split
from textproc.sentence import Break, Display, Span
from textproc.tokens import (
    HAN,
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

# The second line is for faces and separators.
_MAY_HAVE_MARKS = re.compile(
    r"[-+*_#>=|•\[［【〔<&$\\`~①-⒇❶-❿]"
    rf"|[(（].?[^{HAN}0-9]|[\^▽ω﹏∀]|[%％@＠＋＄＆¥￥€£∞°≡×÷±√‰]{{3}}|[QTO].[QTOLZ]|[oO]rz"
)
_MAY_HAVE_PHONES = re.compile(r"[A-Za-z] ?\(?[/\[]|[A-Za-z0-9+#]\{|[æðŋɐ-ʯˈˌː]")
_BRACES = re.compile(r"\{([^{}]{1,200})\}")
_SECONDS = {"s": 1.0, "秒": 1.0, "ms": 0.001, "毫秒": 0.001, "min": 60.0, "分钟": 60.0}
_PAUSE = re.compile(rf" ?([0-9]+(?:\.[0-9]+)?) ?({'|'.join(_SECONDS)}) ?", re.IGNORECASE)
_OTHER_WORD = re.compile(r"(?:[A-Za-z0-9][A-Za-z0-9.+#-]*|[^\s，。、!?;:*“”()\ufffc])$")


def plain_drafts(text: str, start: int, is_parsed: bool) -> Iterator[Draft]:
    if _MAY_HAVE_MARKS.search(text):
        # Imported late, as compiling its patterns takes longer than saying a short sentence.
        from textproc.markup.pasted.sentences import pasted_drafts

        drafts = pasted_drafts(text, start, is_parsed)
    else:
        drafts = _unmarked_drafts(text, start)
    for draft in drafts:
        tokens, braces = _with_braces_read(draft.tokens)
        if _MAY_HAVE_PHONES.search(symbols_of(tokens)):
            from textproc.markup.english_readings import with_english_braces, with_ipa_glosses

            tokens, english_braces = with_english_braces(tokens)
            tokens, braces = with_ipa_glosses(tokens), braces + english_braces
        display = draft.display.replacing((span, "") for span in braces)
        yield draft._replace(tokens=with_glosses(tokens), display=display)


def _unmarked_drafts(text: str, start: int) -> Iterator[Draft]:
    for left, right in sentence_spans(text, start):
        tokens = tokenise_text(text[left:right], left)
        display = Display(left, text[left:right])
        yield Draft((left, right), tokens, display, *paragraph_place(text, left, right))


def _with_braces_read(tokens: list[Token]) -> tuple[list[Token], list[Span]]:
    """The tokens with the readings and pauses that braces give, and the spans of that markup."""
    result: list[Token] = []
    markup: list[Span] = []
    done = 0
    for match in _BRACES.finditer(symbols_of(tokens)):
        opening, closing = tokens[match.start()].span, tokens[match.end() - 1].span
        span = opening[0], closing[1]
        if pause := _PAUSE.fullmatch(match[1]):
            seconds = float(pause[1]) * _SECONDS[pause[2].lower()]
            if seconds > MAX_PAUSE_S:
                raise InputError("brace_pause_too_long", pause=match[0], limit=MAX_PAUSE_S)
            silence = Token(OPAQUE, "", span, pause=Pause(Break.BREATH, True, True, seconds))
            result, done = [*result, *tokens[done : match.start()], silence], match.end()
            markup.append(span)
        elif readings := parse_pinyin(match[1]):
            before = tokens[done : match.start()]
            kept = len(before) - _annotated_length(symbols_of(before), readings)
            result += before[:kept]
            if kept < len(before):
                result += pinned(before[kept:], Origin.EXACT, readings)
                markup.append(span)
            else:  # with no word before it, the pinyin stands for itself
                markup += [opening, closing]
                result.append(merged(tokens[slice(*match.span(1))], Origin.EXACT, readings))
            done = match.end()
    return result + tokens[done:], markup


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
