"""Moving the English guide's envelopes into one voice's timbre, with no English recorded.

The voice says some Mandarin syllables that English also has, and the guide says their kindred
phones at the same times. Comparing the two gives a stretch of the frequency axis, how widely the
voice's vowels differ from each other, and a filter for each kind of sound.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from prosody.delivery.timing import place
from prosody.plan import CONTOUR_POINTS, PlannedSyllable
from synthesis.english.guide import Segment, english_guide
from synthesis.english.timed_phones import timed_phones
from synthesis.flow.envelopes import Bands, blurred, formants, importance, power_db, ramp
from synthesis.flow.guide import Matrix
from synthesis.spectra import NEPERS_PER_DB, interpolation
from synthesis.stretch import Stretch
from synthesis.voice import Voice
from textproc.english.phones import NASALS, SONORANTS
from textproc.sentence import Break, Sentence, TextSyllable

# Every voice has these, or makes them up. Together they cover the vowels evenly.
_PROBE = "ma xi fei sou lai mi shu hao ye sa ni tou wei sen pi ku da shen mei su ti fa"
_PROBE_SYLLABLE_S = 0.24
_WARPS = np.geomspace(0.84, 1.3, 16)
_VOWEL, _NASAL, _HISS, _HUSH, _OTHER = range(5)
_KINDS = {
    **dict.fromkeys(SONORANTS, _VOWEL),
    **dict.fromkeys(NASALS, _NASAL),
    **dict.fromkeys(("S", "Z"), _HISS),
    **dict.fromkeys(("SH", "ZH", "CH", "JH"), _HUSH),
}
_KIND_COUNT = 5
_FILTER_REACH_BANDS = 3  # a finer difference between kinds would copy one Mandarin sound
_SPREAD_REACH_BANDS, _SPREAD_RANGE = 4, (0.6, 1.6)
# Where the formants tell one sound from another, a filter has only its broad slope: its peaks
# would be those of Mandarin vowels and of the voice's room.
_BROAD_FILTER, _BROAD_REACH_BANDS = ((4500, 1.0), (6000, 0.0)), 8
# Mandarin's p, t, k and h are rougher than the English ones, so they only set the bandwidth.
_OTHER_FILTER = ((6000, 0.0), (7500, 1.0))
# ARCTIC's vowels are so dull here that the filter would turn their stray noise into a hiss.
_CAPPED_TREBLE = ((5000, 0.0), (6500, 1.0))
_WOMAN_HZ = 165.0  # a voice from here up takes its English from the woman, and others from the man
_VOICE_BAR = ((1500, 1.0), (3000, 0.0))  # in a voiced consonant, this band is the voice's


@dataclass(frozen=True, eq=False)
class Timbre:
    """Arrays are over the voice's bands."""

    band_hz: Bands
    speaker: int  # of the guide
    warping: Matrix  # (the guide's bands, bands)
    guide_mean_db: Matrix  # (bands,) of its vowels
    spreading: Matrix  # (bands, bands) for what a vowel has beside that mean
    filter_db: Matrix  # (bands,) from the guide's vowels to the voice's
    kind_filters_db: Matrix  # (kinds, bands) what each kind of sound needs beyond that
    gain_db: float  # from the level of the guide's vowels to the voice's
    log_aperiodicity: Matrix  # (coarse bands,) of the voice's vowels

    def applied(self, guided_db: Matrix, voicing: Matrix, segments: Sequence[Segment]) -> Matrix:
        """(frames, bands) from the guide's envelopes, its voicing (frames, 1) and the segments."""
        shares = blurred(np.eye(_KIND_COUNT)[_kinds(segments)], 1)
        guided_db = guided_db @ self.warping
        apart_db = guided_db - self.guide_mean_db
        envelope_db = guided_db + self.filter_db
        envelope_db += shares[:, [_VOWEL]] * (apart_db @ self.spreading - apart_db)
        excess_db = np.maximum(envelope_db - self.guide_mean_db - self.filter_db, 0)
        envelope_db -= shares[:, [_VOWEL]] * ramp(self.band_hz, *_CAPPED_TREBLE) * excess_db
        # A filter changes the levels of vowels unequally, so each gets its own back.
        level_db = power_db(guided_db, self.band_hz) + self.gain_db
        envelope_db += voicing * (level_db - power_db(envelope_db, self.band_hz))[:, None]
        noisiness = 1 - voicing * ramp(self.band_hz, *_VOICE_BAR)
        return np.asarray(envelope_db + noisiness * (shares @ self.kind_filters_db))


