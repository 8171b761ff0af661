"""Which exporter writes which extension."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import BinaryIO

from resources.errors import InputError
from synthesis.renderers import silence
from synthesis.voice import SAMPLE_RATE_HZ, Samples
from tts_app.exporters import audiobook, praat, subtitles, table
from tts_app.exporters.handout import html_handout
from tts_app.exporters.orders import Order
from tts_app.exporters.sound import codecs
from tts_app.exporters.sound.tags import NO_TAGS, Tags
from tts_app.project.chapters import first_heading
from tts_app.speech.engine import Engine
from tts_app.speech.lessons.handouts import handout_lines, labels_for
from tts_app.speech.timeline import Placed

EMPTY_DURATION_S = 0.1  # the file of a line with nothing to say
_TEXT_FORMATS: dict[str, Callable[[Iterable[Placed]], Iterator[str]]] = {
    ".srt": subtitles.srt,
    ".vtt": subtitles.webvtt,
    ".textgrid": praat.textgrid,
    ".pitchtier": praat.pitch_tier,
    ".csv": table.syllable_table,
}
FIGURE_SUFFIXES = (".png", ".svg")  # the window's plot draws these
AUDIO_SUFFIXES = (*codecs.SUFFIXES, audiobook.SUFFIX)
SUFFIXES = (
    *AUDIO_SUFFIXES,
    *(".srt", ".vtt", ".TextGrid", ".PitchTier", ".csv", ".apkg", ".html", ".pdf"),
    *FIGURE_SUFFIXES,
)


def check_order(path: Path, order: Order) -> None:
    if order.suffix.lower() not in map(str.lower, SUFFIXES):
        name = path if path.suffix == order.suffix else f"output{order.suffix}"
        raise InputError("unknown_format", path=name, suffixes=" ".join(SUFFIXES))
    codecs.check_rate(order.suffix.lower(), order.rate_hz)
    if order.suffix.lower() == audiobook.SUFFIX:
        audiobook.check_ffmpeg(order.rate_hz)
    for name in ("title", "author"):
        if not isinstance(value := getattr(order, name), str | None):
            raise InputError("tag_not_text", name=name, value=value)


def write_format(
    file: BinaryIO,
    path: Path,
    engine: Engine,
    timeline: Iterable[Placed],
    order: Order,
    tags: Tags = NO_TAGS,
) -> None:
    """Any format but a figure. `file` must be able to seek, and will be put at `path`."""
    suffix, notation, name = order.suffix.lower(), order.notation, path.stem
    if suffix in codecs.SUFFIXES:
        audio = audio_at_rate(engine, timeline, order.rate_hz)
        codecs.write_audio(file, suffix, audio, order.rate_hz, tags)
    elif suffix == audiobook.SUFFIX:
        marks = audiobook.ChapterMarks(engine.project)
        audio = audio_at_rate(engine, marks.noted_in(timeline), order.rate_hz)
        tags = tags._replace(title=tags.title or name, book=tags.book or tags.title or name)
        audiobook.write_m4b(file, audio, order.rate_hz, tags, marks)
    elif suffix == ".apkg":
        from tts_app.exporters.anki_deck.package import write_deck

        write_deck(file, path, engine, timeline, notation)
    elif suffix in (".pdf", ".html"):
        title = tags.title or first_heading(engine.project) or name * bool(path.suffix)
        lines = handout_lines(engine.project, timeline, notation, title)
        if suffix == ".html":
            _write_text(file, html_handout(engine, lines, labels_for(notation)))
        else:
            from tts_app.printing.pdf import pdf_handout

            file.write(pdf_handout(lines, labels_for(notation), title))
    else:
        _write_text(file, _TEXT_FORMATS[suffix](timeline))


def _write_text(file: BinaryIO, pieces: Iterable[str]) -> None:
    file.writelines(piece.encode(errors="replace") for piece in pieces)


def audio_at_rate(engine: Engine, timeline: Iterable[Placed], rate_hz: int) -> Iterator[Samples]:
    def never_empty() -> Iterator[Samples]:
        length = 0
        for chunk in engine.stream(timeline):
            length += len(chunk.samples)
            yield chunk.samples
        yield from silence(round(EMPTY_DURATION_S * SAMPLE_RATE_HZ) - length)

    return codecs.resampled(never_empty(), rate_hz)
