"""Checks on one freshly recorded syllable, for the guided recorder."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from prosody.arrays import Floats
from resources.errors import InputError
from synthesis.building import signals
from synthesis.building.syllable_marks import Marked, mark
from synthesis.stretch import FRAME_S
from textproc.pinyin import VOICED_INITIALS, initial_and_final

RECORDING_PROBLEMS = {
    "silent": "Nothing was heard. Check the microphone.",
    "quiet": "It is too quiet. Move closer to the microphone.",
    "clipped": "It is too loud. Move back, or turn the microphone down.",
    "noisy": "There is too much noise. Find a quieter place.",
    "unvoiced": "No steady vowel was heard. Say it aloud, on one level note.",
    "cut": "Its start or end is cut off. Leave a moment of silence on each side.",
    "short": "It is too short. Hold the vowel a little longer.",
    "long": "It is too long. Say it in under a second.",
    "several": "More than one sound was heard. Say the syllable once.",
    "creaky": "The voice is creaky or unsteady. Say it on one level note.",
    "consonant": "The consonant was not heard. Say it more clearly.",
}

_SILENT_PEAK = 0.002
_QUIET_PEAK = 0.03
_CLIPPED_PEAK = 0.99
_CLIPPED_SAMPLES = 3
_MIN_SIGNAL_TO_NOISE_DB = 25.0
_FINAL_RANGE_S = (0.12, 1.2)
_MIN_PERIODICITY = 0.7
_MIN_NOISE_CONSONANT_S = 0.02
_ABOVE_ROOM_DB = 4.0
_OTHER_SOUND_DB = 10.0  # below the syllable's peak
_OTHER_SOUND_S = 0.05


def check_recording(samples: NDArray[Any], rate_hz: int, base: str) -> list[str]:
    """Keys of `RECORDING_PROBLEMS`, none for a good one. `samples` are floats from -1 to 1."""
    magnitudes = np.abs(np.nan_to_num(samples))
    peak = magnitudes.max(initial=0.0)
    if peak < _SILENT_PEAK:
        return ["silent"]
    if len(samples) > signals.MAX_RECORDING_S * rate_hz:
        return ["long"]
    found = {
        "quiet": peak < _QUIET_PEAK,
        "clipped": (magnitudes > _CLIPPED_PEAK).sum() >= _CLIPPED_SAMPLES,
    }
    marked = _marked(signals.conditioned(samples, rate_hz), base)
    found |= _faults(marked, base) if marked else {"unvoiced": True}
    return [problem for problem in RECORDING_PROBLEMS if found.get(problem)]


def _marked(samples: Floats, base: str) -> Marked | None:
    pitch_hz = signals.rough_pitch_hz(samples)
    if pitch_hz is None:
        return None
    without_rumble = signals.band_passed(samples, 0.6 * pitch_hz, np.inf)
    try:
        return mark(without_rumble, signals.track_pitch(without_rumble, pitch_hz), base)
    except InputError:
        return None


def _faults(marked: Marked, base: str) -> dict[str, Any]:
    start, final_start, end, release = marked.marks
    power = signals.spectrogram(marked.samples, 0.008)
    level_db = signals.decibels(signals.smoothed(power.sum(axis=1), 3))
    hiss_db = signals.band_db(power, 1000)
    is_hiss = hiss_db[start:final_start] > np.percentile(hiss_db, 10) + _ABOVE_ROOM_DB
    outside_db = np.concatenate([level_db[:start], level_db[release + 1 :]])
    peak_db = level_db[final_start:end].max()
    is_cut = start == 0 or release >= len(level_db) - 1
    is_noise = initial_and_final(base)[0] not in {*VOICED_INITIALS, "b", "d", "g"}
    return {
        "cut": is_cut,
        "noisy": len(outside_db) and peak_db - np.median(outside_db) < _MIN_SIGNAL_TO_NOISE_DB,
        "short": (end - final_start) * FRAME_S < _FINAL_RANGE_S[0],
        "long": (end - final_start) * FRAME_S > _FINAL_RANGE_S[1],
        "several": (outside_db > peak_db - _OTHER_SOUND_DB).sum() * FRAME_S > _OTHER_SOUND_S,
        "creaky": marked.periodicity[final_start:end].mean() < _MIN_PERIODICITY,
        "consonant": is_noise and is_hiss.sum() * FRAME_S < _MIN_NOISE_CONSONANT_S,
    }
