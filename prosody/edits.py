"""The user's edits. They are kept apart from predictions, so they outlive a change of model."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from prosody.plan import MAX_F0_HZ, MIN_F0_HZ, PlannedSyllable, SentencePlan
from textproc.sentence import SyllableKey


@dataclass(frozen=True, slots=True)
class Adjustment:
    """Changes to one syllable's sound. Readings and breaks are changed before planning."""

    # (16,) above the speaking level, so that it follows the voice and the pitch setting
    contour_semitones: tuple[float, ...] | None = None
    code: int | None = None  # the codeword that the contour was taken from, if any
    pitch_semitones: float = 0.0
    length_scale: float = 1.0
    loudness_db: float = 0.0
    take: str | None = None  # ignored by a voice that has no such take of this syllable


def apply(
    adjustments: Mapping[SyllableKey, Adjustment], plan: SentencePlan, level_hz: float
) -> SentencePlan:
    """The plan with its syllables adjusted. Later syllables move to make room; pauses stay."""
    if not any(planned.syllable.key in adjustments for planned in plan.syllables):
        return plan
    adjusted = []
    delay_s = 0.0
    for planned in plan.syllables:
        adjustment = adjustments.get(planned.syllable.key, Adjustment())
        moved = _resized(planned, delay_s, adjustment.length_scale)
        delay_s = moved.end_s - planned.end_s
        adjusted.append(_revoiced(moved, adjustment, level_hz))
    return replace(plan, syllables=tuple(adjusted), duration_s=round(plan.duration_s + delay_s, 2))


def _resized(planned: PlannedSyllable, delay_s: float, scale: float) -> PlannedSyllable:
    """A longer syllable keeps its consonant's length; a shorter one shrinks throughout."""
    length_s = planned.end_s - planned.start_s
    # Growing by whole hundredths keeps the later syllables where they were between frames.
    new_length_s = length_s + math.ceil(round(100 * length_s * (scale - 1), 6)) / 100
    initial_s = planned.final_start_s - planned.start_s
    new_initial_s = initial_s * min(1.0, new_length_s / length_s)

    def moved(time_s: float) -> float:
        if time_s < planned.final_start_s:
            inside_s = (time_s - planned.start_s) * min(1.0, new_length_s / length_s)
        else:
            share = (time_s - planned.final_start_s) / (length_s - initial_s)
            inside_s = new_initial_s + share * (new_length_s - new_initial_s)
        return round(planned.start_s + delay_s + inside_s, 6)

    return planned.retimed(moved)


def _revoiced(planned: PlannedSyllable, adjustment: Adjustment, level_hz: float) -> PlannedSyllable:
    f0_hz, choice = planned.f0_hz, planned.choice
    if adjustment.contour_semitones is not None:
        f0_hz = tuple(level_hz * 2 ** (value / 12) for value in adjustment.contour_semitones)
    if choice is not None and adjustment.code in range(len(choice.probabilities)):
        choice = replace(choice, code=adjustment.code)
    ratio = 2 ** (adjustment.pitch_semitones / 12)
    return replace(
        planned,
        f0_hz=tuple(min(max(value * ratio, MIN_F0_HZ), MAX_F0_HZ) for value in f0_hz),
        loudness_db=planned.loudness_db + adjustment.loudness_db,
        choice=choice,
        take=adjustment.take,
    )
