"""One recording of one sentence, measured so that it can be laid over the plan."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.ndimage import median_filter

from prosody.alignment.aligner import TOLERANCES, mismatch
from prosody.alignment.frames import FRAME_S
from prosody.alignment.measurements import measure
from prosody.alignment.pitch import find_range
from prosody.arrays import Floats
from prosody.contour import from_frames
from prosody.tone_check.heard_tones import Hearing
from prosody.tone_check.pitch_track import SEMITONES_IN_LOG
from prosody.tone_check.syllable_places import Located, locate
from resources.errors import InputError
from textproc.sentence import Sentence

_LOST_S = 0.05


@dataclass(frozen=True)
class RecordedSyllable:
    start_s: float
    end_s: float
    voiced_s: tuple[float, float]
    f0_hz: tuple[float, ...] | None  # (16,) spread evenly over `voiced_s`; None if unvoiced
    loudness_db: float  # against the mean of the sentence's syllables


@dataclass(frozen=True)
class Recording:
    level_hz: float  # the mean pitch
    syllables: tuple[RecordedSyllable, ...]  # one for each of the sentence's


def measure_recording(samples: Floats, rate_hz: float, sentence: Sentence) -> Recording:
    """Measure `samples`, (n,) or (n, channels). Raises InputError if it is another sentence."""
    if not sentence.syllables:
        raise InputError("sentence_says_nothing")
    located = locate(samples, rate_hz, sentence.syllables)
    # Judged before adapting: a model adapted to a single recording comes to fit any text.
    if problem := mismatch(located.recording, located.unadapted, TOLERANCES[0]):
        raise InputError("read_just_this_sentence", cause=problem)
    return recording_of(located)


def recording_heard(hearing: Hearing) -> Recording:
    """A syllable that was not said has no length and no pitch."""
    recording = recording_of(hearing.located)
    said = dict(zip(hearing.said, recording.syllables, strict=True))
    syllables = (
        said.get(number) or RecordedSyllable(end_s, end_s, (end_s, end_s), None, 0.0)
        for number, end_s in enumerate((hearing.spans[:, 1] * FRAME_S).tolist())
    )
    return Recording(recording.level_hz, tuple(syllables))


def recording_of(located: Located) -> Recording:
    measures = measure(located.recording, located.alignment, find_range([located.recording.frames]))
    syllables = []
    for number, (start_s, end_s) in enumerate((located.spans * FRAME_S).tolist()):
        voiced_s = measures.voiced_s[number]
        log_f0 = measures.log_f0[number] if measures.has_pitch[number] else None
        # The steady pitch stops at creak, and so loses the rise of a third tone.
        first, last = located.voiced[number]
        supported_s = np.count_nonzero(located.melody.support[first:last]) * FRAME_S
        if supported_s > voiced_s[1] - voiced_s[0] + _LOST_S or len(located.spans) == 1:
            followed = median_filter(located.melody.semitones[first:last], 5, mode="nearest")
            voiced_s = located.voiced[number] * FRAME_S
            log_f0 = from_frames(followed / SEMITONES_IN_LOG)
        syllables.append(
            RecordedSyllable(
                start_s,
                end_s,
                (float(voiced_s[0]), float(voiced_s[1])),
                None if log_f0 is None else tuple(np.exp(log_f0).tolist()),
                float(measures.loudness_db[number]),
            )
        )
    level_hz = math.exp(np.log([one.f0_hz for one in syllables if one.f0_hz]).mean())
    return Recording(level_hz, tuple(syllables))
