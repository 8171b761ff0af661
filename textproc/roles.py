"""Who says each sentence of a dialogue or a story."""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from textproc.markup.detection import is_ssml
from textproc.markup.draft import Draft, cut_at
from textproc.sentence import Span
from textproc.tokens import HAN

QUOTES = "“”"  # the name of the role that says whatever is in quotation marks
MAX_NAME_CHARACTERS = 20
_SPACE = r"[^\S\n]*"
_COLON = rf"{_SPACE}[：:](?![0-9]{{2}}|//)"  # not that of a time or an address
_BULLET = rf"(?:[-*+>] |[•·①-⑳]|[(（]?\d{{1,3}}[.．、)）]){_SPACE}"
_NAME = rf"[^\s：:，。！？、“”「」<>*（(【】]{{1,{MAX_NAME_CHARACTERS}}}(?: \w{{1,12}})?"
_ASIDE = r"(?: ?[(（][^()（）\n]{1,30}[)）])?"  # how it is said, as in 老板（笑）
# The first group that matches is the name.
_LABELLED = (
    rf"{_SPACE}(?:{_BULLET})?\*{{0,2}}(?:【({_NAME})】{_ASIDE}\*{{0,2}}(?:{_COLON})?"
    rf"|({_NAME})\*{{0,2}}{_ASIDE}\*{{0,2}}(?:{_COLON}(?:\*\*)?|(?={_SPACE}$)))"
)
_NAMED_LINE = re.compile(f"(?m){_LABELLED}")
_NEXT_WORDS = re.compile(r"\s*([^\n]{1,2000})")
_SENTENCE_END = re.compile(r"[。！？!?…]|[A-Za-z]\.\s*$")
_FIGURES = re.compile(r"[0-9][0-9.,]* +[0-9]")  # a row of a table
_MOST_TURN_LINES, _LONGEST_REPLY = 20, 60
_SSML_VOICE = re.compile(r"""\b(?:name|gender)\s*=\s*["']([^"']+)""")
_MAX_QUOTE = 2000  # characters
# Speech follows a colon or ends with a mark of its own, where a “term” does neither.
_QUOTED = re.compile(rf'[“「][^“”「」\n]{{1,{_MAX_QUOTE}}}[”」]|"[^"\n]{{0,{_MAX_QUOTE}}}"')
_LIKE_SPEECH = re.compile(r'[：:] ?[“「"]$|[。，！？!?…—][”」"]$|[A-Za-z][.,]"$')
_LIKE_A_NAME = re.compile(rf"[A-Za-z]?[{HAN}·]{{1,8}}[A-Za-z\d]?|(?:[A-Z][A-Za-z]*\.? ?){{1,2}}\d?")
_LIKE_TALK = re.compile(r"[你您我咱？！]|[吗嗎吧呢啊呀啦]。|[A-Za-z][?!]|\bI[ ']|\b[Yy]ou\b")
_LABEL = re.compile(
    "[注註]意?|提示|警告|[说說]明|[备備][注註]|例[如句]?|作者|[来來]源|[标標][题題]|[时時][间間]|地[点點]"
    "|人物|日期|生[词詞]|Note|Tip|Warning|Example"
)


class _Turn(NamedTuple):
    line: int  # counting those that are not empty
    name: str
    words: str
    is_plain: bool  # a name and a colon, with the words on the same line


def find_roles(text: str, most: int = 30) -> list[str]:
    """The names of those who talk, in order, and then `QUOTES` if anything is said in quotes.

    A manual's lines start with a word and a colon too. So a name counts only in an exchange, where
    two people speak to each other, or in a text that is mostly such lines.
    """
    lines = [found for found in re.finditer("[^\n]+", text) if not found[0].isspace()]
    turns = [turn for number, line in enumerate(lines) if (turn := _turn(text, number, line))]
    if 2 * sum(turn.is_plain for turn in turns) < len(lines):
        turns = [turn for run in _runs(turns) if _is_exchange(run) for turn in run]
    names = dict.fromkeys(turn.name for turn in turns)
    return [*list(names)[:most], *[QUOTES] * any(_speech_in(text, 0, len(text)))]


