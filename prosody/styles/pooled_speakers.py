"""Several speakers as one: a common level and pace, and the tones of those who say words."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from prosody.arrays import Floats
from prosody.careful.depth import kinds_of, lacking, tone_shapes
from prosody.careful.words import WordTones
from prosody.contour import PLACES
from prosody.examples import Examples, Utterance
from prosody.learning.features import Features
from prosody.learning.linear import Effects

Corpus = Sequence[Utterance]
_LONGEST_WORD = 4
# What the speakers can agree on. The rest is each one's own, and blurs the codebooks of all.
_SHARED = Features(
    (
        "tone", "tone@-1*tone", "tone*tone@1", "tone*voiced_onset", "tone*clause_place",
        "clause_start", "clause_end", "eighth", "phrase_start", "phrase_end", "slot",
    )
)  # fmt: skip
_RIDGE = 10.0
_TRACE = 0.5 * np.clip(1 - PLACES / 0.6, 0, 1) ** 2
_OWN_SHARE = 0.4


def pool(corpora: Sequence[Corpus]) -> list[Utterance]:
    """The utterances to train on. Each corpus is one speaker's.

    Words have no sentence melody to teach. Beside running speech they lend it their tones, and
    count for the level and the pace, but are not trained on.
    """
    if len(corpora) == 1:
        return list(corpora[0])
    speakers = [Examples.of(corpus) for corpus in corpora]
    level = float(np.mean([one.heights.level for one in speakers]))
    pace_s = np.exp(np.mean([np.log(one.measures.duration_s.mean()) for one in speakers]))
    says_words = [np.median([len(u.syllables) for u in c]) <= _LONGEST_WORD for c in corpora]
    lent = [
        WordTones.fit(s).running for s, is_so in zip(speakers, says_words, strict=True) if is_so
    ]
    pooled: list[Utterance] = []
    for corpus, speaker, is_words in zip(corpora, speakers, says_words, strict=True):
        if is_words and not all(says_words):
            continue
        log_f0 = speaker.log_f0
        if lent and not is_words:
            log_f0 = log_f0 + _deepening(speaker, np.mean(lent, axis=0))
        change = _agreed(speaker, log_f0) - speaker.log_f0 + level - speaker.heights.level
        ends = np.cumsum([len(one.syllables) for one in corpus])[:-1]
        stretch = float(pace_s / speaker.measures.duration_s.mean())
        pooled += (
            _changed(one, part, stretch)
            for one, part in zip(corpus, np.split(change, ends), strict=True)
        )
    return pooled


def _deepening(speaker: Examples, careful: Floats) -> Floats:
    """(n, 16) to add to the speaker's pitch, so that the tones are as deep as `careful`.

    A deeper tone also leaves more of a trace on the next.
    """
    context = speaker.context
    kinds = kinds_of(context.syllables)
    added = lacking(tone_shapes(speaker.log_f0, kinds), careful)[kinds]
    steps = (added[:-1, -1:] - added[1:, :1]) * (context["pause"][:-1, None] == 0)
    added[1:] += steps * _TRACE
    return added


def _agreed(speaker: Examples, log_f0: Floats) -> Floats:
    """(n, 16) `log_f0` with less of what the text does not explain. Missing pitch is predicted."""
    shared = Effects.fit(_SHARED, speaker.context, speaker.log_f0, _RIDGE).predict(speaker.context)
    own_share = _OWN_SHARE * speaker.measures.has_pitch[:, None]
    return np.asarray(log_f0 - (1 - own_share) * (speaker.log_f0 - shared))


def _changed(utterance: Utterance, log_f0_change: Floats, stretch: float) -> Utterance:
    old = utterance.measures
    new = replace(old, log_f0=old.log_f0 + log_f0_change, edges_s=stretch * old.edges_s)
    return replace(utterance, measures=new)
