"""Yeh, Chang and Hwang's consistency analysis: is a syllable warped alike in the same word?

Each of a syllable's three segments is quantised, which gives a path of three codes. Consistency
is the share of a group of tokens that take its commonest path. Small groups score high by chance,
which the paper does not allow for, so random groups of the same sizes stand beside the words.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from prosody.arrays import Floats, Ints
from prosody.evaluation.folds import Tally
from prosody.examples import Examples
from prosody.learning.codebook import squared_distance, train_codebook
from textproc.pinyin import split
from textproc.sentence import TextSyllable

SEGMENTS = (slice(0, 3), slice(3, 5), slice(5, 8))
MIN_TOKENS = 30  # of a base syllable, for its codebooks
MIN_WORD_TOKENS = 5
_DRAWS = 20


def run(examples: Examples, tally: Tally) -> None:
    measures, syllables = examples.measures, examples.context.syllables
    single = {
        "duration": np.diff(measures.edges_s, axis=1),
        "energy": measures.state_db + measures.loudness_db[:, None],
        "pitch": measures.state_log_f0,
    }
    bases = np.array([split(syllable.pinyin).base for syllable in syllables])
    random = np.random.default_rng(0)
    for base in sorted(base for base, count in Counter(bases).items() if count >= MIN_TOKENS):
        rows = np.flatnonzero(bases == base)
        values = {name: found[rows] for name, found in single.items()}
        paths = {name: _paths(found[..., None], 4) for name, found in values.items()}
        scaled = [(v - v.mean(axis=0)) / (v.std(axis=0) + 1e-9) for v in values.values()]
        paths["all three"] = _paths(np.stack(scaled, axis=2), 8)
        tones = examples.context["tone"][rows]
        for members in _words(syllables, rows):
            everyone = np.flatnonzero(tones == tones[members[0]])
            draws = [random.permutation(everyone)[: len(members)] for _ in range(_DRAWS)]
            for name, path in paths.items():
                tally.add(_top_share(path[everyone]), "consistency", name, "any word")
                tally.add([_top_share(path[d]) for d in draws], "consistency", name, "random group")
                tally.add(_top_share(path[members]), "consistency", name, "same word")


def _paths(values: Floats, size: int) -> Ints:
    """(n,) one number for each token's three codes, from `values` (n, 8 states, parameters)."""
    paths = np.zeros(len(values), dtype=np.intp)
    for segment in SEGMENTS:
        vectors = values[:, segment].reshape(len(values), -1)
        paths = paths * size + squared_distance(vectors, train_codebook(vectors, size)).argmin(1)
    return paths


def _words(syllables: Sequence[TextSyllable], rows: Ints) -> list[list[int]]:
    """Places in `rows` that hold the same syllable of the same word of several."""
    groups = defaultdict(list)
    for place, row in enumerate(rows.tolist()):
        syllable = syllables[row]
        if syllable.word_length > 1:
            start = row - syllable.word_position
            word = "".join(s.hanzi for s in syllables[start : start + syllable.word_length])
            groups[word, syllable.word_position, syllable.tone].append(place)
    return [members for members in groups.values() if len(members) >= MIN_WORD_TOKENS]


def _top_share(paths: Ints) -> float:
    return float(np.bincount(paths).max() / len(paths))
