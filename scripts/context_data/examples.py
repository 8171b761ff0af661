"""Sentences as arrays, and in batches."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import torch
from text_data.polyphone_model import label_for

from context_data.prose import Prose
from textproc.context.inputs import KINDS, SLIGHT_MARKS, descriptions
from textproc.lexicon.entries import character
from textproc.pronounce.polyphones import case_of, scores
from textproc.pronounce.reading_choice import is_open, proposals
from textproc.tokens import HAN, OPAQUE, symbols_of

MOST_READINGS = 6
IMPOSSIBLE = -1e4
_GAP = re.compile(f"[{HAN}{OPAQUE}][{SLIGHT_MARKS}]*[{HAN}{OPAQUE}]")
_LEAST_COUNTS = {"character": 2, "word": 6}


class Choice(NamedTuple):
    """A polyphone in its sentence."""

    row: int
    names: list[str]  # the character with each reading, such as "行hang2"
    priors: list[float]
    linear: list[float]  # the scores of the linear model
    label: int | None


@dataclass
class Example:
    text: str
    inputs: np.ndarray  # (n, kinds) numbers in the vocabularies, where 0 is unknown
    is_gap: np.ndarray  # (n,) whether it and the next are said, with no pause between
    breaks: np.ndarray | None  # (n,) labels from 0 to 2
    choices: list[Choice]


def vocabularies_of(prose: Sequence[Prose]) -> dict[str, list[str]]:
    counts = [Counter[str]() for _ in KINDS]
    for one in prose:
        for count, names in zip(counts, _columns(one), strict=False):
            count.update(name for name in names if name)
    return {
        kind: [
            name
            for name, count in sorted(own.items())
            if count >= _LEAST_COUNTS.get(kind, 1) * (len(name) if kind == "word" else 1)
        ]
        for kind, own in zip(KINDS, counts, strict=True)
    }


def _columns(prose: Prose) -> Iterator[tuple[str, ...]]:
    return zip(*descriptions(prose.seen, prose.words), strict=True)


def examples_of(prose: Sequence[Prose], vocabularies: dict[str, list[str]]) -> list[Example]:
    numbers = [{name: i for i, name in enumerate(vocabularies[kind], 1)} for kind in KINDS]
    examples = []
    for one in (one for one in prose if one.seen.text):
        text, places = one.seen
        pairs = zip(numbers, _columns(one), strict=True)
        inputs = np.array([[own.get(name, 0) for name in names] for own, names in pairs]).T
        breaks = None
        if one.breaks is not None:
            ends = [one.tokens[place].span[1] for place in places]
            # A number's syllables share a span, and only the last has the break after it.
            pairs_of_ends = zip(ends, [*ends[1:], 0], strict=True)
            breaks = np.array([one.breaks.get(a - 1, 0) * (a != b) for a, b in pairs_of_ends])
        is_gap = np.array([_GAP.match(text, row) is not None for row in range(len(text))])
        examples.append(Example(text, inputs, is_gap, breaks, list(_choices(one))))
    return examples


def _choices(prose: Prose) -> Iterator[Choice]:
    """Those that the reader asks about, and those that have a label."""
    symbols, words = symbols_of(prose.tokens), prose.words
    for proposal in proposals(prose.tokens, words):
        index, place, proposed, is_settled = proposal
        written = prose.readings.get(prose.tokens[place].span[0], "")
        label = label_for(written, words[index].text, proposed)
        if is_settled or not (label or is_open(proposal, words)):
            continue
        hanzi, case = symbols[place], case_of(symbols, words, index, place, proposed)
        linear = dict(list(scores(hanzi, case).items())[:MOST_READINGS])
        yield Choice(
            prose.seen.places.index(place),
            [hanzi + reading for reading in linear],
            [case.prior(reading, character(hanzi).readings[0]) for reading in linear],
            list(linear.values()),
            list(linear).index(label) if label in linear else None,
        )


def batches(examples: Sequence[Example], characters: int, seed: int) -> list[list[int]]:
    """The numbers of examples of like length, in a random order."""
    random = np.random.default_rng(seed)
    lengths = np.array([len(example.text) for example in examples])
    order = np.argsort(lengths + random.uniform(0, 4, len(lengths)))
    cuts = np.flatnonzero(np.diff(np.cumsum(lengths[order]) // characters)) + 1
    found = [batch.tolist() for batch in np.split(order, cuts)]
    return [found[number] for number in random.permutation(len(found))]


def padded(arrays: Sequence[np.ndarray]) -> torch.Tensor:
    return torch.nn.utils.rnn.pad_sequence(list(map(torch.from_numpy, arrays)), batch_first=True)


def table(rows: Sequence[Sequence[float]], filler: float) -> torch.Tensor:
    """(rows, MOST_READINGS)"""
    filled = [[*row, *[filler] * (MOST_READINGS - len(row))] for row in rows]
    return torch.tensor(filled).reshape(-1, MOST_READINGS)
