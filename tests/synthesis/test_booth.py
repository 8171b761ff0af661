"""The reflections that a flowing voice is given."""

import numpy as np
import pytest

from synthesis.limiter import finish
from synthesis.methods import psola, world
from synthesis.methods.booth import BLOCK_SAMPLES, in_booth
from synthesis.stretch import stretches
from synthesis.voice import FRAME_SAMPLES, SAMPLE_RATE_HZ
from tests.synthesis.test_renderers import audio, level_db, part


def reflections_of_a_click(at):
    click = np.zeros(3 * BLOCK_SAMPLES, np.float32)
    click[at] = 1
    return np.roll(in_booth(click) - click, -at)


def test_the_reflections_are_soft_and_brief_and_spare_the_lowest_harmonics():
    reflected = reflections_of_a_click(0)
    levels_db = 20 * np.log10(np.abs(np.fft.rfft(reflected, SAMPLE_RATE_HZ)))
    assert levels_db[60:300].max() < -20
    assert -14 < levels_db[800:3000].mean() < -9
    assert level_db(part(reflected, 0.06, 0.08)) < level_db(part(reflected, 0.01, 0.03)) - 12
    assert np.abs(reflected[BLOCK_SAMPLES:]).max() < 1e-6


@pytest.mark.parametrize("at", [700, BLOCK_SAMPLES - 1, BLOCK_SAMPLES])
def test_the_blocks_leave_no_seam(at):
    assert reflections_of_a_click(at) == pytest.approx(reflections_of_a_click(0), abs=1e-6)


def test_only_a_vocoder_is_given_reflections(plan_of, tan):
    plan = plan_of("ma1 la4", tan)
    [stretch] = stretches(plan)
    for name, method, is_dry in (("world", world, False), ("psola", psola, True)):
        dry = finish(method.synthesize(stretch, tan, 1.0))
        heard = audio(plan, tan, name)[stretch.first_frame * FRAME_SAMPLES :][: len(dry)]
        assert np.array_equal(heard, dry) == is_dry
        assert level_db(heard) == pytest.approx(level_db(dry), abs=1)
