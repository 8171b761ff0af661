"""One .m4b file with chapters, through the ffmpeg that the user has installed."""

import re
import shutil
import subprocess
import tempfile
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from resources.errors import FileError, InputError
from resources.system.leftovers import AUDIOBOOK_SCRATCH_FILES, scratch_folder
from synthesis.voice import SAMPLE_RATE_HZ, Samples
from tts_app.exporters.sound.codecs import RATES_HZ
from tts_app.exporters.sound.peaks import with_room_for_coding
from tts_app.exporters.sound.tags import Tags, one_line
from tts_app.exporters.sound.wav import pcm16
from tts_app.project.chapters import chapters_in
from tts_app.project.content import Project
from tts_app.speech.timeline import Placed

SUFFIX = ".m4b"
_AAC = "-c:a", "aac", "-b:a", "64k", "-aac_coder", "fast"


def has_ffmpeg() -> bool:
    return shutil.which("ffmpeg") is not None


def check_ffmpeg(rate_hz: int) -> None:
    if rate_hz not in RATES_HZ:
        choices = ", ".join(map(str, RATES_HZ))
        raise InputError("format_lacks_rate", suffix=SUFFIX, rate_hz=rate_hz, choices=choices)
    if not has_ffmpeg():
        raise FileError("no_ffmpeg")


class ChapterMarks:
    """When each chapter is first heard. That is known only once the timeline has gone by."""

    def __init__(self, project: Project) -> None:
        self._chapters = chapters_in(project)
        self._start_samples: dict[int, int] = {}  # by the chapter's number
        self._end_sample = 0

    def noted_in(self, timeline: Iterable[Placed]) -> Iterator[Placed]:
        for placed in timeline:
            if said := placed.plan.sentence.syllables:
                number = bisect_right(self._chapters, said[0].span[0], key=lambda c: c.span[0]) - 1
                start = placed.start_sample if self._start_samples else 0
                self._start_samples.setdefault(number, start)
            self._end_sample = placed.end_sample
            yield placed

    def metadata(self) -> Iterator[str]:
        """Lines of ffmpeg's metadata format."""
        ends = [*list(self._start_samples.values())[1:], self._end_sample]
        for (number, start), end in zip(self._start_samples.items(), ends, strict=False):
            yield from ("[CHAPTER]", f"TIMEBASE=1/{SAMPLE_RATE_HZ}", f"START={start}", f"END={end}")
            yield _entry("title", self._chapters[number].title or str(number + 1))


def write_m4b(
    file: BinaryIO, audio: Iterable[Samples], rate_hz: int, tags: Tags, marks: ChapterMarks
) -> None:
    """The sound is coded first, and then copied beside its chapters."""
    sound, chapters, book = AUDIOBOOK_SCRATCH_FILES
    with scratch_folder() as folder:
        blocks = (pcm16(samples).tobytes() for samples in with_room_for_coding(audio, rate_hz))
        source = "-f", "s16le", "-ar", str(rate_hz), "-ac", "1", "-i", "-"
        _run_ffmpeg(folder, [*source, *_AAC, sound], blocks)
        names = "title", "artist", "album", "track"
        entries = (_entry(name, text) for name, text in zip(names, tags, strict=True) if text)
        # Media type 2 is what makes Apple's players shelve it as an audiobook.
        lines = [";FFMETADATA1", *entries, "genre=Audiobook", "media_type=2", *marks.metadata()]
        Path(folder, chapters).write_bytes("\n".join([*lines, ""]).encode())
        copying = "-map_metadata", "1", "-map_chapters", "1", "-c", "copy"
        _run_ffmpeg(folder, ["-i", sound, "-i", chapters, *copying, "-movflags", "faststart", book])
        Path(folder, sound).unlink()
        with Path(folder, book).open("rb") as finished:
            shutil.copyfileobj(finished, file)


def _entry(name: str, text: str) -> str:
    # Some versions of ffmpeg take a backslash at the end, even a doubled one, to join two lines.
    return f"{name}=" + re.sub(r"[=;#\\]", r"\\\g<0>", re.sub(r"\\$", "＼", one_line(text)))


def _run_ffmpeg(folder: str, arguments: Sequence[str], blocks: Iterable[bytes] = ()) -> None:
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(
            [Path(shutil.which("ffmpeg") or "ffmpeg").absolute(), "-v", "error", *arguments],
            stdin=subprocess.PIPE,
            stdout=log,
            stderr=log,
            cwd=folder,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        assert process.stdin
        try:
            with suppress(BrokenPipeError), process.stdin:  # if it has ended, its log says why
                process.stdin.writelines(blocks)
            process.wait()
        finally:
            process.kill()
            process.wait()
        if process.returncode:
            log.seek(0)
            lines = log.read().decode(errors="replace").strip().splitlines()
            raise FileError("ffmpeg_failed", cause=lines[0] if lines else process.returncode)
