"""The marks in text pasted from a chatbot or a web page: Markdown, HTML, notes and LaTeX."""

import html
import re
from collections.abc import Callable, Iterator, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from textproc.markup.latex.detection import FORMULA, is_formula
from textproc.markup.pasted import faces, note_marks
from textproc.markup.pasted.note_marks import MarkVerdict
from textproc.normalise.rewrites import Match, follows
from textproc.tokens import HAN


class MarkKind(Enum):
    SILENT = auto()
    DECORATION = auto()  # silent too: emphasis, a task's box, or the label of a note or an alert
    DOUBTFUL_NOTE = auto()  # left out with a warning
    SSML_TAG = auto()  # outside a speak element; left out with a warning
    DRAWING = auto()  # a face or a separator, which is shown but not said
    LINE_END = auto()
    CODE_BLOCK = auto()
    CHARACTERS = auto()  # such as an entity, which stands for others
    FORMULA = auto()


class PastedMark(NamedTuple):
    start: int
    end: int
    kind: MarkKind = MarkKind.SILENT
    characters: str = ""
    body: tuple[int, int] = (0, 0)  # the span of a formula without its delimiters


_Marks = list[PastedMark] | None  # None leaves the text to later rules
_Rule = tuple[re.Pattern[str], Callable[[Match], _Marks]]
_FENCE = re.compile(r"(?m)^[ \t>]*+(`{3,}+|~~~(?!~))[ \t]*+([A-Za-z0-9_+#.-]*+)[ -_a-}]*+\r?$")
_STARTS = re.compile(
    rf"(?m)^[ \t]*+[-+*_#>=|:•]|[\[［【〔!<&$\\`*_~]|{note_marks.CIRCLED}|{faces.STARTS}"
)
_ADDRESS = (
    r"\((?P<target>data:[^()\s]*+|<[^<>\n]{0,2000}+>|(?:[^()\s]|\([^()\s]{0,200}+\)){0,4000}+)"
    r"(?: \"[^\"\n]{0,200}+\")?\)"
)
_LINK_TEXT = r"(?:[^\[\]\n]|\[[^\[\]\n]{0,300}+\]){0,1000}+"
_INLINE_TAGS = (
    "a|abbr|b|big|cite|code|del|em|font|i|img|ins|kbd|mark|q|ruby|rb|s|small|span|strike|strong"
    "|sub|sup|td|th|time|tt|u|var|wbr|label|button|input|video|audio|source|iframe|meta|link"
)
_BLOCK_TAGS = (
    "p|div|br|hr|h[1-6]|ul|ol|li|dl|dt|dd|table|thead|tbody|tr|blockquote|center|section|article"
    "|header|footer|main|nav|details|summary|figure|figcaption|html|head|title|body|think"
)
_ATTRIBUTES = (
    r"""(?:\s{1,80}+(?:[\w:-]{1,40}+=(?:"[^"<]*+"|'[^'<]*+'|[^\s<>]++)"""
    r"|open|controls|checked|disabled|hidden)){0,40}+\s{0,80}+"
)
HTML_TAG = re.compile(rf"(?i:</?(?:{_BLOCK_TAGS}|{_INLINE_TAGS}){_ATTRIBUTES}/?>)")
_SSML_TAG = (
    r"<(?:/?(?:prosody|break|emphasis|phoneme|say-as|mstts:[a-z-]{1,20})|/(?:voice|speak)"
    rf"|(?:voice|sub)(?= (?:name|gender|alias)=)){_ATTRIBUTES}/?>"
)
_LIKE_AN_ADDRESS = re.compile(
    r"(?i)|[./#].*|[a-z]+:[!-~].*|(?=.*(?:\.[a-z]|[a-z]/))[ -~]+"
    r"|.*\.(?:md|html?|pdf|docx?|png|jpe?g|gif|svg|webp)(?:#.*)?"
)
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def pasted_marks(text: str, is_parsed: bool = False) -> list[PastedMark]:
    """The text's marks in order, without overlap. A parsed text has no Markdown or HTML."""
    if is_parsed:
        return _marks(text, 0, len(text), _PARSED_RULES)
    marks: list[PastedMark] = []
    for fence in _code_blocks(text):
        marks += [*_marks(text, marks[-1].end if marks else 0, fence.start, _RULES), fence]
    return marks + _marks(text, marks[-1].end if marks else 0, len(text), _RULES)


