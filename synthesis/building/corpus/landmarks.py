"""The aligner's edges, moved to where the closure, the burst and the voice really start.

A take is stretched between these marks, so a burst that lies 10 ms off is a burst lost.
"""

import numpy as np
from numpy.typing import NDArray

from prosody.arrays import Floats
from prosody.delivery.timing import STOPS
from synthesis.building import signals
from textproc.pinyin import VOICED_INITIALS

_LEAST_FINAL_FRAMES = 4
_SEARCHED_FRAMES = 10
_CLOSURE_FRAMES, _MOST_CLOSED = 7, 16
_PLAIN, _SIBILANTS = ("b", "d", "g"), ("s", "x", "sh")
_PERIODIC = 0.55
# Each is how far below a peak it lies.
_AUDIBLE_DB, _VOICE_ONSET_DB, _SURE_VOICE_DB, _BURST_DB = 26.0, 14.0, 5.0, 24.0
_HISS_DB = 16.0
_BURST_RISE_DB = 8.0


def find_marks(
    samples: Floats,
    f0_hz: Floats,
    periodicity: Floats,
    initials: list[str],
    edges: NDArray[np.intp],
) -> NDArray[np.intp]:
    """(syllables, 4) frames from the aligner's (syllables, 3): start, final's start and end."""
    pitch_hz, power = float(np.median(f0_hz)), signals.spectrogram(samples, 0.012)
    voice_db = signals.band_db(power, 0.6 * pitch_hz, max(3.5 * pitch_hz, 700))
    level_db = signals.smoothed(signals.band_db(power, 0.6 * pitch_hz, 4000), 3)
    brief = signals.spectrogram(samples, 0.006)
    high_db, hiss_db = signals.band_db(brief, 1500), signals.band_db(brief, 3500)
    is_periodic = np.maximum(periodicity, np.roll(periodicity, -1)) > _PERIODIC
    edges = edges.copy()
    is_closure = np.isin(initials[1:], list(STOPS)) & (edges[1:, 0] - edges[:-1, 2] <= _MOST_CLOSED)
    edges[1:, 0][is_closure] = edges[:-1, 2][is_closure]  # the aligner took it for a pause
    has_pause = [True, *(edges[1:, 0] > edges[:-1, 2]), True]
    marks: list[list[int]] = []
    for i, (initial, (start, final, end)) in enumerate(zip(initials, edges.tolist(), strict=True)):
        final = max(min(final, end - _LEAST_FINAL_FRAMES), start) if initial else start
        is_audible = level_db > level_db[final : end + 1].max() - _AUDIBLE_DB
        if initial not in VOICED_INITIALS:
            final = _voice_onset(voice_db, is_periodic, start, final, end)
        elif has_pause[i]:
            start += int(is_audible[start : end + 1].argmax())
            start, final = (min(start, final - 2), final) if initial else (start, start)
        if has_pause[i + 1]:
            silent = int(is_audible[final : end + 1][::-1].argmax())
            end = min(max(end - silent, final + _LEAST_FINAL_FRAMES), end)
        # The aligner gives a closure, and the start of a hiss, to the final before them.
        earliest = max(start - _SEARCHED_FRAMES, (marks[-1][2] + marks[-1][3]) // 2 if marks else 0)
        earliest, burst = min(earliest, start), start
        if initial in STOPS:
            first = max(earliest, final - _SEARCHED_FRAMES) if initial in _PLAIN else earliest
            burst = _burst(high_db, first, final)
            start = burst - _CLOSURE_FRAMES if has_pause[i] else min(start, burst - _CLOSURE_FRAMES)
        elif initial in _SIBILANTS:
            is_hiss = hiss_db > hiss_db[start : final + 1].max() - _HISS_DB
            while start > earliest and is_hiss[start - 1]:
                start = burst = start - 1
        start = max(start, earliest)
        if marks:
            marks[-1][3] = min(marks[-1][3], start)
        marks.append([start, burst, final, end])
    return np.maximum.accumulate(np.ravel(marks)).reshape(-1, 4)


def _voice_onset(
    voice_db: Floats, is_periodic: NDArray[np.bool_], start: int, final: int, end: int
) -> int:
    """The frame where the voice starts: back from the vowel's peak while the low harmonics hold."""
    onset = final + int(voice_db[final : (final + end) // 2 + 1].argmax())
    under_db = voice_db[onset] - voice_db
    is_voice = (under_db < _VOICE_ONSET_DB) & (is_periodic | (under_db < _SURE_VOICE_DB))
    while onset > max(start + 1, final - _SEARCHED_FRAMES) and is_voice[onset - 1]:
        onset -= 1
    return onset


def _burst(high_db: Floats, first: int, final: int) -> int:
    """Where the high band leaps out of its deepest dip."""
    heard_db = high_db[first : final + 1]
    dip = int((np.maximum.accumulate(heard_db[::-1])[::-1] - heard_db).argmax())
    after_db = heard_db[dip:]
    threshold_db = max(after_db[0] + _BURST_RISE_DB, after_db.max() - _BURST_DB)
    return min(
        first + dip + int((after_db >= min(threshold_db, after_db.max())).argmax()), final - 1
    )
