"""Who says each sentence of a dialogue or a story."""

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import pairwise

from textproc.markup.detection import is_ssml
from textproc.markup.draft import Draft

QUOTES = "“”"  # the name of the role that says whatever is in quotation marks
MAX_NAME_CHARACTERS = 20
_COLON = r"[^\S\n]*[：:](?![0-9]{2}|//)"  # not that of a time or an address
_NAME = rf"[^\S\n]*([^\s：:，。！？、“”「」<>]{{1,{MAX_NAME_CHARACTERS}}}(?: \w{{1,12}})?){_COLON}"
_NAMED_LINE = re.compile(_NAME)
_ANY_NAMED_LINE = re.compile(f"(?m)^{_NAME}[^\\S\\n]*\\S")
_SSML_VOICE = re.compile(r"""\b(?:name|gender)\s*=\s*["']([^"']+)""")
_MAX_QUOTE = 2000  # characters
# Speech follows a colon or ends with a mark of its own, where a “term” does neither.
_SPEECH = re.compile(
    rf"(?<=[：:])[“「][^“”「」\n]{{1,{_MAX_QUOTE}}}[”」]"
    rf"|[“「][^“”「」\n]{{1,{_MAX_QUOTE}}}(?<=[。，！？!?…—])[”」]"
)


def find_roles(text: str, most: int = 30) -> list[str]:
    """The names that start lines, in order, and then `QUOTES` if anything is said in quotes."""
    names = dict.fromkeys(match[1] for match in _ANY_NAMED_LINE.finditer(text))
    return [*list(names)[:most], *[QUOTES] * bool(_SPEECH.search(text))]


def absent_roles(text: str, names: Collection[str], is_parsed: bool) -> list[str]:
    """Those of `names` that say nothing in this text."""
    absent = set(names)
    if not is_parsed and is_ssml(text):
        speakers = (match[1] for match in _SSML_VOICE.finditer(text))
    else:
        speakers = (match[1] for match in _ANY_NAMED_LINE.finditer(text))
        if QUOTES in absent and _SPEECH.search(text):
            absent.remove(QUOTES)
    while absent and (speaker := next(speakers, None)):
        absent.discard(speaker)
    return sorted(absent)


def with_roles(drafts: Iterable[Draft], text: str, names: Collection[str]) -> Iterator[Draft]:
    """Each with its speaker. A role's name is left out, and quoted speech is cut from the rest."""
    for draft in drafts:
        left, right = draft.span
        line_start = text.rfind("\n", 0, left + (text[left : left + 1] == "\n")) + 1
        named = _NAMED_LINE.match(text, line_start)
        if named and named[1] in names:
            kept = [token for token in draft.tokens if token.span[0] >= named.end()]
            yield draft._replace(tokens=kept, speaker=named[1])
        elif QUOTES in names:
            window = max(line_start, left - _MAX_QUOTE - 2), right + _MAX_QUOTE + 2
            yield from _cut_at_quotes(draft, [m.span() for m in _SPEECH.finditer(text, *window)])
        else:
            yield draft


def _cut_at_quotes(draft: Draft, quotes: list[tuple[int, int]]) -> Iterator[Draft]:
    left, right = draft.span
    words = [t.span[0] for t in draft.tokens if t.symbol.isalnum() or t.readings] or [left]
    cuts = {edge for quote in quotes for edge in quote if words[0] < edge <= words[-1]}
    for start, end in pairwise([left, *sorted(cuts), right]):
        first = next((place for place in words if place >= start), start)
        yield draft._replace(
            span=(start, end),
            tokens=[token for token in draft.tokens if start <= token.span[0] < end],
            opens_paragraph=draft.opens_paragraph and start == left,
            sequel=draft.sequel if end == right else "sentence",
            speaker=QUOTES if any(a <= first < b for a, b in quotes) else "",
        )
