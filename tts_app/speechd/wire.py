"""The lines that a module writes to Speech Dispatcher."""

import threading
from contextlib import suppress
from typing import BinaryIO

from synthesis.voice import SAMPLE_RATE_HZ, Samples
from tts_app.exporters.sound.wav import pcm16


class Wire:
    def __init__(self, output: BinaryIO) -> None:
        self._output = output
        self.lock = threading.RLock()

    def send(self, lines: str | bytes) -> None:
        # If Speech Dispatcher has gone, our input ends too, and that ends the module.
        with self.lock, suppress(OSError):
            self._output.write((lines.encode() if isinstance(lines, str) else lines) + b"\n")
            self._output.flush()


def mark_event(name: str) -> str:
    return f"700-{name}\n700 INDEX MARK"


def audio_event(samples: Samples) -> bytes:
    """A line end among the samples is escaped as in HDLC."""
    data = pcm16(samples).tobytes().replace(b"\x7d", b"\x7d\x5d").replace(b"\n", b"\x7d\x2a")
    form = f"705-bits=16\n705-num_channels=1\n705-sample_rate={SAMPLE_RATE_HZ}\n"
    form += f"705-num_samples={len(samples)}\n705-big_endian=0\n705-AUDIO\0"
    return form.encode() + data + b"\n705 AUDIO"
