"""Making up for a microphone that is too dull or too bright."""

from dataclasses import replace

import numpy as np

from synthesis.building.analysis import ENVELOPE_HZ
from synthesis.flow.envelopes import ramp
from synthesis.flow.guide import Guide
from synthesis.flow.spectra import Flow
from synthesis.flow.takes import Takes

_MOST_CHANGE_DB = 8.0
_LEAST_HISS_DB = -18.0  # of 4 to 8 kHz against the vowels' band. Clear recordings have about -16


def equalised(takes: Takes, guide: Guide) -> Flow:
    """A flow whose hiss is lifted if it is muffled, and whose very top is cut if it sharpens s."""
    power = (10 ** (takes.envelopes_db(np.arange(0, len(takes.codes), 7)) / 10)).mean(axis=0)

    def level_db(low_hz: float, high_hz: float) -> float:
        return float(10 * np.log10(power[(low_hz < ENVELOPE_HZ) & (high_hz > ENVELOPE_HZ)].mean()))

    lack_db = level_db(200, 1500) + _LEAST_HISS_DB - level_db(4000, 8000)
    excess_db = level_db(8000, 10000) - level_db(4000, 6000)
    lift_db, cut_db = np.clip((lack_db, excess_db), 0, _MOST_CHANGE_DB).tolist()
    gain_db = ramp(
        ENVELOPE_HZ, (3000, 0), (5500, lift_db), (7800, lift_db), (9000, lift_db - cut_db)
    )
    return Flow(
        replace(takes, mean_db=takes.mean_db + gain_db),
        replace(guide, mean_db=guide.mean_db + gain_db),
    )
