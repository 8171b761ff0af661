"""What a speaker's recordings share, their pitch and their room, and taking the room out."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from prosody.arrays import Floats
from synthesis.building import signals
from synthesis.building.signals import smoothed
from synthesis.voice import FRAME_SAMPLES

_WINDOW = np.hanning(4 * FRAME_SAMPLES + 1)[:-1]
_OVERLAP_GAIN = 1.5  # the sum of the squared windows at any sample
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
    powers = [np.abs(_spectra(samples)) ** 2 for samples in recordings]
    power = np.concatenate([p[2:-2] if len(p) > 4 else p for p in powers])
    around = _blurred(power)
    is_quiet = around <= np.quantile(around, _QUIET_SHARE, axis=0)
    return Conditions(float(np.median(pitches_hz)), (power * is_quiet).sum(0) / is_quiet.sum(0))


def cleaned(samples: Floats, conditions: Conditions) -> Floats:
    """`samples` with the room's noise subtracted, which levelling would otherwise raise."""
    spectra = _spectra(samples)
    speech_share = 1 - 1.5 * conditions.noise / (_blurred(np.abs(spectra) ** 2) + 1e-20)
    pieces = np.fft.irfft(spectra * np.sqrt(np.maximum(speech_share, _MIN_GAIN**2))) * _WINDOW
    summed = np.zeros((len(pieces) + 3, FRAME_SAMPLES))
    for i, quarter in enumerate(np.split(pieces, 4, axis=1)):
        summed[i : i + len(pieces)] += quarter
    quiet = summed.ravel()[2 * FRAME_SAMPLES :][: len(samples)] / _OVERLAP_GAIN
    return signals.band_passed(quiet, _RUMBLE_RATIO * conditions.usual_hz, np.inf)


def _spectra(samples: Floats) -> Floats:
    pieces = sliding_window_view(np.pad(samples, 2 * FRAME_SAMPLES), len(_WINDOW))
    return np.asarray(np.fft.rfft(pieces[::FRAME_SAMPLES] * _WINDOW))


def _blurred(power: Floats) -> Floats:
    """`power` smoothed over 25 ms and 250 Hz, so that peaks of noise do not survive as tones."""
    return smoothed(smoothed(power, 5).T, 5).T
