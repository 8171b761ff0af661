"""What the attributes of SSML elements mean. A bad value raises `InputError`."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

from resources.errors import InputError
from resources.messages import Message
from textproc.sentence import REFERENCE_HZ, Break, Manner
from textproc.tokens import Pause

RATE_RANGE = (0.25, 4.0)
PITCH_RANGE_SEMITONES = (-24.0, 24.0)
VOLUME_RANGE_DB = (-96.0, 24.0)
_NUMBER = r"([+-]?)([0-9]{1,9}(?:\.[0-9]{0,20})?|\.[0-9]{1,20})\s*"
_STRENGTHS = {
    "none": Break.NONE, "x-weak": Break.WORD, "weak": Break.PHRASE, "medium": Break.BREATH,
    "strong": Break.BREATH, "x-strong": Break.BREATH,
}  # fmt: skip
_STRONG_PAUSES_S = {"strong": 0.6, "x-strong": 1.0}
_AZURE_PAUSES_S = {"x-weak": 0.25, "weak": 0.5, "medium": 0.75, "strong": 1.0, "x-strong": 1.25}
_RATES = {"x-slow": 0.5, "slow": 0.75, "medium": 1.0, "fast": 1.3, "x-fast": 1.75}
_PITCHES = {"x-low": -6.0, "low": -3.0, "medium": 0.0, "high": 3.0, "x-high": 6.0}
_VOLUMES = {
    "silent": -96.0,
    "x-soft": -12.0,
    "soft": -6.0,
    "medium": 0.0,
    "loud": 4.0,
    "x-loud": 8.0,
}
_EMPHASES = {"reduced": -1.0, "none": 0.0, "moderate": 1.0, "strong": 2.0}
Value = TypeVar("Value")


def _chosen(name: Message, value: str, choices: Mapping[str, Value]) -> Value:
    if value not in choices:
        raise InputError(
            "ssml_not_a_choice", name=name, value=value[:40], choices=", ".join(choices)
        )
    return choices[value]


def break_pause(attributes: Mapping[str, str], is_azure: bool) -> Pause:
    strength = attributes.get("strength", "medium")
    level = _chosen(Message("ssml_break_strength"), strength, _STRENGTHS)
    seconds = (_AZURE_PAUSES_S if is_azure else _STRONG_PAUSES_S).get(strength)
    if "time" in attributes:
        match = re.fullmatch(_NUMBER + "(ms|s|)", attributes["time"].strip())
        if not match or match[1] == "-" or not (match[3] or is_azure):
            raise InputError("ssml_not_a_time", value=attributes["time"][:40])
        seconds = float(match[2]) / (1 if match[3] == "s" else 1000)
        if "strength" not in attributes and seconds < 0.15:
            level = Break.PHRASE if seconds else Break.WORD
    return Pause(level, is_typed=True, seconds=seconds)


def emphasised(manner: Manner, attributes: Mapping[str, str]) -> Manner:
    level = attributes.get("level", "moderate")
    return replace(manner, emphasis=_chosen(Message("ssml_emphasis_level"), level, _EMPHASES))


def with_prosody(manner: Manner, name: str, text: str, is_azure: bool) -> Manner:
    """With one attribute. A label sets a value, and a number changes the enclosing element's.

    The standard's 30% is that share of the rate or volume, and Azure's is so much more.
    """
    value = text.strip().replace("default", "medium")
    if name == "rate":
        rate = _RATES.get(value) or manner.rate * _rate_factor(value, is_azure)
        # Azure takes any rate, and keeps to its own limits.
        return replace(manner, rate=_within(rate, RATE_RANGE) if is_azure else rate)
    if name == "volume":
        is_label = value in _VOLUMES
        db = _VOLUMES[value] if is_label else manner.volume_db + _volume_change_db(value, is_azure)
        return replace(manner, volume_db=max(db, VOLUME_RANGE_DB[0]))
    return with_pitch(manner, value) if name == "pitch" else manner


def within_limits(manner: Manner) -> tuple[Manner, list[Message]]:
    """With a warning for each value that had to be kept to its limit."""
    notes, kept = [], {}
    for name, field, (low, high), unit in (
        ("rate", "rate", RATE_RANGE, Message("ssml_unit_times")),
        ("pitch", "pitch_semitones", PITCH_RANGE_SEMITONES, Message("ssml_unit_semitones")),
        ("volume", "volume_db", VOLUME_RANGE_DB, "dB"),
    ):
        kept[field] = _within(number := getattr(manner, field), (low, high))
        if kept[field] != number:
            notes.append(
                Message(
                    "ssml_prosody_past_limit",
                    name=name,
                    number=number,
                    unit=unit,
                    low=low,
                    high=high,
                )
            )
    return replace(manner, **kept), notes


def _within(number: float, limits: tuple[float, float]) -> Any:
    return min(max(number, limits[0]), limits[1])


def _quantity(name: str, value: str, units: str, examples: str) -> tuple[bool, float, str]:
    """Whether the value has a sign, its number, and its unit in lower case."""
    if not (match := re.fullmatch(f"{_NUMBER}({units})", value.lower())):
        raise InputError("ssml_not_a_quantity", value=value[:40], name=name, examples=examples)
    return bool(match[1]), float(match[1] + match[2]), match[3]


def _rate_factor(value: str, is_azure: bool) -> float:
    is_signed, number, unit = _quantity("rate", value, "%|", "slow, 80%, +20% or 1.5")
    is_change = is_signed or is_azure or number == 0  # nobody means 0% as a standstill
    return is_change + number / 100 if unit else number


def with_pitch(manner: Manner, text: str) -> Manner:
    """250Hz is that pitch for any voice, while +50Hz, +2st and high start from the voice's own."""
    own = replace(manner, pitch_absoluteness=0.0, pitch_change_hz=0.0)
    if (value := text.strip().replace("default", "medium")) in _PITCHES:
        return replace(own, pitch_semitones=_PITCHES[value])
    is_signed, number, unit = _quantity("pitch", value, "st|%|hz", "high, +2st, -10% or 180Hz")
    if unit == "hz" and is_signed:
        return replace(manner, pitch_change_hz=manner.pitch_change_hz + number)
    if unit == "hz":
        semitones = 12 * math.log2(max(number, 1) / REFERENCE_HZ)
        return replace(own, pitch_semitones=semitones, pitch_absoluteness=1.0)
    change = number if unit == "st" else 12 * math.log2(max(1 + number / 100, 0.01))
    return replace(manner, pitch_semitones=manner.pitch_semitones + change)


def _volume_change_db(value: str, is_azure: bool) -> float:
    is_signed, number, unit = _quantity("volume", value, "db|%|", "loud, -6dB, +20% or 50")
    is_change = is_signed or (is_azure and unit == "%")
    return number if unit == "db" else 20 * math.log10(max(is_change + number / 100, 1e-9))
