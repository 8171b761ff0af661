"""One message, from its BEGIN to its END, STOP or PAUSE."""

import threading
import time
from collections import deque
from collections.abc import Iterator
from itertools import chain, islice
from queue import SimpleQueue

import numpy as np

from resources.errors import InputError, YiyangError
from resources.messages import Message, Warn
from synthesis.voice import SAMPLE_RATE_HZ
from tts_app.speechd.bookmarks import Bookmark
from tts_app.speechd.messages import OPENING, script_of
from tts_app.speechd.options import SpeechOptions
from tts_app.speechd.pieces import TimedEvent, timed_events
from tts_app.speechd.wire import Wire, audio_event, mark_event

# Speech Dispatcher queues 0.4 s. Any more would wait in the pipe, and hold up a STOP behind it.
_LEAD_S = 0.3
_EVENTS_AHEAD = 150  # three seconds, in which the next stretch is rendered
_MARK_OF_THE_START = "__spd_-1"  # its own marks count from 0


class LiveUtterance:
    """`render` and `send` each take a thread. `stop` and `pause` wait for neither."""

    def __init__(
        self, wire: Wire, command: str, data: str, options: SpeechOptions, paused: Bookmark | None
    ) -> None:
        self._wire, self._options, self._paused = wire, options, paused
        self._command, self._data = command, data
        self._script = script_of(command, data, options)
        self._ready: SimpleQueue[TimedEvent | None] = SimpleQueue()
        self._room = threading.Semaphore(_EVENTS_AHEAD)
        self._sent: deque[TimedEvent] = deque()  # the first is being heard
        self._has_ended = threading.Event()

    def render(self, warn: Warn) -> None:
        try:
            for event in () if self._has_ended.is_set() else self._events():
                self._ready.put(event)
                self._room.acquire()
                if self._has_ended.is_set():
                    break
        except YiyangError as error:
            warn(error.message)
        except Exception as error:  # a screen reader must outlive any one message
            warn(Message("utterance_failed", kind=type(error).__name__))
        self._ready.put(None)

    def send(self) -> None:
        zero_s = time_s = 0.0  # zero_s is the clock when the audio's time 0 is heard
        for event in iter(self._ready.get, None):
            self._room.release()
            time_s = event.time_s
            # What comes late is heard late, and so is all after it.
            zero_s = max(zero_s, time.monotonic() - time_s)
            if self._has_ended.wait(zero_s + time_s - _LEAD_S - time.monotonic()):
                return
            self._send_event(event, heard_s=time.monotonic() - zero_s)
        # A pause in the last words must still find us here.
        self._has_ended.wait(zero_s + time_s - time.monotonic())
        self._end(f"{self._own_mark(len(self._script.markup))}\n702 END")

    def stop(self) -> None:
        self._end("703 STOP")

    def pause(self) -> Bookmark | None:
        with self._wire.lock:
            if self._has_ended.is_set():
                return None
            position = max(
                self._sent[0].breath_start if self._sent else self._start(), len(OPENING)
            )
            # With nothing left to play, Speech Dispatcher would pass the mark before it looks out.
            self._wire.send(audio_event(np.zeros(SAMPLE_RATE_HZ // 4, np.float32)))
            self._end(f"{self._own_mark(position)}\n704 PAUSE")
            return Bookmark(self._script.markup, position)

    def _events(self) -> Iterator[TimedEvent]:
        try:
            events = timed_events(self._script, self._options, self._start())
            return chain(list(islice(events, 1)), events)
        except InputError:  # the words of faulty SSML are still worth hearing
            self._script = script_of(self._command, self._data, self._options, follows_tags=False)
            return timed_events(self._script, self._options, self._start())

    def _start(self) -> int:
        return self._paused.start_in(self._script.markup) if self._paused else 0

    def _send_event(self, event: TimedEvent, heard_s: float) -> None:
        with self._wire.lock:
            if not self._has_ended.is_set():
                self._wire.send(event.lines)
                self._sent.append(event)
                while len(self._sent) > 1 and self._sent[1].time_s <= heard_s:
                    self._sent.popleft()

    def _own_mark(self, position: int) -> str:
        """Speech Dispatcher 0.11 pauses only at a mark of its own, and waits for one for ever."""
        passed = (name for index, name in reversed(self._script.marks) if index <= position)
        return mark_event(next((n for n in passed if n.startswith("__spd_")), _MARK_OF_THE_START))

    def _end(self, event: str) -> None:
        with self._wire.lock:
            if not self._has_ended.is_set():
                self._has_ended.set()
                self._wire.send(event)
                self._ready.put(None)
                self._room.release()
