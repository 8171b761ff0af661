"""Playing from the window, and knowing which syllable is being heard."""

import time
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain

from PySide6.QtCore import QObject, QTimer, Signal

from synthesis.hum import hum
from synthesis.voice import SAMPLE_RATE_HZ
from textproc.sentence import Span, TextSyllable
from tts_app.audio.playback import Player
from tts_app.project.content import Project
from tts_app.settings import Settings
from tts_app.speech.engine import (
    Engine,
    Samples,
    audio_at_once,
    require_speech,
    silence,
    user_dictionary,
)
from tts_app.speech.promptness import audio_promptly
from tts_app.speech.timeline import Placed, within
from tts_app.window.common import preferences
from tts_app.window.state.focus import word_around
from tts_app.window.state.session import Session

_TICK_MS = 30
_LONGEST_START_S = 0.2
_BETWEEN_TAKES_SAMPLES = SAMPLE_RATE_HZ // 2


@dataclass(frozen=True)
class Request:
    span: Span
    settings: Settings | None = None  # None follows the window's settings, even while playing
    is_hummed: bool = False
    part: int | None = None  # only this syllable of those that share the span
    before: Settings | None = None  # the span is first played in these
    text: str | None = None  # to be read in place of the open one


@dataclass(frozen=True)
class Heard:
    syllable: TextSyllable
    share: float  # of the way from its start to its end; over 1 in the pause after it
    word_span: Span
    is_before: bool = False


_Log = deque[tuple[Placed, bool]]  # each sentence, and whether it is in the earlier settings


class Transport(QObject):
    heard = Signal(object)  # a Heard, or None when the text has changed or the sound has ended
    started = Signal()
    state_changed = Signal()
    failed = Signal(Exception)
    warned = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.is_looping = False
        self.player: Player | None = None
        self.last_heard: Heard | None = None
        self._session, self._started_s = session, 0.0
        self.request, self._text = Request((0, 0)), ""
        self._sentences: _Log = deque()
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self._tick)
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
        if self.player:
            self.player.stop()
        self.player = self.last_heard = None
        self._timer.stop()
        self.heard.emit(None)
        self.state_changed.emit()

    def close(self) -> None:
        if self.player:
            self.player.close()
        self.stop()

    def _start(self, request: Request) -> None:
        if self.player:
            self.player.stop()
        project = self._session.project
        if request.text is not None:
            project = Project(request.text, project.settings)
        settings = request.settings or project.settings
        if request.span[1] < len(project.text) or request.part is not None or request.before:
            # A part is played to be looked at, not taken down.
            settings = replace(settings, repeat=1)
        project = replace(project, settings=settings)
        self._text, self._sentences, self.last_heard = project.text, deque(), None
        audio = self._audio(project, request, self._sentences)
        self.player = Player(audio, preferences.recall("device", "") or None)
        self._started_s = time.monotonic()
        self._timer.start()
        self.started.emit()
        self.state_changed.emit()

    def _audio(self, project: Project, request: Request, log: _Log) -> Iterator[Samples]:
        """Runs on the player's thread, so even loading a voice keeps nobody waiting."""

        def take(settings: Settings, delay_samples: int, is_before: bool) -> Iterator[Samples]:
            engine = Engine(
                replace(project, settings=settings), user_dictionary(), self.warned.emit
            )

            def logged() -> Iterator[Placed]:
                timeline = within(engine.timeline(request.span[0]), request.span, request.part)
                for placed in require_speech(timeline):
                    start_sample = placed.start_sample + delay_samples
                    log.append((replace(placed, start_sample=start_sample), is_before))
                    yield placed

            if request.is_hummed:
                return audio_at_once(logged(), lambda plan: [hum(plan)])
            return audio_promptly(logged(), engine.render)

        played_samples = 0
        if request.before:
            first = take(replace(request.before, repeat=1), 0, True)
            for samples in chain(first, silence(_BETWEEN_TAKES_SAMPLES)):
                played_samples += len(samples)
                yield samples
        yield from take(project.settings, played_samples, False)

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

    def _tick(self) -> None:
        try:
            is_playing = self.player is not None and self.player.is_playing()
        except Exception as error:
            self.stop()
            self.failed.emit(error)
            return
        if is_playing:
            self.last_heard = self._heard() if self._text == self._session.project.text else None
            self.heard.emit(self.last_heard)
        elif self.is_looping:
            self._start(self.request)
        else:
            self.stop()

    def _heard(self) -> Heard | None:
        position_s = self.player.position_s if self.player else 0.0
        while len(self._sentences) > 1 and self._sentences[1][0].start_s <= position_s:
            self._sentences.popleft()
        if not self._sentences:
            return None
        placed, is_before = self._sentences[0]
        plan, time_s = placed.plan, position_s - placed.start_s
        begun = [planned for planned in plan.syllables if planned.start_s <= time_s]
        planned = begun[-1] if begun else plan.syllables[0]
        word = word_around(plan.sentence.syllables, planned.syllable)
        share = (time_s - planned.start_s) / (planned.end_s - planned.start_s)
        return Heard(
            planned.syllable, max(0.0, share), (word[0].span[0], word[-1].span[1]), is_before
        )
