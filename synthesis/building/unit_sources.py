"""Which recording gives each syllable its consonant, and which its final."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from prosody.arrays import Floats
from prosody.delivery.timing import STOPS
from synthesis.building import signals
from synthesis.building.syllable_files import Source
from synthesis.building.syllable_marks import Marked
from textproc.pinyin import SYLLABLES, VOICED_INITIALS, initial_and_final

_BAND_EDGES_HZ = 700 * (np.geomspace(1 + 200 / 700, 1 + 8000 / 700, 21) - 1)  # even in mels
_MIN_CONSONANT_RATIO = 0.55  # of its peers' length; less has been trimmed off the recording
_CREAK_COST = 4.0
_SWEEP_COST = 0.5  # for each octave: a fast glide in pitch blurs the envelope
_DOUBTFUL_PERIODICITY = 0.6
_DOUBTFUL_ODDNESS = 1.8
# Consonants made in the same place bend the start of a final alike.
_PLACES = ("b p m f", "d t n l z c s", "g k h ", "j q x ", "zh ch sh r")
_MANNERS = ("b d g", "p t k", "m n l r", "f h x sh s", "j zh z", "q ch c")


@dataclass(frozen=True, eq=False)
class Candidate:
    source: Source
    marked: Marked

    @cached_property
    def initial(self) -> str:
        return initial_and_final(self.source.base)[0]

    @cached_property
    def final(self) -> str:
        return initial_and_final(self.source.base)[1]

    @property
    def consonant_frames(self) -> int:
        return self.marked.marks.final_start - self.marked.marks.start

    @property
    def final_frames(self) -> int:
        return self.marked.marks.end - self.marked.marks.final_start

    @cached_property
    def periodicity(self) -> float:
        """How periodic the final is. Creak and a wrong pitch track both lower it."""
        return float(self.marked.periodicity[self.marked.marks.final].mean())

    @property
    def sweep_octaves(self) -> float:
        return float(np.ptp(np.log2(self.marked.f0_hz[self.marked.marks.final])))

    @cached_property
    def shapes(self) -> tuple[Floats, Floats]:
        """Mel spectra in dB against the final's level: 3 along the consonant, 6 along the final."""
        power = signals.spectrogram(self.marked.samples, 0.02)
        bands = pairwise(_BAND_EDGES_HZ)
        spectra = np.transpose([signals.band_db(power, low, high) for low, high in bands])
        start, final_start, end, _ = self.marked.marks
        spectra = np.maximum(signals.smoothed(spectra - spectra[final_start:end].max(), 3), -55)
        in_consonant = np.linspace(start, final_start, 5)[1:-1].round().astype(int)
        in_final = np.linspace(final_start, end, 8)[1:-1].round().astype(int)
        return spectra[in_consonant], spectra[in_final]


@dataclass(frozen=True)
class Selection:
    consonant: Candidate | None  # None for a syllable without one
    final: Candidate
    doubts: tuple[str, ...]


