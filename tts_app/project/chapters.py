"""Where a document's chapters start, and what they are called."""

import re
from itertools import pairwise
from typing import NamedTuple

from textproc.markup.detection import is_ssml
from textproc.reader import shown_text
from textproc.sentence import Span
from tts_app.project.content import Project

HEADING = re.compile(
    r"^[ \t\u3000]*(?:第[ \xa0]?[\d〇零一二两兩三四五六七八九十百千]+[ \xa0]?[章回卷部篇节節]"
    r"|(?:序章|序言|楔子|引子|前言|尾声|尾聲|后记|後記|番外)"
    r"(?![^\s：:\d一二三四五六七八九十])|Chapter \d+)"
    r"(?:[\s：:、.．](?<!\n)[^\n。]{0,40}|[^\n，。；]{0,20})$",
    re.MULTILINE | re.IGNORECASE,
)
_TITLE_CHARACTERS = 40


class Chapter(NamedTuple):
    span: Span
    title: str


def chapters_in(project: Project, span: Span | None = None) -> list[Chapter]:
    """The chapters, or their parts that lie in `span`. There is always one."""
    first, last = span or (0, len(project.text))
    return [
        Chapter((max(start, first), min(end, last)), _title(project, start, end))
        for start, end in chapter_spans(project)
        if max(start, first) < min(end, last) or not project.text
    ]


def _title(project: Project, start: int, end: int) -> str:
    """The first line, or the heading that closely follows a book's own title."""
    if is_ssml(project.text) and not project.is_parsed:
        return ""
    opening = project.text[start : min(end, start + 5 * _TITLE_CHARACTERS)]
    heading = HEADING.search(opening) if start == 0 else None
    line = (heading[0] if heading else opening).strip().partition("\n")[0]
    return shown_text(line, is_parsed=project.is_parsed).strip()[:_TITLE_CHARACTERS]


def chapter_spans(project: Project) -> list[Span]:
    """Spans that tile the text: by the document's own headings, or by lines such as 第一章."""
    text = project.text
    if project.cues or (is_ssml(text) and not project.is_parsed):
        return [(0, len(text))]
    headings = project.chapter_starts or [match.start() for match in HEADING.finditer(text)]
    starts = [0]
    for previous, start in pairwise([0, *headings]):
        # A title, a part's heading or a line of the contents has no body, and joins what follows.
        section = text[previous:start].strip()
        if "\n" in section or (not previous and section.endswith("。")):
            starts.append(start)
    return list(zip(starts, [*starts[1:], len(text)], strict=True))


def first_heading(project: Project) -> str:
    """The text's first line, if that is a heading or the title of a list."""
    if project.is_list:
        from textproc.vocabulary.lists import title_of

        return title_of(project.text)
    line = project.text[: 4 * _TITLE_CHARACTERS].lstrip().partition("\n")[0].rstrip()
    is_marked = 0 in project.chapter_starts or line.startswith("# ") or HEADING.match(line)
    is_short = len(line) <= _TITLE_CHARACTERS and not line.endswith("。")
    return shown_text(line, is_parsed=project.is_parsed).strip() if is_marked and is_short else ""
