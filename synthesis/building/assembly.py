"""Analysed recordings, end to end, as one voice."""

from collections.abc import Mapping, Sequence

import numpy as np

from prosody.plan import MAX_F0_HZ, MIN_F0_HZ
from synthesis.building.analysis import APERIODICITY_HZ, ENVELOPE_HZ, Analysed, final_level_db
from synthesis.building.unit_sources import Candidate, Selection
from synthesis.units.spectra import UnitSpectra
from synthesis.voice import (
    FRAME_SAMPLES,
    FULL_SCALE,
    SPEECH_LEVEL_DB,
    Unit,
    Voice,
    Waveforms,
    traits_of,
)

_INTRINSIC_SHARE = 0.5  # of the difference in level between finals, such as a and i, that stays
# Where each tone said alone lies above the level of running speech.
_TONE_SEMITONES = {1: 2.5, 2: -0.5, 3: -3.0, 4: 1.5, 5: -1.0}


def wanted_levels_db(candidates: Sequence[Candidate]) -> dict[str, float]:
    """The level for each final. It evens out chance differences, and keeps some natural ones."""
    levels = np.array(
        [
            final_level_db(candidate.marked.samples, candidate.marked.marks)
            for candidate in candidates
        ]
    )
    finals = np.array([candidate.final for candidate in candidates])
    louder = {f: np.median(levels[finals == f]) - np.median(levels) for f in set(finals.tolist())}
    return {f: SPEECH_LEVEL_DB + _INTRINSIC_SHARE * float(louder[f].clip(-6, 6)) for f in louder}


def speaking_level_hz(candidates: Sequence[Candidate]) -> float:
    levels_hz = [
        np.median(candidate.marked.f0_hz[candidate.marked.marks.final])
        * 2 ** (-_TONE_SEMITONES[candidate.source.tone] / 12)
        for candidate in candidates
    ]
    return round(float(np.clip(np.median(levels_hz), MIN_F0_HZ, MAX_F0_HZ)), 1)


def assemble(
    selections: Mapping[str, Selection],
    analysed: Mapping[Candidate, Analysed],
    level_hz: float,
    sample_step: int,
) -> Voice:
    parts = list(analysed.values())
    starts = np.cumsum([0, *(len(part.envelope) for part in parts)]).tolist()
    offsets = dict(zip(analysed, starts, strict=False))
    units = {base: _unit(selection, analysed, offsets) for base, selection in selections.items()}
    samples = np.concatenate([part.samples for part in parts]) * FULL_SCALE / sample_step
    pitch_marks = [
        analysed[candidate].pitch_marks + offsets[candidate] * FRAME_SAMPLES
        for candidate in analysed
    ]
    waveforms = Waveforms(
        (np.rint(samples) * sample_step).clip(-FULL_SCALE, FULL_SCALE - 1).astype(np.int16),
        np.concatenate(pitch_marks).astype(np.int32),
        np.concatenate([part.periods for part in parts]).astype(np.int16),
    )
    return Voice(
        traits_of(level_hz, units),
        units,
        ENVELOPE_HZ,
        APERIODICITY_HZ,
        UnitSpectra(
            np.concatenate([part.envelope for part in parts]),
            np.concatenate([part.aperiodicity for part in parts]),
        ),
        lambda: waveforms,
    )


def _unit(
    selection: Selection, analysed: Mapping[Candidate, Analysed], offsets: Mapping[Candidate, int]
) -> Unit:
    final, first = analysed[selection.final].marks, offsets[selection.final]
    source = selection.consonant or selection.final
    marks = analysed[source].marks
    start = marks.start if selection.consonant else marks.final_start
    return Unit(
        (offsets[source] + start, offsets[source] + marks.final_start),
        (first + final.final_start, first + final.end),
        first + final.release,
    )
