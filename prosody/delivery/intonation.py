"""From a model's contours to the ones that are spoken. All are (n, 16), in semitones."""

import json
from collections.abc import Sequence
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from prosody.delivery.timing import Times
from prosody.plan import CONTOUR_POINTS
from prosody.settings import ProsodySettings
from resources.paths import SHIPPED
from textproc.sentence import Sentence

Contours = NDArray[np.float64]

TONE_SHAPES_PATH = SHIPPED / "voices" / "tone-shapes.json"
_RAMP = np.linspace(0.0, 1.0, CONTOUR_POINTS)
# A neutral syllable has no shape of its own: it is high after tone 3 and low after the others.
_NEUTRAL_AFTER = {0: (0, -2), 1: (1, -3), 2: (1.5, -2), 3: (-1.5, 1), 4: (-2, -3), 5: (-1, -2)}
_EMPHASIS_DEPTH = 0.35  # of the careful shape, for each step of emphasis
_EMPHASIS_SEMITONES = 1.0
_QUESTION_SEMITONES = 3.5
_QUESTION_SYLLABLES = 4
_QUESTION_END_SEMITONES = 2.5
_EXCLAMATION_SEMITONES = 1.5
_EXCLAMATION_RANGE = 1.2
# A tone starts from where the last one ended, so the later syllable gives way the most.
_CARRY_OVER = 0.8 * np.clip(1 - _RAMP / 0.35, 0, 1) ** 2
_ANTICIPATION = 0.2 * np.clip(1 - _RAMP[::-1] / 0.2, 0, 1) ** 2
_FULLY_JOINED_CLARITY = 0.25


def deliver(
    modelled: Contours, sentence: Sentence, times: Sequence[Times], settings: ProsodySettings
) -> Contours:
    """Above the speaking level. A plain statement at clarity 0 and range 1 is left as it is."""
    emphasis = np.array([[syllable.manner.emphasis] for syllable in sentence.syllables])
    shift = np.array([[syllable.manner.pitch_semitones] for syllable in sentence.syllables])
    depth = settings.clarity + _EMPHASIS_DEPTH * emphasis
    contours = modelled + np.maximum(depth, 0) * _careful_shapes(sentence)
    contours = _in_mood(contours + _EMPHASIS_SEMITONES * emphasis, sentence)
    contours = settings.pitch_range * contours + shift
    return _joined(contours, times, min(settings.clarity / _FULLY_JOINED_CLARITY, 1.0))


@cache
def _shapes_by_context() -> Contours:
    """(6, 6, 16) by the tone before (0 for none) and the tone."""
    shapes = np.zeros((6, 6, CONTOUR_POINTS))
    shapes[:, 1:5] = json.loads(TONE_SHAPES_PATH.read_text("utf-8"))["semitones"]
    for before, (start, end) in _NEUTRAL_AFTER.items():
        shapes[before, 5] = start + (end - start) * _RAMP
    return shapes


def _careful_shapes(sentence: Sentence) -> Contours:
    tones = [syllable.tone for syllable in sentence.syllables]
    before = [0 if syllable.ends_clause else syllable.tone for syllable in sentence.syllables]
    return _shapes_by_context()[[0, *before[:-1]], tones]


def _in_mood(contours: Contours, sentence: Sentence) -> Contours:
    """A question climbs over its last syllables. An exclamation's last clause is high and wide."""
    if sentence.mood == "statement":
        return contours
    clause_length = len(sentence.clauses()[-1])
    from_end = np.arange(len(contours), 0, -1)[:, None]
    if sentence.mood == "exclamation":
        raised = _EXCLAMATION_RANGE * contours + _EXCLAMATION_SEMITONES
        return np.where(from_end <= clause_length, raised, contours)
    climb = np.maximum(1 - (from_end - _RAMP) / min(_QUESTION_SYLLABLES, clause_length), 0)
    lift: Contours = _QUESTION_SEMITONES * climb + _QUESTION_END_SEMITONES * (from_end == 1) * _RAMP
    return contours + lift


def _joined(contours: Contours, times: Sequence[Times], strength: float) -> Contours:
    """Close the step wherever the voice runs on from one syllable into the next."""
    runs_on = [a.end_s == b.voiced_start_s for a, b in pairwise(times)]
    steps = strength * (contours[1:, :1] - contours[:-1, -1:]) * np.array(runs_on)[:, None]
    joined = contours.copy()
    joined[1:] -= steps * _CARRY_OVER
    joined[:-1] += steps * _ANTICIPATION
    return joined
