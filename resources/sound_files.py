"""The one reader of sound files."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from resources.errors import FileError
from resources.files import reason

MIN_RATE_HZ, MAX_RATE_HZ = 4000, 384_000
MAX_SAMPLES = 60_000_000  # in all channels: two minutes of stereo at 192 kHz fit


class SoundFileError(FileError):
    """`cause` is the message without the file's name, for a list of the files left out."""

    def __init__(self, path: Path, cause: str) -> None:
        super().__init__(f"cannot use {path}: {cause}")
        self.cause = cause


def read_sound(path: Path, limit_s: float) -> tuple[NDArray[np.float32], int]:
    """(samples, channels) and the rate."""
    import soundfile

    try:
        with path.open("rb") as file, soundfile.SoundFile(file) as sound:
            rate_hz = sound.samplerate
            if not MIN_RATE_HZ <= rate_hz <= MAX_RATE_HZ:
                limits = f"{MIN_RATE_HZ} to {MAX_RATE_HZ} Hz"
                raise SoundFileError(path, f"its sample rate is outside the limits of {limits}")
            # A header may claim any length, so the limits go by what is read.
            most = min(round(limit_s * rate_hz), MAX_SAMPLES // sound.channels)
            samples = sound.read(most + 1, "float32", always_2d=True)
    except OSError as error:
        raise SoundFileError(path, reason(error)) from error
    except (RuntimeError, ValueError) as error:
        cause = "it is damaged or is not audio; give a WAV, FLAC, Ogg or MP3 file"
        raise SoundFileError(path, cause) from error
    if len(samples) > round(limit_s * rate_hz):
        raise SoundFileError(path, f"it is over the limit of {limit_s:g} s; cut it shorter")
    if len(samples) > most:
        raise SoundFileError(path, f"it is over the limit of {MAX_SAMPLES} samples; make it mono")
    return samples, rate_hz