def _turn(text: str, number: int, line: re.Match[str]) -> _Turn | None:
    named = _named_line(text, line.start())
    if not (named and _may_be_a_name(name := named[1] or named[2])):
        return None
    if words := text[named.end() : line.end()].strip():
        return _Turn(number, name, words, named[2] is not None)
    below = _NEXT_WORDS.match(text, line.end())
    # A heading, or a word over its example, comes again in the next line.
    return _Turn(number, name, below[1], False) if below and name not in below[1] else None


def _named_line(text: str, line_start: int) -> re.Match[str] | None:
    """The label that starts a turn. One that is alone on its line needs a sentence under it."""
    named = _NAMED_LINE.match(text, line_start)
    if named and _is_alone(text, named) and not re.search("[：:】]", named[0]):
        below = _NEXT_WORDS.match(text, named.end())
        return named if below and _SENTENCE_END.search(below[1]) else None
    return named


def _is_alone(text: str, named: re.Match[str]) -> bool:
    return re.compile(rf"(?m){_SPACE}$").match(text, named.end()) is not None


def _speech_in(text: str, start: int, end: int) -> Iterator[Span]:
    """Only their count from the line's start tells whether ASCII quotes open or close."""
    if text.count('"', text.rfind("\n", 0, start) + 1, start) % 2:
        start = max(start, text.find('"', start, end) + 1)
    for quoted in _QUOTED.finditer(text, start, end):
        opening = text[max(quoted.start() - 2, 0) : quoted.start() + 1]
        if _LIKE_SPEECH.search(opening) or _LIKE_SPEECH.search(quoted[0][-3:]):
            yield quoted.span()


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
    """Headings stand alone on their lines too, so such names need more to show that they talk."""
    names = {turn.name for turn in run if not _FIGURES.match(turn.words)}
    personal = sum(_LIKE_TALK.search(turn.words) is not None for turn in run)
    is_brief = all(len(turn.words) <= _LONGEST_REPLY for turn in run)
    is_plain = all(turn.is_plain for turn in run) or len(names) < len(run)
    return len(names) > 1 and (
        3 * personal >= len(run) if is_plain else personal == len(run) and is_brief
    )


def absent_roles(text: str, names: Collection[str], is_parsed: bool) -> list[str]:
    """Those of `names` that say nothing in this text."""
    absent = set(names)
    if not is_parsed and is_ssml(text):
        speakers = (match[1] for match in _SSML_VOICE.finditer(text))
    else:
        starts = (line.start() for line in re.finditer("[^\n]+", text))
        speakers = (m[1] or m[2] for start in starts if (m := _named_line(text, start)))
        if QUOTES in absent and any(_speech_in(text, 0, len(text))):
            absent.remove(QUOTES)
    while absent and (speaker := next(speakers, None)):
        absent.discard(speaker)
    return sorted(absent)


def with_roles(drafts: Iterable[Draft], text: str, names: Collection[str]) -> Iterator[Draft]:
    """Each with its speaker. A role's name is left out, and quoted speech is cut from the rest."""
    for draft in drafts:
        left, right = draft.span
        line_start = text.rfind("\n", 0, left + (text[left : left + 1] == "\n")) + 1
        named = _named_line(text, line_start)
        if named and (name := named[1] or named[2]) in names:
            kept = [token for token in draft.tokens if token.span[0] >= named.end()]
            yield draft._replace(tokens=kept, speaker=name, entry=None)
        elif draft.entry:
            yield draft
        elif name := _name_above(text, line_start, names):
            yield draft._replace(speaker=name)
        elif QUOTES in names:
            window = max(line_start, left - _MAX_QUOTE - 2), right + _MAX_QUOTE + 2
            yield from cut_at(draft, [(span, QUOTES) for span in _speech_in(text, *window)])
        else:
            yield draft


def _name_above(text: str, line_start: int, names: Collection[str]) -> str:
    """Whose turn the line is in, if a name stands alone over it. An empty line ends a turn."""
    is_past_gap = False
    for _ in range(_MOST_TURN_LINES):
        if line_start == 0:
            break
        line_end, line_start = line_start - 1, text.rfind("\n", 0, line_start - 1) + 1
        named = _named_line(text, line_start)
        if named and (name := named[1] or named[2]) in names:
            return str(name) if _is_alone(text, named) else ""
        is_empty = not text[line_start:line_end].strip()
        if is_past_gap and not is_empty:
            break
        is_past_gap |= is_empty
    return ""
