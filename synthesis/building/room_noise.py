"""What a speaker's recordings share, their pitch and their room, and taking the room out."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from prosody.arrays import Floats
from synthesis.building import signals
from synthesis.building.signals import smoothed

_QUIET_SHARE = 0.05
_MIN_GAIN = 0.25
_RUMBLE_RATIO = 0.6  # of the usual pitch


@dataclass(frozen=True, eq=False)
class Conditions:
    usual_hz: float
    noise: Floats  # (bins,) the room's power spectrum


def survey(recordings: Sequence[Floats]) -> Conditions | None:
    """The speaker's usual pitch and the room's noise; None if no recording has a pitch.

    Tightly trimmed files hold no silence, but every band is empty at some time in some syllable.
    """
    pitches_hz = [hz for samples in recordings if (hz := signals.rough_pitch_hz(samples))]
    if not pitches_hz:
        return None
    powers = [np.abs(signals.short_spectra(samples)) ** 2 for samples in recordings]
    power = np.concatenate([p[2:-2] if len(p) > 4 else p for p in powers])
    around = _blurred(power)
    is_quiet = around <= np.quantile(around, _QUIET_SHARE, axis=0)
    return Conditions(float(np.median(pitches_hz)), (power * is_quiet).sum(0) / is_quiet.sum(0))


def cleaned(samples: Floats, conditions: Conditions) -> Floats:
    """`samples` with the room's noise subtracted, which levelling would otherwise raise."""
    power = np.abs(signals.short_spectra(samples)) ** 2
    speech_share = 1 - 1.5 * conditions.noise / (_blurred(power) + 1e-20)
    quiet = signals.filtered(samples, np.sqrt(np.maximum(speech_share, _MIN_GAIN**2)))
    return signals.band_passed(quiet, _RUMBLE_RATIO * conditions.usual_hz, np.inf)


def _blurred(power: Floats) -> Floats:
    """`power` smoothed over 25 ms and 250 Hz, so that peaks of noise do not survive as tones."""
    return smoothed(smoothed(power, 5).T, 5).T
