"""One recording of one sentence, measured so that it can be laid over the plan."""

import math
from dataclasses import dataclass

import numpy as np

from prosody.alignment.acoustics import shipped_acoustics
from prosody.alignment.aligner import TOLERANCES, Transcribed, adapt, align, mismatch
from prosody.alignment.frames import analyse
from prosody.alignment.measuring import measure
from prosody.alignment.pitch import find_range
from prosody.arrays import Floats
from resources.errors import InputError
from textproc.sentence import Sentence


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
    """`samples` is (n,) or (n, channels). Raises InputError if it is not this sentence."""
    if not sentence.syllables:
        raise InputError("the sentence has nothing to say; choose another")
    take = Transcribed(analyse(samples, rate_hz), tuple(s.pinyin for s in sentence.syllables))
    acoustics = shipped_acoustics()
    # Judged before adapting: a model adapted to a single take comes to fit any text.
    if problem := mismatch(take, align(acoustics, take), TOLERANCES[0]):
        raise InputError(f"{problem}; read just this sentence, in a quiet place")
    measures = measure(take, align(adapt(acoustics, [take]), take), find_range([take.frames]))
    syllables = tuple(
        RecordedSyllable(edges[0], edges[-1], tuple(voiced), tuple(f0) if has_pitch else None, db)
        for edges, voiced, f0, has_pitch, db in zip(
            measures.edges_s.tolist(),
            measures.voiced_s.tolist(),
            np.exp(measures.log_f0).tolist(),
            measures.has_pitch.tolist(),
            measures.loudness_db.tolist(),
            strict=True,
        )
    )
    return Recording(math.exp(measures.log_f0[measures.has_pitch].mean()), syllables)
