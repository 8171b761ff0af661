"""Where sentences end. Only nearby characters decide it, so reading can start anywhere."""

import re
from collections.abc import Iterator

from textproc.characters import tokenise_text
from textproc.sentence import Sequel, Span
from textproc.tokens import ENGLISH_OPENER, HAN
from textproc.words.segmenter import segment

MAX_SENTENCE_SYLLABLES = 100  # by a rough count, made before numbers and letters are read
GLUE = "\u2060"  # the word joiner: no cut falls before it
UNSAID = "\u200b"  # the zero-width space: like glue, but it counts for no syllable
SENTENCE_END = "\x1f"  # white space that ends a sentence, but not its paragraph
_LINE_ENDS = "\n\r\u2028\u2029\f"
_CLOSERS = "。！？!?｡”’」』）)》】〉\"'" + UNSAID
_NO_TITLE = r"(?<!\bProf\.|\bCapt\.) (?<!\bGen\.|\bSen\.|\bGov\.)"
_END = re.compile(
    rf"""(?: [。！？｡] | \?(?![A-Za-z0-9_]) | !(?![=\[])
           | \.(?: (?<=[{HAN}%”）{UNSAID}]\.) (?![.0-9A-Za-z])
                 | (?<=[a-z]{{2}}\.) (?<!\b[MD]rs\.) (?<!\bvs\.) {_NO_TITLE} (?=\s+[A-Z{HAN}])
                 | (?<=[0-9A-Z%)]{{2}}\.|[ ][0-9]\.|[a-z][)"”]\.) (?=\s+{ENGLISH_OPENER})
                 | (?<=[a-z]{{2}}\.) (?=["”]\s+{ENGLISH_OPENER}) )
         ) [{_CLOSERS}]* \s*
         | [\n\r\u2028\u2029\f\x1f] \s*""",
    re.VERBOSE,
)
_MAY_END = re.compile(f"[。！？｡?!.{_LINE_ENDS}{SENTENCE_END}]")
_CUTS = tuple(
    re.compile(pattern)
    for pattern in (
        "[；;…]+[”’」』]*",
        "(?:[，：]|[,:](?![0-9/]))[”’」』]*",
        r"[、丶—]+|(?<![0-9*])[*＊](?![0-9*])|(?<![0-9])\s(?![0-9])",
    )
)
_INSEPARABLE = re.compile(
    rf"[{HAN}]{{0,8}}(?:[{{｛][^{{}}｛｝]{{1,200}}[}}｝]|[(（][^()（）{HAN}]{{1,60}}[)）])"
    rf"|[!-~０-９．％]+[{HAN}]?|.[{GLUE}{UNSAID}]+",
    re.DOTALL,
)
_WORD_WINDOW = 16
_LONGEST_WHOLE = 210  # of what `_INSEPARABLE` finds in braces
_SECTION_CHARACTERS = 1000


def sentence_spans(text: str, start: int = 0) -> Iterator[Span]:
    """Spans that tile the text, from the one that holds index `start`."""
    position = _end_before(text, start) if start < len(text) else len(text)
    while position < len(text):
        match = _next_end(text, position, len(text))
        # A long row of full stops or blank lines says nothing, so it need not be cut.
        words_end, end = match.span() if match else (len(text), len(text))
        for left, right in _sections(text, position, words_end, start):
            while (cut := _cut(text, left, right)) is not None:
                if cut > start:
                    yield left, cut
                left = cut
            position = end if right == words_end else right
            if position > start:
                yield left, position


def paragraph_place(text: str, left: int, right: int) -> tuple[bool, Sequel]:
    """Whether the sentence with this span opens its paragraph, and what follows it."""
    opens = left == 0 or _ends_line(text, left)
    if right == len(text):
        return opens, "nothing"
    return opens, "paragraph" if _ends_line(text, right) else "sentence"


def _ends_line(text: str, end: int) -> bool:
    while end and text[end - 1].isspace():
        end -= 1
        if text[end] in _LINE_ENDS:
            return True
    return False


def _next_end(text: str, start: int, end: int) -> re.Match[str] | None:
    """The next sentence end, or None. A simple search comes first, as it is much faster."""
    first = _MAY_END.search(text, start, end)
    return first and _END.search(text, first.start(), end)


def _end_before(text: str, index: int) -> int:
    """The end of some sentence shortly before `index`, or 0."""
    reach = 256
    while reach < index:
        match = _next_end(text, index - reach, index + 256)
        if match and match.end() <= index:
            return match.end()
        reach *= 4
    return 0


def _sections(text: str, start: int, end: int, wanted: int) -> Iterator[Span]:
    """Parts of a stretch with no sentence end, from one that starts at or before `wanted`.

    Each cut depends on the last. These depend on none, so a book need not be cut from its start.
    """

    def cuts(places: range) -> Iterator[int]:
        for place in places:
            cut = _cut(text, place, end, look_back=_LONGEST_WHOLE)
            if cut is not None and cut < place + _SECTION_CHARACTERS:
                yield cut

    places = range(start, end, _SECTION_CHARACTERS)[1:]
    passed = max(0, (wanted - start) // _SECTION_CHARACTERS - 1)
    left = next(cuts(places[:passed][::-1]), start)
    for right in cuts(places[passed:]):
        yield left, right
        left = right
    yield left, end


def _cut(text: str, start: int, end: int, look_back: int = 0) -> int | None:
    """A good place to end an overlong sentence, or None if it is short enough."""
    if 2 * (end - start) <= MAX_SENTENCE_SYLLABLES:
        return None
    limit, syllables = start, 0.0
    while limit < end and syllables < MAX_SENTENCE_SYLLABLES:
        character = text[limit]
        is_long = character.isdigit() or character.isupper()
        if character != UNSAID:
            syllables += 2 if is_long else 0.4 if character.isascii() else 1
        limit += 1
    if limit == end:
        return None
    around = start - look_back, min(end, limit + _LONGEST_WHOLE)
    whole = [match.span() for match in _INSEPARABLE.finditer(text, *around)]
    for cut in _candidates(text, (3 * start + limit) // 4, limit):
        if text[cut] not in (GLUE, UNSAID) and not any(left < cut < right for left, right in whole):
            return cut
    left = next((left for left, right in whole if left < limit < right), limit)
    cut = left if left > start else limit
    while cut < end and text[cut] in (GLUE, UNSAID):
        cut += 1
    return cut if cut < end else None


def _candidates(text: str, earliest: int, limit: int) -> Iterator[int]:
    """Places to cut, best first: after punctuation, then between two words."""
    for pattern in _CUTS:
        yield from reversed([match.end() for match in pattern.finditer(text, earliest, limit)])
    offset = max(earliest, limit - _WORD_WINDOW)
    tokens = tokenise_text(text[offset:limit], offset)
    # The window's edges may cut words, so its outer words are not trusted.
    for word in reversed(segment(tokens)[1:-1]):
        if len(word.text) > 1:
            yield tokens[word.start].span[0]
