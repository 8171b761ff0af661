"""The voice and style in which each speaker of a text is heard."""

from collections.abc import Callable
from typing import NamedTuple

from prosody.settings import ProsodySettings
from prosody.style import Style
from synthesis.voice import Voice
from tts_app.library import STYLES, VOICES
from tts_app.settings import Settings, changed, prosody_settings, timbre


class Actor(NamedTuple):
    voice: Voice
    style: Style
    prosody: ProsodySettings
    timbre: float

    @property
    def level_hz(self) -> float:
        return float(self.voice.traits.level_hz * 2 ** (self.prosody.pitch_semitones / 12))


class Cast:
    def __init__(self, settings: Settings, warn: Callable[[str], None]) -> None:
        self._settings, self._warn = settings, warn
        # Every role's voice is opened now, so that a missing one is told before any speech.
        self._actors = {"": _actor(settings)}
        self._actors |= {
            name: self._in_voice(voice) for name, voice in dict(settings.roles).items()
        }

    def of(self, speaker: str) -> Actor:
        """`speaker` is a role, or the name in an SSML `voice`, which is never taken as a path."""
        if speaker not in self._actors:
            self._actors[speaker] = self._named(speaker)
        return self._actors[speaker]

    def _named(self, name: str) -> Actor:
        if name in VOICES.names():
            return self._in_voice(name)
        # Azure's men are all called Yun-something, and its women Xiao- or Hsiao-something.
        kinds = {"female": "tan", "male": "tan-man", "-Yun": "tan-man", "iao": "tan"}
        if voice := next((voice for sign, voice in kinds.items() if sign in name), None):
            return self._in_voice(voice)
        self._warn(f"there is no voice {name[:60]!r}; use one of {', '.join(VOICES.names())}")
        return self._actors[""]

    def _in_voice(self, voice: str) -> Actor:
        if voice == self._settings.voice:
            return self._actors[""]
        # A preset that suits the narrator would spoil another voice.
        return _actor(changed(self._settings, voice=voice, preset="man"))


def _actor(settings: Settings) -> Actor:
    style, voice = STYLES.load(settings.model), VOICES.load(settings.voice)
    return Actor(voice, style, prosody_settings(settings), timbre(settings))
