"""The lengths and pitch of a sentence's English syllables.

A breath group that is all English has English rhythm and melody. English inside a Mandarin group
keeps its own shape, and takes its height and pace from what the style predicts for that place.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from prosody.arrays import Floats
from prosody.contour import PLACES, from_coefficients
from prosody.english.features import last_accent, phone_features, syllable_features
from prosody.english.model import english_model
from textproc.sentence import Break, Sentence, TextSyllable

_DEVIATION = 0.17  # of log F0: as lively as the Mandarin beside it, where ARCTIC's readers are calm
_USUAL_SYLLABLE_S = 0.22  # in a Mandarin style that is as fast as ARCTIC
_PACE = 1.1  # lengths against ARCTIC's: a foreign word is said with more care
_STRESS_SHARE, _STRESS_SYLLABLES = 0.5, 4  # of the Mandarin model's high and low, in a short run
_QUESTION_LOG_F0 = -0.08, 0.36  # where a question's rise starts and ends


class EnglishDelivery(NamedTuple):
    log_f0: Floats  # (n, 16) for every syllable, with the Mandarin ones as they were
    phone_lengths_s: list[tuple[float, ...]]  # empty for a Mandarin syllable


def with_english(sentence: Sentence, log_f0: Floats, duration_s: Floats) -> EnglishDelivery:
    """`log_f0` (n, 16) and `duration_s` (n,) are the style's, for each one's nearest pinyin."""
    syllables, model = sentence.syllables, english_model()
    log_f0, lengths_s = log_f0.copy(), list[tuple[float, ...]]([()] * len(syllables))
    ends = [i for i, syllable in enumerate(syllables, 1) if syllable.break_level >= Break.BREATH]
    for start, end in pairwise([0, *ends]):
        group = syllables[start:end]
        if not any(syllable.phones for syllable in group):
            continue
        is_english, is_last = all(syllable.phones for syllable in group), end == len(syllables)
        rises = is_last and sentence.mood == "question"
        falls = (is_last or sentence.is_word_by_word) and not rises
        rows = syllable_features(group, start == 0, falls)
        contours = _DEVIATION * from_coefficients(model.pitch.predict(rows))
        if is_english:
            log_f0[start:end] = _rising(contours, group) if rises else contours
        for run in () if is_english else _english_runs(group):
            log_f0[start:end][run] = _at_height(contours[run], log_f0[start:end][run])
        pace = _PACE * (duration_s[start:end].mean() / _USUAL_SYLLABLE_S) ** 0.5
        phones_s = iter((pace * np.exp(model.lengths.predict(phone_features(group, rows)))).flat)
        lengths_s[start:end] = [tuple(float(next(phones_s)) for _ in s.phones) for s in group]
    return EnglishDelivery(log_f0, lengths_s)


def _english_runs(group: Sequence[TextSyllable]) -> Iterator[slice]:
    for is_english, run in groupby(range(len(group)), lambda i: bool(group[i].phones)):
        if is_english:
            places = list(run)
            yield slice(places[0], places[-1] + 1)


def _at_height(english: Floats, mandarin: Floats) -> Floats:
    """Chinese speakers say a short word's stress high and the rest low, as its pinyin has it."""
    share = _STRESS_SHARE * min(_STRESS_SYLLABLES / len(english), 1)
    return np.asarray(
        mandarin.mean() + english - english.mean() + share * (mandarin - mandarin.mean())
    )


def _rising(contours: Floats, group: Sequence[TextSyllable]) -> Floats:
    """A question for yes or no is low on its last accent, and rises from there to its end.

    ARCTIC has no questions, so this follows Pierrehumbert's (1980) L* H-H%.
    """
    turn, rising = last_accent(group), contours.copy()
    count = len(group) - turn
    progress = (np.arange(count)[:, None] + PLACES) / count
    rising[turn:] = np.interp(progress, (0.25 / count, 1), _QUESTION_LOG_F0)
    return rising
