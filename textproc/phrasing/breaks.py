"""The break after each syllable: words group into prosodic words, phrases and breath groups."""

import json
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from textproc.lexicon.word_lists import TEXT_DATA
from textproc.phrasing.features import described, phrase_row, word_row
from textproc.phrasing.semi_markov import Layer
from textproc.pronounce.spoken_words import SpokenWord, is_english
from textproc.sentence import Break

MAX_BREATH_SYLLABLES = 16
_MIN_BREATH_SYLLABLES = 4
_LONGEST_LISTED = 4
_INSIDE_AMOUNT = 4.0  # what a break loses by falling inside an amount
_CERTAIN = 100.0  # the score of a cut that a quotation mark or the like asks for
# F1 gains from every break whose probability is over half the F1, which is about 0.8.
_LIKELY_ENOUGH = 0.4
_OFF_CENTRE = 0.6  # the probability that a breath would lose by falling at the very edge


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


def predict_phrasing(words: Sequence[SpokenWord]) -> Phrasing:
    """The break that the model predicts after each word, for each stretch between pauses."""
    parts = [_stretch_phrasing(stretch) for stretch in stretches(words)]
    levels = [level for part in parts for level in part.levels]
    return Phrasing(levels, [score for part in parts for score in part.looseness])


def _stretch_phrasing(stretch: Sequence[SpokenWord]) -> Phrasing:
    if not any(map(is_english, stretch)):
        return _model_phrasing(stretch)
    from textproc.phrasing.english import as_one_word, breath_chances, english_runs

    runs = list(english_runs(stretch))
    outer = _model_phrasing([as_one_word(run) for run in runs])
    levels: list[Break] = []
    looseness: list[float] = []
    for run, level, score in zip(runs, *outer, strict=True):
        *ends, size = accumulate(len(word.sounds) for word in run)
        breaths = set(_breaths(breath_chances(run), 0, size)) if ends else ()
        levels += [*(Break.BREATH if end in breaths else Break.WORD for end in ends), level]
        looseness += [score] * len(run)
    return Phrasing(levels, looseness)


def _model_phrasing(stretch: Sequence[SpokenWord]) -> Phrasing:
    word_layer, phrase_layer = _layers()["words"], _layers()["phrases"]
    words = described(stretch)
    row = word_row(stretch, words)
    scores = word_layer.cut_scores(row)
    for gap, word in enumerate(stretch[:-1]):
        if word.pause:
            scores[gap] = _CERTAIN if word.pause.level else -_CERTAIN
        elif word.tag == "m" and stretch[gap + 1].tag == "q" and len(stretch[gap + 1].sounds) == 1:
            scores[gap] -= _INSIDE_AMOUNT
    ends = word_layer.best_ends(row, scores)

    row = phrase_row(stretch, words, ends)
    phrase_scores = phrase_layer.cut_scores(row)
    for gap, end in enumerate(ends[:-1]):
        phrase_scores[gap] -= _INSIDE_AMOUNT * _is_one_amount(stretch[end - 1], stretch[end])
    offsets = [0, *accumulate(row.sizes)]
    chances = dict(zip(offsets[1:], phrase_layer.cut_chances(row, phrase_scores), strict=False))
    higher = {cut: Break.PHRASE for cut, chance in chances.items() if chance > _LIKELY_ENOUGH}
    higher |= dict.fromkeys(_breaths(chances, 0, offsets[-1]), Break.BREATH)

    levels = [Break.NONE] * len(stretch)
    for end, offset in zip(ends, offsets[1:], strict=True):
        levels[end - 1] = higher.get(offset, Break.WORD)
    return Phrasing(levels, [*scores, _CERTAIN])


def _is_one_amount(left: SpokenWord, right: SpokenWord) -> bool:
    """Whether both are parts of one number, date, acronym or the like."""
    is_one_source = left.sounds[-1].token.span == right.sounds[0].token.span
    is_model = is_english(left) and right.tag == "m"
    return is_one_source or is_model or (left.tag == "m" and right.tag in ("m", "q", "mq"))


def _breaths(chances: dict[int, float], start: int, end: int) -> Iterator[int]:
    """Where to breathe in a long stretch: at likely phrase breaks that roughly halve it."""
    if end - start <= MAX_BREATH_SYLLABLES:
        return
    merits = {
        cut: chances[cut] - _OFF_CENTRE * abs(2 * cut - start - end) / (end - start)
        for cut in range(start + _MIN_BREATH_SYLLABLES, end - _MIN_BREATH_SYLLABLES + 1)
        if cut in chances
    }
    if merits:
        cut = max(merits, key=merits.__getitem__)
        yield from (*_breaths(chances, start, cut), cut, *_breaths(chances, cut, end))


def is_word_list(words: Sequence[SpokenWord]) -> bool:
    """Whether punctuation and spaces leave only single words, or pairs of syllables like 喝水."""
    if any(w.pause and w.pause.is_typed and w.pause.level < Break.BREATH for w in words[:-1]):
        return False
    if any(map(is_english, words)):
        # Two short words are a sentence in English, with or without a comma: Yes, please.
        runs = list(stretches(words))
        if len(runs) == 2 or any(len(run) > 1 and all(map(is_english, run)) for run in runs):
            return False
    sizes = ((len(run), sum(len(word.sounds) for word in run)) for run in stretches(words))
    return all(size <= (_LONGEST_LISTED if count == 1 else 2) for count, size in sizes)


def syllable_breaks(
    words: Sequence[SpokenWord], levels: Sequence[Break], *, predict: bool, word_by_word: bool
) -> list[Break]:
    """The break after each syllable. Edits overrule markup, punctuation and lastly the model."""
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
            if word_by_word and level:
                level = max(level, Break.BREATH)
            breaks += [Break.NONE] * (len(word.sounds) - 1) + [level]
    edits = (sound.break_level for word in words for sound in word.sounds)
    edited = [
        level if edit is None else min(edit, Break.BREATH)
        for level, edit in zip(breaks, edits, strict=True)
    ]
    return [*edited[:-1], Break.SENTENCE] if edited else []
