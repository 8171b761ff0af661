"""Where a book's chapters start: by its table of contents, its headings and its pages."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from resources.archive import DAMAGE
from resources.errors import EncodingError, InputError
from textproc.markup.element import HtmlElement
from tts_app.documents.text.blocks import TextBlock, chapter_level
from tts_app.documents.text.package import Xml, ZippedDocument
from tts_app.documents.web.pages import resolved
from tts_app.documents.web.tree import decode_html, parse_html
from tts_app.project.chapters import HEADING

_CONTINUED = re.compile(r"_split_0*[1-9]")  # how Calibre names the rest of a page that it cut
_SECTION = re.compile(r"\s*第.{1,8}?[节節]")


class BookPage(NamedTuple):
    name: str
    blocks: list[TextBlock]


class ContentsEntry(NamedTuple):
    page_name: str | None
    anchor: str
    depth: int


def contents_of(book: ZippedDocument, package: Xml, package_name: str) -> list[ContentsEntry]:
    """The fuller of EPUB 3's navigation page and EPUB 2's NCX file."""
    tables: list[list[ContentsEntry]] = [[]]
    for item in package.iter("{*}item"):
        name, _ = resolved(item.get("href", ""), package_name)
        with suppress(*DAMAGE, EncodingError, InputError):
            if "nav" in item.get("properties", "").split():
                navs = list(parse_html(decode_html(book.read(name), name)).find_all("nav"))
                links = _links(next((n for n in navs if "toc" in n.get("epub:type")), navs[0]), 0)
            elif name.lower().endswith(".ncx"):
                links = _points(book.xml(name, is_lenient=True))
            else:
                continue
            places = [(resolved(address, name), depth) for address, depth in links]
            tables.append([ContentsEntry(book.find(p), anchor, d) for (p, anchor), d in places])
    return max(tables, key=len)


def _links(element: HtmlElement, depth: int) -> Iterator[tuple[str, int]]:
    for child in element.elements():
        if child.tag == "a":
            yield child.get("href"), depth
        else:
            yield from _links(child, depth + (child.tag in ("ol", "ul")))


def _points(ncx: Xml) -> Iterator[tuple[str, int]]:
    for content in ncx.iterfind(".//{*}navPoint/{*}content"):
        yield content.get("src", ""), len(list(content.iterancestors("{*}navPoint")))


def with_chapters(pages: list[BookPage], contents: list[ContentsEntry]) -> list[TextBlock]:
    """All the blocks, with a heading of level 1 wherever a chapter starts and nowhere else."""
    blocks: list[TextBlock] = []
    tops: dict[str | None, int] = {}
    anchors: dict[tuple[str | None, str], int] = {}
    for page in pages:
        tops[page.name] = len(blocks)
        for block in page.blocks:
            anchors |= {(page.name, anchor): len(blocks) for anchor in block.anchors}
            blocks.append(block)
    listed = [
        (anchors.get((name, anchor), tops[name]), depth)
        for name, anchor, depth in contents
        if name in tops
    ]
    depths = Counter(depth for _, depth in listed)
    chapter_depth = min((depth for depth, count in depths.items() if count > 1), default=0)
    # Under a part, the chapters are told from sections by having pages of their own.
    top_places = set(tops.values())
    starts = {place for place, depth in listed if depth <= chapter_depth or place in top_places}
    level = chapter_level(blocks)
    if len(starts) < 2:
        starts = {tops[page.name] for page in pages if not _CONTINUED.search(page.name)}
    elif not any(blocks[place].heading_level == level for place in starts if place < len(blocks)):
        level = 0  # its headings are of sections
    has_contents = len(listed) > 1
    for place, block in enumerate(blocks):
        may_be_title = block.heading_level or not (has_contents or level)
        is_titled = may_be_title and HEADING.match(block.text) and not _SECTION.match(block.text)
        if 0 < block.heading_level <= level or is_titled:
            starts.add(place)
    return [TextBlock(b.text, int(i in starts or not i)) for i, b in enumerate(blocks)]
