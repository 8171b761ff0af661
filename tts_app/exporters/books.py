"""Exporting a whole document, to one file or to one for each chapter, with progress."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

from resources.progress import Progress
from textproc.dictionary import UserDictionary
from tts_app.documents.chapters import chapter_spans
from tts_app.exporters.formats import export_file, refuse_overwriting
from tts_app.project.content import Project
from tts_app.speech.engine import Engine, Warn, require_speech
from tts_app.speech.timeline import Placed


def chapter_paths(path: Path, chapters: int) -> list[Path]:
    """`book.mp3` becomes `book-001.mp3`, `book-002.mp3` ..."""
    digits = max(3, len(str(chapters)))
    return [path.with_stem(f"{path.stem}-{number:0{digits}}") for number in range(1, chapters + 1)]


def export_book(
    project: Project,
    paths: Sequence[Path],
    dictionary: UserDictionary,
    *,
    sources: Sequence[Path],
    by_chapter: bool,
    rate_hz: int,
    warn: Warn,
    progress: Progress,
) -> None:
    warn_once = cache(warn)
    require_speech(Engine(project, dictionary, warn_once).timeline())
    spans = chapter_spans(project) if by_chapter else [(0, len(project.text))]
    if by_chapter and len(spans) == 1:
        warn("found no chapter headings, so there is one file")
    jobs = [
        (target, path, span)
        for path in paths
        for target, span in zip(
            chapter_paths(path, len(spans)) if by_chapter else [path], spans, strict=True
        )
    ]
    for target, _, _ in jobs:
        refuse_overwriting(target, sources)

    def reporting(timeline: Iterable[Placed], stage: str, offset: int) -> Iterator[Placed]:
        for placed in timeline:
            progress(stage, offset + placed.plan.sentence.span[1], len(project.text))
            yield placed

    for target, path, (start, end) in jobs:
        part = project.excerpt(start, end) if len(spans) > 1 else project
        engine = Engine(part, dictionary, warn_once)
        timeline = reporting(engine.timeline(), f"Writing {path.suffix}", start)
        export_file(target, engine, timeline, rate_hz)
