"""How deep a speaker's tones are, and what they lack of a careful speaker's.

Syllables are of 14 kinds: the four tones inside a phrase, at its end and at a clause's end, and
the neutral tone after tone 3 and elsewhere. All contours are in natural-log F0.
"""

import itertools
from collections.abc import Sequence
from functools import cache

import numpy as np

from prosody.arrays import Floats, Ints, group_means
from prosody.plan import CONTOUR_POINTS
from textproc.sentence import Break, TextSyllable

KINDS = 14
_NEUTRAL, _NEUTRAL_AFTER_THIRD = 12, 13
_PROBE_BASES = ("ta", "mi", "shu", "jian", "guo", "yang", "de")


def kinds_of(syllables: Sequence[TextSyllable]) -> Ints:
    kinds, is_after_third = [], False
    for syllable in syllables:
        tone = syllable.tone
        if tone == 5:
            kinds.append(_NEUTRAL_AFTER_THIRD if is_after_third else _NEUTRAL)
        else:
            place = 2 if syllable.ends_clause else syllable.break_level >= Break.PHRASE
            kinds.append(4 * place + tone - 1)
        is_after_third = tone == 3 and not syllable.ends_clause
    return np.array(kinds, dtype=np.intp)


def centred(shapes: Floats) -> Floats:
    """(14, 16) `shapes` less the mean of the four tones in each place, which is intonation."""
    levels = shapes[:_NEUTRAL].reshape(3, -1).mean(axis=1)
    return np.asarray(shapes - np.append(levels.repeat(4), [levels[0]] * 2)[:, None])


def tone_shapes(log_f0: Floats, kinds: Ints) -> Floats:
    """(14, 16) the mean contours, centred. A kind that is absent is taken as level."""
    return centred(group_means(log_f0, kinds, KINDS, float(log_f0.mean())))


def lacking(own: Floats, careful: Floats) -> Floats:
    """(14, 16) to add to a speaker's `tone_shapes`, so that they are as deep as the careful ones.

    Height and movement each get the share of the careful one that they fall short by. Nothing is
    taken from a tone that is already deeper, and what is the speaker's own way stays.
    """
    added = np.zeros((KINDS, CONTOUR_POINTS))
    for have, want in zip(_parts(own), _parts(careful), strict=True):
        reached = (have * want).sum(axis=1) / ((want**2).sum(axis=1) + 1e-9)
        added += np.clip(1 - reached, 0, 1)[:, None] * want
    return added


def _parts(shapes: Floats) -> tuple[Floats, Floats]:
    heights = shapes.mean(axis=1, keepdims=True)
    return heights, shapes - heights


@cache
def probe() -> tuple[TextSyllable, ...]:
    """Made-up syllables to measure a model's tones on: each pair of tones once in each place.

    A model's contours for these tell how deep its tones are, whenever its file was made.
    """
    pairs = list(itertools.product((1, 2, 3, 4), (1, 2, 3, 4, 5)))
    tones = [t for i in range(20) for step in (0, 7, 13, 16) for t in pairs[(i + step) % 20]]
    breaks = (Break.WORD, Break.PHRASE, Break.WORD, Break.SENTENCE)
    syllables = []
    for i, tone in enumerate(tones):
        level = breaks[i % 8 // 2] if i % 2 else Break.NONE
        is_last = level == Break.SENTENCE
        said = 2 if not is_last and tone == tones[i + 1] == 3 else tone
        reading = f"{_PROBE_BASES[i % len(_PROBE_BASES)]}{said}"
        syllables.append(
            TextSyllable((i, i + 1), 0, "", reading, reading, level, is_last, i % 2, 2)
        )
    return tuple(syllables)