def is_address(target: str) -> bool:
    """Whether a link's target is an address, and not words that happen to follow a bracket."""
    return _LIKE_AN_ADDRESS.fullmatch(target.strip("<>")) is not None


def _code_blocks(text: str) -> Iterator[PastedMark]:
    opening = None
    for fence in _FENCE.finditer(text):
        if opening is None:
            # A row of tildes alone is more often an ornament.
            opening = fence if fence[2] or fence[1][0] == "`" else None
        elif fence[1].startswith(opening[1]) and not fence[2]:
            yield PastedMark(opening.start(), fence.end(), MarkKind.CODE_BLOCK)
            opening = None
    if opening:  # a stray fence must not silence the rest of a book
        yield PastedMark(opening.start(), opening.end(2))


def _marks(text: str, position: int, end: int, rules: Sequence[_Rule]) -> list[PastedMark]:
    marks: list[PastedMark] = []
    while start := _STARTS.search(text, position, end):
        position = start.start() + 1 if start[0].isascii() else start.end()
        for pattern, marks_of in rules:
            match = pattern.match(text, start.start(), end)
            if match and (found := marks_of(match)) is not None:
                marks += found
                position = match.end()
                break
    return marks


def _silent(match: Match) -> _Marks:
    return [PastedMark(*match.span())]


def _as(kind: MarkKind) -> Callable[[Match], _Marks]:
    return lambda match: [PastedMark(*match.span(), kind)]


def _around(match: Match, inner: list[PastedMark], kind: MarkKind = MarkKind.SILENT) -> _Marks:
    start, end = match.span("words")
    return [PastedMark(match.start(), start, kind), *inner, PastedMark(end, match.end(), kind)]


def _wrapped(match: Match, kind: MarkKind = MarkKind.SILENT) -> _Marks:
    return _around(match, _marks(match.string, *match.span("words"), _RULES), kind)


def _emphasis(match: Match) -> _Marks:
    return _wrapped(match, MarkKind.DECORATION)


def _note(match: Match, mark: str = "") -> _Marks:
    kinds = {MarkVerdict.NOTE: MarkKind.SILENT, MarkVerdict.DOUBTFUL: MarkKind.DOUBTFUL_NOTE}
    kind = kinds.get(note_marks.verdict_on(match, mark or match[0]))
    return [PastedMark(*match.span(), kind)] if kind else None


def _link(match: Match) -> _Marks:
    if not is_address(match["target"]):
        return None
    if re.fullmatch(r"\^?\[?[0-9]{1,3}\]?\^?", match["words"]):  # a note may link to its source
        return _note(match, f"[{match['words']}]") or _wrapped(match)
    return _wrapped(match)


def _named_link(match: Match) -> _Marks:
    """[文档][doc] is a link only if the text says what doc is: [张三][25] is none."""
    is_link = not match["name"] or match["name"].lower() in _link_names(match.string)
    return _wrapped(match) if is_link else None


@lru_cache(maxsize=1)
def _link_names(text: str) -> set[str]:
    return {name.lower() for name in re.findall(r"(?m)^\[([\w-]{1,40})\]:", text)}


def _image(match: Match) -> _Marks:
    is_picture = re.search(r"(?i)\.(?:png|jpe?g|gif|svg|webp)|data:", match[0])
    is_exclamation = follows(match, f"[{HAN}](?![: ])") and match["words"] and not is_picture
    return _silent(match) if is_address(match["target"]) and not is_exclamation else None


def _entity(match: Match) -> _Marks:
    characters = html.unescape(match[0])
    is_known = characters == ";" or not characters.endswith(";")
    return [PastedMark(*match.span(), MarkKind.CHARACTERS, characters)] if is_known else None


def _superscript(match: Match) -> _Marks:
    """A number becomes raised digits, which may be a power. Anything else marks a note."""
    if re.fullmatch("-?[0-9]+", match[1]):
        return [PastedMark(*match.span(), MarkKind.CHARACTERS, match[1].translate(_SUPERSCRIPTS))]
    return _silent(match)


def _formula(match: Match) -> _Marks:
    body = match.span(match.lastindex or 0)
    return [PastedMark(*match.span(), MarkKind.FORMULA, body=body)] if is_formula(match) else None


