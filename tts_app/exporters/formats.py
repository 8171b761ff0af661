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
from tts_app.speech.annotation import annotated_line
from tts_app.speech.engine import Engine
from tts_app.speech.timeline import Placed, line_timelines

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
    name: str,
    engine: Engine,
    timeline: Iterable[Placed],
    order: Order,
    tags: Tags = NO_TAGS,
) -> None:
    """Any format but a figure. `file` must be able to seek, and `name` is a deck's or a book's."""
    suffix, notation = order.suffix.lower(), order.notation
    if suffix in codecs.SUFFIXES:
        audio = audio_at_rate(engine, timeline, order.rate_hz)
        codecs.write_audio(file, suffix, audio, order.rate_hz, tags)
    elif suffix == audiobook.SUFFIX:
        marks = audiobook.ChapterMarks(engine.project)
        audio = audio_at_rate(engine, marks.noted_in(timeline), order.rate_hz)
        tags = tags._replace(title=tags.title or name, book=tags.book or tags.title or name)
        audiobook.write_m4b(file, audio, order.rate_hz, tags, marks)
    elif suffix == ".apkg":
        from tts_app.exporters.anki import write_deck

        write_deck(file, name, engine, timeline, notation)
    elif suffix == ".pdf":
        from tts_app.printing.pdf import pdf_handout

        file.write(pdf_handout(annotated_line(line, notation) for line in line_timelines(timeline)))
    else:
        is_page = suffix == ".html"
        pieces = (
            html_handout(engine, timeline, notation) if is_page else _TEXT_FORMATS[suffix](timeline)
        )
        file.writelines(piece.encode(errors="replace") for piece in pieces)


def audio_at_rate(engine: Engine, timeline: Iterable[Placed], rate_hz: int) -> Iterator[Samples]:
    def never_empty() -> Iterator[Samples]:
        length = 0
        for chunk in engine.stream(timeline):
            length += len(chunk.samples)
            yield chunk.samples
        yield from silence(round(EMPTY_DURATION_S * SAMPLE_RATE_HZ) - length)

    return codecs.resampled(never_empty(), rate_hz)
