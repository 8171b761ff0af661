"""The words of Markdown, by way of its HTML.

Code, formulas and emphasis are found as in pasted text, since CommonMark takes the breaths of
我们*学校*举行 for emphasis, and leaves **注意：**这里 unread.
"""

import html
import re
from collections.abc import Sequence
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, paragraph
from markdown_it.rules_core import StateCore
from markdown_it.token import Token

from textproc.markup.pasted.marks import HTML_TAG, MarkKind, is_address, pasted_marks
from tts_app.documents.text.blocks import TextBlock
from tts_app.documents.text.omissions import Omissions, Omitted
from tts_app.documents.web.pages import html_blocks
from tts_app.documents.web.roles import FURNITURE_TAGS

_FRONT_MATTER = re.compile(
    r"\A\s*---[ \t]*\n[A-Za-z_][\w-]*:.*\n(?:(?>[\w-]+:.*|[ \t#-].*|)\n)*?(?:---|\.\.\.)[ \t]*\n"
)
_BARE_TAG = re.compile(r"<([A-Za-z][\w-]*+)[^<>=/]*+>")
_MAX_LEVEL = 80  # a list takes two


def markdown_blocks(source: str, omissions: Omissions) -> list[TextBlock]:
    body = _with_pasted_marks_read(_FRONT_MATTER.sub("", source), omissions)
    page = _Parser().render(body)
    return html_blocks(_with_false_tags_escaped(page), omissions)


class _Parser(MarkdownIt):
    """CommonMark with tables, changed wherever it would drop words."""

    def __init__(self) -> None:
        super().__init__("commonmark", {"maxNesting": _MAX_LEVEL + 5})
        self.enable("table").disable(["code", "fence", "emphasis"])
        self.block.ruler.before("table", "too_deep", _read_deep_lines_flat)
        self.core.ruler.after("block", "kept_words", _keep_numbers_and_cells)

    def validateLink(self, url: str) -> bool:
        """Otherwise the line `[注意]: 明天下雨` would define a link, and vanish."""
        return is_address(unquote(url))


def _read_deep_lines_flat(state: StateBlock, start: int, end: int, is_probe: bool) -> bool:
    """At its limit of nesting the parser skips the rest of the text, so it must not get there."""
    return state.level >= _MAX_LEVEL and paragraph(state, start, end, is_probe)


def _keep_numbers_and_cells(state: StateCore) -> None:
    """Put into the text each item's number, and the cells that a row has more than its head."""
    lines, tokens = state.src.split("\n"), state.tokens
    row, cells = "", 0
    for place, token in enumerate(tokens):
        if token.type == "list_item_open" and token.info:
            _number_item(tokens[place : place + 3])
        elif token.type == "tr_open" and token.map:
            row, cells = lines[token.map[0]].lstrip("> \t").removeprefix("|"), 0
        elif token.type == "td_open":
            cells += 1
        elif token.type == "tr_close" and cells:
            tokens[place - 2].content += " " + " ".join(re.split(r"(?<!\\)\|", row)[cells:])


def _number_item(opening: Sequence[Token]) -> None:
    """`opening` is the first three tokens of an item: its own, its first block's and its text."""
    item, number = opening[0], f"{opening[0].info}{opening[0].markup} "
    if opening[2].type == "inline":
        opening[2].content = number + opening[2].content
    else:
        item.type, item.content = "html_block", f"<li>{number}"


def _with_pasted_marks_read(source: str, omissions: Omissions) -> str:
    """Without code blocks and emphasis, and with the signs of formulas and faces escaped."""
    parts, done = [], 0
    for mark in pasted_marks(source):
        written, kept = source[mark.start : mark.end], ""
        if mark.kind is MarkKind.CODE_BLOCK:
            omissions.add(Omitted.CODE, (written.partition("\n")[2] or written).rstrip("`~"))
        elif mark.kind in (MarkKind.FORMULA, MarkKind.DRAWING):
            formula = " ".join(written.split())
            kept = re.sub(r"[!-/:-@\[-`{-~]", lambda sign: f"&#{ord(sign[0])};", formula)
        elif mark.kind is not MarkKind.DECORATION:
            continue
        parts += [source[done : mark.start], kept]
        done = mark.end
    return "".join(parts) + source[done:]


def _with_false_tags_escaped(page: str) -> str:
    """In 按<Enter>键 or 用<script>标签, what is never closed is a word, and hides nothing."""
    closed = {name.lower() for name in re.findall(r"</([\w-]+)", page)} | {"rt", "rp"}

    def escaped(tag: re.Match[str]) -> str:
        name = tag[1].lower()
        is_tag = name in closed or (HTML_TAG.fullmatch(tag[0]) and name not in FURNITURE_TAGS)
        return tag[0] if is_tag else html.escape(tag[0])

    return _BARE_TAG.sub(escaped, page)
