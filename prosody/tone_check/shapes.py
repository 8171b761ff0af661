"""What the tone network is told of each syllable. The text's tones are no part of it."""

from typing import NamedTuple

import numpy as np

from prosody.alignment.frames import FRAME_S
from prosody.arrays import Floats, Ints
from prosody.tone_check.syllable_places import Located
from textproc.pinyin import VOICED_INITIALS, split

POINTS = 16
PLACES = (np.arange(POINTS) + 0.5) / POINTS
MIDDLE_HZ = 180.0
TAIL_COLUMNS = slice(5, 7)  # of `others`: the sound after the voiced part
_AROUND = 6  # syllables on each side that set the height, the pace and the loudness
_MAX_PAUSE_S = 0.3


class Shapes(NamedTuple):
    """One row for each of n syllables. Curves are (n, 16), over the voiced part."""

    semitones: Floats  # against the syllables around
    support: Floats
    periodicity: Floats  # at any pitch; it exceeds the support where creak doubles the period
    level_db: Floats  # against the syllable's peak
    log_voiced_s: Floats  # (n,)
    spread_semitones: Floats  # (n,) the deviation of the pitch around it
    octaves: Floats  # (n,) of a syllable said alone, above 180 Hz: the only clue to its height
    others: Floats  # (n, 12) lengths, pauses, loudness and the kind of initial, each about 1


def shapes_of(located: Located) -> Shapes:
    frames = located.recording.frames
    starts, ends = located.spans.T
    first, last = located.voiced.T
    places = first[:, None] + (last - first)[:, None] * PLACES - 0.5
    semitones, support, periodicity, level_db = (
        np.interp(places, np.arange(len(frames)), values)
        for values in (*located.melody, np.maximum(frames.strengths[:, 0], 0), frames.level_db)
    )
    weights = support + 0.01
    middle = _around((semitones * weights).sum(axis=1)) / _around(weights.sum(axis=1))
    semitones -= middle[:, None]
    spread = np.sqrt(_around((semitones**2 * weights).sum(axis=1)) / _around(weights.sum(axis=1)))
    peak_db, log_length = level_db.max(axis=1), np.log(ends - starts)
    pauses = np.minimum((starts[1:] - ends[:-1]) * FRAME_S / _MAX_PAUSE_S, 1)
    initials = [split(reading).initial for reading in located.recording.readings]
    tail_db = [frames.level_db[a - 1 : b].mean() for a, b in zip(last, ends, strict=True)]
    is_alone = len(starts) == 1
    others = [
        2 * (log_length - _around(log_length)),
        (peak_db - _around(peak_db)) / 5,
        np.append(1, pauses),
        np.append(pauses, 1),
        np.minimum((first - starts) / 10, 2) * (not is_alone),
        np.minimum((ends - last) / 10, 2),
        np.clip((tail_db - peak_db) / 15, -2, 0),
        [initial in VOICED_INITIALS for initial in initials],
        [initial == "" for initial in initials],
        [initial in ("b", "d", "g", "j", "z", "zh") for initial in initials],
        np.full(len(starts), is_alone),
        np.full(len(starts), min(len(starts) - 1, 8) / 8),
    ]
    return Shapes(
        semitones,
        support,
        periodicity,
        level_db - peak_db[:, None],
        np.log((last - first) * FRAME_S),
        spread,
        (middle / 12 - np.log2(MIDDLE_HZ)) * is_alone,
        np.column_stack(others),
    )


def _around(values: Floats | Ints) -> Floats:
    """(n,) the mean near each row."""
    window = np.hanning(2 * _AROUND + 3)[1:-1]
    sums, counts = (
        np.convolve(each, window)[_AROUND:-_AROUND] for each in (values, np.ones(len(values)))
    )
    return sums / counts


def network_inputs(shapes: Shapes) -> Floats:
    """(n, inputs), each of a size near 1."""
    semitones, spread = shapes.semitones, shapes.spread_semitones[:, None]
    height = semitones.mean(axis=1, keepdims=True)
    columns = [
        np.clip(semitones / (spread + 1), -3, 3),
        np.clip((semitones - height) / 2.5, -3, 3),
        np.tanh(np.diff(semitones) * 1.5),
        np.clip(height / 4, -3, 3),
        np.log(spread + 0.5) - 1,
        3 * (shapes.support - 0.7),
        3 * (shapes.periodicity - shapes.support)[:, ::2],
        np.maximum(shapes.level_db, -30) / 8 + 0.7,
        2 * (np.minimum(shapes.log_voiced_s[:, None], -0.3) + 1.5),
        1.5 * np.clip(shapes.octaves[:, None], -1.3, 1.1),
        shapes.others,
    ]
    return np.hstack(columns, dtype=np.float32)
