"""Writing files. The command line and the API call this, and the window runs the command."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from resources.files import check_replaceable, check_writable, make_folder, replacing
from resources.messages import Message
from resources.progress import Progress, no_progress
from resources.system.blas_threads import without_blas_threads
from tts_app.exporters.formats import FIGURE_SUFFIXES, check_order, write_format
from tts_app.exporters.orders import NAMINGS, Order, Target, refuse_overwriting, targets_of
from tts_app.speech.engine import Engine
from tts_app.speech.lines import line_engine
from tts_app.speech.planner_process import timelines
from tts_app.speech.timeline import Placed, require_speech

_Job = tuple[Target, Order]


def export_files(
    engine: Engine,
    outputs: Sequence[tuple[Path, Order]],
    *,
    sources: Sequence[Path] = (),
    progress: Progress = no_progress,
) -> list[Path]:
    """Write the files of each output, and return their paths. None of `sources` is replaced.

    The orders differ only in their formats. Every file is checked before the first is begun.
    """
    for path, order in outputs:
        check_order(path, order)
    jobs = [(t, order) for path, order in outputs for t in targets_of(engine.project, path, order)]
    files = outputs[0][1].files
    for target, _ in jobs:
        refuse_overwriting(target.path, sources)
        # The folder for lines may not be there yet.
        (check_replaceable if files in NAMINGS else check_writable)(target.path)
    if files == "chapters" and len(jobs) == len(outputs):
        engine.warn(Message("no_chapters"))
    with without_blas_threads():
        (_write_lines if files in NAMINGS else _write_spans)(engine, jobs, progress)
    return [target.path for target, _ in jobs]


def _write_spans(engine: Engine, jobs: Sequence[_Job], progress: Progress) -> None:
    first, last = jobs[0][1].span or (0, len(engine.project.text))

    def reported(timeline: Iterable[Placed], stage: str) -> Iterator[Placed]:
        for placed in timeline:
            progress(stage, placed.plan.sentence.span[1] - first, last - first)
            yield placed

    with timelines(engine, [target.span for target, _ in jobs], jobs[0][1].span) as planned:
        for (target, order), timeline in zip(jobs, planned, strict=True):
            _write(target, engine, reported(timeline, f"Writing {order.suffix}"), order)


def _write_lines(whole: Engine, jobs: Sequence[_Job], progress: Progress) -> None:
    whole.warn_of_settings()
    for done, (target, order) in enumerate(jobs, 1):
        assert target.line
        make_folder(target.path.parent)
        with line_engine(whole, target.line) as engine:
            _write(target, engine, engine.timeline(target.line.span), order)
        progress("Speaking", done, len(jobs))


def _write(target: Target, engine: Engine, timeline: Iterator[Placed], order: Order) -> None:
    path = target.path
    if order.suffix.lower() in FIGURE_SUFFIXES:
        from tts_app.window.figure import save_figure

        save_figure(path, engine, require_speech(timeline), order.notation.script)
    else:
        with replacing(path) as draft, draft.open("wb+") as file:
            write_format(file, path, engine, timeline, order, target.tags)
