"""Making up for a microphone's colour."""

from dataclasses import replace

import numpy as np
import pytest

from synthesis.building.corpus.equaliser import equalised

BANDS_HZ = [500, 6500, 10000]


def gains_db(tan, *knots):
    """What the equaliser adds at `BANDS_HZ`, to takes whose spectrum goes through `knots`."""
    takes, guide = tan.spectra.takes, tan.spectra.guide
    spectrum_db = np.interp(tan.envelope_hz, *zip(*knots, strict=True)).astype(np.float32)
    flow = equalised(replace(takes, basis_db=0 * takes.basis_db, mean_db=spectrum_db), guide)
    gain_db = flow.takes.mean_db - spectrum_db
    assert flow.guide.mean_db - guide.mean_db == pytest.approx(gain_db, abs=1e-3)
    return np.interp(BANDS_HZ, tan.envelope_hz, gain_db)


@pytest.mark.parametrize(("hiss_db", "lift_db"), [(-15, 0), (-23, 5), (-60, 8)])
def test_only_a_muffled_hiss_is_lifted_and_not_without_limit(tan, hiss_db, lift_db):
    expected_db = [0, lift_db, lift_db]
    assert gains_db(tan, (2000, 0), (3000, hiss_db)) == pytest.approx(expected_db, abs=0.1)


def test_a_bright_top_is_cut_to_the_level_of_the_hiss(tan):
    knots = (2000, 0), (3000, -15), (7000, -15), (7800, -10)
    assert gains_db(tan, *knots) == pytest.approx([0, 0, -5], abs=0.1)
