"""Train the break model, a semi-Markov conditional random field, on `breaks.txt`."""

import json
import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_array

from text_data.sources import OWN
from textproc.characters import tokenise_text
from textproc.normalise.normaliser import normalised
from textproc.phrasing.breaks import stretches
from textproc.phrasing.features import described, phrase_row, word_row
from textproc.phrasing.semi_markov import MAX_ITEMS, Layer, Row
from textproc.pronounce.reading_choice import choose_readings
from textproc.pronounce.spoken_words import spoken_words
from textproc.words.segmenter import segment

LARGEST_SIZES = {"words": 6, "phrases": 13}
# On squared weights, chosen by cross-validation. Phrasing is the freer choice.
PENALTIES = {"words": 2.0, "phrases": 6.0}
SMALLEST_WEIGHT = 0.06  # smaller ones would only swell the file

Floats = NDArray[np.float64]


class Example(NamedTuple):
    row: Row
    ends: list[int]


def build_break_model(path: Path) -> None:
    lines = (OWN / "breaks.txt").read_text("utf-8").splitlines()
    labelled = [pair for line in lines if line and line[0] != "#" for pair in _examples(line)]
    layers = {
        name: _trained([pair[i] for pair in labelled], LARGEST_SIZES[name], PENALTIES[name])
        for i, name in enumerate(("words", "phrases"))
    }
    stored = {"version": 1, "layers": {name: layer._asdict() for name, layer in layers.items()}}
    path.write_text(
        json.dumps(stored, ensure_ascii=False, indent=0, sort_keys=True) + "\n", "utf-8"
    )


def _examples(line: str) -> Iterator[tuple[Example, Example]]:
    """For each stretch of a labelled line, an example for either layer."""
    marks = {match.start() - n: match[0] for n, match in enumerate(re.finditer("[ /]", line))}
    tokens = normalised(tokenise_text(re.sub("[ /]", "", line)), "mandarin")
    segments = segment(tokens)
    readings, _ = choose_readings(tokens, segments)
    words, _ = spoken_words(tokens, segments, readings, {})
    for stretch in stretches(words):
        found = [marks.get(word.sounds[-1].token.span[1]) for word in stretch[:-1]]
        ends = [i for i, mark in enumerate(found, 1) if mark or stretch[i - 1].pause]
        phrase_ends = [n for n, end in enumerate(ends, 1) if found[end - 1] == "/"]
        ends.append(len(stretch))
        words_described = described(stretch)
        yield (
            Example(word_row(stretch, words_described), ends),
            Example(phrase_row(stretch, words_described, ends), [*phrase_ends, len(ends)]),
        )


def _trained(examples: Sequence[Example], largest: int, penalty: float) -> Layer:
    """The weights under which the labels are likeliest, less the penalty."""
    examples = [example for example in examples if example.row.gaps]
    lattice = _Lattice(examples, largest)

    def loss(weights: Floats) -> tuple[float, Floats]:
        likelihood, slopes = lattice.log_likelihood(weights)
        return penalty * float(weights @ weights) / 2 - likelihood, penalty * weights - slopes

    start = np.zeros(len(lattice.columns))
    found = minimize(loss, start, jac=True, method="L-BFGS-B", options={"ftol": 1e-6}).x
    weights = {name: round(float(found[i]), 2) for name, i in lattice.columns.items()}

    def by_size(name: str) -> list[float]:
        return [weights.get(f"{name} size {size}", 0.0) for size in range(largest + 1)]

    kinds = {kind for example in examples for kind in example.row.kinds}
    gaps = {feature for example in examples for gap in example.row.gaps for feature in gap}
    return Layer(
        {feature: weights[feature] for feature in gaps if abs(weights[feature]) >= SMALLEST_WEIGHT},
        by_size("any"),
        {kind: by_size(f"opens {kind}") for kind in kinds},
        {kind: by_size(f"closes {kind}") for kind in kinds},
    )


class _Lattice:
    """Every grouping of every example: a node at each edge of an item, an arc for each group."""

    def __init__(self, examples: Sequence[Example], largest: int) -> None:
        self.columns: dict[str, int] = {}
        nodes: list[list[str]] = []
        arcs, features, bounds = [], [], []
        for example in examples:
            first, labelled = len(nodes), set(pairwise([0, *example.ends]))
            nodes += [[], *example.row.gaps, []]
            last = len(nodes) - 1
            bounds.append((first, last))
            for start, end, names in _groups(example.row, labelled, largest):
                arcs.append((first + start, first + end, last, end, (start, end) in labelled))
                features.append(names)
        self.starts, self.ends, self.goals, places, self.labels = np.array(arcs).T
        self.firsts, self.lasts = np.array(bounds).T
        # The sums advance through all the examples at once, an item at a step.
        self.steps = [np.flatnonzero(places == place) for place in np.unique(places)]
        counts = self._counts([*nodes, *features])
        self.cuts, self.groups = counts[: len(nodes)], counts[len(nodes) :]

    def _counts(self, rows: Sequence[Sequence[str]]) -> csr_array:
        columns = [self.columns.setdefault(name, len(self.columns)) for row in rows for name in row]
        return csr_array((np.ones(len(columns)), columns, [0, *accumulate(map(len, rows))]))

    def log_likelihood(self, weights: Floats) -> tuple[float, Floats]:
        """The log likelihood and its gradient: each feature's count less its expected count."""
        starts, ends, size = self.starts, self.ends, self.cuts.shape[0]
        scores = self.groups @ weights + (self.cuts @ weights)[ends]
        forward, backward = np.full((2, size), -np.inf)
        forward[self.firsts] = backward[self.lasts] = 0.0
        for arcs in self.steps:
            np.logaddexp.at(forward, ends[arcs], forward[starts[arcs]] + scores[arcs])
        for arcs in reversed(self.steps):
            np.logaddexp.at(backward, starts[arcs], backward[ends[arcs]] + scores[arcs])
        expected = np.exp(forward[starts] + scores + backward[ends] - forward[self.goals])
        surplus = self.labels - expected
        slopes = surplus @ self.groups + np.bincount(ends, surplus, size) @ self.cuts
        return float(scores @ self.labels - forward[self.lasts].sum()), slopes


def _groups(
    row: Row, labelled: set[tuple[int, int]], largest: int
) -> Iterator[tuple[int, int, list[str]]]:
    """The start, end and features of each group that is allowed or labelled."""
    offsets = [0, *accumulate(row.sizes)]
    for end in range(1, len(offsets)):
        for start in range(end):
            size = offsets[end] - offsets[start]
            is_allowed = end - start == 1 or (end - start <= MAX_ITEMS and size <= largest)
            if is_allowed or (start, end) in labelled:
                names = ("any", f"opens {row.kinds[start]}", f"closes {row.kinds[end - 1]}")
                yield start, end, [f"{name} size {min(size, largest)}" for name in names]
