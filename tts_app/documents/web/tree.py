"""HTML or XHTML, however sloppy, as a tree."""

import re
from collections import Counter
from html.parser import HTMLParser

from resources.errors import YiyangError
from resources.text_files import decode_text
from textproc.markup.element import HtmlElement
from textproc.tokens import HAN

HEADINGS = {f"h{level}": level for level in range(1, 7)}
BLOCKS = {
    *HEADINGS,
    *("p", "div", "hr", "li", "dt", "dd", "tr", "td", "th", "pre", "blockquote", "body"),
    *("section", "article", "header", "footer", "aside", "main", "caption", "figcaption", "nav"),
    *("table", "ul", "ol", "dl", "figure", "address", "summary", "details", "center"),
}
_EMPTY = {
    "br",
    "hr",
    "img",
    "input",
    "link",
    "meta",
    "wbr",
    "area",
    "base",
    "col",
    "source",
    "embed",
}
# The elements that a tag ends if they are open, unless one of their containers lies between.
_ENDED_BY = {
    "li": ({"li"}, {"ul", "ol"}),
    **dict.fromkeys(("dt", "dd"), ({"dt", "dd"}, {"dl"})),
    **dict.fromkeys(("td", "th"), ({"td", "th"}, {"tr", "table"})),
    "tr": ({"tr"}, {"table"}),
    **dict.fromkeys(("rb", "rt", "rp"), ({"rb", "rt", "rp"}, {"ruby"})),
    "a": ({"a"}, BLOCKS),
}
# In 若a<b，则c>d, the sign opens no tag.
_LESS_THAN = re.compile(rf"<(?=[A-Za-z][^<>=\"'{HAN}]*+[{HAN}])")
_MAX_DEPTH = 150  # tags that are never closed must not exhaust the stack
# Pages that say gb2312 or big5 use those encodings' larger successors, as browsers assume.
_SUCCESSORS = {"gb2312": "gb18030", "gbk": "gb18030", "big5": "cp950"}


class _Builder(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open = [HtmlElement("")]
        self._counts: Counter[str] = Counter()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.removeprefix("mml:").removeprefix("m:")
        if tag in BLOCKS:
            self._end({"p"}, BLOCKS - {"p"})
        if tag in _ENDED_BY:
            self._end(*_ENDED_BY[tag])
        if len(self.open) == _MAX_DEPTH:
            self._end({self.open[-1].tag})
        element = HtmlElement(tag, {name: value or "" for name, value in attrs})
        self.open[-1].children.append(element)
        if tag not in _EMPTY:
            self.open.append(element)
            self._counts[tag] += 1

    def handle_endtag(self, tag: str) -> None:
        tag = tag.removeprefix("mml:").removeprefix("m:")
        if tag in ("br", "p") and not self._counts[tag]:
            self.open[-1].children.append(HtmlElement("br"))
        self._end(set(HEADINGS) if tag in HEADINGS else {tag})

    def handle_data(self, data: str) -> None:
        self.open[-1].children.append(data)

    def _end(self, tags: set[str], containers: set[str] | None = None) -> None:
        if not any(self._counts[tag] for tag in tags):
            return
        for depth in reversed(range(1, len(self.open))):
            if self.open[depth].tag in tags:
                self._counts.subtract(element.tag for element in self.open[depth:])
                del self.open[depth:]
                return
            if containers and self.open[depth].tag in containers:
                return


def parse_html(source: str) -> HtmlElement:
    builder = _Builder()
    # Past the last ">" no tag can close, and the parser would search afresh from every "<".
    head, bracket, tail = _without_cdata(without_huge_references(source)).rpartition(">")
    body = head.replace("<![", "<! [")  # the parser raises on an unknown section
    body = _LESS_THAN.sub("&lt;", body)
    builder.feed(body + bracket + tail.replace("<", "&lt;"))
    builder.close()
    return builder.open[0]


def _without_cdata(source: str) -> str:
    first, *sections = source.split("<![CDATA[")
    parts = (section.partition("]]>") for section in sections)
    return first + "".join(
        text.replace("&", "&amp;").replace("<", "&lt;") + rest if end else text
        for text, end, rest in parts
    )


def without_huge_references(source: str) -> str:
    """The source without references of thousands of digits, on which `html.unescape` raises."""
    return re.sub(r"&#\d{20,};?", "\ufffd", source)


def decode_html(data: bytes, name: str, encoding: str | None = None) -> str:
    """The page as text. Its declared charset is often stale, so it only settles a doubt."""
    try:
        return decode_text(data, name, encoding)
    except YiyangError:
        label = re.search(rb"""(?:charset|encoding)=["']?([\w-]+)""", data[:4096], re.I)
        if encoding or not label:
            raise
        declared = label[1].decode().lower()
        return decode_text(data, name, _SUCCESSORS.get(declared, declared))
