"""Joining the lines of hard-wrapped text, since a line end otherwise ends a sentence."""

import re
from collections import Counter
from collections.abc import Callable

from tts_app.project.chapters import HEADING

_ENDS_SENTENCE = re.compile(r"(?:[。！？!?…]|(?<!\d)\.)[”’」』）)\"']*\s*$")
STARTS_ITEM = re.compile(
    r"\s*(?:[-*•·#>]\s|\d{1,3}[.)]\s|\d{1,3}、|[一二三四五六七八九十]{1,3}、|[（(]\w{1,3}[）)])"
)
# Markdown's fences, headings, table rows and formulas mean something only on a line of their own.
_STANDS_ALONE = re.compile(r"\s*(?:```|~~~|#{1,6}\s|\||\$\$|[-*_=]{3,}\s*$)")
_PUNCTUATION = re.compile("[，。！？；、,.!?]")


def unwrap(text: str) -> str:
    """Join each line that fills the page, and ends no sentence, to the line after it.

    A heading is shorter than the page is wide, and so keeps its own line.
    """
    lines = text.split("\n")
    # Editors wrap either at a number of characters or at a number of columns.
    fills_characters, fills_columns = _page_filler(lines, len, 1), _page_filler(lines, _columns, 2)
    paragraphs: list[str] = []
    run: list[str] = []
    for line, following in zip(lines, [*lines[1:], ""], strict=True):
        run.append(line)
        if may_continue(line, following) and (fills_characters(line) or fills_columns(line)):
            continue
        # Lines without any punctuation are a list or verse that happens to be even.
        is_prose = len(run) > 1 and any(map(_PUNCTUATION.search, run))
        paragraphs += [join_lines(run)] if is_prose else run
        run = []
    return "\n".join(paragraphs)


def join_lines(lines: list[str]) -> str:
    """Chinese takes no space at a join, and English words do."""
    pieces = [lines[0].rstrip()]
    for line in filter(None, map(str.strip, lines[1:])):
        needs_space = re.fullmatch(r"[A-Za-z,.;:!?][A-Za-z]", pieces[-1][-1:] + line[0])
        pieces.append(" " + line if needs_space else line)
    return "".join(pieces)


def _columns(line: str) -> int:
    return 2 * len(line) - len(line.encode("ascii", "ignore"))


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def may_continue(line: str, following: str) -> bool:
    return bool(
        line.strip()
        and following.strip()
        and _indent(following) <= _indent(line)
        and not _ENDS_SENTENCE.search(line[-20:])
        and not STARTS_ITEM.match(following)
        and not _STANDS_ALONE.match(line)
        and not _STANDS_ALONE.match(following)
        and not HEADING.match(line)
        and not HEADING.match(following)
    )


def _page_filler(
    lines: list[str], measure: Callable[[str], int], hanzi_size: int
) -> Callable[[str], bool]:
    """A test of whether a line reaches the right margin. None does in text with no margin."""
    sizes = [measure(line.rstrip()) for line in lines]
    open_sizes = Counter(
        size
        for size, line, following in zip(sizes, lines, lines[1:], strict=False)
        if may_continue(line, following)
    )
    if not open_sizes:
        return lambda line: False
    margin, count = max(open_sizes.items(), key=lambda item: item[0] * item[1])
    slack = max(hanzi_size, margin // 6)
    overlong = sum(size > margin + slack for size in sizes)
    # One line alone shows a margin only if it is too long for a heading or has a comma in it.
    narrowest = 5 if count > 1 else 10
    if margin < narrowest * hanzi_size or overlong > count / 4:
        return lambda line: False
    needs_comma = count == 1 and margin < 20 * hanzi_size
    return lambda line: (
        measure(line.rstrip()) >= margin - slack
        and not (needs_comma and not _PUNCTUATION.search(line))
    )
