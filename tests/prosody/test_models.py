import itertools

import numpy as np
import pytest
from scipy.stats import multivariate_normal, norm

from prosody.context import Context
from prosody.contour import rms_distance
from prosody.examples import Examples
from prosody.learning.features import Features
from prosody.models import MODEL_NAMES, rnn
from prosody.models.additive import duration_em, pitch_em
from prosody.models.base import model_class
from prosody.models.layered import fujisaki
from prosody.models.layered.layers import INTRINSIC_DURATION, Layers
from prosody.models.markov import Markov
from prosody.models.timing import Timing
from prosody.settings import ProsodySettings
from tests.prosody import made_up

TONE = Features(("tone",))


@pytest.fixture(scope="module")
def train():
    return Examples.of(made_up.speaker(150))


@pytest.fixture(scope="module")
def unseen(train):
    return Examples.of(made_up.speaker(30, seed=1), train.heights)


@pytest.mark.parametrize("name", MODEL_NAMES)
def test_each_model_learns_more_than_the_tones(name, train, unseen):
    generated = model_class(name).train(train).generate(unseen.context, ProsodySettings())
    baseline = rms_distance(made_up.TONE_SHAPES[unseen.context["tone"]], unseen.log_f0).mean()
    limit = {"best": 0.25, "markov": 1.0, "spc-hmm": 0.8}.get(name, 0.6)
    assert rms_distance(generated.log_f0, unseen.log_f0).mean() < limit * baseline
    if generated.duration_s is not None:
        assert np.abs(np.log(generated.duration_s / unseen.measures.duration_s)).mean() < 0.07


def test_the_timing_networks_learn_the_speakers_rules(train, unseen):
    timing, truth = Timing.train(train), unseen.measures
    assert timing.duration_s(unseen.context) == pytest.approx(truth.duration_s, rel=0.15)
    assert np.abs(timing.loudness_db(unseen.context) - truth.loudness_db).mean() < 0.3
    assert timing.shares_and_energies(unseen.context)[0][0] == pytest.approx(
        [1 / 3] * 3 + [0.2] * 5, abs=0.01
    )


def test_the_shipped_rnn_has_the_papers_shape(male):
    model = male.models["rnn"]
    assert rnn.bit_counts(model.features) == [3, 4, 3, 5, 6, 3, 3]
    assert (model.first.shape, model.recurrent.shape) == ((28, 21), (21, 21))


def test_markov_training_recovers_the_chain_that_made_its_data():
    random, utterances = np.random.default_rng(0), []
    chain = np.array([[0.9, 0.1], [0.3, 0.7]])
    syllables = made_up.clause(["ma1"] * 30)
    for number in range(400):
        codes = [0]
        while len(codes) < 30:
            codes.append(random.choice(2, p=chain[codes[-1]]))
        log_f0 = 5 + np.where(np.array(codes)[:, None], -1, 1) * (made_up.TONE_SHAPES[1] - 0.02)
        utterances.append(made_up.utterance(str(number), syllables, log_f0, np.full(30, 0.2)))
    model = Markov.train(Examples.of(utterances), sizes=[2] * 5)
    transitions = model.transitions(Context(syllables))
    assert transitions[10] == pytest.approx(chain, abs=0.04)
    assert transitions[0, 0, 0] > 0.99  # the first syllable has a submodel of its own
    assert model.transitions(Context(made_up.clause(["ta4", "lu2"]))).sum(2) == pytest.approx(1)


def hidden_states_data(context):
    """Two prosodic states, and two couplings that one cue hints at, in two dimensions."""
    random, count = np.random.default_rng(0), len(context)
    state, coupling = random.integers(2, size=(2, count))
    coupling[context.position == context.length - 1] = 0
    vectors = np.column_stack(
        [context["tone"] + 2.0 * state, coupling - 0.5 * np.roll(coupling, 1)]
    )
    cues = (coupling ^ (random.random(count) < 0.1))[:, None]
    data = pitch_em.observe(vectors + random.normal(0, 0.1, (count, 2)), context, TONE, cues)
    return data, state, coupling


def pitch_log_prior(model):
    width = len(model.covariance)
    parts = (model.known, model.prosodic, model.forward, model.backward)
    patterns = np.vstack([part.reshape(-1, width) for part in parts])
    spread = pitch_em._RIDGE * patterns.T @ patterns + pitch_em._FLOOR * np.eye(width)
    tables = (model.state_given_role, model.coupling_prior, model.cue_given_coupling)
    counted = pitch_em._PSEUDO_COUNT * sum(np.log(table).sum() for table in tables)
    return float(counted - 0.5 * np.trace(np.linalg.solve(model.covariance, spread)))


