"""Where a document's chapters start."""

import re
from itertools import pairwise

from textproc.markup.detection import is_ssml
from textproc.sentence import Span
from tts_app.project.content import Project

HEADING = re.compile(
    r"^[ \t\u3000]*(?:第[ ]?[\d〇零一二两兩三四五六七八九十百千]+[ ]?[章回卷部篇节節]"
    r"|(?:序章|序言|楔子|引子|前言|尾声|尾聲|后记|後記|番外)"
    r"(?![^\s：:\d一二三四五六七八九十])|Chapter \d+)"
    r"(?:[\s：:、.．](?<!\n)[^\n。]{0,40}|[^\n，。；]{0,20})$",
    re.MULTILINE | re.IGNORECASE,
)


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
