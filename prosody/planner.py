"""From a model's prediction to a plan, for one voice and the user's settings."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from prosody.arrays import Floats
from prosody.delivery.alone import citation
from prosody.delivery.intonation import deepening, deliver
from prosody.delivery.loudness import levels_db
from prosody.delivery.timing import lengths_and_pauses, place
from prosody.plan import (
    CONTOUR_POINTS,
    MAX_F0_HZ,
    MIN_F0_HZ,
    Choice,
    PlannedSyllable,
    SentencePlan,
    VoiceTraits,
)
from prosody.settings import ProsodySettings
from prosody.styles.style import Prediction, Style
from textproc.sentence import Sentence, TextSyllable


class Rehearsal(NamedTuple):
    """A sentence's prosody under the style and settings, before it is fitted to a voice."""

    prediction: Prediction
    log_f0: Floats  # (n, 16) with the tones deepened
    lengths_s: list[float]
    pauses_s: list[float]
    phone_lengths_s: Sequence[tuple[float, ...]]  # empty for a Mandarin syllable


def rehearse(
    sentence: Sentence, style: Style, settings: ProsodySettings, least_phrase_pause_s: float = 0.0
) -> Rehearsal:
    predicted, alone = style.predict(sentence, settings), citation(sentence, settings.clarity)
    own_tones = style.tones(settings.prosody)
    added = deepening(predicted.log_f0, sentence, own_tones, alone, settings.clarity)
    log_f0: Floats = predicted.log_f0 + added
    phone_lengths_s: list[tuple[float, ...]] = [()] * len(sentence.syllables)
    if any(syllable.phones for syllable in sentence.syllables):
        from prosody.english.delivery import with_english

        log_f0, phone_lengths_s = with_english(sentence, log_f0, predicted.duration_s)
    timing = lengths_and_pauses(
        sentence,
        predicted.duration_s,
        phone_lengths_s,
        style,
        least_phrase_pause_s,
        alone,
        settings.rate,
    )
    return Rehearsal(predicted, log_f0, *timing, phone_lengths_s)


def plan_sentence(
    sentence: Sentence, style: Style, traits: VoiceTraits, settings: ProsodySettings
) -> SentencePlan:
    if not sentence.syllables:
        return SentencePlan(sentence, (), round(sentence.lead_pause_s, 2))
    prediction, log_f0, lengths_s, pauses_s, phone_lengths_s = rehearse(
        sentence, style, settings, traits.phrase_pause_s
    )
    times, duration_s = place(sentence, lengths_s, pauses_s, phone_lengths_s, traits, settings.rate)
    semitones = deliver(log_f0, sentence, pauses_s, settings, traits.top_semitones, traits.level_hz)
    f0_hz = traits.level_hz * np.exp2((semitones + settings.pitch_semitones) / 12)
    contours_hz = f0_hz.clip(MIN_F0_HZ, MAX_F0_HZ).tolist()
    loudness_db = levels_db(sentence, prediction.loudness_db.tolist(), settings.volume_db)
    warps = prediction.warps if settings.warping == "segments" else None
    planned = (
        PlannedSyllable(
            syllable,
            time.start_s,
            time.final_start_s,
            time.end_s,
            time.voiced_s,
            tuple(contours_hz[i]),
            loudness_db[i],
            _choice(prediction, i, syllable),
            warps[i] if warps and not syllable.phones else None,
            phone_lengths_s=phone_lengths_s[i],
        )
        for i, (syllable, time) in enumerate(zip(sentence.syllables, times, strict=True))
    )
    return SentencePlan(sentence, tuple(planned), duration_s)


def _choice(prediction: Prediction, index: int, syllable: TextSyllable) -> Choice | None:
    """An English syllable lies in a state of its clause, but its contour is no codeword."""
    choice = prediction.choices[index] if prediction.choices else None
    return Choice(None, choice.state, ()) if choice and syllable.phones else choice


def codeword_semitones(
    sentence: Sentence, index: int, style: Style, traits: VoiceTraits, settings: ProsodySettings
) -> Floats:
    """(K, 16) above the speaking level: each codeword as it would be delivered at `index`."""
    prediction, log_f0, _, pauses_s, _ = rehearse(sentence, style, settings, traits.phrase_pause_s)
    codewords = style.codewords(settings, sentence.syllables[index].tone)
    # All are moved as the chosen one was.
    chosen = prediction.choices[index].code if prediction.choices else None
    offset = 0.0 if chosen is None else log_f0[index] - codewords[chosen]
    delivered = np.empty((len(codewords), CONTOUR_POINTS))
    for code, codeword in enumerate(codewords):
        log_f0[index] = codeword + offset
        delivered[code] = deliver(
            log_f0, sentence, pauses_s, settings, traits.top_semitones, traits.level_hz
        )[index]
    return delivered
