"""How long each syllable, consonant and pause lasts."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from prosody.arrays import Floats
from prosody.delivery.alone import Citation
from prosody.plan import VoiceTraits
from prosody.styles.habits import Habits
from prosody.styles.style import Style
from textproc.english.phones import Phones, nucleus, voiced_range
from textproc.pinyin import VOICED_INITIALS, split
from textproc.sentence import Break, Sentence, TextSyllable

LEAD_S = 0.04  # a sound device may swallow the first moment
STOPS = frozenset({"b", "d", "g", "p", "t", "k", "j", "zh", "z", "q", "ch", "c"})
_CLOSURE_S = 0.028  # the silence before a stop's burst, which its recording lacks

# A voice cannot slur as people do, so a full tone's share of this length is raised to this power.
_CLEAR_S, _HURRIED = 0.25, 0.6
_SHORTEST_PAUSE_S = 0.045  # nobody falls silent for less: the syllable rings on instead
_LAST_PAUSE_S = 0.24  # at the end of the text
_PARAGRAPH_PAUSES = 1.7  # of a sentence's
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
    voiced_s: tuple[float, float]


def lengths_and_pauses(
    sentence: Sentence,
    predicted_s: Floats,
    phone_lengths_s: Sequence[tuple[float, ...]],
    style: Style,
    least_phrase_pause_s: float,
    alone: Citation | None,
    rate: float,
) -> tuple[list[float], list[float]]:
    """Each syllable's length in seconds, and the pause after it."""
    mean_s, habits = style.speaker.mean_duration_s, style.habits
    relative = (predicted_s / mean_s).clip(*_RELATIVE_RANGE).tolist()
    lengths_s, pauses_s = [], []
    for i, syllable in enumerate(sentence.syllables):
        length_s = mean_s * relative[i]
        if length_s < _CLEAR_S and syllable.tone != 5:
            length_s = _CLEAR_S * (length_s / _CLEAR_S) ** _HURRIED
        if syllable.break_level == Break.BREATH and not syllable.ends_clause:
            length_s *= habits.breath_lengthening
        pause_s = _pause_s(syllable, sentence, habits)
        if syllable.break_level == Break.PHRASE:
            pause_s = max(pause_s, least_phrase_pause_s)
        if pause_s < _SHORTEST_PAUSE_S:
            length_s, pause_s = length_s + pause_s, 0.0
        length_s *= _ERHUA_SCALE if split(syllable.pinyin).is_erhua else 1
        if alone:
            length_s += float(alone.share[i] * (alone.duration_s[i] - length_s))
        if syllable.phones:
            length_s = sum(phone_lengths_s[i])
        pace = rate * syllable.manner.rate
        length_s *= _EMPHASIS_SCALE**syllable.manner.emphasis / pace
        lengths_s.append(max(length_s, _MIN_LENGTH_S))
        pauses_s.append(pause_s / pace if syllable.pause_s is None else syllable.pause_s)
    return lengths_s, pauses_s


def _pause_s(syllable: TextSyllable, sentence: Sentence, habits: Habits) -> float:
    if syllable.break_level == Break.SENTENCE:
        if sentence.sequel == "nothing":
            return _LAST_PAUSE_S
        return habits.sentence_pause_s * (
            _PARAGRAPH_PAUSES if sentence.sequel == "paragraph" else 1
        )
    if syllable.break_level == Break.BREATH:
        is_long = syllable.ends_clause or sentence.is_word_by_word
        return habits.comma_pause_s if is_long else habits.breath_pause_s
    return habits.phrase_pause_s if syllable.break_level == Break.PHRASE else 0.0


def place(
    sentence: Sentence,
    lengths_s: Sequence[float],
    pauses_s: Sequence[float],
    phone_lengths_s: Sequence[tuple[float, ...]],
    traits: VoiceTraits,
    rate: float,
) -> tuple[list[Times], float]:
    """Each syllable's times, in whole milliseconds, and the sentence's length."""
    placed = []
    start_s = round(sentence.lead_pause_s + LEAD_S / rate, 3)
    rows = zip(sentence.syllables, lengths_s, pauses_s, phone_lengths_s, strict=True)
    for syllable, length_s, pause_s, phones_s in rows:
        if syllable.phones:
            placed.append(_english_times(syllable.phones, phones_s, start_s, length_s))
        else:
            base, initial, *_ = split(syllable.pinyin)
            initial_s = _initial_s(initial, traits.initial_s[base], length_s)
            final_start_s, end_s = round(start_s + initial_s, 3), round(start_s + length_s, 3)
            voiced_start_s = start_s if initial in VOICED_INITIALS else final_start_s
            placed.append(Times(start_s, final_start_s, end_s, (voiced_start_s, end_s)))
        start_s = round(placed[-1].end_s + pause_s, 3)
    return placed, round(start_s + 0.0049, 2)


def _english_times(
    phones: Phones, phones_s: Sequence[float], start_s: float, length_s: float
) -> Times:
    shares = (part_s / sum(phones_s) for part_s in accumulate(phones_s, initial=0.0))
    edges_s = [round(start_s + length_s * share, 3) for share in shares]
    first, end = voiced_range(phones)
    return Times(start_s, edges_s[nucleus(phones)], edges_s[-1], (edges_s[first], edges_s[end]))


@lru_cache(maxsize=4096)
def closure_share(initial: str, recorded_s: float) -> float:
    """How much of a stop's planned time is the silence before its burst."""
    return _CLOSURE_S / (_CLOSURE_S + _consonant_s(initial, recorded_s))


def _consonant_s(initial: str, recorded_s: float) -> float:
    return math.sqrt(recorded_s * _USUAL_CONSONANT_S.get(initial, 0.0))


def _initial_s(initial: str, recorded_s: float, length_s: float) -> float:
    """The consonant's length in a syllable of `length_s`. It stays near its recorded length."""
    own_s = _consonant_s(initial, recorded_s) + (_CLOSURE_S if initial in STOPS else 0.0)
    stretch = length_s / (own_s + USUAL_FINAL_S)
    return float(min(own_s * min(stretch**0.5, 1.3), _MAX_INITIAL_SHARE * length_s))
