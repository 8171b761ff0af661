"""16-bit mono WAV of a length not known beforehand, which becomes RF64 past 4 GB.

libsndfile must be told which of the two before it starts, and cannot write WAV to a pipe.
"""

import struct
from collections.abc import Iterable
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

_UNKNOWN_SIZE = 0xFFFFFFFF
MAX_RIFF_DATA_BYTES = _UNKNOWN_SIZE - 37
_RIFF_HEADER_BYTES = 44
_MOVE_BYTES = 1 << 22


def pcm16(samples: NDArray[np.float32]) -> NDArray[np.int16]:
    scaled = samples * 32767
    scaled.clip(-32767, 32767, out=scaled)
    return np.asarray(np.rint(scaled, out=scaled), "<i2")


def header(rate_hz: int, data_bytes: int | None) -> bytes:
    """With no size, the header tells a reader to go on to the end of the stream."""
    form = b"fmt " + struct.pack("<IHHIIHH", 16, 1, 1, rate_hz, 2 * rate_hz, 2, 16) + b"data"
    unknown = struct.pack("<I", _UNKNOWN_SIZE)
    if data_bytes is None:
        return b"RIFF" + unknown + b"WAVE" + form + unknown
    if data_bytes <= MAX_RIFF_DATA_BYTES:
        riff_size, data_size = struct.pack("<I", 36 + data_bytes), struct.pack("<I", data_bytes)
        return b"RIFF" + riff_size + b"WAVE" + form + data_size
    sizes = struct.pack("<IQQQI", 28, 72 + data_bytes, data_bytes, data_bytes // 2, 0)
    return b"RF64" + unknown + b"WAVEds64" + sizes + form + unknown


def write_wav(file: BinaryIO, audio: Iterable[NDArray[np.float32]], rate_hz: int) -> None:
    file.write(header(rate_hz, None))
    for samples in audio:
        file.write(pcm16(samples).data)
    data_bytes = file.tell() - _RIFF_HEADER_BYTES
    final_header = header(rate_hz, data_bytes)
    if len(final_header) > _RIFF_HEADER_BYTES:
        # Moving the samples now, last block first, spares every smaller file a padded header.
        for start in reversed(range(0, data_bytes, _MOVE_BYTES)):
            file.seek(_RIFF_HEADER_BYTES + start)
            block = file.read(min(_MOVE_BYTES, data_bytes - start))
            file.seek(len(final_header) + start)
            file.write(block)
    file.seek(0)
    file.write(final_header)
