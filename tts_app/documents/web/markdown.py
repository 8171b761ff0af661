"""The words of Markdown, by way of its HTML."""

import re

from markdown_it import MarkdownIt

from textproc.markup.pasted.marks import MarkKind, pasted_marks
from tts_app.documents.text.blocks import TextBlock
from tts_app.documents.text.omissions import Omissions, Omitted
from tts_app.documents.web.pages import html_blocks

_FRONT_MATTER = re.compile(r"\A\s*---[ \t]*\n[\w-]+:.*\n(?:.*\n)*?(?:---|\.\.\.)[ \t]*\n")


def markdown_blocks(source: str, omissions: Omissions) -> list[TextBlock]:
    body = _FRONT_MATTER.sub("", source)
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    page = parser.render(_prose_and_formulas(body, omissions))
    # CommonMark leaves bold marks unread beside Chinese punctuation, as in **注意：**这里.
    return [
        block._replace(text=re.sub(r"\*\*(?=\S)([^*]+)\*\*", r"\1", block.text))
        for block in html_blocks(page, omissions)
    ]


def _prose_and_formulas(source: str, omissions: Omissions) -> str:
    """Without code blocks. Formulas are escaped, or CommonMark would take their signs as marks."""
    parts, done = [], 0
    for mark in pasted_marks(source):
        if mark.kind is MarkKind.CODE_BLOCK:
            omissions.add(
                Omitted.CODE, source[mark.start : mark.end].partition("\n")[2].rstrip("`~")
            )
            parts.append(source[done : mark.start])
            done = mark.end
        elif mark.kind is MarkKind.FORMULA:
            formula = " ".join(source[mark.start : mark.end].split())
            parts += [source[done : mark.start], re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", formula)]
            done = mark.end
    return "".join(parts) + source[done:]
