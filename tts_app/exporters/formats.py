"""Which exporter writes which extension."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from resources.errors import FileError, InputError
from resources.files import replacing
from synthesis.voice import SAMPLE_RATE_HZ
from tts_app.exporters import praat, subtitles, table
from tts_app.exporters.handout import html_handout
from tts_app.exporters.sound import codecs
from tts_app.speech.annotation import Notation, annotated_line
from tts_app.speech.engine import Engine, Samples, silence
from tts_app.speech.timeline import Placed, by_line

EMPTY_DURATION_S = 0.1  # the file of a line with nothing to say
_TEXT_FORMATS: dict[str, Callable[[str, Iterable[Placed]], Iterator[str]]] = {
    ".srt": subtitles.srt,
    ".vtt": subtitles.webvtt,
    ".textgrid": praat.textgrid,
    ".pitchtier": praat.pitch_tier,
    ".csv": table.syllable_table,
}
LESSON_SUFFIXES = (".apkg", ".html", ".pdf")
FIGURE_SUFFIXES = (".png", ".svg")  # the window's plot draws these
_USUAL_NOTATION = Notation()
SUFFIXES = (*codecs.SUFFIXES, ".srt", ".vtt", ".TextGrid", ".PitchTier", ".csv", *LESSON_SUFFIXES)


def check_export(path: Path, rate_hz: int) -> None:
    suffix = path.suffix.lower()
    if suffix not in map(str.lower, SUFFIXES):
        raise InputError(f"cannot tell the format of {path}; end it in one of {' '.join(SUFFIXES)}")
    codecs.check_rate(suffix, rate_hz)


def refuse_overwriting(path: Path, sources: Iterable[Path]) -> None:
    for source in sources:
        with suppress(OSError):
            if path.samefile(source):
                raise FileError(f"{path} is the input; choose another name for the output")


def export_file(
    path: Path,
    engine: Engine,
    timeline: Iterable[Placed],
    rate_hz: int,
    notation: Notation = _USUAL_NOTATION,
) -> None:
    check_export(path, rate_hz)
    with replacing(path) as draft, draft.open("wb+") as file:
        write_format(file, path.suffix.lower(), engine, timeline, rate_hz, notation, path.stem)


def write_format(
    file: BinaryIO,
    suffix: str,
    engine: Engine,
    timeline: Iterable[Placed],
    rate_hz: int,
    notation: Notation = _USUAL_NOTATION,
    name: str = "Yiyang",
) -> None:
    """`file` must be able to seek. `name` is a deck's."""
    if suffix in _TEXT_FORMATS:
        pieces = _TEXT_FORMATS[suffix](engine.project.text, timeline)
        file.writelines(piece.encode(errors="replace") for piece in pieces)
    elif suffix == ".html":
        file.writelines(
            p.encode(errors="replace") for p in html_handout(engine, timeline, notation)
        )
    elif suffix == ".apkg":
        from tts_app.exporters.anki import write_deck

        write_deck(file, name, engine, timeline, notation)
    elif suffix == ".pdf":
        from tts_app.printing.pdf import pdf_handout

        text = engine.shown_text
        file.write(pdf_handout(annotated_line(text, line, notation) for line in by_line(timeline)))
    else:
        codecs.write_audio(file, suffix, audio_at_rate(engine, timeline, rate_hz), rate_hz)


def audio_at_rate(engine: Engine, timeline: Iterable[Placed], rate_hz: int) -> Iterator[Samples]:
    def never_empty() -> Iterator[Samples]:
        length = 0
        for samples in engine.whole_audio(timeline):
            length += len(samples)
            yield samples
        yield from silence(round(EMPTY_DURATION_S * SAMPLE_RATE_HZ) - length)

    return codecs.resampled(never_empty(), rate_hz)
