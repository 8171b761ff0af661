"""A text as a reader should see it, without the marks that are meant for Yiyang or a browser."""

import html
import re
from bisect import bisect_right
from collections.abc import Iterator

from textproc.markup.detection import is_ssml
from textproc.markup.pasted.marks import MarkKind, pasted_marks

_SSML_TAG = re.compile(r"""<!--.*?-->|<!\[CDATA\[(.*?)\]\]>|<(?:"[^"]*"|'[^']*'|[^<>"'])*>""", re.S)
_IN_BRACES = re.compile(
    r"[{｛]\s*(?:(?:[a-zü:]+[0-5]\s*)+|[a-z ']*[à-ǜㄅ-ㄩ][^{}]{0,200}"
    r"|[0-9.]+ ?(?:m?s|min|毫?秒|分钟)\s*)[}｝]",
    re.I,
)
_BREATH_MARK = re.compile(r"(?<![\d)）] )(?<![\d)）])[*＊]+|[*＊]+(?! ?[\d(（])")


class ShownText:
    def __init__(self, text: str) -> None:
        self._text, self._is_ssml = text, is_ssml(text)
        marks = () if self._is_ssml else pasted_marks(text)
        self._marks = [mark for mark in marks if mark.kind is not MarkKind.FORMULA]

    def between(self, start: int, end: int) -> str:
        """On one line, with single spaces."""
        piece = "".join(self._unmarked(start, end))
        if self._is_ssml:
            piece = html.unescape(_SSML_TAG.sub(lambda tag: html.escape(tag[1] or ""), piece))
        return re.sub(r"\s+", " ", _BREATH_MARK.sub("", _IN_BRACES.sub("", piece)))

    def _unmarked(self, start: int, end: int) -> Iterator[str]:
        for number in range(
            bisect_right(self._marks, start, key=lambda m: m.end), len(self._marks)
        ):
            mark = self._marks[number]
            if mark.start >= end:
                break
            yield self._text[start : max(mark.start, start)] + mark.characters
            start = mark.end
        yield self._text[start:end]
