"""Moving the English guide's envelopes into one voice's timbre, with no English recorded.

The voice says some Mandarin syllables that English also has, and the guide says their kindred
phones at the same times. Comparing the two gives the nearer of the guide's speakers, a stretch of
the frequency axis, how much sharper the voice's formants are, and a filter for each kind of sound.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

from prosody.delivery.timing import place
from prosody.plan import CONTOUR_POINTS, PlannedSyllable
from synthesis.english.guide import SPEAKER_COUNT, Segment, english_guide
from synthesis.english.timed_phones import timed_phones
from synthesis.flow.envelopes import blurred, importance
from synthesis.flow.guide import Matrix
from synthesis.spectra import NEPERS_PER_DB, interpolation
from synthesis.stretch import Stretch
from synthesis.voice import Voice
from textproc.english.phones import SONORANTS
from textproc.sentence import Break, Sentence, TextSyllable

# Every voice has these, or makes them up. Together they cover the vowels evenly.
_PROBE = "ma xi fei sou lai mi shu hao ye sa ni tou wei sen pi ku da shen mei su ti fa"
_PROBE_SYLLABLE_S = 0.24
_WARPS = np.geomspace(0.84, 1.3, 16)
_VOWEL, _NASAL, _HISS, _HUSH, _OTHER = range(5)
_KINDS = {
    **dict.fromkeys(SONORANTS, _VOWEL),
    **dict.fromkeys(("M", "N", "NG"), _NASAL),
    **dict.fromkeys(("S", "Z"), _HISS),
    **dict.fromkeys(("SH", "ZH", "CH", "JH"), _HUSH),
}
_FILTER_REACH_BANDS = (1, 1, 2, 2, 4)  # for each kind; a finer filter would copy one Mandarin sound
_FORMANT_REACH_BANDS = 6
_SHARPENING_RANGE = (0.0, 0.8)


@dataclass(frozen=True, eq=False)
class Timbre:
    speaker: int  # of the guide
    to_voice: Matrix  # (the guide's bands, the voice's): stretches and sharpens
    filters_db: Matrix  # (kinds, the voice's bands)
    log_aperiodicity: Matrix  # (coarse bands,) of the voice's vowels

    def applied(self, envelope_db: Matrix, segments: Sequence[Segment]) -> Matrix:
        """(frames, the voice's bands) from the guide's envelopes and each frame's segment."""
        filters_db = blurred(self.filters_db[_kinds(segments)], 1)
        return np.asarray(envelope_db @ self.to_voice + filters_db)


@lru_cache(maxsize=8)
def timbre_of(voice: Voice) -> Timbre:
    guide, stretch, band_hz = english_guide(), _probe(voice), voice.envelope_hz
    own = voice.frames(stretch)
    count = len(own.f0_hz) // 2 * 2
    timed, frames = timed_phones(stretch.syllables, stretch.first_frame), np.arange(count)
    own_db, kinds = own.log_amplitudes[:count] / NEPERS_PER_DB, _kinds(timed.at(frames))
    # Near an edge, the two may not be at the same sound.
    is_steady = (kinds == _kinds(timed.at(frames - 2))) & (kinds == _kinds(timed.at(frames + 2)))
    is_steady &= frames < timed.edges[-2]
    is_vowel = is_steady & (kinds == _VOWEL)
    guided_db = [guide.predict(*timed, np.zeros(count), s)[0] for s in range(SPEAKER_COUNT)]

    def warping(warp: float) -> Matrix:
        return interpolation(guide.band_hz, band_hz / warp)

    def misfit(choice: tuple[int, float]) -> float:
        """How differently the two spectra move, whatever their means and their levels."""
        moved = guided_db[choice[0]][is_vowel] @ warping(choice[1])
        movements = [
            _formants(db - db.mean(axis=0)) * importance(band_hz)
            for db in (own_db[is_vowel], moved)
        ]
        return -float(np.corrcoef(*map(np.ravel, movements))[0, 1])

    speaker, warp = min(product(range(SPEAKER_COUNT), _WARPS.tolist()), key=misfit)
    to_voice = warping(warp)
    depths = [
        (_formants(db[is_vowel] - db[is_vowel].mean(axis=0)) * importance(band_hz)).std()
        for db in (own_db, guided_db[speaker] @ to_voice)
    ]
    to_voice += np.clip(depths[0] / depths[1] - 1, *_SHARPENING_RANGE) * _formants(to_voice)
    lack_db = own_db - guided_db[speaker] @ to_voice
    filters_db = [
        blurred(lack_db[is_steady & (kinds == kind)].mean(axis=0), reach)
        for kind, reach in enumerate(_FILTER_REACH_BANDS)
    ]
    aperiodicity = own.log_aperiodicities[:count][is_vowel].mean(axis=0)
    return Timbre(speaker, to_voice, np.array(filters_db), aperiodicity)


def _kinds(segments: Sequence[Segment]) -> NDArray[np.intp]:
    return np.array([_KINDS.get(segment.phone, _OTHER) for segment in segments])


def _formants(envelopes_db: Matrix) -> Matrix:
    """(n, bands) the peaks and valleys, without the broad slope."""
    return np.asarray(envelopes_db - blurred(envelopes_db.T, _FORMANT_REACH_BANDS).T)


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
