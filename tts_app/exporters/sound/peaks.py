"""Keeping a stream under a ceiling, since resampling and lossy coding move its peaks."""

from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np

from synthesis.limiter import CEILING
from synthesis.voice import Samples

_REACH_S = 0.012  # a low voice's pitch period, so that the gain does not ride on the waveform
# A decoded vowel peaks up to an eighth above the original. A hiss comes back as other noise, and
# peaks up to a half above, so the step from one sample to the next counts too.
_CODING_CEILING, _CODING_STEP_WEIGHT = 0.85, 0.45


def under_ceiling(audio: Iterable[Samples], rate_hz: int) -> Iterator[Samples]:
    return _limited(audio, rate_hz, CEILING, 0.0)


def with_room_for_coding(audio: Iterable[Samples], rate_hz: int) -> Iterator[Samples]:
    """Low enough to be under the ceiling when a lossy file is decoded."""
    return _limited(audio, rate_hz, _CODING_CEILING, _CODING_STEP_WEIGHT)


def _limited(
    audio: Iterable[Samples], rate_hz: int, ceiling: float, step_weight: float
) -> Iterator[Samples]:
    """The gain dips smoothly around each peak that is too high. Other samples stay as they are."""
    reach = round(_REACH_S * rate_hz)
    dip = np.hanning(2 * reach + 1).astype(np.float32)
    margin = np.zeros(reach, np.float32)
    window = margin  # `reach` samples that have gone out, and then those that have not
    for samples in chain(audio, [margin]):
        window = np.concatenate([window, samples])
        if len(window) > 2 * reach:
            yield _lowered(window, ceiling, step_weight, dip)[reach:-reach]
            window = window[-2 * reach :]


def _lowered(samples: Samples, ceiling: float, step_weight: float, dip: Samples) -> Samples:
    sizes = np.abs(samples) + step_weight * np.abs(np.diff(samples, prepend=samples[:1]))
    peaks = np.flatnonzero(sizes > ceiling)
    if not len(peaks):
        return samples
    loss = np.zeros(len(samples) + len(dip) - 1, np.float32)
    for peak, depth in zip(peaks.tolist(), (1 - ceiling / sizes[peaks]).tolist(), strict=True):
        around = loss[peak : peak + len(dip)]
        np.maximum(around, depth * dip, out=around)
    reach = len(dip) // 2
    lowered: Samples = samples * (1 - loss[reach:-reach])
    return lowered.clip(-ceiling, ceiling)  # against rounding
