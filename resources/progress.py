"""How long work reports on itself."""

import time
from collections.abc import Callable

# Called with (stage, steps done, steps in all). It may raise to cancel the work.
Progress = Callable[[str, int, int], None]


def no_progress(stage: str, done: int, total: int) -> None:
    """Report nothing."""


def clock(seconds: float) -> str:
    minutes, second = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{second:02}".removeprefix("0:")


class TimeLeft:
    """Estimates what remains of a stage from its pace so far."""

    def __init__(self) -> None:
        self._stage: str | None = None
        self._first_s, self._first_done = 0.0, 0

    def seconds(self, stage: str, done: int, total: int) -> float | None:
        now_s = time.monotonic()
        if stage != self._stage or done < self._first_done:
            self._stage, self._first_s, self._first_done = stage, now_s, done
        if done == self._first_done:
            return None
        return (now_s - self._first_s) * (total - done) / (done - self._first_done)
