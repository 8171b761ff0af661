"""A plan's 16-point contours as one continuous pitch track."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from prosody.contour import at_places
from prosody.plan import CONTOUR_POINTS, MAX_F0_HZ, MIN_F0_HZ, PlannedSyllable

_FINE_RAMP = np.linspace(0, 1, 2 * CONTOUR_POINTS - 1)
# (16, 31): four-point Lagrange interpolation is linear, so one product does every syllable.
_TO_FINE = at_places(np.eye(CONTOUR_POINTS), _FINE_RAMP)
_GLIDE_S = 0.015  # each side of a voiced join, over which any step in pitch is spread


def pitch_track(
    syllables: Sequence[PlannedSyllable], times_s: NDArray[np.float64]
) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
    """F0 in Hz at each time, bridged over what is unvoiced, and whether the time is voiced."""
    voiced_s = np.array([planned.voiced_s for planned in syllables])
    starts_s, ends_s = voiced_s[:, :1], voiced_s[:, 1:]
    log_f0 = np.log([planned.f0_hz for planned in syllables]) @ _TO_FINE
    point_s = starts_s + (ends_s - starts_s) * _FINE_RAMP
    glide_s = np.minimum(_GLIDE_S, (ends_s - starts_s) / 4)
    runs_on = starts_s[1:] - ends_s[:-1] < _GLIDE_S
    is_kept = np.ones(point_s.shape, bool)
    is_kept[1:] &= ~runs_on | (point_s >= starts_s + glide_s)[1:]
    is_kept[:-1] &= ~runs_on | (point_s <= ends_s - glide_s)[:-1]
    f0_hz = np.exp(np.interp(times_s, point_s[is_kept], log_f0[is_kept]))
    edges_passed = np.searchsorted(voiced_s.ravel(), times_s)
    return f0_hz.clip(MIN_F0_HZ, MAX_F0_HZ), edges_passed % 2 == 1
