"""A small network of convolutions, which has learned to answer as a large teacher does."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from resources.archive import load_archive
from textproc.context.inputs import KINDS, Seen, distances, seen, word_names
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


class SentenceContext(NamedTuple):
    """What the network makes of each of a sentence's n tokens."""

    values: Values  # (n, width)
    breaks: list[list[float]]  # the chances of no break after it, of a word's, and of a phrase's

    def reading_scores(self, place: int, hanzi: str, readings: Sequence[str]) -> dict[str, float]:
        """Log odds, to be added to the priors. A reading that it never saw scores 0."""
        weights = _weights()
        rows = [weights.readings.get(hanzi + reading, 0) for reading in readings]
        scores = weights.layers["readings"][rows] @ self.values[place]
        return dict(zip(readings, scores.tolist(), strict=True))


def context_of(symbols: str, words: Sequence[Word]) -> SentenceContext:
    weights, sentence = _weights(), seen(symbols)
    layers, count = weights.layers, len(sentence.text)
    found = np.zeros((len(symbols), weights.embeddings.shape[1]), np.float32)
    if count:
        padded = np.zeros((count + 1, found.shape[1]), np.float32)  # the last row is past an edge
        values = padded[:count]
        values += weights.embeddings[_rows(sentence, words)].sum(axis=1, dtype=np.int16)
        values *= layers["step"]
        for number, taps in enumerate(_taps(count)):
            hidden = padded.take(taps, axis=0).reshape(count, -1) @ layers[f"in-{number}"]
            hidden += layers[f"bias-{number}"]
            values += np.maximum(hidden, 0, out=hidden) @ layers[f"out-{number}"]
        found[sentence.places] = values
    scores = found @ layers["breaks"]
    odds = np.exp(scores - scores.max(axis=1, keepdims=True))
    return SentenceContext(found, (odds / odds.sum(axis=1, keepdims=True)).tolist())


def _rows(sentence: Seen, words: Sequence[Word]) -> list[tuple[int, ...]]:
    """The rows of `embeddings` for the names that `descriptions` gives, but faster."""
    characters, *_, before, after = _weights().numbers
    in_words = [rows for w in words for rows in _word_rows(w.text, w.tag, bool(w.whole_tag))]
    return [
        (characters.get(symbol, 0), *in_words[place], before[str(left)], after[str(right)])
        for symbol, place, (left, right) in zip(*sentence, distances(sentence.text), strict=True)
    ]


@lru_cache(maxsize=4096)
def _word_rows(text: str, tag: str, goes_on: bool) -> list[tuple[int, int, int]]:
    _, words, tags, shapes, *_ = _weights().numbers
    names = word_names(text, tag, goes_on)
    return [
        (words.get(word, 0), tags.get(tag, 0), shapes.get(shape, 0)) for word, tag, shape in names
    ]


@lru_cache(maxsize=128)
def _taps(count: int) -> NDArray[np.intp]:
    """(layers, count, 3) the rows that each convolution reads. Row `count` is past an edge."""
    rows = np.arange(count)[:, None] + np.multiply.outer(DILATIONS, [[-1, 0, 1]])
    return np.where((rows < 0) | (rows >= count), count, rows)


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
