"""The words of HTML and Markdown, a block on each line. No link, image or script is followed."""

import re
from collections import Counter
from collections.abc import Iterable
from html.parser import HTMLParser
from typing import NamedTuple

from resources.decoding import decode_text
from resources.errors import YiyangError
from textproc.markup.pasted import MarkKind, pasted_marks
from tts_app.documents.wrapping import join_lines
from tts_app.project.content import Project, require_text_size

_SILENT = {"script", "style", "title", "template", "noscript", "svg", "nav", "rt", "rp", "select"}
_HEADINGS = {f"h{level}": level for level in range(1, 7)}
_BLOCKS = {
    *_HEADINGS,
    *("p", "div", "br", "hr", "li", "dt", "dd", "tr", "td", "th", "pre", "blockquote", "body"),
    *("section", "article", "header", "footer", "aside", "main", "caption", "figcaption"),
    *("table", "ul", "ol", "dl", "figure", "address", "summary", "details", "center"),
}
# Pages that say gb2312 or big5 use those encodings' larger successors, as browsers assume.
_SUCCESSORS = {"gb2312": "gb18030", "gbk": "gb18030", "big5": "cp950"}


class TextBlock(NamedTuple):
    text: str
    heading_level: int = 0  # 0 for all but headings


class _Extractor(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.blocks: list[TextBlock] = []
        self._characters = 0
        self._pieces: list[str] = []
        self._heading_level = 0
        self._silent_tag, self._silent_depth = "", 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self._silent_depth:
            self._silent_depth += tag == self._silent_tag
        elif tag in _SILENT:
            self._silent_tag, self._silent_depth = tag, 1
        elif tag in _BLOCKS:
            self.end_block()
            self._heading_level = _HEADINGS.get(tag, 0)

    def handle_endtag(self, tag: str) -> None:
        if tag == "ruby" and self._silent_tag in ("rt", "rp"):
            self._silent_depth = 0  # HTML lets these two go unclosed
        elif self._silent_depth:
            self._silent_depth -= tag == self._silent_tag
        elif tag in _BLOCKS:
            self.end_block()
            self._heading_level = 0

    def handle_data(self, data: str) -> None:
        if not self._silent_depth:
            self._pieces.append(data)

    def end_block(self) -> None:
        if text := " ".join(join_lines("".join(self._pieces).split("\n")).split()):
            self.blocks.append(TextBlock(text, self._heading_level))
            self._characters += len(text) + 1
            require_text_size(self._characters - 1)
        self._pieces = []


def decode_html(data: bytes, name: str, encoding: str | None = None) -> str:
    """A page's own label is often stale, so it counts only if the bytes leave a doubt."""
    try:
        return decode_text(data, name, encoding)
    except YiyangError:
        label = re.search(rb"""(?:charset|encoding)=["']?([\w-]+)""", data[:4096], re.I)
        if encoding or not label:
            raise
        declared = label[1].decode().lower()
        return decode_text(data, name, _SUCCESSORS.get(declared, declared))


def without_huge_references(source: str) -> str:
    """`html.unescape` raises on a character reference of thousands of digits."""
    return re.sub(r"&#\d{20,};?", "\ufffd", source)


def html_blocks(source: str) -> list[TextBlock]:
    extractor = _Extractor()
    # Past the last ">" no tag can close, and the parser would search afresh from every "<".
    head, bracket, tail = without_huge_references(source).rpartition(">")
    body = re.sub(r"<!\[(?!CDATA\[)", "<!", head)  # the parser raises on an unknown section
    extractor.feed(body + bracket + tail.replace("<", "&lt;"))
    extractor.close()
    extractor.end_block()
    return extractor.blocks


def markdown_blocks(source: str) -> list[TextBlock]:
    from markdown_it import MarkdownIt

    body = re.sub(r"\A---\n(?:[\w-]+:.*\n)(?:.*\n)*?---\n", "", source)  # front matter
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    page = parser.render(_prose_and_formulas(body))
    # CommonMark leaves bold marks unread beside Chinese punctuation, as in **注意：**这里.
    return [
        TextBlock(re.sub(r"\*\*(?=\S)([^*]+)\*\*", r"\1", text), level)
        for text, level in html_blocks(page)
    ]


def _prose_and_formulas(source: str) -> str:
    """Without code blocks. Formulas are escaped, or CommonMark would take their signs as marks."""
    parts, done = [], 0
    for mark in pasted_marks(source):
        if mark.kind is MarkKind.CODE_BLOCK:
            parts.append(source[done : mark.start])
            done = mark.end
        elif mark.kind is MarkKind.FORMULA:
            formula = " ".join(source[mark.start : mark.end].split())
            parts += [source[done : mark.start], re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", formula)]
            done = mark.end
    return "".join(parts) + source[done:]


def project_of(blocks: Iterable[TextBlock]) -> Project:
    """Chapters start at the highest level of heading that comes more than once."""
    lines, headings, position = [], [], 0
    for text, level in blocks:
        lines.append(text)
        if level:
            headings.append((position, level))
        position += len(text) + 1
        require_text_size(position - 1)
    counts = Counter(level for _, level in headings)
    chapter_level = min((level for level, count in counts.items() if count > 1), default=0)
    starts = tuple(start for start, level in headings if level <= chapter_level)
    return Project("\n".join(lines), chapter_starts=starts)
