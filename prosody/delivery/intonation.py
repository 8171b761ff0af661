"""From a model's contours to the ones that are spoken. All are (n, 16)."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from prosody.arrays import Floats
from prosody.careful.depth import kinds_of, lacking
from prosody.careful.words import shipped_words
from prosody.contour import PLACES
from prosody.delivery.alone import Citation, citation
from prosody.delivery.moods import in_mood
from prosody.delivery.register import lowering
from prosody.settings import ProsodySettings
from textproc.english.phones import SONORANTS, bare, ends_in_obstruent
from textproc.pinyin import VOICED_INITIALS, split
from textproc.sentence import REFERENCE_HZ, Sentence, TextSyllable

SEMITONES_PER_LOG = 12 / math.log(2)
_EMPHASIS_DEPTH = 0.35  # of the tone's shape, for each step of emphasis
_EMPHASIS_SEMITONES = 1.0
# A tone starts from where the last one ended, so the later syllable gives way the most.
_CARRY_OVER = 0.8 * np.clip(1 - PLACES / 0.35, 0, 1) ** 2
_ANTICIPATION = 0.2 * np.clip(1 - PLACES[::-1] / 0.2, 0, 1) ** 2
_FULLY_DELIVERED_CLARITY = 0.25


def deepening(
    log_f0: Floats, sentence: Sentence, own_tones: Floats, alone: Citation | None, clarity: float
) -> Floats:
    """What clarity and emphasis add to a model's `log_f0`, whose `tone_shapes` are `own_tones`."""
    kinds = kinds_of(sentence.syllables)
    lacks = min(clarity, 1) * _lacking(own_tones.astype(float).tobytes())
    added = lacks[kinds]
    if alone:
        added += alone.share[:, None] * (alone.log_f0 - log_f0 - added)
    emphasis = np.array([[syllable.manner.emphasis] for syllable in sentence.syllables])
    deeper = max(clarity - 1, 0) / 2 + _EMPHASIS_DEPTH * emphasis
    return np.asarray(added + deeper * (own_tones + lacks)[kinds])


@lru_cache(maxsize=16)
def _lacking(own_tones: bytes) -> Floats:
    careful = shipped_words().running
    return lacking(np.frombuffer(own_tones).reshape(careful.shape), careful)


def deliver(
    log_f0: Floats,
    sentence: Sentence,
    pauses_s: Sequence[float],
    settings: ProsodySettings,
    top_semitones: float | None = None,
    level_hz: float = REFERENCE_HZ,
) -> Floats:
    """Semitones above the speaking level. A plain statement at clarity 0 is left as it is."""
    emphasis = np.array([[syllable.manner.emphasis] for syllable in sentence.syllables])
    level_hz *= 2 ** (settings.pitch_semitones / 12)
    shift = np.array([[s.manner.semitones_from(level_hz)] for s in sentence.syllables])
    contours = in_mood(SEMITONES_PER_LOG * log_f0 + _EMPHASIS_SEMITONES * emphasis, sentence)
    strength = min(settings.clarity / _FULLY_DELIVERED_CLARITY, 1)
    if top_semitones is not None:
        contours -= strength * lowering(contours, _tops(sentence, top_semitones, settings.clarity))
    contours = settings.pitch_range * contours + shift
    runs_on = [
        pause_s == 0 and _runs_on(*pair)
        for pause_s, pair in zip(pauses_s, pairwise(sentence.syllables), strict=False)
    ]
    return _joined(contours, strength * np.array(runs_on))


def _tops(sentence: Sentence, top_semitones: float, clarity: float) -> Floats:
    """(n,) how high each syllable may go.

    Emphasis and a clarity above 1 ask for more, and a word said alone keeps the textbook's form.
    """
    emphasis = np.array([max(syllable.manner.emphasis, 0) for syllable in sentence.syllables])
    tops = top_semitones * (1 + max(clarity - 1, 0) / 2 + _EMPHASIS_DEPTH * emphasis)
    if alone := citation(sentence, clarity):
        tops = np.maximum(tops, alone.share * SEMITONES_PER_LOG * alone.log_f0.max(axis=1))
    return np.asarray(tops + _EMPHASIS_SEMITONES * emphasis)


def _runs_on(earlier: TextSyllable, later: TextSyllable) -> bool:
    """Whether no voiceless sound comes between the two syllables' contours."""
    if ends_in_obstruent(earlier.phones):
        return False
    if later.phones:
        return bare(later.phones[0]) in SONORANTS
    return split(later.pinyin).initial in VOICED_INITIALS


def _joined(contours: Floats, strengths: Floats) -> Floats:
    """Close the step wherever the voice runs on from one syllable into the next."""
    steps = strengths[:, None] * (contours[1:, :1] - contours[:-1, -1:])
    joined = contours.copy()
    joined[1:] -= steps * _CARRY_OVER
    joined[:-1] += steps * _ANTICIPATION
    return joined
