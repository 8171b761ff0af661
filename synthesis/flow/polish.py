"""Corrections that every predicted envelope needs. Envelopes are (frames, bands) in dB."""

import numpy as np

from prosody.arrays import Floats
from synthesis.flow.envelopes import Bands, blurred, ramp
from synthesis.flow.guide import Matrix

_CONTRAST = 0.25
_STEADIED = ((700, 1.0), (1500, 0.0))
_UNDER_PITCH_DB = -10.0  # at 0 Hz
_HISS_CUT = 0.7  # of the excess


def contrast_db(guided_db: Matrix) -> Matrix:
    """What to add, since a guide is an average that blunts each sound against its neighbours."""
    return _CONTRAST * (blurred(guided_db, 2) - blurred(guided_db, 12))


def steady(envelope_db: Matrix, voicing: Matrix, band_hz: Bands) -> None:
    """In place: smooth the lowest harmonics over time, where `voicing` (frames, 1) is near 1.

    Wobble in them is heard as roughness, and most of it is the analysis's own.
    """
    inside = (2 * voicing - 1).clip(0) ** 2
    envelope_db += inside * ramp(band_hz, *_STEADIED) * (blurred(envelope_db, 2) - envelope_db)


def clear_under_pitch(envelope_db: Matrix, voicing: Matrix, f0_hz: Floats, band_hz: Bands) -> None:
    """In place: lower the bands below the first harmonic, a gap that analysis fills."""
    low_hz = band_hz[band_hz < f0_hz.max()]
    under_pitch = np.maximum(1 - low_hz / (0.85 * f0_hz[:, None]), 0)
    envelope_db[:, : len(low_hz)] += _UNDER_PITCH_DB * voicing * under_pitch


def hiss_cut_db(excess_db: Floats | Matrix, voicing: Matrix) -> Floats:
    """(frames,) to take off the noisy frames that are `excess_db` louder than a hiss should be."""
    return np.asarray(_HISS_CUT * (1 - voicing[:, 0]) * np.maximum(excess_db, 0))
