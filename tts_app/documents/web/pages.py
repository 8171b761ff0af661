"""The words of a page, a block on each line, without its furniture, notes and hidden text."""

import posixpath
import re
from collections.abc import Iterable
from itertools import islice, takewhile
from urllib.parse import unquote

from textproc.markup.element import HtmlElement
from textproc.markup.latex.mathml import mathml_latex
from textproc.tokens import HAN
from tts_app.documents.text.blocks import TextBlock
from tts_app.documents.text.hard_wraps import join_lines
from tts_app.documents.text.omissions import Omissions, Omitted
from tts_app.documents.text.ruby import with_guide
from tts_app.documents.text.runs import (
    BRACKETED_MARK,
    MARK,
    SILENT_MARK,
    Height,
    TextRun,
    formula,
    line_of,
)
from tts_app.documents.web import roles
from tts_app.documents.web.styles import Look, StyleSheet, height_of, is_hidden
from tts_app.documents.web.tree import BLOCKS, HEADINGS, parse_html

_NOTE_START = re.compile(rf"\s*(?:[\^↑←]|{MARK.pattern})")
_ARTICLE_CHARACTERS = 200
_MAX_ANCHORS = 50  # in a row, with no text between


def html_blocks(source: str, omissions: Omissions) -> list[TextBlock]:
    return PageReader(omissions).read(parse_html(source))


def resolved(address: str, page_name: str) -> tuple[str, str]:
    """The file and the anchor that a link on that page points at."""
    path, _, anchor = address.strip().partition("#")
    name = posixpath.join(posixpath.dirname(page_name), unquote(path)) if path else page_name
    return posixpath.normpath(name.replace("\\", "/")), unquote(anchor)


