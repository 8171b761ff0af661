"""Speech Dispatcher's settings as Yiyang's. Its numbers run from -100 to 100."""

from collections.abc import Mapping
from dataclasses import dataclass

from prosody.settings import RANGES
from tts_app.library import VOICES
from tts_app.settings import Settings

DEFAULT_VOICE = "tan"
_PITCH_SEMITONES = 9.0
# MALE1 is what a client gets that has chosen nothing, so it is the default voice.
_VOICE_TYPES = {
    "male2": "tan-man",
    "male3": "gcin",
    "child_male": "tan-child",
    "child_female": "tan-child",
}


@dataclass(frozen=True)
class SpeechOptions:
    values: Mapping[str, str]

    @property
    def speed(self) -> float:
        share = self._share("rate")
        return float((RANGES["rate"][1] if share > 0 else 2.0) ** share)

    @property
    def gain(self) -> float:
        return (self._share("volume", usual=1.0) + 1) / 2

    @property
    def punctuation_mode(self) -> str:
        return self.values.get("punctuation_mode", "none")

    @property
    def is_spelling(self) -> bool:
        return self.values.get("spelling_mode") == "on"

    @property
    def tells_capitals(self) -> bool:
        return self.values.get("cap_let_recogn") in ("spell", "icon")

    @property
    def is_chinese(self) -> bool:
        return self.values.get("language", "").startswith(("zh", "cmn"))

    @property
    def is_english(self) -> bool:
        return self.values.get("language", "").lower().startswith("en")

    def settings(self) -> Settings:
        voice = self.values.get("synthesis_voice", "")
        if voice not in VOICES.names():  # it may be another module's
            voice = _VOICE_TYPES.get(self.values.get("voice", "").lower(), DEFAULT_VOICE)
        return Settings(
            voice=voice,
            rate=self.speed,
            pitch_semitones=_PITCH_SEMITONES * self._share("pitch"),
            pitch_range=1 + self._share("pitch_range"),
            accent="taiwan"
            if self.values.get("language", "").lower().endswith("tw")
            else "mainland",
        )

    def _share(self, name: str, usual: float = 0.0) -> float:
        try:
            return min(max(int(self.values[name]), -100), 100) / 100
        except (KeyError, ValueError):
            return usual