def test_pitch_em_never_falls_and_recovers_the_hidden_states(train):
    data, state, coupling = hidden_states_data(train.context)
    rounds = list(itertools.islice(pitch_em.estimates(data, 5, np.array([2]), 2, 2), 40))
    objectives = [posterior.log_likelihood + pitch_log_prior(model) for model, posterior in rounds]
    assert (np.diff(objectives) > -1e-6).all()
    found, posterior = rounds[-1]
    assert np.ptp(found.prosodic[:, 0]) == pytest.approx(2, abs=0.05)
    assert np.sqrt(found.covariance[0, 0]) < 0.25
    inner = data.is_last == 0
    for chances, truth in (
        (posterior.prosodic, state),
        (posterior.coupling[inner], coupling[inner]),
    ):
        assert abs(np.corrcoef(chances[:, 0], truth)[0, 1]) > 0.95


def test_the_pitch_likelihood_equals_brute_force(train):
    data, _, _ = hidden_states_data(train.context)
    model = next(itertools.islice(pitch_em.estimates(data, 5, np.array([2]), 2, 2), 2, None))[0]
    count = train.context.length[0]
    one, total = pitch_em.Observed(*(column[:count] for column in data)), 0
    for inner in itertools.product((0, 1), repeat=count - 1):
        rest = one.vectors - model.known[one.known[:, 0]]
        rest -= model.forward[one.forward_pair, (0, *inner)]
        rest -= model.backward[one.backward_pair, (*inner, 0)]
        densities = multivariate_normal(cov=model.covariance).pdf(rest[:, None] - model.prosodic)
        cued = model.coupling_prior[list(inner)] * model.cue_given_coupling[one.cues[:-1, 0], inner]
        total += cued.prod() * (densities * model.state_given_role[one.role]).sum(axis=1).prod()
    assert pitch_em.expect(model, one).log_likelihood == pytest.approx(np.log(total))


def duration_objective(model, lengths, values):
    """The log of the likelihood times the prior, for a model with one observed factor."""
    means = model.factors[0][values] * model.state_factors
    densities = norm.pdf(lengths[:, None], means, means * np.sqrt(model.variance))
    factors = np.concatenate([*model.factors, model.state_factors])
    prior = duration_em._PSEUDO_COUNT * (1 - np.log(factors) - 1 / factors).sum()
    return np.log(densities @ model.state_prior).sum() + prior


def test_duration_em_never_falls_and_recovers_the_factors():
    random = np.random.default_rng(0)
    factors, state_factors = np.array([0.7, 1.0, 1.3]), np.array([0.8, 1.2])
    values, state = random.integers(3, size=(3000, 1)), random.integers(2, size=3000)
    lengths = random.normal(1, 0.05, 3000) * factors[values[:, 0]] * state_factors[state]
    rounds = list(itertools.islice(duration_em.estimates(lengths, values, [3], 2), 30))
    objectives = [duration_objective(model, lengths, values) for model, _ in rounds]
    assert (np.diff(objectives) > -1e-6).all()
    found = rounds[-1][0]
    products = np.outer(found.factors[0], found.state_factors)
    assert products == pytest.approx(np.outer(factors, state_factors), abs=0.01)
    assert np.sqrt(found.variance) == pytest.approx(0.05, abs=0.005)


def test_each_layer_takes_its_own_part(train):
    context = train.context
    values = 1.0 * (context["tone"] == 3) + 0.5 * (context["phrase_end"] == 2)
    sums = Layers.fit(INTRINSIC_DURATION, context, values).running_sums(context)
    left = (values - sums).var(axis=1)
    assert left[0] == pytest.approx(np.var(0.5 * (context["phrase_end"] == 2)), rel=0.3)
    assert left[2] < 0.25 * left[1]


def test_phrase_commands_are_recovered_from_their_curve():
    context = Context(made_up.clause(["ma1"] * 14))
    commands = fujisaki.commands_of(context, slice(0, 14), np.full(14, 0.2), np.zeros(14))
    magnitudes, base = fujisaki.fit_magnitudes(commands, commands.curves @ [0.4, 0.1, 0.2] - 0.3)
    assert [*magnitudes, base] == pytest.approx([0.4, 0.1, 0.2, -0.3], abs=0.01)
    # Equation 10.
    assert fujisaki.response(np.linspace(-1, 2, 901)).max() == pytest.approx(3 / np.e)


def test_best_restores_the_variance_of_the_shapes():
    random, noisy = np.random.default_rng(0), []
    for one in made_up.speaker(60):
        tilts = random.normal(0, 0.15, (len(one.syllables), 1)) * np.linspace(-0.5, 0.5, 16)
        log_f0 = one.measures.log_f0 + tilts
        noisy.append(made_up.utterance(one.name, one.syllables, log_f0, one.measures.duration_s))
    examples = Examples.of(noisy)
    model = model_class("best").train(examples)
    generated = model.generate(examples.context, ProsodySettings()).log_f0
    assert model.shape_gain > 1.1
    assert generated.var(axis=1).mean() == pytest.approx(examples.log_f0.var(axis=1).mean(), 0.02)
