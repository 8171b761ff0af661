"""Recording from a microphone, on a thread."""

import threading

import numpy as np

from synthesis.voice import SAMPLE_RATE_HZ, Samples
from tts_app.audio.devices import delay_exit_for, open_stream

MAX_RECORDING_S = 60


class Microphone:
    """Records from the moment that it is made, until `finish` or `MAX_RECORDING_S`."""

    def __init__(self, device: str | None = None) -> None:
        self._metered_blocks = 0
        self._rate_hz = SAMPLE_RATE_HZ
        self._blocks: list[Samples] = []
        self._failure: Exception | None = None
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._record, args=(device,), daemon=True)
        self._thread.start()

    def is_recording(self) -> bool:
        return self._thread.is_alive()

    def new_peak(self) -> float:
        """The peak of what has come in since the last call, for a level meter."""
        blocks = self._blocks[max(self._metered_blocks - 1, 0) :]
        self._metered_blocks = len(self._blocks)
        return max((float(np.abs(block).max()) for block in blocks), default=0.0)

    def stop(self) -> None:
        self._stopping.set()
        delay_exit_for(self._thread)

    def finish(self) -> tuple[Samples, int]:
        """The samples and their rate. Raises whatever made the recording fail."""
        self.stop()
        self._thread.join(1.0)
        if self._failure:
            raise self._failure
        return np.concatenate([np.zeros(0, np.float32), *self._blocks]), self._rate_hz

    def _record(self, device: str | None) -> None:
        blocks_a_second = 50
        try:
            with open_stream("input", device, SAMPLE_RATE_HZ) as stream:
                self._rate_hz = round(stream.samplerate)
                for _ in range(MAX_RECORDING_S * blocks_a_second):
                    if self._stopping.is_set():
                        return
                    block, _ = stream.read(self._rate_hz // blocks_a_second)
                    self._blocks.append(block[:, 0])
        except Exception as error:
            self._failure = error
