"""Which exporter writes which extension."""

import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from resources.errors import FileError, InputError
from resources.files import replacing
from synthesis.voice import SAMPLE_RATE_HZ
from tts_app.engine import Engine, Samples, audio_in_parallel, silence
from tts_app.exporters import audio, praat, subtitles, table, wav
from tts_app.terminal import write_output
from tts_app.timeline import Placed

EMPTY_DURATION_S = 0.1  # the file of a line with nothing to say
_TEXT_FORMATS: dict[str, Callable[[str, Iterable[Placed]], Iterator[str]]] = {
    ".srt": subtitles.srt,
    ".vtt": subtitles.webvtt,
    ".textgrid": praat.textgrid,
    ".pitchtier": praat.pitch_tier,
    ".csv": table.syllable_table,
}
SUFFIXES = (*audio.SUFFIXES, ".srt", ".vtt", ".TextGrid", ".PitchTier", ".csv")


def check_export(path: Path, rate_hz: int) -> None:
    suffix = path.suffix.lower()
    if suffix not in audio.SUFFIXES and suffix not in _TEXT_FORMATS:
        raise InputError(f"cannot tell the format of {path}; end it in one of {' '.join(SUFFIXES)}")
    audio.check_rate(suffix, rate_hz)


def refuse_overwriting(path: Path, sources: Iterable[Path]) -> None:
    for source in sources:
        with suppress(OSError):
            if path.samefile(source):
                raise FileError(f"{path} is the input; choose another name for the output")


def export_file(path: Path, engine: Engine, timeline: Iterable[Placed], rate_hz: int) -> None:
    check_export(path, rate_hz)
    suffix = path.suffix.lower()
    with replacing(path) as draft, draft.open("wb+") as file:
        if suffix in _TEXT_FORMATS:
            pieces = _TEXT_FORMATS[suffix](engine.project.text, timeline)
            file.writelines(piece.encode(errors="replace") for piece in pieces)
        else:
            audio.write_audio(file, suffix, _audio(engine, timeline, rate_hz), rate_hz)


def export_to_pipe(suffix: str, engine: Engine, timeline: Iterable[Placed], rate_hz: int) -> None:
    """WAV flows into a pipe as it is made. Other formats come whole, at the end."""
    if sys.stdout.isatty() and suffix.lower() in audio.SUFFIXES:
        raise InputError("standard output is a terminal; pipe the audio on, or give -o a file")
    if suffix.lower() == ".wav" and not sys.stdout.seekable():
        write_output(wav.header(rate_hz, None))
        for samples in _audio(engine, timeline, rate_hz):
            write_output(wav.pcm16(samples).tobytes())
        return
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"output{suffix}")
        export_file(path, engine, timeline, rate_hz)
        with path.open("rb") as file:
            while block := file.read(1 << 20):
                write_output(block)


def _audio(engine: Engine, timeline: Iterable[Placed], rate_hz: int) -> Iterator[Samples]:
    def never_empty() -> Iterator[Samples]:
        length = 0
        for samples in audio_in_parallel(timeline, engine.render):
            length += len(samples)
            yield samples
        yield from silence(round(EMPTY_DURATION_S * SAMPLE_RATE_HZ) - length)

    return audio.resampled(never_empty(), rate_hz)
