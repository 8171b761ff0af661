"""Which recording gives each syllable its consonant, and which its final."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from prosody.delivery.timing import STOPS
from synthesis.building import signals
from synthesis.building.finding import Source
from synthesis.building.marking import Marked
from synthesis.building.signals import Floats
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
class Take:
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
        """Of the final. Creak and a wrong pitch track both lower it."""
        marks = self.marked.marks
        return float(self.marked.periodicity[marks.final_start : marks.end].mean())

    @property
    def sweep_octaves(self) -> float:
        marks = self.marked.marks
        return float(np.ptp(np.log2(self.marked.f0_hz[marks.final_start : marks.end])))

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
class Choice:
    consonant: Take | None  # None for a syllable without one
    final: Take
    doubts: tuple[str, ...]


def choose(takes: Sequence[Take]) -> dict[str, Choice]:
    """Every syllable's parts: its own best recording if it has one, and else the nearest."""
    consonant_oddness = _oddness(takes, lambda t: (t.initial, _lips(t.final)), 0)
    final_oddness = _oddness(takes, lambda t: t.final, 1)
    usual_frames = {
        initial: np.quantile([t.consonant_frames for t in group], 0.6)
        for initial, group in _grouped(takes, lambda t: t.initial).items()
    }
    usual_final_frames = np.median([take.final_frames for take in takes])

    def is_cut(take: Take) -> bool:
        is_burst = take.initial in ("b", "d")
        limit = _MIN_CONSONANT_RATIO * usual_frames[take.initial]
        return not is_burst and bool(take.consonant_frames < limit)

    def final_cost(take: Take) -> float:
        shortness = max(1 - take.final_frames / usual_final_frames, 0)
        unsteadiness = _CREAK_COST * (1 - take.periodicity) + _SWEEP_COST * take.sweep_octaves
        return float(final_oddness[take] + unsteadiness + shortness)

    def consonant_cost(take: Take) -> float:
        ratio = (take.consonant_frames + 2) / (usual_frames[take.initial] + 2)
        return float(consonant_oddness[take] + abs(np.log(ratio)) + is_cut(take))

    final_costs = {take: final_cost(take) for take in takes}
    consonant_costs = {take: consonant_cost(take) for take in takes if take.initial}
    own = _grouped(takes, lambda t: t.source.base)
    choices = {}
    for base in sorted(SYLLABLES):
        initial, final = initial_and_final(base)
        if base in own:
            best = min(own[base], key=lambda t: final_costs[t] + consonant_costs.get(t, 0) / 2)
        else:
            best = min(takes, key=lambda t: _final_distance(t, initial, final) + final_costs[t])
        consonant = best if initial else None
        if initial and (best.initial != initial or is_cut(best)):
            consonant = min(
                [take for take in consonant_costs if not is_cut(take)] or [best],
                key=lambda t: _consonant_distance(t, initial, final) + consonant_costs.get(t, 0),
            )
        doubts = {
            "no recording has its consonant": consonant and consonant.initial != initial,
            "no recording has its final": best.final != final,
            "its consonant is cut short": base in own and initial and is_cut(best),
            "its voice is creaky or unsteady": best.periodicity < _DOUBTFUL_PERIODICITY,
            "its final is unlike the others of its kind": final_oddness[best] > _DOUBTFUL_ODDNESS,
        }
        choices[base] = Choice(consonant, best, tuple(text for text in doubts if doubts[text]))
    return choices


def _grouped(takes: Sequence[Take], key: Callable[[Take], Hashable]) -> dict[Hashable, list[Take]]:
    groups = defaultdict(list)
    for take in takes:
        groups[key(take)].append(take)
    return dict(groups)


def _oddness(
    takes: Sequence[Take], kind: Callable[[Take], Hashable], part: int
) -> dict[Take, float]:
    """Each take's distance from the median of its kind, where 1 is the usual distance."""
    distances: dict[Take, float] = {}
    for group in _grouped(takes, kind).values():
        shapes = np.array([take.shapes[part] for take in group])
        errors = np.sqrt(((shapes - np.median(shapes, axis=0)) ** 2).mean(axis=(1, 2)))
        distances.update(zip(group, errors.tolist(), strict=True))
    usual = max(float(np.median(list(distances.values()))), 3.0)
    return {take: distance / usual for take, distance in distances.items()}


def _lips(final: str) -> str:
    """What the mouth is doing as a consonant opens into this final."""
    if final in ("ong", "o"):
        return "u"
    if final == "iong":
        return "v"
    return "e" if final.startswith("ii") else final[0].replace("o", "e")


def _shares_class(classes: Sequence[str], first: str, second: str) -> bool:
    return any({first, second} <= set(members.split(" ")) for members in classes)


def _final_distance(take: Take, initial: str, final: str) -> float:
    """How badly the take's final would follow `initial`, in the units of the costs."""
    unlike = (take.final[0] != final[0]) + (take.final[-1] != final[-1])
    unlike += len(set(take.final) ^ set(final))
    is_nasal = take.initial in ("m", "n")
    return (
        20 * (take.final != final) * (1 + unlike)
        + 2 * (not _shares_class(_PLACES, take.initial, initial))
        + (is_nasal != (initial in ("m", "n")))
        + ((take.initial in VOICED_INITIALS) != (initial in VOICED_INITIALS))
        + (take.initial in ("p", "t", "k", "q", "ch", "c")) / 2  # the breath hid the transition
    )


def _consonant_distance(take: Take, initial: str, final: str) -> float:
    return (
        100 * ((take.initial in VOICED_INITIALS) != (initial in VOICED_INITIALS))
        + 20 * (take.initial != initial)
        + 10 * (not _shares_class(_MANNERS, take.initial, initial))
        + 5 * ((take.initial in STOPS) != (initial in STOPS))
        + 3 * (_lips(take.final) != _lips(final))
        + (take.final[:2] != final[:2]) / 2
    )