def choose(candidates: Sequence[Candidate]) -> dict[str, Selection]:
    """Every syllable's parts: its own best recording if it has one, and else the nearest."""
    consonant_oddness = _oddness(candidates, lambda t: (t.initial, _lips(t.final)), 0)
    final_oddness = _oddness(candidates, lambda t: t.final, 1)
    usual_frames = {
        initial: np.quantile([t.consonant_frames for t in group], 0.6)
        for initial, group in _grouped(candidates, lambda t: t.initial).items()
    }
    usual_final_frames = np.median([candidate.final_frames for candidate in candidates])

    def is_cut(candidate: Candidate) -> bool:
        is_burst = candidate.initial in ("b", "d")
        limit = _MIN_CONSONANT_RATIO * usual_frames[candidate.initial]
        return not is_burst and bool(candidate.consonant_frames < limit)

    def final_cost(candidate: Candidate) -> float:
        shortness = max(1 - candidate.final_frames / usual_final_frames, 0)
        unsteadiness = (
            _CREAK_COST * (1 - candidate.periodicity) + _SWEEP_COST * candidate.sweep_octaves
        )
        return float(final_oddness[candidate] + unsteadiness + shortness)

    def consonant_cost(candidate: Candidate) -> float:
        ratio = (candidate.consonant_frames + 2) / (usual_frames[candidate.initial] + 2)
        return float(consonant_oddness[candidate] + abs(np.log(ratio)) + is_cut(candidate))

    final_costs = {candidate: final_cost(candidate) for candidate in candidates}
    consonant_costs = {
        candidate: consonant_cost(candidate) for candidate in candidates if candidate.initial
    }
    own = _grouped(candidates, lambda t: t.source.base)
    selections = {}
    for base in sorted(SYLLABLES):
        initial, final = initial_and_final(base)
        if base in own:
            best = min(own[base], key=lambda t: final_costs[t] + consonant_costs.get(t, 0) / 2)
        else:
            best = min(
                candidates, key=lambda t: _final_distance(t, initial, final) + final_costs[t]
            )
        consonant = best if initial else None
        if initial and (best.initial != initial or is_cut(best)):
            consonant = min(
                [candidate for candidate in consonant_costs if not is_cut(candidate)] or [best],
                key=lambda t: _consonant_distance(t, initial, final) + consonant_costs.get(t, 0),
            )
        doubts = {
            "no recording has its consonant": consonant and consonant.initial != initial,
            "no recording has its final": best.final != final,
            "its consonant is cut short": base in own and initial and is_cut(best),
            "its voice is creaky or unsteady": best.periodicity < _DOUBTFUL_PERIODICITY,
            "its final is unlike the others of its kind": final_oddness[best] > _DOUBTFUL_ODDNESS,
        }
        selections[base] = Selection(
            consonant, best, tuple(text for text in doubts if doubts[text])
        )
    return selections


def _grouped(
    candidates: Sequence[Candidate], key: Callable[[Candidate], Hashable]
) -> dict[Hashable, list[Candidate]]:
    groups = defaultdict(list)
    for candidate in candidates:
        groups[key(candidate)].append(candidate)
    return dict(groups)


def _oddness(
    candidates: Sequence[Candidate], kind: Callable[[Candidate], Hashable], part: int
) -> dict[Candidate, float]:
    """Each candidate's distance from the median of its kind, where 1 is the usual distance."""
    distances: dict[Candidate, float] = {}
    for group in _grouped(candidates, kind).values():
        shapes = np.array([candidate.shapes[part] for candidate in group])
        errors = np.sqrt(((shapes - np.median(shapes, axis=0)) ** 2).mean(axis=(1, 2)))
        distances.update(zip(group, errors.tolist(), strict=True))
    usual = max(float(np.median(list(distances.values()))), 3.0)
    return {candidate: distance / usual for candidate, distance in distances.items()}


def _lips(final: str) -> str:
    """What the mouth is doing as a consonant opens into this final."""
    if final in ("ong", "o"):
        return "u"
    if final == "iong":
        return "v"
    return "e" if final.startswith("ii") else final[0].replace("o", "e")


def _shares_class(classes: Sequence[str], first: str, second: str) -> bool:
    return any({first, second} <= set(members.split(" ")) for members in classes)


def _final_distance(candidate: Candidate, initial: str, final: str) -> float:
    """How badly the candidate's final would follow `initial`, in the units of the costs."""
    unlike = (candidate.final[0] != final[0]) + (candidate.final[-1] != final[-1])
    unlike += len(set(candidate.final) ^ set(final))
    is_nasal = candidate.initial in ("m", "n")
    return (
        20 * (candidate.final != final) * (1 + unlike)
        + 2 * (not _shares_class(_PLACES, candidate.initial, initial))
        + (is_nasal != (initial in ("m", "n")))
        + ((candidate.initial in VOICED_INITIALS) != (initial in VOICED_INITIALS))
        + (candidate.initial in ("p", "t", "k", "q", "ch", "c"))
        / 2  # the breath hid the transition
    )


def _consonant_distance(candidate: Candidate, initial: str, final: str) -> float:
    return (
        100 * ((candidate.initial in VOICED_INITIALS) != (initial in VOICED_INITIALS))
        + 20 * (candidate.initial != initial)
        + 10 * (not _shares_class(_MANNERS, candidate.initial, initial))
        + 5 * ((candidate.initial in STOPS) != (initial in STOPS))
        + 3 * (_lips(candidate.final) != _lips(final))
        + (candidate.final[:2] != final[:2]) / 2
    )
