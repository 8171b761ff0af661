"""Which recorded syllables a voice keeps as takes, and packing their envelopes."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthesis.building.analysis import ENVELOPE_HZ
from synthesis.building.corpus.recording_frames import Examined
from synthesis.building.corpus.speaker import VoiceHabits
from synthesis.flow.envelopes import blurred, importance
from synthesis.flow.guide import Guide
from synthesis.flow.takes import Take, Takes

MAX_TAKES = 5500
_FINAL_FRAMES = (12, 200)
_USUAL_FINAL_FRAMES = 40
_MAX_ODDNESS = 1.6  # times the median. Further from the guide, it is misread or misaligned
_LENGTH_COST, _CREAK_COST, _REPEAT_COST = 0.4, 1.5, 0.08
_WORD_REACH = 3  # characters shown on each side
_COMPONENTS = 56
_STEP_DB = 3.0  # of a component. Spread over the bands, the rounding is 0.7 dB
_WEIGHTS = importance(ENVELOPE_HZ)


class Found(NamedTuple):
    """A syllable of a recording, rated."""

    recording: Examined
    take: Take  # with marks in its recording
    oddness: float  # dB from the guide's prediction
    periodicity: float


def rate_syllables(one: Examined, habits: VoiceHabits, guide: Guide) -> list[Found]:
    """Rate the recording's syllables that have a pitch and a final of a likely length."""
    readings, pitch = one.readings, habits.pitch(one)
    misses_db = blurred(habits.envelope_db(one) - guide.predict(readings, one.marks, pitch), 1)
    touches = [False, *(one.marks[1:, 0] - one.marks[:-1, 3] < 4), False]
    hanzi = [syllable.hanzi for syllable in one.utterance.syllables]
    found = []
    for i, (start, consonant, final, end) in enumerate(one.marks.tolist()):
        if not (
            one.utterance.measures.has_pitch[i]
            and _FINAL_FRAMES[0] <= end - final <= _FINAL_FRAMES[1]
        ):
            continue
        miss_db = misses_db[start:end] - np.average(misses_db[final:end].mean(0), weights=_WEIGHTS)
        left, right = hanzi[max(i - _WORD_REACH, 0) : i], hanzi[i + 1 : i + 1 + _WORD_REACH]
        take = Take(
            f"{one.utterance.name}:{i + 1}".encode(errors="replace").decode(),
            f"{''.join(left)}[{hanzi[i]}]{''.join(right)}",
            readings[i],
            readings[i - 1] if touches[i] else "",
            readings[i + 1] if touches[i + 1] else "",
            (start, consonant, final, end),
            round(float(pitch[final:end].mean()), 3),
        )
        oddness = np.sqrt(np.average(miss_db**2, axis=1, weights=_WEIGHTS**2)).mean()
        found.append(Found(one, take, float(oddness), float(one.periodicity[final:end].mean())))
    return found


def worth_keeping(found: Sequence[Found]) -> list[Found]:
    """The best of each syllable, over its tones and positions; a common syllable gets more.

    Each syllable's come together, its best first.
    """
    usual = float(np.median([one.oddness for one in found]))

    def cost(one: Found) -> float:
        length = np.log((one.take.marks[3] - one.take.marks[2]) / _USUAL_FINAL_FRAMES)
        creak = 1 - one.periodicity
        return float(one.oddness / usual + _LENGTH_COST * abs(length) + _CREAK_COST * creak)

    by_syllable = defaultdict(list)
    alike = Counter[tuple[str, bool, bool]]()
    for one in sorted((one for one in found if one.oddness <= _MAX_ODDNESS * usual), key=cost):
        kind = one.take.reading, not one.take.before, not one.take.after
        by_syllable[one.take.reading[:-1]].append((cost(one) + _REPEAT_COST * alike[kind], one))
        alike[kind] += 1
    # Seats go by rank over the square root of the count, so every syllable gets its first.
    seats = [
        (rank / len(rated) ** 0.5, syllable, rank, one)
        for syllable, rated in by_syllable.items()
        for rank, (_, one) in enumerate(sorted(rated, key=lambda pair: pair[0]))
    ]
    kept = sorted(seats, key=lambda seat: seat[:3])[:MAX_TAKES]
    return [seat[3] for seat in sorted(kept, key=lambda seat: seat[1:3])]


def packed(kept: Sequence[Found], habits: VoiceHabits) -> Takes:
    rows, pieces, frames = [], [], 0
    for recording, take, _, _ in kept:
        start, consonant, final, end = take.marks
        pieces.append(habits.envelope_db(recording)[start:end].copy())
        shift = frames - start
        rows.append(take._replace(marks=(frames, consonant + shift, final + shift, end + shift)))
        frames += end - start
    envelopes_db = np.concatenate(pieces)
    mean_db = envelopes_db.mean(axis=0, dtype=np.float64).astype(np.float32)
    envelopes_db -= mean_db
    envelopes_db *= _WEIGHTS
    axes = np.linalg.eigh(envelopes_db.T @ envelopes_db)[1][:, ::-1][:, :_COMPONENTS]
    components = envelopes_db @ axes
    steps_db = np.maximum(np.abs(components).max(axis=0) / 127, _STEP_DB)
    basis_db = (axes * steps_db).T / _WEIGHTS
    codes = np.rint(components / steps_db).astype(np.int8)
    return Takes(tuple(rows), codes, np.ascontiguousarray(basis_db, np.float32), mean_db)
