"""Choosing among made-up takes, each of which differs from the wanted syllable in one way."""

import numpy as np
import pytest

from synthesis.flow.outline import Outline
from synthesis.flow.take_choice import Chooser
from synthesis.flow.takes import Take, Takes

# The wanted syllable lies between two others, with a flat envelope, at the speaking level.
EXACT = {
    "reading": "sa1",
    "before": "mi1",
    "after": "tu1",
    "consonant_frames": 20,
    "final_frames": 40,
    "pitch": 0.0,
    "level_db": 0,
    "ripple_db": 0,
}


def chosen(voice, *differences):
    """The number of the best take. A tie goes to the first."""
    bands, rows, codes = len(voice.envelope_hz), [], []
    for number, difference in enumerate(differences):
        own, start = EXACT | difference, len(codes)
        codes += [(own["level_db"], own["ripple_db"] * 10)] * 200
        final = start + own["consonant_frames"]
        marks = start, start, final, final + own["final_frames"]
        context = own["reading"], own["before"], own["after"]
        rows.append(Take(str(number), "", *context, marks, own["pitch"]))
    basis_db = np.float32([np.ones(bands), np.resize([0.1, 0.1, -0.1, -0.1], bands)])
    takes = Takes(tuple(rows), np.int8(codes), basis_db, np.zeros(bands, np.float32))
    marks = np.array([[0, 0, 20, 60], [60, 60, 80, 120], [120, 120, 140, 180]])
    zeros, flat_db = np.zeros(180), np.zeros((180, bands), np.float32)
    outline = Outline(["mi1", "sa1", "tu1"], marks, zeros, zeros, zeros, flat_db)
    return int(next(Chooser(outline, voice, takes).ranked(1, "sa")).name)


@pytest.mark.parametrize(
    ("worse", "better"),
    [
        ({"ripple_db": 3}, {"ripple_db": 1}),
        ({"ripple_db": 1}, {"level_db": 20}),  # a take is levelled as it is laid in
        ({"consonant_frames": 10}, {}),
        ({"consonant_frames": 40}, {}),
        ({"final_frames": 20}, {}),
        ({"final_frames": 80}, {}),
        ({"pitch": -0.3}, {}),
        ({"pitch": 0.3}, {}),
        ({"reading": "sa4"}, {}),
        ({"before": "mu1"}, {"before": "li4"}),  # only the sound that touches it counts
        ({"after": "ku1"}, {"after": "tian2"}),
        ({"before": ""}, {"before": "mu1"}),
        ({"after": ""}, {"after": "ku1"}),
        ({"ripple_db": 1}, {"reading": "sa4"}),  # another tone is worth 0.6 dB
        ({"reading": "sa4"}, {"ripple_db": 0.3}),
    ],
    ids=str,
)
def test_the_nearer_take_is_chosen(tan, worse, better):
    assert (chosen(tan, worse, better), chosen(tan, better, worse)) == (1, 0)