def _drawing(is_one: Callable[[Match], bool]) -> Callable[[Match], _Marks]:
    return lambda match: _as(MarkKind.DRAWING)(match) if is_one(match) else None


_IN_ANY_TEXT = (
    (note_marks.BRACKETED, _note),
    (note_marks.CIRCLED, _note),
    (FORMULA, _formula),
    (faces.FACE, _drawing(faces.is_face)),
    (faces.SEPARATOR, _drawing(faces.is_separator)),
)
_PATTERNS: tuple[tuple[str, Callable[[Match], _Marks]], ...] = (
    # Rules and the line under a table's head; then quotes, headings, items and tasks.
    (r"(?m)^[ \t]*+[-*_=|:][-*_=|: \t]{2,}+\r?$", _silent),
    (r"(?m)^[ \t]*+(?:>[ \t]*+|#{1,6}+[ \t]++|[-+*•][ \t]++)++", _silent),
    (
        r"(?m)(?:(?<=[-+*•] )|(?:^|(?<=[0-9]\. ))(?=... ))\[[ xX✓√]\][ \t]*+",
        _as(MarkKind.DECORATION),
    ),
    (r"(?m)^\[\^[\w-]{1,30}\]:|\[![A-Z]{3,9}\]", _as(MarkKind.DECORATION)),
    # The line that gives a named link its address and title.
    (
        r'(?m)^\[[^\[\]\n^]{1,100}\]: *+<?(?:https?://|[./#])[^\s，。；]++(?: ++"[^"\n]*+")?',
        _silent,
    ),
    (rf"!\[(?P<words>[^\[\]\n]{{0,300}}+)\]{_ADDRESS}", _image),
    (rf"\[(?P<words>{_LINK_TEXT})\]{_ADDRESS}", _link),
    *_IN_ANY_TEXT,
    (rf"\[(?P<words>[{HAN}][^\[\]\n]{{0,100}}+)\]\[(?P<name>[\w-]{{0,40}})\]", _named_link),
    (r"\\(?=[*_#$.+!|~<>`-])", _silent),
    (r"(``?)(?P<words>[^`\n]{1,500}+)\1", lambda match: _around(match, [])),
    # Between digits or letters, ** is a power, and ~~ a range.
    (
        r"(?<!\*)(?!(?<=[0-9A-Za-z)])..[0-9A-Za-z(])(\*{2,3}+|__)(?!\s)"
        r"(?P<words>(?:(?!\1).){1,500}+)\1",
        _emphasis,
    ),
    (rf"(?:(?<![0-9~{HAN}])|(?<![0-9~])(?=..[0-9¥$]))~~(?P<words>[^~\n]{{1,500}}+)~~", _emphasis),
    # Inside a clause, a single star is a breath.
    (r"(?<![^\s，。：；（“])\*(?![\s*])(?P<words>[^*\n]{1,200}+)(?<!\s)\*(?![0-9*])", _emphasis),
    (r"(?<![\w\\])_(?![\s_])(?P<words>[^_\n]{1,200}+)(?<!\s)_(?!\w)", _emphasis),
    (r"(?s)<!--(?:(?!<!--|-->).)*+-->", _silent),
    (r"(?is)<(script|style|rt|rp)\b(?:(?!</?\1\b).)*+</\1>", _silent),
    (r"(?is)<pre\b(?:(?!</?pre\b).)*+</pre>", _as(MarkKind.CODE_BLOCK)),
    (r"(?i)<sup>([-0-9,，\[\]注 ]{1,30})</sup>", _superscript),
    (r"(?i)</t[dh]>", lambda match: [PastedMark(*match.span(), MarkKind.CHARACTERS, "|")]),
    (rf"(?i)</?(?:{_BLOCK_TAGS}){_ATTRIBUTES}/?>", _as(MarkKind.LINE_END)),
    (_SSML_TAG, _as(MarkKind.SSML_TAG)),
    (HTML_TAG.pattern, _silent),
    (r"&(?:#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});", _entity),
)
_RULES = [(re.compile(pattern), marks_of) for pattern, marks_of in _PATTERNS]
_PARSED_RULES = [(re.compile(pattern), marks_of) for pattern, marks_of in _IN_ANY_TEXT]
