"""How long each syllable, consonant and pause lasts."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from prosody.plan import VoiceTraits
from textproc.pinyin import VOICED_INITIALS, split
from textproc.sentence import Break, Sentence, TextSyllable

LEAD_S = 0.04  # a sound device may swallow the first moment
STOPS = frozenset({"b", "d", "g", "p", "t", "k", "j", "zh", "z", "q", "ch", "c"})
_CLOSURE_S = 0.04  # the silence before a stop's burst, which its recording lacks

_SYLLABLE_S = 0.25  # at rate 1 in every style, which gives the rhythm but not the pace
_RHYTHM = 0.6  # an exponent: hurried syllables of the training speech get a little more time
_PAUSE_S = {Break.PHRASE: 0.04, Break.BREATH: 0.17, Break.SENTENCE: 0.24}
_LENGTHENING = {Break.PHRASE: 1.1, Break.BREATH: 1.1}
_NEUTRAL_SCALE = 0.85
_ERHUA_SCALE = 1.15
_EMPHASIS_SCALE = 1.15  # for each step of emphasis
# Consonants' lengths in clear running speech. Each recording's is drawn halfway to its kind's.
_USUAL_CONSONANT_S = {
    initial: length_s
    for initials, length_s in (
        ("b d", 0.014), ("g", 0.028), ("p t k", 0.085), ("j zh z", 0.05), ("q ch c", 0.115),
        ("x sh s", 0.13), ("f h", 0.1), ("m n", 0.075), ("l r", 0.06),
    )
    for initial in initials.split()
}  # fmt: skip
USUAL_FINAL_S = 0.17
_MAX_INITIAL_SHARE = 0.55
_RELATIVE_RANGE = (0.5, 2.0)
_MIN_LENGTH_S = 0.04  # at any rate


class Times(NamedTuple):
    start_s: float
    final_start_s: float
    end_s: float
    voiced_start_s: float


def place(
    sentence: Sentence, relative_lengths: Sequence[float], traits: VoiceTraits, rate: float
) -> tuple[list[Times], float]:
    """Each syllable's times, in whole milliseconds, and the sentence's length.

    `relative_lengths` are the predicted lengths over the training speaker's mean.
    """
    placed = []
    start_s = round(sentence.lead_pause_s + LEAD_S / rate, 3)
    for syllable, relative in zip(sentence.syllables, relative_lengths, strict=True):
        base, initial, *_ = split(syllable.pinyin)
        pace = rate * syllable.manner.rate
        length_s = max(_length_s(syllable, relative) / pace, _MIN_LENGTH_S)
        initial_s = _initial_s(initial, traits.initial_s[base], length_s)
        final_start_s, end_s = round(start_s + initial_s, 3), round(start_s + length_s, 3)
        voiced_start_s = start_s if initial in VOICED_INITIALS else final_start_s
        placed.append(Times(start_s, final_start_s, end_s, voiced_start_s))
        start_s = round(end_s + _pause_s(syllable, pace), 3)
    return placed, round(start_s + 0.0049, 2)


def closure_share(initial: str, recorded_s: float) -> float:
    """How much of a stop's planned time is the silence before its burst."""
    return _CLOSURE_S / (_CLOSURE_S + _consonant_s(initial, recorded_s))


def _consonant_s(initial: str, recorded_s: float) -> float:
    return math.sqrt(recorded_s * _USUAL_CONSONANT_S.get(initial, 0.0))


def _length_s(syllable: TextSyllable, relative: float) -> float:
    parts = split(syllable.pinyin)
    scale = _LENGTHENING.get(syllable.break_level, 1.0) * _EMPHASIS_SCALE**syllable.manner.emphasis
    if parts.tone == 5:
        scale *= _NEUTRAL_SCALE
    if parts.is_erhua:
        scale *= _ERHUA_SCALE
    return float(
        scale * _SYLLABLE_S * min(max(relative, _RELATIVE_RANGE[0]), _RELATIVE_RANGE[1]) ** _RHYTHM
    )


def _initial_s(initial: str, recorded_s: float, length_s: float) -> float:
    """A consonant stays near its own length, and the final takes most of any stretch."""
    own_s = _consonant_s(initial, recorded_s) + (_CLOSURE_S if initial in STOPS else 0.0)
    stretch = length_s / (own_s + USUAL_FINAL_S)
    return float(min(own_s * min(stretch**0.5, 1.3), _MAX_INITIAL_SHARE * length_s))


def _pause_s(syllable: TextSyllable, pace: float) -> float:
    if syllable.pause_s is not None:
        return syllable.pause_s
    return _PAUSE_S.get(syllable.break_level, 0.0) / pace
