"""The lengths and pitch of a sentence's English syllables.

A breath group that is all English has English rhythm and melody. English inside a Mandarin group
keeps its own shape, and takes its height and pace from what the style predicts for that place.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby, islice, pairwise
from typing import NamedTuple

import numpy as np

from prosody.arrays import Floats, Ints
from prosody.contour import PLACES, from_coefficients
from prosody.english.features import last_accent, phone_features, syllable_features
from prosody.english.model import english_model
from textproc.english.phones import is_vowel, stress_of
from textproc.sentence import Break, Sentence, TextSyllable

Lengths = tuple[float, ...]  # in seconds, of the phones of one syllable

_DEVIATION = 0.17  # of log F0: as lively as the Mandarin beside it, where ARCTIC's readers are calm
_USUAL_SYLLABLE_S = 0.22  # in a Mandarin style that is as fast as ARCTIC
_PACE = 1.1  # of lengths, against ARCTIC's brisk readers
_STRESS_SHARE, _STRESS_SYLLABLES = 0.5, 4  # of the Mandarin model's high and low, in a short run
_STRESS_STEP = 0.12  # of log F0: the least rise into a stressed syllable
_LOWEST_LOG_F0 = -0.4  # a fall from a low place in the clause would leave the voice's range
# The first length is for a weak place. The second is for a stressed vowel, and for a consonant
# that opens a word or a stressed syllable.
_CAREFUL_VOWEL_S = (0.08, 0.1)
_CAREFUL_CONSONANT_S = {
    phone: lengths_s
    for phones, lengths_s in (
        ("P T K", (0.1, 0.145)), ("B D G", (0.075, 0.09)), ("CH JH", (0.135, 0.135)),
        ("F V TH DH S Z SH ZH HH", (0.09, 0.125)), ("L R W Y M N NG", (0.07, 0.07)),
    )
    for phone in phones.split()
}  # fmt: skip
_QUESTION_LOG_F0 = -0.08, 0.36  # where a question's rise starts and ends


class EnglishDelivery(NamedTuple):
    log_f0: Floats  # (n, 16) for every syllable, with the Mandarin ones as they were
    phone_lengths_s: list[Lengths]  # empty for a Mandarin syllable


def with_english(sentence: Sentence, log_f0: Floats, duration_s: Floats) -> EnglishDelivery:
    """`log_f0` (n, 16) and `duration_s` (n,) are the style's, for each one's nearest pinyin."""
    syllables = sentence.syllables
    log_f0, lengths_s = log_f0.copy(), list[Lengths]([()] * len(syllables))
    ends = [i for i, syllable in enumerate(syllables, 1) if syllable.break_level >= Break.BREATH]
    for start, end in pairwise([0, *ends]):
        group = syllables[start:end]
        if not any(syllable.phones for syllable in group):
            continue
        pace = _PACE * (duration_s[start:end].mean() / _USUAL_SYLLABLE_S) ** 0.5
        is_last = end == len(syllables)
        rises = is_last and sentence.mood == "question"
        falls = (is_last or sentence.is_word_by_word) and not rises
        rows = syllable_features(group, start == 0, falls)
        contours = _DEVIATION * from_coefficients(english_model().pitch.predict(rows))
        in_group_s = _phone_lengths_s(group, rows, pace)
        if all(syllable.phones for syllable in group):
            log_f0[start:end] = _rising(contours, group) if rises else contours
        else:
            for run in _english_runs(group):
                placed = _at_height(contours[run], log_f0[start:end][run])
                log_f0[start:end][run] = _stressed(placed, group[run]).clip(_LOWEST_LOG_F0)
                in_group_s[run] = _careful(in_group_s[run], group[run], pace)
        lengths_s[start:end] = in_group_s
    return EnglishDelivery(log_f0, lengths_s)


def _phone_lengths_s(group: Sequence[TextSyllable], rows: Ints, pace: float) -> list[Lengths]:
    lengths_s = pace * np.exp(english_model().lengths.predict(phone_features(group, rows)))
    each_s = iter(lengths_s.ravel().tolist())
    return [tuple(islice(each_s, len(syllable.phones))) for syllable in group]


def _careful(in_group_s: list[Lengths], run: Sequence[TextSyllable], pace: float) -> list[Lengths]:
    """Lengths for words that have no English around them to be guessed from.

    They lie halfway to those of the words said alone, and no phone is slurred.
    """
    alone_s = _phone_lengths_s(run, syllable_features(run, True, True), pace)
    return [
        tuple(np.maximum(np.sqrt(np.multiply(own_s, slow_s)), [*_least_s(syllable)]).tolist())
        for own_s, slow_s, syllable in zip(in_group_s, alone_s, run, strict=True)
    ]


def _least_s(syllable: TextSyllable) -> Iterator[float]:
    for i, phone in enumerate(syllable.phones):
        is_stressed = stress_of(syllable.phones) > 0
        opens = i == 0 and (is_stressed or syllable.word_position == 0)
        if is_vowel(phone):
            yield _CAREFUL_VOWEL_S[is_stressed]
        else:
            yield _CAREFUL_CONSONANT_S[phone][opens]


def _english_runs(group: Sequence[TextSyllable]) -> Iterator[slice]:
    for is_english, run in groupby(range(len(group)), lambda i: bool(group[i].phones)):
        if is_english:
            places = list(run)
            yield slice(places[0], places[-1] + 1)


def _at_height(english: Floats, mandarin: Floats) -> Floats:
    """Chinese speakers say a short word's stress high and the rest low, as its pinyin has it."""
    share = _STRESS_SHARE * min(_STRESS_SYLLABLES / len(english), 1)
    shape = english - english.mean() + share * (mandarin - mandarin.mean())
    return np.asarray(mandarin.mean() + shape)


def _stressed(contours: Floats, run: Sequence[TextSyllable]) -> Floats:
    """The contours with each word's stressed syllable above its others."""
    stressed, peaks = contours.copy(), contours.max(axis=1)
    for i, syllable in enumerate(run):
        if stress_of(syllable.phones) == 1:
            first = max(i - syllable.word_position, 0)
            for other in range(first, min(first + syllable.word_length, len(run))):
                if stress_of(run[other].phones) != 1:
                    step = _STRESS_STEP if other < i else 0
                    excess = max(peaks[other] + step - peaks[i], 0)
                    stressed[other] = contours[other] - excess / 2
                    stressed[i] = np.maximum(stressed[i], contours[i] + excess / 2)
    return stressed


def _rising(contours: Floats, group: Sequence[TextSyllable]) -> Floats:
    """A question for yes or no is low on its last accent, and rises from there to its end.

    ARCTIC has no questions, so this follows Pierrehumbert's (1980) L* H-H%.
    """
    turn, rising = last_accent(group), contours.copy()
    count = len(group) - turn
    progress = (np.arange(count)[:, None] + PLACES) / count
    rising[turn:] = np.interp(progress, (0.25 / count, 1), _QUESTION_LOG_F0)
    return rising
