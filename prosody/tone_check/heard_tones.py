"""From a recording and its text to the tone heard in each syllable, and whether it is right."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from prosody.alignment.frames import FRAME_S, analyse, to_mono
from prosody.arrays import Floats, Ints
from prosody.recognition.verification import WORD_SYLLABLES, Verification, verify
from prosody.tone_check.network import shipped_networks, tone_probabilities
from prosody.tone_check.sandhi import right_tones
from prosody.tone_check.shapes import shapes_of
from prosody.tone_check.syllable_places import Located, locate_in, transcribed
from resources.errors import InputError
from resources.messages import Message
from textproc.pinyin import split
from textproc.sentence import TextSyllable

_DOUBT = 0.25  # a right tone passes if it is this likely against the likeliest
_DOUBT_NEUTRAL = 0.08  # it has no shape of its own, and careful speakers give it some weight
_UNWANTED_NEUTRAL = 0.2  # a full tone that ends in creak is as short and weak
_PAUSE_FRAMES = 15
_MAX_LEFT_OVER_S = 0.3
_MAX_SYLLABLE_S = 1.6


class Hearing(NamedTuple):
    bases: list[str | None]  # what each of the text's n syllables sounded like; None if not said
    located: Located  # of the m that were said
    probabilities: Floats  # (m, 5) of their tones. The text's tones take no part in them

    @property
    def said(self) -> list[int]:
        """The numbers of those m in the text."""
        return [number for number, base in enumerate(self.bases) if base]

    @property
    def spans(self) -> Ints:
        """(n, 2) in frames. That of a syllable which was not said is empty."""
        spans = np.zeros((len(self.bases), 2), np.intp)
        spans[self.said] = self.located.spans
        return np.maximum.accumulate(spans.ravel()).reshape(-1, 2)


class Judgement(NamedTuple):
    """The tone heard and whether it is right. Both are None if the recording does not tell."""

    heard: int | None
    is_right: bool | None
    sounded_like: str = ""  # another syllable, without its tone


def hear(samples: Floats, rate_hz: float, syllables: Sequence[TextSyllable]) -> Hearing:
    """What was said, where, and in which tones. Raises InputError if it is plainly another text.

    `samples` is (n,) or (n, channels).
    """
    frames = analyse(samples, rate_hz)
    transcribed(frames, syllables)  # refuses a recording that is too short, or has no voice
    wanted = [None if syllable.phones else split(syllable.pinyin).base for syllable in syllables]
    found = verify(to_mono(samples, rate_hz), wanted)
    _require_text(found, wanted)
    said = [
        syllable if own in (None, base) else replace(syllable, pinyin=f"{base}{syllable.tone}")
        for syllable, own, base in zip(syllables, wanted, found.bases, strict=True)
        if base
    ]
    located = locate_in(transcribed(frames, said))
    _require_nothing_more(located)
    return Hearing(found.bases, located, tone_probabilities(shapes_of(located), shipped_networks()))


def judge(hearing: Hearing, syllables: Sequence[TextSyllable]) -> list[Judgement]:
    spans, is_alone = hearing.spans, len(hearing.said) == 1
    has_pause = [*(spans[1:, 0] - spans[:-1, 1] >= _PAUSE_FRAMES).tolist(), False]
    choices = right_tones(syllables, has_pause)
    judgements = [Judgement(None, None)] * len(syllables)
    for number, chances in zip(hearing.said, hearing.probabilities, strict=True):
        tones, base = choices[number], hearing.bases[number] or ""
        other = base * (base != split(syllables[number].pinyin).base)
        strengths = hearing.located.recording.frames.strengths[slice(*spans[number]), 0]
        # A neutral tone is light against the syllable before it, so it cannot be heard alone.
        if (is_alone and tones == {5}) or (5 not in tones and (strengths > 0.4).sum() < 2):
            judgements[number] = Judgement(None, False if other else None, other)
            continue
        odds = dict(enumerate(chances[: 4 if is_alone else 5].tolist(), 1))
        if 5 in odds.keys() - tones:
            odds[5] *= _UNWANTED_NEUTRAL
        for tone in tones & odds.keys():
            odds[tone] /= _DOUBT_NEUTRAL if tone == 5 else _DOUBT
        heard = max(odds, key=lambda tone: odds[tone])
        judgements[number] = Judgement(heard, heard in tones and not other, other)
    return judgements


def _require_text(found: Verification, wanted: Sequence[str | None]) -> None:
    """A wrong word gets its verdict, but a wrong sentence would get nothing but noise."""
    pairs = [(own, base) for own, base in zip(wanted, found.bases, strict=True) if base]
    if not pairs:
        raise InputError("say_just_this_text", cause=Message("no_syllable_heard"))
    fitting = sum(own in (None, base) for own, base in pairs)
    if len(wanted) > WORD_SYLLABLES and 2 * fitting <= len(pairs):
        raise InputError("say_just_this_text", cause=Message("recording_unlike_text"))
    # One more is allowed, since a third tone that breaks in two sounds like two syllables.
    if None not in wanted and found.syllable_count > 1.2 * len(wanted) + 1:
        cause = Message("syllables_beyond_text", heard=found.syllable_count, count=len(wanted))
        raise InputError("say_just_this_text", cause=cause)


def _require_nothing_more(located: Located) -> None:
    count, is_left_over = len(located.spans), located.recording.frames.is_vowel_like
    for start, end in located.spans:
        is_left_over[start : min(end, start + round(_MAX_SYLLABLE_S / FRAME_S))] = False
    left_over_s = is_left_over.sum() * FRAME_S
    if left_over_s > _MAX_LEFT_OVER_S + 0.02 * count:
        raise InputError(
            "say_just_this_text", cause=Message("speech_beyond_text", length_s=left_over_s)
        )
