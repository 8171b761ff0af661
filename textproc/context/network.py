"""A small network of convolutions, which has learned to answer as a large teacher does."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from resources.archive import load_archive
from textproc.context.inputs import KINDS, descriptions, seen
from textproc.lexicon.word_lists import TEXT_DATA
from textproc.words.segmenter import Word

KIND, VERSION = "context-network", 1
DILATIONS = (1, 2, 1, 4, 2, 1)
Values = NDArray[np.float32]


class _Weights(NamedTuple):
    numbers: list[dict[str, int]]  # for each of `KINDS`, the row of `embeddings` of each name
    embeddings: NDArray[np.int8]
    readings: dict[str, int]  # the row of the layer "readings" of each name such as "行hang2"
    layers: dict[str, Values]


class Context(NamedTuple):
    """What the network makes of each of a sentence's n tokens."""

    values: Values  # (n, width)
    breaks: list[list[float]]  # the chances of no break after it, of a word's, and of a phrase's

    def reading_scores(self, place: int, hanzi: str, readings: Iterable[str]) -> list[float]:
        """Log odds, to be added to the priors. A reading that it never saw scores 0."""
        weights = _weights()
        rows = [weights.readings.get(hanzi + reading, 0) for reading in readings]
        scores: list[float] = (weights.layers["readings"][rows] @ self.values[place]).tolist()
        return scores


def context_of(symbols: str, words: Sequence[Word]) -> Context:
    weights, sentence = _weights(), seen(symbols)
    layers, count = weights.layers, len(sentence.text)
    found = np.zeros((len(symbols), weights.embeddings.shape[1]), np.float32)
    if count:
        rows = [
            [own.get(name, 0) for own, name in zip(weights.numbers, names, strict=True)]
            for names in descriptions(sentence, words)
        ]
        values = weights.embeddings[rows].sum(axis=1, dtype=np.float32) * layers["step"]
        for number, reach in enumerate(DILATIONS):
            around = np.zeros((count, 3, values.shape[1]), np.float32)
            around[reach:, 0], around[:, 1], around[:-reach, 2] = (
                values[:-reach],
                values,
                values[reach:],
            )
            hidden = around.reshape(count, -1) @ layers[f"in-{number}"] + layers[f"bias-{number}"]
            values += np.maximum(hidden, 0) @ layers[f"out-{number}"]
        found[sentence.places] = values
    odds = np.exp(np.clip(found @ layers["breaks"], -30, 30))
    return Context(found, (odds / odds.sum(axis=1, keepdims=True)).tolist())


@cache
def _weights() -> _Weights:
    archive = load_archive(TEXT_DATA / "context.npz", KIND, VERSION)
    arrays, numbers, first = dict(archive.arrays), [], 1  # row 0 is for unknown names, and is 0
    for kind in KINDS:
        names = archive.meta[kind]
        numbers.append({name: row for row, name in enumerate(names, first)})
        first += len(names)
    readings = {name: row for row, name in enumerate(archive.meta["readings"], 1)}
    embeddings = arrays.pop("embeddings")
    layers = {name: array.astype(np.float32) for name, array in arrays.items()}
    return _Weights(numbers, embeddings, readings, layers)