@lru_cache(maxsize=8)
def timbre_of(voice: Voice) -> Timbre:
    guide, stretch, band_hz = english_guide(), _probe(voice), voice.envelope_hz
    own = voice.frames(stretch)
    frames = np.arange(len(own.f0_hz) // 2 * 2)
    timed = timed_phones(stretch.syllables, stretch.first_frame)
    own_db, kinds = own.log_amplitudes[frames] / NEPERS_PER_DB, _kinds(timed.at(frames))
    # Near an edge, the two may not be at the same sound.
    is_steady = (kinds == _kinds(timed.at(frames - 2))) & (kinds == _kinds(timed.at(frames + 2)))
    is_steady &= ~(timed.since_burst(frames) < 2)  # and a closure is no sound
    of_kind = [is_steady & (kinds == k) & (frames < timed.edges[-2]) for k in range(_KIND_COUNT)]
    vowels = of_kind[_VOWEL]
    # A speaker made from a woman's recordings, such as tan-man, gets its timbre after this step.
    speaker = int(voice.traits.level_hz < _WOMAN_HZ and voice.timbre == 1)
    guided_db = guide.predict(timed, np.zeros(len(frames)), speaker)[0]
    warpings = (interpolation(guide.band_hz, band_hz / warp) for warp in _WARPS)
    warping = max(warpings, key=lambda w: _likeness(own_db[vowels], guided_db[vowels] @ w, band_hz))
    guided_db = guided_db @ warping
    lack_db = np.array([(own_db - guided_db)[rows].mean(axis=0) for rows in of_kind])
    lack_db[_OTHER] *= ramp(band_hz, *_OTHER_FILTER)
    detail_db = lack_db[_VOWEL] - blurred(lack_db[_VOWEL], _BROAD_REACH_BANDS)
    return Timbre(
        band_hz,
        speaker,
        warping,
        guided_db[vowels].mean(axis=0),
        _spreading(own_db[vowels], guided_db[vowels]),
        lack_db[_VOWEL] - ramp(band_hz, *_BROAD_FILTER) * detail_db,
        blurred((lack_db - lack_db[_VOWEL]).T, _FILTER_REACH_BANDS).T,
        float(np.mean(power_db(own_db[vowels], band_hz) - power_db(guided_db[vowels], band_hz))),
        own.log_aperiodicities[frames][vowels].mean(axis=0),
    )


def _likeness(own_db: Matrix, guided_db: Matrix, band_hz: Bands) -> float:
    """How alike the formants of the two move from vowel to vowel, as a correlation."""
    weights = importance(band_hz)
    own, guided = (formants(db - db.mean(axis=0)) * weights for db in (own_db, guided_db))
    return float(np.corrcoef(own.ravel(), guided.ravel())[0, 1])


def _spreading(own_db: Matrix, guided_db: Matrix) -> Matrix:
    """(bands, bands) that makes the guide's slopes and formants vary as widely as the voice's."""
    same = np.eye(own_db.shape[1], dtype=np.float32)
    spreading = np.zeros_like(same)
    for part in (formants(same), same - formants(same)):
        variances = ((db @ part).var(axis=0) for db in (own_db, guided_db))
        own, guided = (blurred(variance, _SPREAD_REACH_BANDS) for variance in variances)
        spreading += part * np.sqrt(own / (guided + 0.1)).clip(*_SPREAD_RANGE)
    return spreading


def _kinds(segments: Sequence[Segment]) -> NDArray[np.intp]:
    return np.array([_KINDS.get(segment.phone, _OTHER) for segment in segments])


def _probe(voice: Voice) -> Stretch:
    """`_PROBE` on a level pitch, in one breath."""
    syllables = tuple(
        TextSyllable((0, 0), 0, "", f"{base}1", f"{base}1", Break.NONE, False, 0, 1)
        for base in _PROBE.split()
    )
    count, f0_hz = len(syllables), (voice.traits.level_hz,) * CONTOUR_POINTS
    lengths = [_PROBE_SYLLABLE_S] * count, [0.0] * count, [()] * count
    times, _ = place(Sentence((0, 0), "", syllables), *lengths, voice.traits, 1.0)
    return Stretch(
        [PlannedSyllable(s, *t, f0_hz, 0.0) for s, t in zip(syllables, times, strict=True)]
    )
