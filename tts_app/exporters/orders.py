"""What an export is asked for, and the files that this comes to."""

import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from resources.errors import FileError
from resources.system.windows import is_device_name
from synthesis.voice import SAMPLE_RATE_HZ
from textproc.reader import shown_text
from textproc.sentence import Span
from tts_app.exporters.sound.tags import NO_TAGS, Tags
from tts_app.project.chapters import chapters_in
from tts_app.project.content import Project
from tts_app.speech.annotation import Notation
from tts_app.speech.lines import TextLine, lines_in

NAMINGS = ("number", "text")
_MAX_NAME_CHARACTERS = 50  # of four bytes each at most, where a name may have 255
_FULL_WIDTH = str.maketrans('<>:"/\\|?*', "＜＞：＂／＼｜？＊")


@dataclass(frozen=True)
class Order:
    suffix: str  # which names the format
    rate_hz: int = SAMPLE_RATE_HZ
    files: str = "one"  # or "chapters", or one of `NAMINGS` for a file for each line
    span: Span | None = None  # None for the whole text
    notation: Notation = Notation()  # noqa: RUF009 (it is frozen)
    title: str | None = None  # for the tags of audio; None for the document's own
    author: str | None = None


class Target(NamedTuple):
    """A file to write, and what goes into it: a span of the text, or else a line by itself."""

    path: Path
    span: Span | None = None
    line: TextLine | None = None
    tags: Tags = NO_TAGS


def targets_of(project: Project, path: Path, order: Order) -> list[Target]:
    """`path` is a folder for lines. For chapters, `book.mp3` becomes `book-001.mp3` and so on."""
    if order.files in NAMINGS:
        return list(_line_targets(lines_in(project, order.span), path, order))
    tags = tags_of(project, order)
    if order.files == "one":
        return [Target(path, order.span, tags=tags)]
    chapters = chapters_in(project, order.span)
    digits, book = max(3, len(str(len(chapters)))), tags.title or path.stem
    return [
        Target(
            path.with_stem(f"{path.stem}-{number:0{digits}}"),
            chapter.span if len(chapters) > 1 else order.span,
            tags=Tags(chapter.title, tags.author, book, f"{number}/{len(chapters)}"),
        )
        for number, chapter in enumerate(chapters, 1)
    ]


def tags_of(project: Project, order: Order) -> Tags:
    title = project.title if order.title is None else order.title
    return Tags(title, project.author if order.author is None else order.author)


def refuse_overwriting(path: Path, sources: Iterable[Path]) -> None:
    for source in sources:
        with suppress(OSError):
            if path.samefile(source):
                raise FileError("output_is_input", path=path)


def _line_targets(lines: Iterable[TextLine], folder: Path, order: Order) -> Iterator[Target]:
    """A name that comes again, in any case, gets (2), (3) and so on."""
    taken, counts = set[str](), dict[str, int]()
    for count, line in enumerate(lines, 1):
        stem = name = (_safe_name(line) if order.files == "text" else "") or f"{count:04d}"
        while name.casefold() in taken:
            counts[stem] = counts.get(stem, 1) + 1
            name = f"{stem} ({counts[stem]})"
        taken.add(name.casefold())
        yield Target(folder / f"{name}{order.suffix}", line=line)


def _safe_name(line: TextLine) -> str:
    """The line's words as a name that Windows allows, since the files get passed around."""
    shown = line.word or shown_text(line.project.text, is_parsed=line.project.is_parsed)
    words = unicodedata.normalize("NFC", shown)
    name = "".join(filter(str.isprintable, words)).translate(_FULL_WIDTH)
    name = name.lstrip(". -")[:_MAX_NAME_CHARACTERS].rstrip(". 。")
    return f"_{name}" if is_device_name(name) else name
