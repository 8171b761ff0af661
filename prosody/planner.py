"""From a model's prediction to a plan, for one voice and the user's settings."""

import math

import numpy as np

from prosody.delivery.intonation import Contours, deliver
from prosody.delivery.loudness import levels_db
from prosody.delivery.timing import place
from prosody.plan import (
    CONTOUR_POINTS,
    MAX_F0_HZ,
    MIN_F0_HZ,
    PlannedSyllable,
    SentencePlan,
    VoiceTraits,
)
from prosody.settings import ProsodySettings
from prosody.style import Style
from textproc.sentence import Sentence

_SEMITONES_PER_LOG = 12 / math.log(2)


def plan_sentence(
    sentence: Sentence, style: Style, traits: VoiceTraits, settings: ProsodySettings
) -> SentencePlan:
    if not sentence.syllables:
        return SentencePlan(sentence, (), round(sentence.lead_pause_s, 2))
    prediction = style.predict(sentence, settings)
    lengths = (prediction.duration_s / style.mean_duration_s).tolist()
    times, duration_s = place(sentence, lengths, traits, settings.rate)
    semitones = deliver(_SEMITONES_PER_LOG * prediction.log_f0, sentence, times, settings)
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
            (time.voiced_start_s, time.end_s),
            tuple(contours_hz[i]),
            loudness_db[i],
            prediction.choices[i] if prediction.choices else None,
            warps[i] if warps else None,
        )
        for i, (syllable, time) in enumerate(zip(sentence.syllables, times, strict=True))
    )
    return SentencePlan(sentence, tuple(planned), duration_s)


def codeword_semitones(
    sentence: Sentence, index: int, style: Style, traits: VoiceTraits, settings: ProsodySettings
) -> Contours:
    """(K, 16) above the speaking level: each codeword as it would be delivered at `index`."""
    prediction = style.predict(sentence, settings)
    lengths = (prediction.duration_s / style.mean_duration_s).tolist()
    times, _ = place(sentence, lengths, traits, settings.rate)
    codewords = style.codewords(settings, sentence.syllables[index].tone)
    # A model may move its codewords up or down by their context; the others would move alike.
    chosen = prediction.choices[index].code if prediction.choices else None
    offset = 0.0 if chosen is None else prediction.log_f0[index] - codewords[chosen]
    delivered = np.empty((len(codewords), CONTOUR_POINTS))
    log_f0 = prediction.log_f0.copy()
    for code, codeword in enumerate(codewords):
        log_f0[index] = codeword + offset
        delivered[code] = deliver(_SEMITONES_PER_LOG * log_f0, sentence, times, settings)[index]
    return delivered
