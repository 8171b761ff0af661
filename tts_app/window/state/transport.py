"""Playing from the window, and knowing which syllable is being heard."""

import time
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from prosody.plan import PlannedSyllable
from resources.messages import Message
from synthesis.hum import hum
from synthesis.renderers import silence
from synthesis.voice import SAMPLE_RATE_HZ, Samples
from textproc.sentence import Span, TextSyllable
from tts_app.project.content import Project
from tts_app.settings import Settings
from tts_app.speech.engine import Engine, user_dictionary
from tts_app.speech.stream import Chunk, chunks
from tts_app.speech.timeline import Placed, require_speech
from tts_app.window.devices.loudspeaker import Loudspeaker
from tts_app.window.state.focus import word_around
from tts_app.window.state.session import Session

_LONGEST_START_S = 0.2
_BETWEEN_VERSIONS_SAMPLES = SAMPLE_RATE_HZ // 2


@dataclass(frozen=True)
class Request:
    span: Span
    settings: Settings | None = None  # None follows the window's settings, even while playing
    is_hummed: bool = False
    is_once: bool = False  # it is played to be studied, so a dictation's repeats are left out
    part: int | None = None  # only this syllable of those that share the span
    before: Settings | None = None  # the span is first played in these
    text: str | None = None  # to be read in place of the open one


@dataclass(frozen=True)
class Heard:
    syllable: TextSyllable
    share: float  # of the way from its start to its end; over 1 in the pause after it
    word_span: Span
    is_before: bool = False


class _Sent(NamedTuple):
    """A syllable whose sound has gone to the player."""

    planned: PlannedSyllable  # with times from the start of playing
    word_span: Span
    is_before: bool


class Transport(Loudspeaker):
    heard = Signal(object)  # a Heard, or None when the text has changed or the sound has ended
    state_changed = Signal()
    warned = Signal(Message)
    reached_limit = Signal(int)  # the start of the first sentence that was left unsaid

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self.is_looping = False
        self.limit: int | None = None  # no sentence that starts here or later is begun
        self._unsaid: list[int] = []  # gets that start from the player's thread
        self.last_heard: Heard | None = None
        self._session, self._started_s = session, 0.0
        self.request, self._text = Request((0, 0)), ""
        self._sent: deque[_Sent] = deque()
        session.settings_changed.connect(self._follow_settings)
        session.opened.connect(self.stop)

    def play(self, request: Request) -> None:
        self.request = request
        self._start(request)

    def play_on(self, request: Request) -> None:
        """Play this in place of what is playing, and stay paused if that was."""
        is_paused = self.player is not None and self.player.is_paused
        self.play(request)
        if is_paused:
            self.toggle_pause()

    def is_starting(self) -> bool:
        """Whether the first sound is being made, and has not been long about it."""
        is_recent = time.monotonic() < self._started_s + _LONGEST_START_S
        return is_recent and self.player is not None and not self.player.has_begun

    def toggle_pause(self) -> None:
        if self.player:
            self.player.is_paused = not self.player.is_paused
        self.state_changed.emit()

    def stop(self) -> None:
        super().stop()
        self.last_heard = None
        self.heard.emit(None)
        self.state_changed.emit()

    def close(self) -> None:
        if self.player:
            self.player.close()
        self.stop()

    def _start(self, request: Request) -> None:
        project = self._session.project
        if request.text is not None:
            project = Project(request.text, project.settings)
        self._text, self._sent, self.last_heard = project.text, deque(), None
        self._started_s, self._unsaid = time.monotonic(), []
        self.sound(self._audio(project, request, self._sent))
        self.state_changed.emit()

    def _audio(self, project: Project, request: Request, sent: deque[_Sent]) -> Iterator[Samples]:
        """Runs on the player's thread, so even loading a voice keeps nobody waiting."""
        played_samples = 0
        for settings, is_before in (
            (request.before, True),
            (request.settings or project.settings, False),
        ):
            if settings is None:
                continue
            delay_s = played_samples / SAMPLE_RATE_HZ
            for chunk in self._stream(project, settings, request):
                for planned in chunk.syllables():
                    word = word_around(chunk.placed.plan.sentence.syllables, planned.syllable)
                    word_span = word[0].span[0], word[-1].span[1]
                    sent.append(_Sent(planned.delayed(delay_s), word_span, is_before))
                played_samples += len(chunk.samples)
                yield chunk.samples
            if is_before:
                played_samples += _BETWEEN_VERSIONS_SAMPLES
                yield from silence(_BETWEEN_VERSIONS_SAMPLES)

    def _stream(self, project: Project, settings: Settings, request: Request) -> Iterator[Chunk]:
        if request.is_once:
            settings = replace(settings, repeat=1, gap_s=None, say_meanings=False)
        engine = Engine(replace(project, settings=settings), user_dictionary(), self.warned.emit)
        timeline = require_speech(engine.timeline(request.span, request.part))
        timeline = self._up_to_limit(timeline, self._unsaid)
        if request.is_hummed:
            return chunks(timeline, lambda placed: [hum(placed.plan)])
        return engine.stream(timeline, is_awaited=True)

    def _up_to_limit(self, timeline: Iterator[Placed], unsaid: list[int]) -> Iterator[Placed]:
        for placed in timeline:
            start, limit = placed.plan.sentence.span[0], self.limit
            if limit is not None and start >= limit and placed.start_sample:
                unsaid.append(start)
                return
            yield placed

    def _follow_settings(self) -> None:
        """Go on from the word being spoken, so that a switch of mode is heard at once."""
        player, heard, request = self.player, self.last_heard, self.request
        if player and request.before:
            self.stop()  # the two that it compares are no longer the two on screen
        elif player and request.settings is None and self._text == self._session.project.text:
            start = max(heard.word_span[0] if heard else 0, request.span[0])
            self._start(replace(request, span=(start, request.span[1])))
            if player.is_paused:
                self.toggle_pause()

    def _tick(self, is_playing: bool) -> None:
        if is_playing:
            self.last_heard = self._heard() if self._text == self._session.project.text else None
            self.heard.emit(self.last_heard)
        elif self._unsaid:
            self.stop()
            self.reached_limit.emit(self._unsaid[0])
        elif self.is_looping:
            self._start(self.request)
        else:
            self.stop()

    def _heard(self) -> Heard | None:
        position_s = self.player.position_s if self.player else 0.0
        while len(self._sent) > 1 and self._sent[1].planned.start_s <= position_s:
            self._sent.popleft()
        if not self._sent:
            return None
        planned, word_span, is_before = self._sent[0]
        share = (position_s - planned.start_s) / (planned.end_s - planned.start_s)
        return Heard(planned.syllable, max(0.0, share), word_span, is_before)
