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
from textproc.phrasing.breaks import stretches
from textproc.phrasing.features import described, phrase_row, word_row
from textproc.phrasing.grouping import MAX_ITEMS, Layer, Row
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
    row: Row
    ends: list[int]


def build_break_model(path: Path) -> None:
    lines = (OWN / "breaks.txt").read_text("utf-8").splitlines()
    labelled = [pair for line in lines if line and line[0] != "#" for pair in _examples(line)]
    layers = {
        name: _trained([pair[i] for pair in labelled], LARGEST_SIZES[name], PENALTIES[name])
        for i, name in enumerate(("words", "phrases"))
    }
    lean = {"phrase": round(layers["phrases"].gap_weights["phrase"] + PHRASE_LEAN, 2)}
    layers["phrases"] = layers["phrases"]._replace(
        gap_weights={**layers["phrases"].gap_weights, **lean}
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
        words_described = described(stretch)
        yield (
            Example(word_row(stretch, words_described), ends),
            Example(phrase_row(stretch, words_described, ends), [*phrase_ends, len(ends)]),
        )


def _trained(examples: list[Example], largest: int, penalty: float) -> Layer:
    """AdaGrad on the log likelihood. Each use of a feature pays its share of the penalty."""
    examples = [example for example in examples if example.row.gaps]
    weights: Counter[str] = Counter()
    squares: Counter[str] = Counter()
    uses = Counter(
        feature for example in examples for feature in _slopes(example, weights, largest)
    )
    shuffler = random.Random(0)
    for _ in range(EPOCHS):
        for example in shuffler.sample(examples, len(examples)):
            for feature, slope in _slopes(example, weights, largest).items():
                slope -= penalty * weights[feature] / uses[feature]
                squares[feature] += slope * slope
                weights[feature] += STEP * slope / math.sqrt(squares[feature] + 0.1)

    def by_size(name: str) -> list[float]:
        return [round(weights[f"{name} size {size}"], 2) for size in range(largest + 1)]

    kinds = {kind for example in examples for kind in example.row.kinds}
    gaps = {feature for example in examples for gap in example.row.gaps for feature in gap}
    return Layer(
        {f: round(weights[f], 2) for f in gaps if abs(weights[f]) >= 0.03 or f == "phrase"},
        by_size("any"),
        {kind: by_size(f"opens {kind}") for kind in kinds},
        {kind: by_size(f"closes {kind}") for kind in kinds},
    )


def _slopes(example: Example, weights: Counter[str], largest: int) -> Counter[str]:
    """Each feature's count in the labels, less its expected count by the forward-backward sums."""
    (sizes, kinds, gaps), ends = example
    offsets, last = [0, *accumulate(sizes)], len(sizes)
    labelled = set(zip([0, *ends], ends, strict=False))
    cuts = [0.0, *(sum(weights[feature] for feature in gap) for gap in gaps), 0.0]
    groups = {}
    for end in range(1, last + 1):
        for start in range(end):
            size = offsets[end] - offsets[start]
            is_allowed = end - start == 1 or (end - start <= MAX_ITEMS and size <= largest)
            if is_allowed or (start, end) in labelled:
                names = ("any", f"opens {kinds[start]}", f"closes {kinds[end - 1]}")
                groups[start, end] = [f"{name} size {min(size, largest)}" for name in names]
    odds = {
        group: math.exp(sum(weights[feature] for feature in features) + cuts[group[1]])
        for group, features in groups.items()
    }
    forward, backward = [1.0] + [0.0] * last, [0.0] * last + [1.0]
    for (start, end), value in odds.items():
        forward[end] += forward[start] * value
    for (start, end), value in reversed(odds.items()):
        backward[start] += value * backward[end]
    slopes: Counter[str] = Counter()
    for (start, end), features in groups.items():
        expected = forward[start] * odds[start, end] * backward[end] / forward[last]
        for feature in features:
            slopes[feature] += ((start, end) in labelled) - expected
    for end, gap in enumerate(gaps, 1):
        for feature in gap:
            slopes[feature] += (end in ends) - forward[end] * backward[end] / forward[last]
    return slopes
