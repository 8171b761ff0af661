"""From a recording and its text to the tone heard in each syllable, and whether it is right."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from prosody.alignment.frames import FRAME_S
from prosody.arrays import Floats
from prosody.tone_check.network import shipped_networks, tone_probabilities
from prosody.tone_check.sandhi import right_tones
from prosody.tone_check.shapes import shapes_of
from prosody.tone_check.syllable_places import Located, locate
from resources.errors import InputError
from resources.messages import Message
from textproc.sentence import TextSyllable

# A right tone passes if it is this likely against the likeliest. Tones blur in running speech.
_DOUBT_ALONE, _DOUBT_IN_SPEECH = 0.5, 0.25
_DOUBT_NEUTRAL = 0.08  # it has no shape of its own, and careful speakers give it some weight
_PAUSE_FRAMES = 15
# These are looser than for a corpus, as a learner's consonants and vowels are not on trial.
_MAX_MISFIT, _MAX_WORD_MISFIT = 12.5, 15.0
_WORD_SYLLABLES = 4
_MAX_LEFT_OVER_S = 0.3
_MAX_SYLLABLE_S = 1.6
_SQUEEZED_FRAMES, _MISSING_MISFIT = 9, 15.0


class Hearing(NamedTuple):
    located: Located
    probabilities: Floats  # (n, 5) of the tones. The text's tones take no part in them


class Judgement(NamedTuple):
    """The tone heard and whether it is right. Both are None if the recording does not tell."""

    heard: int | None
    is_right: bool | None


def hear(samples: Floats, rate_hz: float, syllables: Sequence[TextSyllable]) -> Hearing:
    """Each syllable's place and likely tones. Raises InputError if other syllables were said.

    `samples` is (n,) or (n, channels).
    """
    located = locate(samples, rate_hz, syllables)
    _require_match(located)
    return Hearing(located, tone_probabilities(shapes_of(located), shipped_networks()))


def judge(hearing: Hearing, syllables: Sequence[TextSyllable]) -> list[Judgement]:
    spans, is_alone = hearing.located.spans, len(syllables) == 1
    has_pause = [*(spans[1:, 0] - spans[:-1, 1] >= _PAUSE_FRAMES).tolist(), False]
    doubt = _DOUBT_ALONE if is_alone else _DOUBT_IN_SPEECH
    judgements = []
    for number, tones in enumerate(right_tones(syllables, has_pause)):
        # A neutral tone is light against the syllable before it, so it cannot be heard alone.
        if (is_alone and tones == {5}) or not _tells(hearing.located, number, tones):
            judgements.append(Judgement(None, None))
            continue
        odds = dict(enumerate(hearing.probabilities[number, : 4 if is_alone else 5].tolist(), 1))
        for tone in tones:
            odds[tone] /= _DOUBT_NEUTRAL if tone == 5 else doubt
        heard = max(odds, key=lambda tone: odds[tone])
        judgements.append(Judgement(heard, heard in tones))
    return judgements


def _tells(located: Located, number: int, tones: set[int]) -> bool:
    """Whether the syllable can be judged: it was said, and has voice or may be neutral."""
    start, end = located.spans[number]
    if end - start <= _SQUEEZED_FRAMES and located.unadapted.misfits[number] > _MISSING_MISFIT:
        return False
    return 5 in tones or bool((located.recording.frames.strengths[start:end, 0] > 0.4).sum() >= 2)


def _require_match(located: Located) -> None:
    count, is_left_over = len(located.spans), located.recording.frames.is_vowel_like
    for start, end in located.spans:
        is_left_over[start : min(end, start + round(_MAX_SYLLABLE_S / FRAME_S))] = False
    left_over_s = is_left_over.sum() * FRAME_S
    if left_over_s > _MAX_LEFT_OVER_S + 0.02 * count:
        raise InputError(
            "say_just_this_text", cause=Message("speech_beyond_text", length_s=left_over_s)
        )
    limit = _MAX_WORD_MISFIT if count <= _WORD_SYLLABLES else _MAX_MISFIT
    if np.mean(located.unadapted.misfits) > limit:
        raise InputError("say_just_this_text", cause=Message("recording_unlike_text"))
