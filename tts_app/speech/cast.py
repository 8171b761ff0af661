"""The voice and style in which each speaker of a text is heard."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from prosody.plan import VoiceTraits
from prosody.settings import ProsodySettings
from prosody.styles.style import Style
from resources.messages import Message, Warn
from tts_app.library import STYLES, VOICES
from tts_app.settings import Settings, prosody_settings, timbre

# What stands in for a gender, and for Azure's voices, such as zh-CN-YunxiNeural. Its men are all
# called Yun-something, and its women Xiao- or Hsiao-something.
_STAND_INS = {
    "tan": re.compile(r"female|.*\bzh-[\w-]+(?:-|, ?)(?:Xiao|Hsiao)[\w:]+Neural\)?"),
    "tan-man": re.compile(r"male|.*\bzh-[\w-]+(?:-|, ?)Yun[\w:]+Neural\)?"),
}


class Actor(NamedTuple):
    """A voice, with the style and the settings that it speaks in."""

    voice_name: str
    traits: VoiceTraits
    style: Style
    prosody: ProsodySettings
    timbre: float

    @property
    def level_hz(self) -> float:
        return float(self.traits.level_hz * 2 ** (self.prosody.pitch_semitones / 12))


class Cast:
    def __init__(self, settings: Settings, warn: Warn, traits: Mapping[str, VoiceTraits]) -> None:
        """A voice whose `traits` are given is not opened until it is asked for."""
        self._settings, self._warn = settings, warn
        self.traits = dict(traits)
        self.voice = cache(VOICES.load)
        # Every role's voice is opened now, so that a missing one is told before any speech.
        self._actors = {"": self._actor(settings)}
        self._actors |= {
            name: self._in_voice(voice) for name, voice in dict(settings.roles).items()
        }

    def of(self, speaker: str) -> Actor:
        """`speaker` is a role, or a name from a direction or SSML. It is never taken as a path."""
        if speaker not in self._actors:
            self._actors[speaker] = self._named(speaker)
        return self._actors[speaker]

    def _named(self, name: str) -> Actor:
        if name in VOICES.names():
            return self._in_voice(name)
        for voice, pattern in _STAND_INS.items():
            if pattern.fullmatch(name):
                return self._in_voice(voice)
        self._warn(Message("unknown_voice", name=name[:60], choices=", ".join(VOICES.names())))
        return self._actors[""]

    def _in_voice(self, voice: str) -> Actor:
        if voice == self._settings.voice:
            return self._actors[""]
        # A preset that suits the narrator would spoil another voice.
        return self._actor(replace(self._settings, voice=voice, preset="man"))

    def _actor(self, settings: Settings) -> Actor:
        style, name = STYLES.load(settings.model), os.fspath(settings.voice)
        if name not in self.traits:
            self.traits[name] = self.voice(name).traits
        return Actor(name, self.traits[name], style, prosody_settings(settings), timbre(settings))