class PageReader:
    """One reader takes all of a book's pages, since a mark's note may be on a later one."""

    def __init__(self, omissions: Omissions) -> None:
        self._omissions = omissions
        self._note_places: set[tuple[str, str]] = set()

    def read(self, page: HtmlElement, name: str = "", css: Iterable[str] = ()) -> list[TextBlock]:
        self._name = name
        self._styles = StyleSheet([*css, *(style.text() for style in page.find_all("style"))])
        self._characters = _prose_length(page)
        self._blocks: list[TextBlock] = []
        self._runs: list[TextRun] = []
        self._anchors: list[tuple[str, int]] = []  # each with the number of runs before it
        self._heading_level, self._keeps_lines = 0, False
        self._read_children(page, Height.PLAIN)
        self._end_block()
        return self._blocks

    def _read_children(self, element: HtmlElement, height: Height) -> None:
        for child in element.children:
            if isinstance(child, str):
                first, *others = child.split("\n") if self._keeps_lines else [child]
                self._runs.append(TextRun(first, height))
                for line in others:
                    self._end_block()
                    self._runs.append(TextRun(line, height))
            else:
                self._read(child, height)

    def _read(self, element: HtmlElement, height: Height) -> None:
        look, tag = self._styles.look_of(element), element.tag
        self._anchors += [(anchor, len(self._runs)) for anchor in _anchors(element)]
        height = height_of(element, look) or height
        if tag in BLOCKS and not is_hidden(look):
            self._end_block()
        if self._is_left_out(element, look, height):
            return
        kept_lines = self._keeps_lines
        self._keeps_lines |= tag == "pre" or look.get("white-space", "").startswith("pre")
        if tag in BLOCKS:
            self._end_block()
            outer, self._heading_level = self._heading_level, HEADINGS.get(tag, self._heading_level)
            self._read_children(element, Height.PLAIN)
            self._end_block()
            self._heading_level = outer if tag not in HEADINGS and self._heading_level else 0
        elif tag == "br":
            self._end_block()
        elif tag == "ruby":
            self._read_ruby(element)
        elif tag == "math":
            self._runs.append(
                TextRun(formula(mathml_latex(element), self._last(), self._omissions))
            )
        elif tag == "img":
            self._read_picture(element)
        else:
            self._read_children(element, height)
        self._keeps_lines = kept_lines

    def _is_left_out(self, element: HtmlElement, look: Look, height: Height) -> bool:
        names = roles.names_of(element)
        if roles.is_furniture(element, names):
            return True
        if element.tag not in BLOCKS and self._is_mark(element, names, height):
            if any(run.text.strip() for run in self._runs):  # else it leads back from the note
                links = (link.get("href") for link in element.find_all("a"))
                self._note_places.update(resolved(link, self._name) for link in links)
            self._runs.append(SILENT_MARK)
            return True
        if self._is_note(element, names, look):
            items = list(element.find_all("li", "aside")) or [element]
            for text in filter(str.strip, (item.text() for item in items)):
                self._omissions.add(Omitted.NOTES, text)
            return True
        if is_hidden(look) and not self._is_shown_anyway(element):
            if re.search(r"\w", text := element.text()):
                self._omissions.add(Omitted.HIDDEN, text)
            return True
        return False

    def _is_mark(self, element: HtmlElement, names: list[str], height: Height) -> bool:
        is_link = element.tag == "a" and "#" in element.get("href")
        is_named = roles.is_named_mark(names) or (element.tag == "sup" and "reference" in names)
        if not (is_link or is_named or roles.is_named_note(element, names)):
            return False
        text = element.text().strip()
        if is_named:
            return len(text) < 20
        if not is_link or not text:
            return roles.is_named_note(element, names) and (not text or bool(MARK.fullmatch(text)))
        inner = (height_of(e, self._styles.look_of(e)) for e in element.find_all("sup", "span"))
        if height is Height.RAISED or Height.RAISED in inner:
            return bool(MARK.fullmatch(text) or re.fullmatch(r"[a-z]|[ivx]+|\W+", text))
        is_plainly_one = BRACKETED_MARK.fullmatch(text) or re.fullmatch("[①-⑳*†]|[注註].?", text)
        is_about_note = roles.leads_to_note(element) or roles.is_named_note(element, names)
        return bool((is_plainly_one or is_about_note) and MARK.fullmatch(text) and len(text) < 8)

    def _is_note(self, element: HtmlElement, names: list[str], look: Look) -> bool:
        """Whether it is a note: by its name, or as a mark points at it and it starts like one."""
        if roles.is_named_note(element, names) or "note" in look.get("mso-element", ""):
            return True
        if not self._note_places or element.tag not in ("p", "li", "aside", "div", "dd", "dl"):
            return False
        opening = takewhile(lambda c: not isinstance(c, str) or not c.strip(), element.walk())
        below = [node for node in islice(opening, 1, 8) if not isinstance(node, str)]
        inner = takewhile(lambda node: node.tag not in BLOCKS, below)
        places = (resolved(f"#{a}", self._name) for e in (element, *inner) for a in _anchors(e))
        if self._note_places.isdisjoint(places):
            return False
        return element.tag in ("li", "aside") or bool(_NOTE_START.match(element.text()[:80]))

    def _is_shown_anyway(self, element: HtmlElement) -> bool:
        """Whether to read a hidden element: a formula, or an article that a script reveals."""
        if element.tag in ("html", "body") or [e.tag for e in element.elements()] == ["math"]:
            return True
        length = _prose_length(element)
        return length == self._characters or length > max(self._characters / 2, _ARTICLE_CHARACTERS)

    def _read_ruby(self, ruby: HtmlElement) -> None:
        """Each guide belongs to the text before it, or to the `rb` of the same rank."""
        bases, loose = [], ""
        for child in ruby.children:
            if isinstance(child, str) or child.tag not in ("rb", "rbc", "rt", "rtc", "rp"):
                loose += child if isinstance(child, str) else _base_text(child)
            elif child.tag in ("rb", "rbc"):
                bases += [_base_text(base) for base in child.find_all("rb")]
            elif child.tag != "rp":
                if loose.strip():
                    bases, loose = ["".join(bases) + loose], ""
                for guide in list(child.find_all("rt")) or [child]:
                    if bases:
                        marked = with_guide(bases.pop(0), guide.text(), self._omissions)
                        self._runs.append(TextRun(marked))
        self._runs.append(TextRun("".join(bases) + loose.strip()))

    def _read_picture(self, picture: HtmlElement) -> None:
        """Add the rare character that a picture's `alt` names, or report one in a sentence."""
        if re.fullmatch(f"(?![图圖注註])[{HAN}]", picture.get("alt")):
            self._runs.append(TextRun(picture.get("alt")))
        elif self._runs and self._runs[-1].text[-1:].isalnum() and not picture.get("aria-hidden"):
            self._omissions.add_after(Omitted.PICTURES, self._last())

    def _last(self) -> str:
        words = "".join(run.text for run in self._runs[-5:]).strip()
        return words or (self._blocks[-1].text if self._blocks else "")

    def _end_block(self) -> None:
        line = line_of(self._runs, self._omissions) if self._runs else ""
        if text := " ".join(join_lines(line.split("\n")).split()):
            # An anchor after the last word marks what follows.
            last = max(place for place, run in enumerate(self._runs) if run.text.strip())
            own = tuple(anchor for anchor, place in self._anchors if place <= last)
            self._blocks.append(TextBlock(text, self._heading_level, own))
            self._anchors, self._heading_level = self._anchors[len(own) :], 0
        if self._runs:
            self._anchors = [(anchor, 0) for anchor, _ in self._anchors[-_MAX_ANCHORS:]]
        self._runs = []


def _anchors(element: HtmlElement) -> list[str]:
    return [name for name in (element.get("id"), element.get("name")) if name]


def _base_text(element: HtmlElement) -> str:
    kept = (c for c in element.children if isinstance(c, str) or c.tag not in ("rt", "rp"))
    return "".join(child if isinstance(child, str) else _base_text(child) for child in kept)


def _prose_length(element: HtmlElement) -> int:
    code = sum(len("".join(e.text().split())) for e in element.find_all("script", "style", "title"))
    return len("".join(element.text().split())) - code
