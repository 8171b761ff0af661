"""Recording from a microphone, on a thread."""

import threading
from collections.abc import Sequence

import numpy as np

from synthesis.voice import SAMPLE_RATE_HZ, Samples
from tts_app.audio.devices import delay_exit_for, open_stream

MAX_RECORDING_S = 60
_BLOCKS_A_SECOND = 50
_LEAST_SPEECH_LEVEL = 0.002  # the root mean square, where 1 is full scale


def has_fallen_silent(levels: Sequence[float], syllables: int) -> bool:
    """Whether enough speech for a text has come, and quiet after it. `levels` are the blocks'."""
    # A sentence gets longer, since a learner stops in it to think.
    quiet_blocks = round((0.9 if syllables <= 4 else 1.8) * _BLOCKS_A_SECOND)
    if len(levels) <= quiet_blocks:
        return False
    room = np.percentile(levels[-quiet_blocks:], 20)
    is_speech = np.greater(levels, max(4 * room, 0.06 * max(levels), _LEAST_SPEECH_LEVEL))
    # A key's click lasts for a block or two.
    return bool(is_speech.sum() >= 3 + 3 * syllables and is_speech[-quiet_blocks:].sum() <= 2)


class Microphone:
    """Records from the moment that it is made, until `finish` or `MAX_RECORDING_S`."""

    def __init__(self, device: str | None = None) -> None:
        self._metered_blocks = 0
        self._rate_hz = SAMPLE_RATE_HZ
        self._blocks: list[Samples] = []
        self._levels: list[float] = []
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

    def has_heard_all(self, syllables: int) -> bool:
        return has_fallen_silent(self._levels[:], syllables)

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
        try:
            with open_stream("input", device, SAMPLE_RATE_HZ) as stream:
                self._rate_hz = round(stream.samplerate)
                for _ in range(MAX_RECORDING_S * _BLOCKS_A_SECOND):
                    if self._stopping.is_set():
                        return
                    block, _ = stream.read(self._rate_hz // _BLOCKS_A_SECOND)
                    self._blocks.append(block[:, 0])
                    self._levels.append(float(block[:, 0].std()))
        except Exception as error:
            self._failure = error
