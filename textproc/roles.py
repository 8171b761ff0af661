"""Who says each sentence of a dialogue or a story."""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from textproc.markup.detection import is_ssml
from textproc.markup.draft import Draft, cut_at
from textproc.tokens import HAN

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
_LIKE_A_NAME = re.compile(rf"[A-Za-z]?[{HAN}·]{{1,8}}[A-Za-z\d]?|(?:[A-Z][A-Za-z]*\.? ?){{1,2}}\d?")
_LIKE_TALK = re.compile(r"[你您我咱？！]|[吗嗎吧呢啊呀啦]。|[A-Za-z][?!]|\b(?:I|[Yy]ou)\b")
_LABEL = re.compile(
    "[注註]意?|提示|警告|[说說]明|[备備][注註]|例[如句]?|作者|[来來]源|[标標][题題]|[时時][间間]|地[点點]"
    "|人物|日期|生[词詞]|Note|Tip|Warning|Example"
)


class _Turn(NamedTuple):
    line: int  # counting those that are not empty
    name: str
    words: str


def find_roles(text: str, most: int = 30) -> list[str]:
    """The names of those who talk, in order, and then `QUOTES` if anything is said in quotes.

    A manual's lines start with a word and a colon too. So a name counts only in an exchange, where
    two people speak to each other, or in a text that is mostly such lines.
    """
    lines = [line for line in text.split("\n") if line.strip()]
    named = ((number, _NAMED_LINE.match(line)) for number, line in enumerate(lines))
    turns = [
        _Turn(number, match[1], words)
        for number, match in named
        if match and _may_be_a_name(match[1]) and (words := lines[number][match.end() :].strip())
    ]
    if 2 * len(turns) < len(lines):
        turns = [turn for run in _runs(turns) if _is_exchange(run) for turn in run]
    names = dict.fromkeys(turn.name for turn in turns)
    return [*list(names)[:most], *[QUOTES] * bool(_SPEECH.search(text))]


def _may_be_a_name(name: str) -> bool:
    return _LIKE_A_NAME.fullmatch(name) is not None and not _LABEL.fullmatch(name)


def _runs(turns: Iterable[_Turn]) -> list[list[_Turn]]:
    """Turns that follow each other, with at most a line such as a stage direction between."""
    runs: list[list[_Turn]] = []
    for turn in turns:
        if not runs or turn.line - runs[-1][-1].line > 2:
            runs.append([])
        runs[-1].append(turn)
    return runs


def _is_exchange(run: list[_Turn]) -> bool:
    personal = sum(_LIKE_TALK.search(turn.words) is not None for turn in run)
    return len({turn.name for turn in run}) > 1 and 3 * personal >= len(run)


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
            yield from cut_at(draft, [(m.span(), QUOTES) for m in _SPEECH.finditer(text, *window)])
        else:
            yield draft
