"""Playing audio while it is still being made. No call here blocks, except `wait`."""

import queue
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress

import numpy as np

from resources.errors import DeviceError
from synthesis.voice import SAMPLE_RATE_HZ, Samples
from tts_app.audio.devices import TIMEOUT_S, delay_exit_for, open_stream
from tts_app.exporters.sound.codecs import resampled

_BLOCK_S = 0.02  # how soon a stop or a pause is noticed
_POLL_S = 0.02
_PIECES_AHEAD = 3


class Player:
    """Plays from the moment that it is made: one thread renders ahead, one feeds the device."""

    def __init__(self, audio: Iterable[Samples], device: str | None = None) -> None:
        self.is_paused = False
        self.has_begun = False  # whether the device has taken the first block
        self.position_s = 0.0  # of what is being heard
        self._failure: Exception | None = None
        self._pieces: queue.Queue[Samples | None] = queue.Queue(_PIECES_AHEAD)
        self._stopping = threading.Event()
        self._writing_since_s: float | None = None
        self._feeder = threading.Thread(target=self._feed, args=(device,), daemon=True)
        self._renderer = threading.Thread(target=self._render, args=(audio,), daemon=True)
        self._feeder.start()  # first, so that a renderer that fails at once can wait for it
        self._renderer.start()

    def stop(self) -> None:
        if not self._stopping.is_set():
            self._stopping.set()
            delay_exit_for(self._feeder, self._renderer)

    def is_playing(self) -> bool:
        """False once the audio has ended or was stopped. Raises whatever made it fail."""
        is_alive, since_s = self._feeder.is_alive(), self._writing_since_s
        if since_s is not None and time.monotonic() - since_s > TIMEOUT_S:
            self._fail(DeviceError("device_stopped"))
        if self._failure:
            raise self._failure
        return is_alive and not self._stopping.is_set()

    def wait(self) -> None:
        try:
            while self.is_playing():
                time.sleep(_POLL_S)
        finally:
            self.close()

    def close(self) -> None:
        """Stop, and give the device a moment to close."""
        self.stop()
        self._feeder.join(1.0)

    def _fail(self, error: Exception) -> None:
        self._failure = self._failure or error
        self.stop()

    def _render(self, audio: Iterable[Samples]) -> None:
        try:
            for samples in audio:
                if not self._offer(samples):
                    return
            self._offer(None)
        except Exception as error:
            self._fail(error)

    def _offer(self, piece: Samples | None) -> bool:
        while not self._stopping.is_set():
            with suppress(queue.Full):
                self._pieces.put(piece, timeout=_POLL_S)
                return True
        return False

    def _rendered(self) -> Iterator[Samples]:
        while not self._stopping.is_set():
            with suppress(queue.Empty):
                if (piece := self._pieces.get(timeout=_POLL_S)) is None:
                    return
                yield piece

    def _feed(self, device: str | None) -> None:
        try:
            with open_stream("output", device, SAMPLE_RATE_HZ) as stream:
                rate_hz = round(stream.samplerate)
                written = 0
                for block in _blocks(resampled(self._rendered(), rate_hz), rate_hz, stream.latency):
                    while self.is_paused and not self._stopping.is_set():
                        stream.write(0 * block)  # an idle stream would run dry and click
                    if self._stopping.is_set():
                        return
                    self._writing_since_s = time.monotonic()
                    stream.write(block)
                    self._writing_since_s = None
                    self.has_begun = True
                    written += len(block)
                    self.position_s = max(0.0, written / rate_hz - stream.latency)
        except Exception as error:
            self._fail(error)


def _blocks(audio: Iterable[Samples], rate_hz: int, latency_s: float) -> Iterator[Samples]:
    """Short blocks, and then silence that pushes the last of them out of the device's buffer."""
    size = round(_BLOCK_S * rate_hz)
    for samples in audio:
        for start in range(0, len(samples), size):
            yield samples[start : start + size]
    for _ in range(round(latency_s / _BLOCK_S) + 3):
        yield np.zeros(size, np.float32)
