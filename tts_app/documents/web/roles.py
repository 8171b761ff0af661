"""Telling a page's furniture and notes from its text, by the names that their makers give them."""

import re

from textproc.markup.element import HtmlElement

FURNITURE_TAGS = {
    *("script", "style", "title", "template", "noscript", "svg", "nav", "select", "button"),
    *("rp", "iframe", "xml"),
}
_FURNITURE = {
    # The standards' own words.
    *("navigation", "search", "doc-toc", "doc-pagelist", "doc-backlink", "backlink"),
    # Wikipedia's.
    *("mw-editsection", "mw-jump-link", "mw-cite-backlink", "mw-footer", "mw-navigation"),
    *("navbox", "noprint", "catlinks", "printfooter", "vector-header", "vector-dropdown"),
    *("vector-page-toolbar", "vector-sticky-header", "mw-indicators"),
    # A formula's copy for the eye, and the links that generators put beside headings.
    *("katex-html", "headerlink"),
}
_PAGE_NUMBER = re.compile(
    r"(?i)\W*(?:第|p|pg|page)?\W*[\divxlc〇一二三四五六七八九十百]+\W*[页頁]?\W*"
)
_PAGE_BREAK = re.compile(r"(?:doc-|x-ebookmaker-)?page[-_]?(?:break|num(?:ber)?|no)")
_NOTE = re.compile(
    r"(?:doc-|duokan-|mso|sd)?(?:foot|end|rear)[-_]?notes?(?:text|\d+|-content|-item|-list)?"
    r"|fnote|references|reflist|notes-header"
)
_MARK = re.compile(
    r"(?:doc-)?noteref|(?:mso|sd)?(?:foot|end)[-_]?note[-_]?(?:ref|reference|anc|anchor|link)"
    r"|fnanchor|mw-ref"
)
_NOTE_ADDRESS = re.compile(r"(?i)#.*?(?:note|(?<![a-z])(?:fn|ftn|edn))")


def names_of(element: HtmlElement) -> list[str]:
    if element.tag in ("html", "body", "main", "article"):
        return []  # their classes tell what kind of page it is
    attributes = ("class", "role", "epub:type")
    return " ".join(map(element.get, attributes)).lower().split() if element.attributes else []


def is_furniture(element: HtmlElement, names: list[str]) -> bool:
    if element.tag in FURNITURE_TAGS or not _FURNITURE.isdisjoint(names):
        return True
    if element.get("id") in ("mw-navigation", "toc") and element.tag == "div":
        return True
    # The same names serve for a paragraph that starts a new page, which is no number.
    is_page_break = any(map(_PAGE_BREAK.fullmatch, names))
    return is_page_break and bool(_PAGE_NUMBER.fullmatch(element.text().strip()[:40]))


def is_named_note(element: HtmlElement, names: list[str]) -> bool:
    return any(map(_NOTE.fullmatch, names)) or element.get("id").startswith("sdfootnote")


def is_named_mark(names: list[str]) -> bool:
    return any(map(_MARK.fullmatch, names))


def leads_to_note(link: HtmlElement) -> bool:
    return bool(_NOTE_ADDRESS.search(link.get("href")[-100:]))
