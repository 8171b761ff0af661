"""The one reader of sound files."""

import io
import re
from pathlib import Path
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from resources.errors import FileError
from resources.files import reason
from resources.messages import Message

# Of two files with one name, the earlier kind is used.
AUDIO_SUFFIXES = (
    *(".wav", ".flac", ".mp3", ".ogg", ".oga", ".opus", ".aif", ".aiff"),
    *(".m4a", ".aac", ".amr", ".wma"),
)
MIN_RATE_HZ, MAX_RATE_HZ = 4000, 384_000
MAX_SAMPLES = 60_000_000  # in all channels: two minutes of stereo at 192 kHz fit
# How the files start that only ffmpeg reads. It is told which reader to use, as some of its
# others would follow a playlist to further files.
_FFMPEG_FORMATS = {
    "mov": rb"....ftyp",
    "aac": rb"\xff[\xf0\xf1\xf8\xf9]",
    "amr": rb"#!AMR",
    "asf": rb"\x30\x26\xb2\x75",
    "matroska": rb"\x1a\x45\xdf\xa3",
}
# A program that is started from the Dock does not have these on its path.
_MAC_FOLDERS = "/opt/homebrew/bin:/usr/local/bin:/opt/local/bin"
_FFMPEG_TIMEOUT_S = 120


class SoundFileError(FileError):
    """`cause` is the message without the file's name, for a list of the files left out."""

    def __init__(self, path: Path, cause: Message) -> None:
        super().__init__("unusable_sound_file", path=path, cause=cause)
        self.path, self.cause = path, cause

    def __reduce__(self) -> tuple[type, tuple[Path, Message]]:
        return type(self), (self.path, self.cause)


def read_sound(path: Path, limit_s: float) -> tuple[NDArray[np.float32], int]:
    """(samples, channels) and the rate."""
    import soundfile

    try:
        with path.open("rb") as file, soundfile.SoundFile(_plain(file, path, limit_s)) as sound:
            rate_hz = sound.samplerate
            if not MIN_RATE_HZ <= rate_hz <= MAX_RATE_HZ:
                raise SoundFileError(
                    path, Message("odd_sample_rate", low=MIN_RATE_HZ, high=MAX_RATE_HZ)
                )
            # A header may claim any length, so the limits go by what is read.
            most = min(round(limit_s * rate_hz), MAX_SAMPLES // sound.channels)
            samples = sound.read(most + 1, "float32", always_2d=True)
    except OSError as error:
        raise SoundFileError(path, reason(error)) from error
    except (RuntimeError, ValueError) as error:
        raise SoundFileError(path, Message("not_audio")) from error
    if len(samples) > round(limit_s * rate_hz):
        raise SoundFileError(path, Message("sound_too_long", limit_s=limit_s))
    if len(samples) > most:
        raise SoundFileError(path, Message("too_many_samples", limit=MAX_SAMPLES))
    return samples, rate_hz


def _plain(file: io.BufferedReader, path: Path, limit_s: float) -> BinaryIO:
    """The file itself, or what ffmpeg makes of it if it is of a kind that phones record."""
    start = file.peek(8)
    kind = next((k for k, mark in _FFMPEG_FORMATS.items() if re.match(mark, start, re.S)), None)
    if kind is None:
        return file
    import shutil
    import subprocess

    program = shutil.which("ffmpeg") or shutil.which("ffmpeg", path=_MAC_FOLDERS)
    if program is None:
        raise SoundFileError(path, Message("needs_ffmpeg"))
    source = ["-protocol_whitelist", "file", "-f", kind, "-i", f"file:{path.absolute()}"]
    limits = ["-t", f"{min(limit_s, 1e6) + 1:f}", "-fs", str(4 * MAX_SAMPLES + 1_000_000)]
    target = ["-map", "0:a:0", *limits, "-c:a", "pcm_f32be", "-f", "au", "-"]
    try:
        decoded = subprocess.run(
            [program, "-v", "quiet", *source, *target],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=True,
            timeout=_FFMPEG_TIMEOUT_S,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except subprocess.SubprocessError as error:
        raise ValueError(error) from error
    return io.BytesIO(decoded.stdout)
