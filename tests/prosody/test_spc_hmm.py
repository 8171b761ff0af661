import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from prosody.context import Context
from prosody.models.spc_hmm.estimation import sharing_matrices, train_hmm
from prosody.models.spc_hmm.hmm import TRIGRAMS, Hmm, trigrams
from prosody.settings import STATE_COUNTS, ProsodySettings
from tests.prosody import made_up

# Level codewords, 0.1 apart but for the last.
CODEBOOKS = np.tile(np.array([0.0, 0.1, 0.2, 0.5])[:, None], (5, 1, 16))
EVERY_MODE = [ProsodySettings(states=states) for states in STATE_COUNTS] + [
    ProsodySettings(mode=mode, states=3) for mode in ("b", "thirds")
]


def states_of(style, text, **options):
    prediction = style.predict(made_up.sentence(text), ProsodySettings(**options))
    return [choice.state for choice in prediction.choices]


@settings(max_examples=30)
@given(st.integers(0, 10_000), st.integers(2, 3), st.integers(3, 5))
def test_the_three_dimensional_search_equals_brute_force(seed, states, count):
    random, shape = np.random.default_rng(seed), (TRIGRAMS, states, 3)
    moves = np.log(random.dirichlet([1, 1], states))
    hmm = Hmm(moves, random.normal(size=shape), random.normal(size=shape), np.zeros(shape, int))
    trigram, rises = random.integers(TRIGRAMS, size=count), random.normal(size=(count, 3, 3))

    def score(path, codes, with_moves=True):
        total = hmm.log_emissions[trigram, path, codes].sum()
        for t in range(1, count):
            expected = hmm.height_steps[trigram[t], path[t], codes[t]]
            total -= abs(rises[t, codes[t], codes[t - 1]] - expected)
            total += with_moves * moves[path[t - 1], path[t] - path[t - 1]]
        return total

    steps = itertools.product((0, 1), repeat=count - 1)
    paths = [tuple(np.cumsum([0, *step])) for step in steps if sum(step) == states - 1]
    every_code = list(itertools.product(range(3), repeat=count))
    best = max(itertools.product(paths, every_code), key=lambda pair: score(*pair))
    assert tuple(map(tuple, hmm.search(trigram, rises))) == best
    fixed = max(every_code, key=lambda codes: score(paths[0], codes, with_moves=False))
    assert tuple(hmm.search_codes(trigram, np.array(paths[0]), rises)) == fixed


def test_training_recovers_the_model_that_made_its_data():
    random, syllables, codes = np.random.default_rng(0), [], []
    staying = np.array([0.5, 0.8, 0.65])
    emissions = np.array([[0.7, 0.3, 0, 0], [0, 0, 1, 0], [0.02, 0, 0, 0.98]])
    for _ in range(1500):
        path = np.arange(3).repeat(random.geometric(1 - staying))
        syllables += made_up.clause(["ma1"] * len(path))
        codes += [random.choice(4, p=emissions[state]) for state in path]
    context, codes = Context(syllables), np.array(codes)
    hmm = train_hmm(context, CODEBOOKS[0, codes], codes, CODEBOOKS, 3)
    assert np.exp(hmm.log_moves[:2, 0]) == pytest.approx(staying[:2], abs=0.03)
    found = np.exp(hmm.log_emissions[np.unique(trigrams(context))]).sum(axis=0)
    assert found == pytest.approx(emissions, abs=0.03)
    # In the last state, codeword 3 follows itself or, on arriving, codeword 2.
    assert hmm.height_steps[0, 2, 3] == pytest.approx(0.3 * (1 - staying[2]), abs=0.03)


def test_probability_is_shared_with_the_two_nearest_codewords():
    assert sharing_matrices(CODEBOOKS)[0, 3] == pytest.approx([0, 0.0001, 0.0009, 0.999])


def test_unseen_trigrams_fall_back_one_model_at_a_time():
    codes = np.zeros(3, dtype=int)
    seen = Context(made_up.clause(["ma1", "ma2", "ma3"]))
    hmm = train_hmm(seen, CODEBOOKS[0, codes], codes, CODEBOOKS, 3)
    for tones, level in (("123", 0), ("124", 1), ("423", 2), ("424", 3)):
        middle = trigrams(Context(made_up.clause([f"ma{tone}" for tone in tones])))[1]
        assert hmm.downgrades[middle, 1, 0] == level
        if level < 3:
            expected = 0.999 / (1000 if level else 1)
            assert np.exp(hmm.log_emissions[middle, 1, 0]) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("今天我们学校*举行比赛", "0011221122"),
        ("今天好", "002"),
        ("我和他*你也要走", "0121122"),
        ("好", "1"),
        ("今天*学校", "0112"),
        ("今天好，今天好", "002002"),
    ],
)
def test_mode_b_follows_the_four_rules(male, text, expected):
    assert states_of(male, text, mode="b", states=3) == list(map(int, expected))


def test_a_breath_mark_moves_mode_b_but_not_thirds(male):
    plain, marked = "今天我们学校举行比赛", "今天我们学校*举行比赛"
    assert states_of(male, plain, mode="b") != states_of(male, marked, mode="b")
    for text in (plain, marked):
        assert states_of(male, text, mode="thirds") == [0, 0, 0, 0, 1, 1, 1, 2, 2, 2]


@pytest.mark.parametrize("states", STATE_COUNTS)
def test_mode_a_ends_in_the_last_state_at_any_length(male, states):
    for length in range(1, 11):
        path = states_of(male, "今天我们学校举行比赛"[:length], states=states)
        assert path == sorted(path)
        assert path[-1] == states - 1
        assert len(set(path)) == min(length, states)
        assert length == 1 or path[0] == 0


def test_every_mode_gives_its_own_contours(male):
    sentence = made_up.sentence("今天下午我们学校*举行了一场非常精彩的篮球比赛。")
    contours = {male.predict(sentence, mode).log_f0.tobytes() for mode in EVERY_MODE}
    assert len(contours) == len(EVERY_MODE)
