"""Work off the event loop, of which only the newest request matters."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

Result = TypeVar("Result")
_Request = tuple[Callable[[], Any], Callable[[Any], object]]


class Worker(QObject):
    failed = Signal(Exception)
    _finished = Signal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._newest: _Request | None = None
        self._thread = ThreadPoolExecutor(1)
        self._running: Future[None] | None = None
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def run(self, work: Callable[[], Result], then: Callable[[Result], object]) -> None:
        """Call `work` on a thread, and `then` with its result, unless a newer request comes."""
        self._newest = (work, then)
        if self._running is None:
            self._start(self._newest)

    def cancel(self) -> None:
        self._newest = None

    def is_busy(self) -> bool:
        return self._running is not None

    def wait(self) -> None:
        """Drop what is waiting, and let what has started finish."""
        self.cancel()
        if self._running:
            self._running.result()

    def _start(self, request: _Request) -> None:
        def perform() -> None:
            try:
                outcome = request[0]()
            except Exception as error:
                outcome = error
            with suppress(RuntimeError):  # the window has closed meanwhile
                self._finished.emit(request, outcome)

        self._running = self._thread.submit(perform)

    def _deliver(self, request: _Request, outcome: object) -> None:
        self._running = None
        if self._newest is None:
            return
        if request != self._newest:
            self._start(self._newest)
        elif isinstance(outcome, Exception):
            self.failed.emit(outcome)
        else:
            request[1](outcome)
