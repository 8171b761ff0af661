"""The break after each syllable: words group into prosodic words, phrases and breath groups."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from textproc.pronounce.spoken_words import SpokenWord, is_english
from textproc.sentence import Break
from textproc.tokens import Origin

MAX_BREATH_SYLLABLES = 16
_MIN_BREATH_SYLLABLES = 4
_MAX_UNBROKEN_SYLLABLES = 32  # the longest amount, of 16 digits, is still said in one breath
_LONGEST_LISTED = 4
_LIKELY_WORD = 0.5
# A phrase ends where its chance, less so many times that of no break at all, is enough:
# a pause inside a prosodic word is far worse than one that is missed.
_STRAY_COST, _LIKELY_PHRASE = 12.0, 0.2
_OFF_CENTRE = 0.6  # the probability that a breath would lose by falling at the very edge
_LEANING = frozenset("的了着们")  # even after a closing quotation mark
_NAMES = ("nr", "ns", "nz")
# For each token, the chances of no break after it, of a word's, and of a phrase's.
Chances = Sequence[Sequence[float]]


class Phrasing(NamedTuple):
    levels: list[Break]  # after each syllable
    looseness: list[float]  # how readily each word parts from the next


def stretches(words: Sequence[SpokenWord]) -> Iterator[Sequence[SpokenWord]]:
    """The runs of words between pauses of phrase level or more."""
    ends = [
        i for i, word in enumerate(words[:-1], 1) if word.pause and word.pause.level >= Break.PHRASE
    ]
    for start, end in pairwise([0, *ends, len(words)] if words else []):
        yield words[start:end]


def predict_phrasing(
    words: Sequence[SpokenWord], chances: Chances, metre: Mapping[int, Break]
) -> Phrasing:
    """`metre` gives the break after some tokens, in place of the likeliest."""
    levels = [level for stretch in stretches(words) for level in _levels(stretch, chances)]
    if metre:
        sounds = (sound for word in words for sound in word.sounds)
        levels = [metre.get(s.place, level) for s, level in zip(sounds, levels, strict=True)]
    return Phrasing(levels, [1 - chances[word.sounds[-1].place][Break.NONE] for word in words])


def _levels(stretch: Sequence[SpokenWord], chances: Chances) -> list[Break]:
    levels: list[Break] = []
    phrase_chances = {}  # by the number of syllables before each place where a phrase may end
    for index, word in enumerate(stretch[:-1]):
        levels += _levels_inside(word, chances)
        none, _, phrase = chances[word.sounds[-1].place]
        highest = _highest_level(stretch, index)
        likely = Break.WORD if 1 - none > _LIKELY_WORD or word.pause else Break.NONE
        levels.append(
            min(Break.PHRASE if phrase - _STRAY_COST * none > _LIKELY_PHRASE else likely, highest)
        )
        if highest == Break.PHRASE:
            phrase_chances[len(levels)] = phrase - none
    levels += [*_levels_inside(stretch[-1], chances), Break.WORD]
    if any(map(is_english, stretch)):
        _mend_english(stretch, levels, phrase_chances)
    for cut in _breaths(phrase_chances, 0, len(levels)):
        levels[cut - 1] = Break.BREATH
    for cut in _forced_breaths(levels):
        levels[cut - 1] = Break.BREATH
    return levels


def _levels_inside(word: SpokenWord, chances: Chances) -> list[Break]:
    """A word may be two prosodic words, as an idiom is, or two words that were taken for one."""
    inner = word.sounds[:-1]
    first = word.sounds[0].token
    is_fixed = word.tag in ("x", "m") or first.word_tokens or first.origin is not Origin.TYPED
    if len(inner) < 2 or is_fixed:
        return [Break.NONE] * len(inner)
    return [Break(1 - chances[sound.place][Break.NONE] > _LIKELY_WORD) for sound in inner]


def _highest_level(stretch: Sequence[SpokenWord], index: int) -> Break:
    """How far the word may part from the next, whatever the network says."""
    left, right = stretch[index : index + 2]
    if left.pause and not left.pause.level:
        return Break.NONE
    is_counted = left.tag == "m" and right.tag == "q" and len(right.sounds) == 1
    if is_counted and len(left.sounds) < 3 and not left.pause:
        return Break.NONE
    is_person = left.tag == "nr" or (index > 0 and stretch[index - 1].whole_tag == "nr")
    is_dotted = bool(left.pause) and left.tag in _NAMES and right.tag in _NAMES  # 卡尔·马克思
    is_name = left.whole_tag in ("nr", "i") or is_dotted or (is_person and right.tag == "nt")
    is_whole = is_name or _is_one_amount(left, right) or _is_doubled(stretch, index)
    return Break.WORD if is_whole or right.text in _LEANING else Break.PHRASE


def _is_one_amount(left: SpokenWord, right: SpokenWord) -> bool:
    """Whether both are parts of one number, date, acronym or the like."""
    is_one_source = left.sounds[-1].token.span == right.sounds[0].token.span
    is_model = is_english(left) and right.tag == "m"
    return is_one_source or is_model or (left.tag == "m" and right.tag in ("m", "q", "mq"))


def _is_doubled(stretch: Sequence[SpokenWord], index: int) -> bool:
    """Whether the gap after this word lies inside the like of 拍了拍, 想一想 or 商量商量."""
    before = "".join(word.text for word in stretch[max(index - 1, 0) : index + 1])
    after = "".join(word.text for word in stretch[index + 1 : index + 3])
    if before[-1] in "了一不没":
        return before[-2:-1] == after[0] or before[-3:-1] == after[:2]
    if after[0] in "了一不没":
        return before[-1] == after[1:2] or before[-2:] == after[1:3]
    return stretch[index].text == stretch[index + 1].text


def _mend_english(
    stretch: Sequence[SpokenWord], levels: list[Break], phrase_chances: dict[int, float]
) -> None:
    """The network knows no English. Its words stand apart, and a run has only its own breaths."""
    from textproc.phrasing.english import breath_chances, english_runs

    start = 0
    for run in english_runs(stretch):
        *ends, size = accumulate(len(word.sounds) for word in run)
        breaths = set(_breaths(breath_chances(run), 0, size)) if ends else ()
        for end in ends:
            levels[start + end - 1] = Break.BREATH if end in breaths else Break.WORD
            phrase_chances.pop(start + end, None)
        start += size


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


def _forced_breaths(levels: Sequence[Break]) -> list[int]:
    """Where no phrase may end for too long, as in 50 places of π, any word's end will do."""
    if len(levels) <= _MAX_UNBROKEN_SYLLABLES:
        return []
    word_ends = {end: 0.0 for end, level in enumerate(levels, 1) if level}
    breaths = [end for end, level in enumerate(levels, 1) if level == Break.BREATH]
    return [
        cut
        for start, end in pairwise([0, *breaths, len(levels)])
        if end - start > _MAX_UNBROKEN_SYLLABLES
        for cut in _breaths(word_ends, start, end)
    ]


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
        for word in words[start:end]:
            own = levels[len(breaks) : len(breaks) + len(word.sounds)]
            *inner, level = (min(predicted, highest) for predicted in own)
            if word.pause:
                level = word.pause.level if word.pause.is_typed else max(level, word.pause.level)
            if word_by_word and level:
                level = max(level, Break.BREATH)
            breaks += [*([Break.NONE] * len(inner) if word_by_word else inner), level]
    edits = (sound.break_level for word in words for sound in word.sounds)
    edited = [
        level if edit is None else min(edit, Break.BREATH)
        for level, edit in zip(breaks, edits, strict=True)
    ]
    return [*edited[:-1], Break.SENTENCE] if edited else []
