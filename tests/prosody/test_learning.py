import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from prosody import contour
from prosody.context import COLUMNS, Context
from prosody.examples import Examples
from prosody.learning import codebook, kernel
from prosody.learning.features import Features
from prosody.learning.linear import Effects
from prosody.learning.network import Network, network_loss
from prosody.learning.search import best_path, best_paths
from prosody.models import rnn
from tests.prosody import made_up

seeds = st.integers(0, 10_000)


def assert_gradient(objective, parameters):
    gradients = objective(parameters)[1]
    for array, gradient in zip(parameters, gradients, strict=True):
        for place in list(np.ndindex(array.shape))[:: array.size // 25 + 1]:
            array[place] += 1e-5
            above = objective(parameters)[0]
            array[place] -= 2e-5
            below = objective(parameters)[0]
            array[place] += 1e-5
            assert gradient[place] == pytest.approx((above - below) / 2e-5, rel=1e-4, abs=1e-5)


def test_lagrange_is_exact_for_a_cubic_in_both_directions():
    cubic = np.polynomial.Polynomial([5, -1, 3, -2])
    points = contour.from_frames(cubic(np.linspace(0, 1, 23)))
    assert points == pytest.approx(cubic(contour.PLACES))
    places = np.linspace(0, 1, 41)
    assert contour.at_places(points, places) == pytest.approx(cubic(places))


def test_lagrange_uses_the_four_nearest_points_or_all_there_are():
    assert contour.lagrange([9, 0, 0, 1, 0, 9], [2.5]) == pytest.approx([9 / 16])
    assert contour.from_frames([7.0]) == pytest.approx([7] * 16)
    assert contour.from_frames([0.0, 15.0]) == pytest.approx(range(16))


def test_the_polynomials_are_the_papers():
    x, n = contour.PLACES, 15
    third = x**3 - 1.5 * x**2 + (6 * n**2 - 3 * n + 2) / (10 * n**2) * x
    expected = [
        np.ones(16),
        np.sqrt(12 * n / (n + 2)) * (x - 0.5),
        np.sqrt(180 * n**3 / (14 * 17 * 18)) * (x**2 - x + (n - 1) / (6 * n)),
        np.sqrt(2800 * n**5 / (14 * 13 * 17 * 18 * 19)) * (third - 14 * 13 / (20 * n**2)),
    ]
    assert contour.polynomial_basis(4) == pytest.approx(np.array(expected))


def test_neighbours_stop_at_the_edge_of_a_clause():
    context = Context(made_up.clause(["ma1", "ma2"]) + made_up.clause(["ma3", "ma4", "ma5"]))
    values = Features(("tone@-1", "tone*tone@1")).values(context)
    assert values.tolist() == [[5, 0 + 5 * 1], [0, 1 + 5 * 5], [5, 17], [2, 23], [3, 29]]
    assert context.clauses() == [slice(0, 2), slice(2, 5)]


def test_every_column_stays_within_its_size():
    long = made_up.sentence("中华人民共和国*的花儿很多，" + "我们今天去图书馆看书" * 5 + "，好。")
    table = Context(long.syllables).table
    assert (table >= 0).all()
    assert (table < list(COLUMNS.values())).all()


def test_both_normalisations_remove_the_height_of_each_recording():
    examples = Examples.of(made_up.speaker(200))
    context, raw = examples.context, examples.measures.log_f0
    shifted = raw + np.random.default_rng(0).normal(0, 1, 200)[context.clause, None]
    first, both = (examples.heights.normalise(shifted, context, steps) for steps in (1, 2))
    assert both == pytest.approx(examples.log_f0)
    assert np.bincount(context.clause, first.mean(axis=1)) == pytest.approx(0)
    assert np.exp(examples.heights.level) == pytest.approx(150, rel=0.03)
    # The first alone takes a clause of high tones for a high voice.
    is_tone_1 = (context["tone"] == 0) & (context.position == 0)
    assert both[is_tone_1, 0].std() < 0.7 * first[is_tone_1, 0].std()


def test_a_codebook_finds_the_clusters_that_made_its_data():
    random = np.random.default_rng(0)
    centres = random.normal(0, 1, (8, 16))
    found = codebook.train_codebook(centres.repeat(50, 0) + random.normal(0, 0.1, (400, 16)), 8)
    assert np.sqrt(codebook.squared_distance(centres, found).min(axis=1)).max() < 0.03


def test_a_codebook_may_be_larger_than_its_data():
    assert codebook.train_codebook(np.ones((2, 16)), 8) == pytest.approx(np.ones((8, 16)))


def test_crossing_contours_are_further_apart_than_parallel_ones():
    others = np.array([[1.0] * 16, [1.0] * 8 + [-1.0] * 8])
    assert codebook.squared_distance(np.zeros((1, 16)), others)[0] == pytest.approx([1, 1])
    assert codebook.crossing_distance(np.zeros((1, 16)), others)[0] == pytest.approx([1, 3])


@given(seeds, st.integers(1, 5))
def test_the_searches_equal_brute_force(seed, count):
    random = np.random.default_rng(seed)
    scores, step = random.normal(size=(count, 3)), random.normal(size=(3, 3))
    best = max(
        itertools.product(range(3), repeat=count),
        key=lambda p: scores[range(count), p].sum() + step[p[1:], p[:-1]].sum(),
    )
    assert tuple(best_path(scores, np.tile(step, (count, 1, 1)))) == best
    twice = best_paths(np.tile(scores, (2, 1)), step, np.tile(np.arange(count), 2))
    assert tuple(twice) == best * 2


def test_the_network_gradient():
    random, features = np.random.default_rng(0), Features(("tone", "place"))
    inputs = features.one_hot(Context(made_up.random_clause(random, 9)))
    targets = random.normal(size=(9, 2))
    parameters = [random.normal(size=shape) for shape in ((features.size, 3), (3, 2), (2,))]
    assert_gradient(lambda p: network_loss(p, inputs, targets), parameters)


def test_the_recurrent_gradient():
    random = np.random.default_rng(0)
    data = random.normal(size=(7, 4)), random.normal(size=(7, 2)), np.array([0, 1, 2, 3, 0, 0, 1])
    parameters = [random.normal(size=shape) for shape in ((4, 3), (3,), (3, 3), (3, 2), (2,))]
    assert_gradient(lambda p: rnn.rnn_loss(p, *data, 0.7), parameters)


def test_the_evidence_gradient():
    random = np.random.default_rng(0)
    data = random.normal(size=(30, 4)), np.array([0, 0, 1, 2]), random.normal(size=(30, 2))

    def objective(parameters):
        value, gradient = kernel.evidence(parameters[0], *data)
        return value, [gradient]

    assert_gradient(objective, [random.normal(-1, 0.3, 4)])


def test_kernel_regression_finds_which_input_matters():
    random = np.random.default_rng(0)
    inputs = random.uniform(-2, 2, (400, 3)).astype(np.float32)
    truth = np.sin(2 * inputs[:, :1])
    noisy = truth + random.normal(0, 0.1, truth.shape)
    model = kernel.KernelRegression.fit(inputs[:300], np.arange(3), noisy[:300], 60)
    assert model.scales[0] > 5 * model.scales[1:].max()
    assert model.predict(inputs[300:]) == pytest.approx(truth[300:], abs=0.12)


def test_effects_and_networks_recover_a_rule():
    context, features = Examples.of(made_up.speaker(200)).context, Features(("tone", "stress"))
    truth = (0.3 * context["tone"] - context["stress"])[:, None]
    noisy = truth + np.random.default_rng(0).normal(0, 0.1, truth.shape)
    for model in (Effects.fit(features, context, noisy, 1), Network.fit(features, context, noisy)):
        assert model.predict(context) == pytest.approx(truth, abs=0.08)
