"""The sound device as the window uses it."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, QTimer, Signal

from synthesis.voice import Samples
from tts_app.audio.playback import Player
from tts_app.window.common import preferences
from tts_app.window.devices.turns import take_turns

_TICK_MS = 30


class Loudspeaker(QObject):
    started = Signal()
    failed = Signal(Exception)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.player: Player | None = None
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self._watch)
        take_turns(self)

    def sound(self, audio: Iterable[Samples]) -> None:
        """Play this in place of what is playing."""
        if self.player:
            self.player.stop()
        self.player = Player(audio, preferences.recall("device", "") or None)
        self._timer.start()
        self.started.emit()

    def stop(self) -> None:
        if self.player:
            self.player.stop()
        self.player = None
        self._timer.stop()

    def _tick(self, is_playing: bool) -> None:
        if not is_playing:
            self.stop()

    def _watch(self) -> None:
        try:
            self._tick(self.player is not None and self.player.is_playing())
        except Exception as error:
            self.stop()
            self.failed.emit(error)
