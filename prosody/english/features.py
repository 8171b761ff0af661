"""What the text tells the English networks about each syllable and each phone."""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from prosody.arrays import Ints
from textproc.english.function_words import FUNCTION_WORDS
from textproc.english.phones import PHONES, SONORANTS, Phones, bare, nucleus, stress_of
from textproc.sentence import Break, TextSyllable

VALUES = 41  # that any one feature may have: a phone, a Mandarin sound, or a pause
_MANDARIN, _PAUSE = len(PHONES), len(PHONES) + 1
_VOICED = frozenset({"B", "D", "G", "V", "DH", "Z", "ZH", "JH"})
_WEAK, _SECONDARY, _SMALL_WORD, _ACCENT, _EDGE = range(5)


def weight_of(syllable: TextSyllable) -> int:
    """How heavy it is. A Mandarin syllable counts as lightly stressed, unless it is neutral."""
    if not syllable.phones:
        return _WEAK if syllable.tone == 5 else _SECONDARY
    if (stress := stress_of(syllable.phones)) != 1:
        return _SECONDARY if stress else _WEAK
    return _SMALL_WORD if syllable.hanzi.lower() in FUNCTION_WORDS else _ACCENT


def last_accent(syllables: Sequence[TextSyllable]) -> int:
    """The index of the last of the heaviest syllables, where a phrase's melody turns."""
    return max(range(len(syllables)), key=lambda i: (weight_of(syllables[i]), i))


def syllable_features(group: Sequence[TextSyllable], opens_sentence: bool, falls: bool) -> Ints:
    """(n, features) for one breath group, which ends with a statement's fall if it `falls`."""
    weights = [_EDGE, _EDGE, *map(weight_of, group), _EDGE, _EDGE]
    heavy = [
        w == _ACCENT or (w == _SECONDARY and not s.phones)
        for w, s in zip(weights[2:], group, strict=False)
    ]
    accents, rows = [0, *accumulate(heavy)], []
    for i, syllable in enumerate(group):
        phones, after = syllable.phones or ("AH1",), len(group) - 1 - i
        vowel, left_in_word = nucleus(phones), syllable.word_length - 1 - syllable.word_position
        accents_after = min(accents[-1] - accents[i + 1], 3)
        rows.append(
            (
                *weights[i : i + 5],
                2 * min(i, 9) + opens_sentence,
                2 * min(after, 9) + falls,
                2 * min(accents[i], 5) + opens_sentence,
                (4 * falls + accents_after) * 4 + weights[i + 2],
                (8 * i + 4) // len(group) * 2 + falls,
                3 * min(syllable.word_position, 2) + min(left_in_word, 2),
                _edge_kind(phones[:vowel][-1:]) * 4 + min(vowel, 3),
                _edge_kind(phones[vowel + 1 :][:1]) * 4 + min(len(phones) - 1 - vowel, 3),
                PHONES.index(bare(phones[vowel])),
            )
        )
    return np.array(rows)


def phone_features(group: Sequence[TextSyllable], syllable_rows: Ints) -> Ints:
    """(phones, features) for the English syllables of the group."""
    names = [[PHONES.index(bare(p)) for p in s.phones] or [_MANDARIN] for s in group]
    flat = [_PAUSE, *(name for own in names for name in own), _PAUSE]
    rows, place = [], 0
    for syllable, own, row in zip(group, names, syllable_rows.tolist(), strict=True):
        ends_phrase = syllable is group[-1] or syllable.break_level >= Break.PHRASE
        ending = 2 if ends_phrase else syllable.word_position == syllable.word_length - 1
        for i in range(len(syllable.phones)):
            side = int(np.sign(i - nucleus(syllable.phones))) + 1
            opens_word = i == 0 == syllable.word_position
            kind = (3 * side + ending) * 4 + weight_of(syllable)
            rows.append((*flat[place + i : place + i + 3], kind, opens_word, *row))
        place += len(own)
    return np.array(rows)


def _edge_kind(phones: Phones) -> int:
    """0 for no consonant, and then a sonorant, another voiced one, and a voiceless one."""
    return 0 if not phones else 1 if phones[0] in SONORANTS else 2 if phones[0] in _VOICED else 3
