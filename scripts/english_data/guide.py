"""Training the English guide."""

from collections.abc import Sequence

import numpy as np

from english_data.bursts import find_bursts, release_shares
from english_data.recordings import Analysed
from resources.archive import save_archive
from resources.progress import Progress
from synthesis.building.analysis import ENVELOPE_HZ
from synthesis.building.corpus.guide_trainer import Lessons, random_weights, train
from synthesis.english.guide import (
    GUIDE_PATH,
    VOICED_UNITS,
    Segment,
    TimedPhones,
    describe,
    segments_of,
)
from synthesis.flow.envelopes import blurred, importance
from synthesis.flow.guide import DB_PER_UNIT, STEP_FRAMES
from textproc.english.phones import syllables_of

_WIDTH = 192
_BAND_HZ = ENVELOPE_HZ[ENVELOPE_HZ < 7500]
_FLOOR_DB = -85.0
_HOLE_DB = 14.0  # the corpus's lossy coding left holes; none may be deeper than this
_PAUSE_WEIGHT, _VOICING_WEIGHT = 0.25, 1.5


def _timed_phones(recording: Analysed) -> TimedPhones:
    segments, edges = [], [-100]
    for word in recording.words:
        if word.edges[0] > edges[-1]:
            segments.append(Segment())
            edges.append(word.edges[0])
        syllables = syllables_of(word.phones)
        for i, syllable in enumerate(syllables):
            segments += segments_of(syllable, i == 0, i == len(syllables) - 1)
        edges += word.edges[1:]
    segments, edges = [*segments, Segment()], np.array([*edges, edges[-1] + 200])
    return TimedPhones(segments, edges, find_bursts(segments, edges, _envelope_db(recording)))


def _envelope_db(recording: Analysed) -> np.ndarray:
    envelope_db = recording.envelope_db[:, : len(_BAND_HZ)].astype(np.float32).clip(_FLOOR_DB)
    around_db = blurred(envelope_db.T, 4).T
    return np.where(_BAND_HZ > 3500, np.maximum(envelope_db, around_db - _HOLE_DB), envelope_db)


def build_guide(speakers: Sequence[Sequence[Analysed]], progress: Progress) -> None:
    rows, means_db, timings = [], [], []
    for speaker, recordings in enumerate(speakers):
        means_db.append(np.mean([_envelope_db(one).mean(axis=0) for one in recordings], axis=0))
        level = np.median(np.concatenate([np.log(one.f0_hz[one.is_voiced]) for one in recordings]))
        for one in recordings:
            timings.append(timed := _timed_phones(one))
            inputs = describe(timed, np.log(one.f0_hz) - level, speaker)
            shapes = (_envelope_db(one) - means_db[-1]) / DB_PER_UNIT
            targets = np.column_stack([shapes, VOICED_UNITS * one.is_voiced])
            at_frames = timed.at(np.arange(len(targets)))
            weights = np.array([1 if segment.phone else _PAUSE_WEIGHT for segment in at_frames])
            arrays = inputs, targets, weights
            rows.append([array.reshape(len(inputs), -1).astype(np.float16) for array in arrays])
    lessons = Lessons(*map(np.concatenate, zip(*rows, strict=True)))
    output_weights = np.append(importance(_BAND_HZ) ** 2, np.float32(_VOICING_WEIGHT))
    start = random_weights(lessons.inputs.shape[1], _WIDTH, STEP_FRAMES * len(output_weights))
    weights = train(start, lessons, progress, output_weights)
    arrays = {name: array.astype(np.float16) for name, array in weights._asdict().items()}
    arrays |= {"band_hz": _BAND_HZ, "mean_db": np.array(means_db, np.float32)}
    arrays["release_shares"] = release_shares(timings)
    save_archive(GUIDE_PATH, "english-guide", 1, {}, arrays)
