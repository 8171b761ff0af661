"""Audio as a stream of bytes that is never sought in."""

import os
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import soundfile

from synthesis.voice import SAMPLE_RATE_HZ, Samples
from tts_app.exporters.sound.codecs import CODECS
from tts_app.exporters.sound.peaks import with_room_for_coding
from tts_app.exporters.sound.wav import header, pcm16


class StreamFormat(NamedTuple):
    media_type: str
    options: dict[str, Any]  # for libsndfile


# From a constant bit rate, here 64 kbit/s, a player can tell the length of an MP3 with no index.
_CONSTANT_RATE = {"bitrate_mode": "CONSTANT", "compression_level": 0.6}
FORMATS = {
    "mp3": StreamFormat("audio/mpeg", {**CODECS[".mp3"].options, **_CONSTANT_RATE}),
    "opus": StreamFormat("audio/ogg", CODECS[".opus"].options),
    "flac": StreamFormat("audio/flac", CODECS[".flac"].options),
    "wav": StreamFormat("audio/wav", {}),
    "pcm": StreamFormat("audio/pcm", {}),
}
_FIRST_BLOCK_SAMPLES, _BLOCK_SAMPLES = SAMPLE_RATE_HZ // 10, SAMPLE_RATE_HZ // 2
_FLAC_LENGTH_BYTES = slice(22, 26)  # the low 32 bits of STREAMINFO's count of samples
_SET_OGG_PAGE_LATENCY_MS, _OGG_PAGE_MS = 0x1302, 100.0


def encoded(audio: Iterable[Samples], name: str, length_samples: int | None) -> Iterator[bytes]:
    """The length, if it is known, goes into the header of WAV and FLAC."""
    if FORMATS[name].options:
        yield from filter(None, _compressed(audio, name, length_samples or 0))
        return
    data_bytes = None if length_samples is None else 2 * length_samples
    opening = header(SAMPLE_RATE_HZ, data_bytes) if name == "wav" else b""
    for samples in audio:
        yield opening + pcm16(samples).tobytes()
        opening = b""


def _compressed(audio: Iterable[Samples], name: str, length_samples: int) -> Iterator[bytes]:
    outlet = _Outlet(length_samples if name == "flac" else None)
    if CODECS[f".{name}"].is_lossy:
        audio = with_room_for_coding(audio, SAMPLE_RATE_HZ)
    with soundfile.SoundFile(outlet, "w", SAMPLE_RATE_HZ, 1, **FORMATS[name].options) as sound:
        if name == "opus":
            _shorten_pages(sound)
        for block in _blocks(audio):
            sound.write(pcm16(block))
            yield outlet.take()
    yield outlet.take()


def _blocks(audio: Iterable[Samples]) -> Iterator[Samples]:
    """Short at first, as coding takes about as long as rendering."""
    done = 0
    for samples in audio:
        while len(samples):
            length = _FIRST_BLOCK_SAMPLES if done < _BLOCK_SAMPLES else _BLOCK_SAMPLES
            block, samples = samples[:length], samples[length:]
            done += len(block)
            yield block


def _shorten_pages(sound: Any) -> None:
    """libsndfile would hold back a second of Opus, and soundfile has no name for this command."""
    value = soundfile._ffi.new("double*", _OGG_PAGE_MS)
    size = soundfile._ffi.sizeof("double")
    soundfile._snd.sf_command(sound._file, _SET_OGG_PAGE_LATENCY_MS, value, size)


class _Outlet:
    """A file that is taken away as it grows. What an encoder goes back to rewrite is dropped."""

    def __init__(self, flac_length_samples: int | None) -> None:
        self._flac_length_samples = flac_length_samples
        self._fresh = bytearray()
        self._position = self._size = 0

    def take(self) -> bytes:
        if self._flac_length_samples and self._fresh:
            self._fresh[_FLAC_LENGTH_BYTES] = self._flac_length_samples.to_bytes(4, "big")
            self._flac_length_samples = None
        taken, self._fresh = bytes(self._fresh), bytearray()
        return taken

    def write(self, data: bytes) -> int:
        self._fresh += data[self._size - self._position :]
        self._position += len(data)
        self._size = max(self._size, self._position)
        return len(data)

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> None:
        self._position = offset + (0, self._position, self._size)[whence]

    def tell(self) -> int:
        return self._position
