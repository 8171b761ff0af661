"""The shipped voices, and the speakers that are made from them."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from resources.paths import SHIPPED
from synthesis.storage.voice_file import read_voice
from synthesis.voice import Voice


class ShippedSpeaker(NamedTuple):
    recordings: str
    style: str
    pitch_semitones: float = 0.0
    timbre: float = 1.0


SPEAKERS = {
    "tan": ShippedSpeaker("tan", "tan"),
    "ming": ShippedSpeaker("ming", "tan"),
    "gcin": ShippedSpeaker("gcin", "male"),
    "tan-man": ShippedSpeaker("tan", "tan", -11.0, 0.82),
    "tan-child": ShippedSpeaker("tan", "tan", 3.0, 1.12),
}


def load_voice(name_or_path: str) -> Voice:
    """The shipped speaker of that name, or a voice file, read whole so that damage shows now."""
    if speaker := SPEAKERS.get(name_or_path):
        voice = _shipped(speaker.recordings)
        level_hz = voice.traits.level_hz * 2 ** (speaker.pitch_semitones / 12)
        return replace(
            voice, traits=replace(voice.traits, level_hz=level_hz), timbre=speaker.timbre
        )
    voice = read_voice(Path(name_or_path))
    voice.waveforms()
    return voice


@cache
def _shipped(recordings: str) -> Voice:
    return read_voice(SHIPPED / "voices" / f"{recordings}.npz")
