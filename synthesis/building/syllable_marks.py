"""Where a recorded syllable's consonant, final and release lie.

Every threshold is relative to the recording's own level, pitch and noise, so none is a speaker's.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from prosody.arrays import Floats
from prosody.delivery.timing import STOPS
from resources.errors import InputError
from synthesis.building import signals
from synthesis.building.signals import band_db, smoothed
from textproc.pinyin import VOICED_INITIALS, initial_and_final

MIN_FINAL_FRAMES = 10
_MAX_FINAL_FRAMES = 400
_MAX_CONSONANT_FRAMES = 60
_MAX_BURST_FRAMES = 10  # of b, d and g
_MAX_SONORANT_FRAMES = 18
# Said alone, a syllable can be two thirds hum. In running speech its n or ng is much shorter.
_OPEN_MURMUR_SHARE = 0.3  # after a
_CLOSE_MURMUR_SHARE = 0.45  # after the other vowels, which are shorter
_RELEASED_SHARE = 0.12  # more before a pause
_PERIODIC = 0.6
_SILENT_DB = -80.0
# Each is how far below the syllable's peak it lies.
_VOICE_ONSET_DB = 14.0
_SONORANT_ONSET_DB = 20.0
_GLIDE_ONSET_DB = 16.0
_VOWEL_END_DB = 15.0
_NASAL_END_DB = 17.0
_RELEASE_DB = 3.0  # further still


class Marks(NamedTuple):
    """Where the parts of a syllable lie, in frames of its recording."""

    start: int
    final_start: int
    end: int  # where the final starts to die away
    release: int

    @property
    def final(self) -> slice:
        return slice(self.final_start, self.end)


@dataclass(frozen=True, eq=False)
class Marked:
    samples: Floats
    f0_hz: Floats  # bridged where there is none
    periodicity: Floats
    marks: Marks


def mark(samples: Floats, tracked_hz: Floats, base: str) -> Marked:
    """Find the parts of the syllable `base`. Raises InputError if no voiced syllable is there."""
    power = signals.spectrogram(samples, 0.02)
    if band_db(power).max() < _SILENT_DB:
        raise InputError("syllable_silent")
    if not tracked_hz.any():
        raise InputError("syllable_without_pitch")
    periodicity = signals.periodicity(samples, signals.bridged(tracked_hz, tracked_hz > 0))
    low_db = smoothed(band_db(power, 0, 1500), 3)
    is_clear = (tracked_hz > 0) & (periodicity > _PERIODIC)
    nucleus = int(smoothed(low_db + 20 * is_clear, 9).argmax())
    is_clear &= low_db > low_db[nucleus] - 25
    if is_clear.sum() < MIN_FINAL_FRAMES / 2:
        raise InputError("syllable_pitch_unsteady")
    f0_hz = signals.bridged(tracked_hz, is_clear)
    initial, final = initial_and_final(base)
    level_db = smoothed(band_db(power, 0.6 * f0_hz[nucleus], 4000), 3)
    is_nasal = final.endswith(("n", "ng"))
    depth_db = _NASAL_END_DB if is_nasal else _VOWEL_END_DB
    peak_db = level_db[max(nucleus - 10, 0) : nucleus + 10].max()
    end = _edge(level_db > peak_db - depth_db, nucleus, 1)
    release = _edge(level_db > peak_db - depth_db - _RELEASE_DB, end, 1)
    if not initial:
        start = final_start = _edge(level_db > peak_db - _GLIDE_ONSET_DB, nucleus, -1)
    elif initial in VOICED_INITIALS:
        start = _edge(level_db > peak_db - _SONORANT_ONSET_DB, nucleus, -1)
        final_start = _opening(power, start, end)
        start = max(start, final_start - _MAX_SONORANT_FRAMES)
    else:
        final_start = _voice_onset(samples, float(np.median(f0_hz[is_clear])), periodicity, nucleus)
        start, final_start = _consonant(samples, final_start, initial)
    if is_nasal:
        vowel_frames = max(_vowel_end(power, final_start, end) - final_start, MIN_FINAL_FRAMES)
        share = _OPEN_MURMUR_SHARE if "a" in final else _CLOSE_MURMUR_SHARE
        end = min(end, final_start + round(vowel_frames / (1 - share)))
        release = min(release, final_start + round(vowel_frames / (1 - share - _RELEASED_SHARE)))
    if not MIN_FINAL_FRAMES <= end - final_start <= release - final_start <= _MAX_FINAL_FRAMES:
        raise InputError("vowel_length_unusable")
    return Marked(samples, f0_hz, periodicity, Marks(start, final_start, end, release))


def _edge(is_inside: NDArray[np.bool_], origin: int, step: int, gap: int = 2) -> int:
    """The last frame of the run that holds `origin`, going by `step` and over short gaps."""
    edge = frame = origin
    while 0 <= frame < len(is_inside) and abs(frame - edge) <= gap + 1:
        if is_inside[frame]:
            edge = frame
        frame += step
    return edge


def _voice_onset(samples: Floats, pitch_hz: float, periodicity: Floats, nucleus: int) -> int:
    """Where the lowest harmonics set in. A puff of breath is as low, but is not periodic."""
    power = signals.spectrogram(samples, 0.012)
    voice_db = smoothed(band_db(power, 0.7 * pitch_hz, max(3.5 * pitch_hz, 500)), 3)
    vowel_db = smoothed(band_db(power, 2 * pitch_hz, 2000), 3)
    is_strong = voice_db > voice_db[nucleus] - _VOICE_ONSET_DB
    soon_periodic = np.maximum(periodicity, np.roll(periodicity, -1)) > _PERIODIC
    is_creaky_vowel = vowel_db > vowel_db[nucleus] - 6
    return _edge(is_strong & (soon_periodic | is_creaky_vowel), nucleus, -1)


def _consonant(samples: Floats, voice_onset: int, initial: str) -> tuple[int, int]:
    """The frames where the consonant starts and ends.

    Noise is followed back by its high band, in which even a weak f stands above the room.
    """
    high_db = band_db(signals.spectrogram(samples, 0.008), 1000)
    is_plain_stop = initial in ("b", "d", "g")
    reach = _MAX_BURST_FRAMES if is_plain_stop else _MAX_CONSONANT_FRAMES
    first = max(voice_onset - reach, 0)
    heard_db = high_db[first : max(voice_onset - 1, first + 1)]
    floor_db = np.percentile(high_db, 5)
    threshold_db = max(heard_db.max() - 22, min(floor_db + 6, heard_db.max() - 6))
    loudest = first + int(heard_db.argmax())
    start = max(_edge(high_db > threshold_db, loudest, -1, 4 if initial in STOPS else 2), first)
    if start == first > 0 and not is_plain_stop and heard_db.max() < floor_db + 15:
        start = voice_onset - 1  # it was only the room
    # A stop keeps a frame for its burst, even if the voice starts with it.
    return start, max(voice_onset, start + (2 if is_plain_stop else 1))


def _vowel_end(power: Floats, final_start: int, end: int) -> int:
    """Where the mouth closes for n or ng: the formants' band is halfway down to the hum's level."""
    formants_db = smoothed(band_db(power, 700, 4000), 5)[final_start : max(end, final_start + 1)]
    peak = int(formants_db.argmax())
    depth_db = max((formants_db[peak] - formants_db[peak:].min()) / 2, 8)
    return final_start + _edge(formants_db > formants_db[peak] - depth_db, peak, 1)


def _opening(power: Floats, start: int, end: int) -> int:
    """Where m, n, l or r opens into the vowel: the steepest rise of the formants' bands."""
    edges_hz = (400, 900, 1600, 2600, 4000)
    bands = pairwise(edges_hz)
    levels_db = np.mean([band_db(power, low, high) for low, high in bands], axis=0)
    # The hum's own rise out of silence lifts every band, and must not count.
    padded = np.pad(smoothed(levels_db - band_db(power, 0, 400), 3), 2, mode="edge")
    first, last = start + 4, start + (end - start) // 2
    return first + int((padded[4:] - padded[:-4])[first:last].argmax()) if last > first else first
