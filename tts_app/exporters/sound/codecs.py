"""Audio files at a chosen sample rate."""

import os
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import BinaryIO, NamedTuple

import numpy as np

from resources.errors import InputError
from synthesis.voice import SAMPLE_RATE_HZ, Samples
from tts_app.exporters.sound.peaks import under_ceiling, with_room_for_coding
from tts_app.exporters.sound.tags import NO_TAGS, Tags, id3
from tts_app.exporters.sound.wav import pcm16, write_wav

RATES_HZ = (8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000)  # all that MP3 has
MAX_RATE_HZ = 192_000
_BLOCK_SAMPLES = 1 << 15  # libsndfile's Vorbis encoder overflows the stack on one long write


class Codec(NamedTuple):
    options: dict[str, str]  # for libsndfile
    rates_hz: tuple[int, ...]
    is_lossy: bool = True


CODECS = {
    ".flac": Codec({"format": "FLAC"}, (*RATES_HZ, 96000), is_lossy=False),
    ".ogg": Codec({"format": "OGG"}, (*RATES_HZ, 96000)),
    ".mp3": Codec({"format": "MP3"}, RATES_HZ),
    ".opus": Codec({"format": "OGG", "subtype": "OPUS"}, (8000, 12000, 16000, 24000, 48000)),
}
SUFFIXES = (".wav", *CODECS)


def check_rate(suffix: str, rate_hz: int) -> None:
    if type(rate_hz) is not int or not RATES_HZ[0] <= rate_hz <= MAX_RATE_HZ:
        raise InputError("bad_sample_rate", low=RATES_HZ[0], high=MAX_RATE_HZ, value=rate_hz)
    if suffix in CODECS and rate_hz not in CODECS[suffix].rates_hz:
        choices = ", ".join(map(str, CODECS[suffix].rates_hz))
        raise InputError("format_lacks_rate", suffix=suffix, rate_hz=rate_hz, choices=choices)


def resampled(audio: Iterable[Samples], rate_hz: int) -> Iterator[Samples]:
    if rate_hz == SAMPLE_RATE_HZ:
        return iter(audio)
    return under_ceiling(_at_rate(audio, rate_hz), rate_hz)


def _at_rate(audio: Iterable[Samples], rate_hz: int) -> Iterator[Samples]:
    import soxr

    resampler = soxr.ResampleStream(SAMPLE_RATE_HZ, rate_hz, 1, dtype="float32")
    for samples in audio:
        yield resampler.resample_chunk(samples)
    yield resampler.resample_chunk(np.zeros(0, np.float32), last=True)


def write_audio(
    file: BinaryIO, suffix: str, audio: Iterable[Samples], rate_hz: int, tags: Tags = NO_TAGS
) -> None:
    """A WAV file gets no tags."""
    if suffix == ".wav":
        write_wav(file, audio, rate_hz)
        return
    import soundfile

    if CODECS[suffix].is_lossy:
        audio = with_room_for_coding(audio, rate_hz)
    if suffix == ".mp3":
        file.write(id3(tags))
    sink = _Sink(file)
    # libsndfile calls back into Python, where a Ctrl+C would be swallowed. Only the main thread
    # gets one, so the encoder has a thread of its own.
    with ThreadPoolExecutor(1) as encoder:
        sound = encoder.submit(
            soundfile.SoundFile, sink, "w", rate_hz, 1, **CODECS[suffix].options
        ).result()
        try:
            if suffix != ".mp3":
                for name, text in tags.vorbis_comments().items():
                    setattr(sound, name, text)
            for samples in audio:
                for start in range(0, len(samples), _BLOCK_SAMPLES):
                    block = pcm16(samples[start : start + _BLOCK_SAMPLES])
                    encoder.submit(sound.write, block).result()
                sink.raise_failure()
        finally:
            encoder.submit(sound.close).result()
    sink.raise_failure()


class _Sink:
    """A file that keeps its failure for later, as libsndfile's encoders ignore a full disk.

    It starts where the real file stood, so that the encoder leaves a tag before it alone.
    """

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._failure: OSError | None = None
        self._start = file.tell()

    def tell(self) -> int:
        return self._file.tell() - self._start

    def write(self, data: bytes) -> int:
        try:
            self._file.write(data)
        except OSError as error:
            self._failure = error
        return len(data)

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> None:
        try:
            self._file.seek(offset + self._start * (whence == os.SEEK_SET), whence)
        except OSError as error:
            self._failure = error

    def raise_failure(self) -> None:
        if self._failure:
            raise self._failure
