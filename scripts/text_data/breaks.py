"""Train the break model, a semi-Markov conditional random field, on `breaks.txt`."""

import json
import math
import random
import re
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from text_data.sources import OWN
from textproc.characters import tokenise_text
from textproc.normalise.normaliser import normalised
from textproc.phrasing.breaks import Layer, phrase_gaps, stretches, word_gaps
from textproc.phrasing.grouping import MAX_ITEMS
from textproc.pronounce.choosing import choose_readings
from textproc.pronounce.spoken_words import spoken_words
from textproc.segmenter import segment

EPOCHS = 20
STEP = 0.25
LARGEST_SIZES = {"words": 6, "phrases": 13}
PENALTIES = {"words": 0.5, "phrases": 4.0}  # on squared weights; phrasing is the freer choice
# A missed phrase break and a needless one both lower F1, which is best when doubt favours a break.
PHRASE_LEAN = 0.4


class Example(NamedTuple):
    sizes: list[int]
    gaps: list[list[str]]
    ends: list[int]


def build_break_model(path: Path) -> None:
    lines = (OWN / "breaks.txt").read_text("utf-8").splitlines()
    labelled = [pair for line in lines if line and line[0] != "#" for pair in _examples(line)]
    layers = {
        name: _trained([pair[i] for pair in labelled], LARGEST_SIZES[name], PENALTIES[name])
        for i, name in enumerate(("words", "phrases"))
    }
    layers["phrases"].weights["phrase"] = round(
        layers["phrases"].weights["phrase"] + PHRASE_LEAN, 2
    )
    stored = {"version": 1, "layers": {name: layer._asdict() for name, layer in layers.items()}}
    path.write_text(
        json.dumps(stored, ensure_ascii=False, indent=0, sort_keys=True) + "\n", "utf-8"
    )


def _examples(line: str) -> Iterator[tuple[Example, Example]]:
    """For each stretch of a labelled line, an example for either layer."""
    marks = {match.start() - n: match[0] for n, match in enumerate(re.finditer("[ /]", line))}
    tokens = normalised(tokenise_text(re.sub("[ /]", "", line)))
    segments = segment(tokens)
    words, _ = spoken_words(tokens, segments, choose_readings(tokens, segments), {})
    for stretch in stretches(words):
        found = [marks.get(word.sounds[-1].token.span[1]) for word in stretch[:-1]]
        ends = [i for i, mark in enumerate(found, 1) if mark or stretch[i - 1].pause]
        phrase_ends = [n for n, end in enumerate(ends, 1) if found[end - 1] == "/"]
        ends.append(len(stretch))
        yield (
            Example([len(word.sounds) for word in stretch], word_gaps(stretch), ends),
            Example(*phrase_gaps(stretch, ends), [*phrase_ends, len(ends)]),
        )


def _trained(examples: list[Example], largest: int, penalty: float) -> Layer:
    """AdaGrad on the log likelihood. Each use of a feature pays its share of the penalty."""
    examples = [example for example in examples if example.gaps]
    uses = Counter(feature for example in examples for gap in example.gaps for feature in gap)
    weights: Counter[str] = Counter()
    squares: Counter[str] = Counter()
    shuffler = random.Random(0)
    for _ in range(EPOCHS):
        for example in shuffler.sample(examples, len(examples)):
            for feature, slope in _slopes(example, weights, largest):
                slope -= penalty * weights[feature] / uses.get(feature, len(examples))
                squares[feature] += slope * slope
                weights[feature] += STEP * slope / math.sqrt(squares[feature] + 0.1)
    kept = {
        f: round(w, 2)
        for f, w in weights.items()
        if f in uses and (abs(w) >= 0.02 or f == "phrase")
    }
    return Layer(kept, [round(weights[f"size {size}"], 2) for size in range(largest + 1)])


def _slopes(example: Example, weights: Counter[str], largest: int) -> Iterator[tuple[str, float]]:
    """Each feature's count in the labels, less its expected count by the forward-backward sums."""
    offsets, last = [0, *accumulate(example.sizes)], len(example.sizes)
    cuts = [0.0, *(sum(weights[feature] for feature in gap) for gap in example.gaps), 0.0]
    labelled = set(zip([0, *example.ends], example.ends, strict=False))
    groups = {
        (start, end): f"size {min(offsets[end] - offsets[start], largest)}"
        for end in range(1, last + 1)
        for start in range(end)
        if (end - start <= MAX_ITEMS and offsets[end] - offsets[start] <= largest)
        or end - start == 1
        or (start, end) in labelled
    }
    odds = {group: math.exp(weights[size] + cuts[group[1]]) for group, size in groups.items()}
    forward, backward = [1.0] + [0.0] * last, [0.0] * last + [1.0]
    for (start, end), value in odds.items():
        forward[end] += forward[start] * value
    for (start, end), value in reversed(odds.items()):
        backward[start] += value * backward[end]
    sizes: Counter[str] = Counter()
    for (start, end), size in groups.items():
        expected = forward[start] * odds[start, end] * backward[end] / forward[last]
        sizes[size] += ((start, end) in labelled) - expected
    yield from sizes.items()
    for end, gap in enumerate(example.gaps, 1):
        slope = (end in example.ends) - forward[end] * backward[end] / forward[last]
        yield from ((feature, slope) for feature in gap)
