"""A stretch's syllables as the English guide reads them: phones with their edges in frames."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from prosody.plan import PlannedSyllable
from synthesis.english.guide import Segment, TimedPhones, english_guide, segments_of, stop_place
from synthesis.english.kindred_sounds import kindred_phones
from synthesis.stretch import FRAME_S
from textproc.english.phones import PHONES, STOPS, ends_in_obstruent, is_vowel, nucleus

_PAUSE_FRAMES = 100
_FLAP_FRAMES = 9  # a shorter stop has no burst, unless it opens a word or a stressed syllable
_VOWEL_WEIGHT = 2.0  # in a Mandarin final, against a glide or a nasal


def timed_phones(syllables: Sequence[PlannedSyllable], first_frame: int) -> TimedPhones:
    """Mandarin syllables get their kindred phones, so that English joins on to what is there."""
    segments, edges_s = [Segment()], [syllables[0].start_s]
    befores, afters = [None, *syllables[:-1]], [*syllables[1:], None]
    for before, planned, following in zip(befores, syllables, afters, strict=True):
        said = planned.syllable
        opens, closes = said.word_position == 0, said.word_position == said.word_length - 1
        if said.phones:
            segments += segments_of(said.phones, opens, closes)
            edges_s += planned.phone_edges_s()[1:]
        elif before and ends_in_obstruent(before.syllable.phones):
            # As before a pause, the word's last consonant is finished, and not run into the next.
            segments.append(Segment())
            edges_s.append(planned.end_s)
        else:
            segments += segments_of(kindred_phones(said.pinyin), opens, closes)
            edges_s += _kindred_edges_s(planned)[1:]
        if following:  # a gap inside a stretch is too short to fall silent in
            edges_s[-1] = following.start_s
    edges = np.array(edges_s) / FRAME_S - first_frame
    segments.append(Segment())
    edges = np.r_[edges[0] - _PAUSE_FRAMES, edges, edges[-1] + _PAUSE_FRAMES]
    return TimedPhones(segments, edges, _bursts(segments, edges))


def _bursts(segments: Sequence[Segment], edges: NDArray[np.float64]) -> NDArray[np.float64]:
    bursts, shares = np.full(len(segments), np.nan), english_guide().release_shares
    for i, segment in enumerate(segments):
        length = edges[i + 1] - edges[i]
        is_strong = segment.side < 0 and (segment.stress or segment.opens_word)
        if segment.phone in STOPS and (is_strong or length > _FLAP_FRAMES):
            share = shares[PHONES.index(segment.phone), stop_place(segments[i - 1], segment)]
            bursts[i] = np.floor(edges[i + 1] - max(share * length, 1)) + 0.5
    return bursts


def _kindred_edges_s(planned: PlannedSyllable) -> list[float]:
    phones = kindred_phones(planned.syllable.pinyin)
    in_initial = sum(phone not in ("W", "Y") for phone in phones[: nucleus(phones)])
    weights = np.cumsum([_VOWEL_WEIGHT if is_vowel(phone) else 1 for phone in phones[in_initial:]])
    final_s = (
        planned.final_start_s + (planned.end_s - planned.final_start_s) * weights / weights[-1]
    )
    return [*np.linspace(planned.start_s, planned.final_start_s, in_initial + 1), *final_s]
