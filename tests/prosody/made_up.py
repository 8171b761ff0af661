"""Speakers whose rules are known, so that a test can ask whether training finds them."""

import numpy as np

from prosody.contour import PLACES
from prosody.examples import Measures, Utterance
from textproc.reader import read
from textproc.sentence import Break, TextSyllable

BASES = ("ma", "ta", "shi", "lu", "jian", "an")
# Natural-log F0 against the level.
TONE_SHAPES = np.array(
    [
        0.15 + 0 * PLACES,
        -0.1 + 0.25 * PLACES,
        -0.15 - 0.1 * PLACES,
        0.2 - 0.35 * PLACES,
        -0.05 * PLACES,
    ]
)


def clause(readings):
    """One clause of two-syllable words."""
    syllables = []
    for i, reading in enumerate(readings):
        is_last, size = i == len(readings) - 1, min(2, len(readings) - i // 2 * 2)
        level = Break.SENTENCE if is_last else Break(i % 2)
        syllables.append(
            TextSyllable((i, i + 1), 0, reading, reading, reading, level, is_last, i % 2, size)
        )
    return tuple(syllables)


def sentence(text):
    return next(read(text))


def random_clause(random, length):
    return clause([f"{random.choice(BASES)}{random.integers(1, 6)}" for _ in range(length)])


def utterance(name, syllables, log_f0, duration_s):
    count, ends_s = len(syllables), np.cumsum(duration_s)
    edges_s = np.linspace(ends_s - duration_s, ends_s, 9).T
    measures = Measures(
        edges_s,
        edges_s[:, [3, 8]],
        log_f0,
        np.ones(count, dtype=bool),
        np.linspace(3, -3, count),
        np.zeros((count, 8)),
        log_f0[:, ::2],
        np.zeros(count),
    )
    return Utterance(name, syllables, measures, float(ends_s[-1]))


def speaker(count, seed=0):
    """Pitch declines, carries over from the tone before, and sits at a new height each time.

    "shi" is half again as long as other syllables, and so is a clause's last.
    """
    random, utterances = np.random.default_rng(seed), []
    for number in range(count):
        syllables = random_clause(random, random.integers(5, 12))
        shapes = TONE_SHAPES[[syllable.tone - 1 for syllable in syllables]]
        carried = 0.4 * np.append(0, shapes[:-1, -1])[:, None] * (1 - PLACES)
        heights = np.linspace(0.15, -0.15, len(shapes)) + random.normal(0, 0.01, len(shapes))
        log_f0 = np.log(150) + random.normal(0, 0.08) + shapes + carried + heights[:, None]
        duration_s = [0.2 * 1.5 ** (("shi" in s.pinyin) + s.ends_clause) for s in syllables]
        noisy_s = duration_s * np.exp(random.normal(0, 0.03, len(shapes)))
        utterances.append(utterance(str(number), syllables, log_f0, noisy_s))
    return utterances
