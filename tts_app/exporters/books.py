"""Exporting a whole document, to one file or to one for each chapter, with progress."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

from resources.files import check_writable
from resources.progress import Progress
from textproc.dictionary.user_words import UserDictionary
from tts_app.documents.chapters import chapter_spans
from tts_app.exporters.formats import export_file, refuse_overwriting
from tts_app.project.content import Project
from tts_app.speech.annotation import Notation
from tts_app.speech.engine import Engine, Warn
from tts_app.speech.planner_process import timelines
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
    notation: Notation,
    warn: Warn,
    progress: Progress,
) -> None:
    engine = Engine(project, dictionary, cache(warn))
    spans = chapter_spans(project) if by_chapter else [(0, len(project.text))]
    jobs = [
        (target, path, span)
        for path in paths
        for target, span in zip(
            chapter_paths(path, len(spans)) if by_chapter else [path], spans, strict=True
        )
    ]
    for target, _, _ in jobs:
        refuse_overwriting(target, sources)
        check_writable(target)

    def reporting(timeline: Iterable[Placed], stage: str) -> Iterator[Placed]:
        for placed in timeline:
            progress(stage, placed.plan.sentence.span[1], len(project.text))
            yield placed

    with timelines(engine, [span for _, _, span in jobs]) as planned:
        if by_chapter and len(spans) == 1:
            warn("found no chapter headings, so there is one file")
        for (target, path, _), timeline in zip(jobs, planned, strict=True):
            reported = reporting(timeline, f"Writing {path.suffix}")
            export_file(target, engine, reported, rate_hz, notation)
