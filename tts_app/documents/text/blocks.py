"""A document as a row of paragraphs and headings, and the project that they make."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from tts_app.project.content import Project, require_text_size


class TextBlock(NamedTuple):
    text: str
    heading_level: int = 0  # 0 for all but headings
    anchors: tuple[str, ...] = ()  # the names by which a table of contents may point here


def chapter_level(blocks: Iterable[TextBlock]) -> int:
    """The highest level of heading that comes more than once, or 0."""
    counts = Counter(block.heading_level for block in blocks if block.heading_level)
    return min((level for level, count in counts.items() if count > 1), default=0)


def project_of(blocks: Iterable[TextBlock]) -> Project:
    lines, headings, position = [], [], 0
    for block in blocks:
        lines.append(block.text)
        if block.heading_level:
            headings.append((position, block))
        position += len(block.text) + 1
        require_text_size(position - 1)
    level = chapter_level(block for _, block in headings)
    starts = tuple(start for start, block in headings if block.heading_level <= level)
    return Project("\n".join(lines), chapter_starts=starts, is_parsed=True)
