"""Playing from the window, and knowing which syllable is being heard."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, QTimer, Signal

from synthesis.hum import hum
from textproc.sentence import Span, TextSyllable
from tts_app.audio.playback import Player
from tts_app.project.content import Project
from tts_app.settings import Settings
from tts_app.speech.engine import Engine, Samples, audio_at_once, require_speech, user_dictionary
from tts_app.speech.timeline import Placed, within
from tts_app.window.common import preferences
from tts_app.window.state.focus import word_around
from tts_app.window.state.session import Session

_TICK_MS = 30


@dataclass(frozen=True)
class Request:
    span: Span
    settings: Settings | None = None  # None follows the window's settings, even while playing
    is_hummed: bool = False
    part: int | None = None  # only this syllable of those that share the span


@dataclass(frozen=True)
class Heard:
    syllable: TextSyllable
    share: float  # of the way from its start to its end; over 1 in the pause after it
    word_span: Span


class Transport(QObject):
    heard = Signal(object)  # a Heard, or None when the text has changed or the sound has ended
    state_changed = Signal()
    failed = Signal(Exception)
    warned = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.is_looping = False
        self.player: Player | None = None
        self.last_heard: Heard | None = None
        self._session = session
        self._request, self._text = Request((0, 0)), ""
        self._sentences: deque[Placed] = deque()
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self._tick)
        session.settings_changed.connect(self._follow_settings)
        session.opened.connect(self.stop)

    def play(self, request: Request) -> None:
        self._request = request
        self._start(request)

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
        settings = request.settings or project.settings
        if request.span[1] < len(project.text) or request.part is not None:
            settings = replace(
                settings, repeat=1
            )  # a part is played to be looked at, not taken down
        project = replace(project, settings=settings)
        self._text, self._sentences, self.last_heard = project.text, deque(), None
        audio = self._audio(project, request, self._sentences)
        self.player = Player(audio, preferences.recall("device", "") or None)
        self._timer.start()
        self.state_changed.emit()

    def _audio(self, project: Project, request: Request, log: deque[Placed]) -> Iterator[Samples]:
        """Runs on the player's thread, so even loading a voice keeps nobody waiting."""
        engine = Engine(project, user_dictionary(), self.warned.emit)

        def logged() -> Iterator[Placed]:
            timeline = within(engine.timeline(request.span[0]), request.span, request.part)
            for placed in require_speech(timeline):
                log.append(placed)
                yield placed

        yield from audio_at_once(
            logged(), (lambda plan: [hum(plan)]) if request.is_hummed else engine.render
        )

    def _follow_settings(self) -> None:
        """Go on from the word being spoken, so that a switch of mode is heard at once."""
        player, heard, request = self.player, self.last_heard, self._request
        if player and request.settings is None and self._text == self._session.project.text:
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
            self._start(self._request)
        else:
            self.stop()

    def _heard(self) -> Heard | None:
        position_s = self.player.position_s if self.player else 0.0
        while len(self._sentences) > 1 and self._sentences[1].start_s <= position_s:
            self._sentences.popleft()
        if not self._sentences:
            return None
        plan, time_s = self._sentences[0].plan, position_s - self._sentences[0].start_s
        begun = [planned for planned in plan.syllables if planned.start_s <= time_s]
        planned = begun[-1] if begun else plan.syllables[0]
        word = word_around(plan.sentence.syllables, planned.syllable)
        share = (time_s - planned.start_s) / (planned.end_s - planned.start_s)
        return Heard(planned.syllable, max(0.0, share), (word[0].span[0], word[-1].span[1]))
