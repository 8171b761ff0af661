"""The break after each syllable: words group into prosodic words, phrases and breath groups."""

import json
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from textproc.phrasing.features import described, phrase_gap_features, word_gap_features
from textproc.phrasing.grouping import best_cuts
from textproc.pronounce.spoken_words import SpokenWord
from textproc.sentence import Break
from textproc.shelves import TEXT_DATA

MAX_BREATH_SYLLABLES = 16
_MIN_BREATH_SYLLABLES = 4
_CERTAIN = 100.0  # the score of a cut that a quotation mark or the like asks for


class Layer(NamedTuple):
    """One layer's model: a weight for each feature of a cut, and one for each size of a group."""

    weights: dict[str, float]
    size_scores: list[float]

    def score(self, features: list[str]) -> float:
        return sum([self.weights.get(feature, 0.0) for feature in features])


class Phrasing(NamedTuple):
    levels: list[Break]  # after each word
    looseness: list[float]  # how readily each word parts from the next


@cache
def _layers() -> dict[str, Layer]:
    stored = json.loads((TEXT_DATA / "breaks.json").read_text("utf-8"))
    return {name: Layer(**layer) for name, layer in stored["layers"].items()}


def stretches(words: Sequence[SpokenWord]) -> Iterator[Sequence[SpokenWord]]:
    """The runs of words between pauses of phrase level or more."""
    ends = [
        i for i, word in enumerate(words[:-1], 1) if word.pause and word.pause.level >= Break.PHRASE
    ]
    for start, end in pairwise([0, *ends, len(words)] if words else []):
        yield words[start:end]


def word_gaps(stretch: Sequence[SpokenWord]) -> list[list[str]]:
    words = described(stretch)
    return [word_gap_features(words, gap, word.whole_tag) for gap, word in enumerate(stretch[:-1])]


def phrase_gaps(
    stretch: Sequence[SpokenWord], ends: list[int]
) -> tuple[list[int], list[list[str]]]:
    """The sizes of the prosodic words that end at `ends`, and the features of their gaps."""
    words, edges = described(stretch), [0, *ends]
    offsets = [0, *accumulate(len(word.sounds) for word in stretch)]
    gaps = [
        phrase_gap_features(
            words,
            (first, gap, last),
            offsets[gap],
            offsets[-1] - offsets[gap],
            bool(stretch[gap - 1].whole_tag),
        )
        for first, gap, last in zip(edges, edges[1:], edges[2:], strict=False)
    ]
    return [offsets[end] - offsets[start] for start, end in pairwise(edges)], gaps


def predict_phrasing(words: Sequence[SpokenWord]) -> Phrasing:
    """Levels from the model alone: punctuation only shows it where to start afresh."""
    levels: list[Break] = []
    looseness: list[float] = []
    for stretch in stretches(words):
        word_layer, phrase_layer = _layers()["words"], _layers()["phrases"]
        scores = [
            word_layer.score(features)
            if not word.pause
            else _CERTAIN
            if word.pause.level
            else -_CERTAIN
            for word, features in zip(stretch, word_gaps(stretch), strict=False)
        ]
        ends = best_cuts([len(word.sounds) for word in stretch], scores, word_layer.size_scores)
        sizes, gaps = phrase_gaps(stretch, ends)
        phrase_scores = [phrase_layer.score(features) for features in gaps]
        phrase_ends = best_cuts(sizes, phrase_scores, phrase_layer.size_scores)
        offsets = [0, *accumulate(sizes)]
        cuts = {offsets[end]: phrase_scores[end - 1] for end in phrase_ends[:-1]}
        breaths = set(_breaths(cuts, 0, offsets[-1]))
        found = [Break.NONE] * len(stretch)
        for end, offset in zip(ends, offsets[1:], strict=True):
            found[end - 1] = (
                Break.BREATH
                if offset in breaths
                else Break.PHRASE
                if offset in cuts
                else Break.WORD
            )
        levels += found
        looseness += [*scores, _CERTAIN]
    return Phrasing(levels, looseness)


def _breaths(cuts: dict[int, float], start: int, end: int) -> Iterator[int]:
    """Halve what is too long for one breath, at a strong phrase break near its middle."""
    roomy = [cut for cut in cuts if min(cut - start, end - cut) >= _MIN_BREATH_SYLLABLES]
    if end - start > MAX_BREATH_SYLLABLES and roomy:
        cut = max(roomy, key=lambda cut: cuts[cut] - 3 * abs(2 * cut - start - end) / (end - start))
        yield from (*_breaths(cuts, start, cut), cut, *_breaths(cuts, cut, end))


def syllable_breaks(
    words: Sequence[SpokenWord], levels: Sequence[Break], *, predict: bool
) -> list[Break]:
    """Prediction, overruled by punctuation, then by typed breaks, then by the user's edits."""
    breaks: list[Break] = []
    clause_ends = [
        i for i, word in enumerate(words[:-1], 1) if word.pause and word.pause.ends_clause
    ]
    for start, end in pairwise([0, *clause_ends, len(words)]):
        # Whoever types a breath into a clause has said where its breaths are.
        is_marked = any(
            w.pause and w.pause.is_typed and w.pause.level == Break.BREATH
            for w in words[start : end - 1]
        )
        highest = Break.WORD if not predict else Break.PHRASE if is_marked else Break.BREATH
        for word, predicted in zip(words[start:end], levels[start:end], strict=True):
            level = min(predicted, highest)
            if word.pause:
                level = word.pause.level if word.pause.is_typed else max(level, word.pause.level)
            breaks += [Break.NONE] * (len(word.sounds) - 1) + [level]
    edits = (sound.break_level for word in words for sound in word.sounds)
    edited = [
        level if edit is None else min(edit, Break.BREATH)
        for level, edit in zip(breaks, edits, strict=True)
    ]
    return [*edited[:-1], Break.SENTENCE] if edited else []
