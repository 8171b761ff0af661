"""Which takes suit a syllable: those that sound most like the guide, from a like context."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from synthesis.flow.envelopes import importance
from synthesis.flow.guide import Matrix, sounds_of
from synthesis.flow.outline import Outline
from synthesis.flow.takes import Take, Takes
from synthesis.voice import Voice
from textproc.pinyin import split

# A syllable is compared at two places in its consonant and eight in its final.
_IN_CONSONANT, _IN_FINAL = np.array([0.3, 0.7]), np.linspace(0.05, 0.95, 8)
_AROUND = np.array([-1.5, 0, 1.5])  # frames, whose mean is steadier than one
_BAND_STEP = 2
_MOST_COMPARED = 80  # of the many takes that share an initial or a final
# Each cost is worth this many dB of spectral distance.
# For a consonant, a final and a pitch that are e times too great or small.
_MEASURE_COSTS = np.array([1.0, 0.75, 1.5])
_CONTEXT_COSTS = np.array([0.6, 0.6, 0.6, 0.15, 0.3])  # as `_context` lists them


class _Candidates(NamedTuple):
    """The takes of one kind, with what each is compared by."""

    takes: list[Take]
    places: slice  # those that are compared
    shapes: Matrix  # (takes, places × bands)
    measures: NDArray[np.float64]  # (takes, 3)
    contexts: NDArray[np.int64]  # (takes, 5)


class Chooser:
    """Ranks takes for the syllables of one outline."""

    def __init__(self, outline: Outline, voice: Voice, takes: Takes) -> None:
        self.outline, self.takes = outline, takes
        self._band_bytes = voice.envelope_hz.tobytes()
        frames = np.rint(_places(outline.marks)).astype(np.intp)
        self._shapes = _shapes(outline.envelope_db[frames], voice.envelope_hz)
        sums, finals = np.append(0, outline.pitch.cumsum()), outline.marks[:, 2:]
        self._measures = _measures(outline.marks, np.diff(sums[finals]) / np.diff(finals))

    def ranked(self, index: int, kind: str) -> Iterator[Take]:
        """The takes of a kind that `Takes.of` knows, the best for this syllable first."""
        if not self.takes.of(kind):
            return iter(())
        candidates = _candidates(self.takes, kind, self._band_bytes)
        misses_db = candidates.shapes - self._shapes[index, candidates.places].ravel()
        costs = np.abs(candidates.measures - self._measures[index]) @ _MEASURE_COSTS
        costs += np.sqrt(np.vecdot(misses_db, misses_db) / misses_db.shape[1])
        context = _context(self.outline.readings[index], *self.outline.neighbours(index))
        costs += (candidates.contexts != context) @ _CONTEXT_COSTS
        return map(candidates.takes.__getitem__, costs.argsort(kind="stable"))


def _context(reading: str, before: str, after: str) -> tuple[int, ...]:
    """A syllable's tone, the sounds before and after it, and whether each of those is a pause."""
    return int(reading[-1]), _edge_sounds(before)[1], _edge_sounds(after)[0], not before, not after


@cache
def _edge_sounds(reading: str) -> tuple[int, int]:
    """A number for its first sound, and one for its last."""
    if not reading:
        return 0, 0
    _, initial, final, *_ = split(reading)
    return int(initial or final[0], 36), int("".join(sounds_of(final)[1:])[-1], 36)


def _measures(marks: NDArray[Any], pitches: ArrayLike) -> NDArray[np.float64]:
    """(n, 3) logs of the consonant's length, the final's length and the pitch.

    The consonant is given 4 more frames, so that a frame or two of a short burst counts little.
    """
    return np.column_stack([np.log(np.diff(marks[:, 1:]) + np.array([4, 0])), pitches])


def _places(marks: NDArray[Any]) -> NDArray[np.float64]:
    """(n, 10) the frames at which syllables are compared, from their (n, 4) marks."""
    _, consonant, final, end = marks.T[:, :, None]
    in_consonant = consonant + (final - consonant) * _IN_CONSONANT
    return np.asarray(np.hstack([in_consonant, final + (end - final) * _IN_FINAL]) - 0.5)


def _shapes(envelopes_db: Matrix, band_hz: NDArray[np.float64]) -> Matrix:
    """(n, places, bands) the envelopes to compare: less their own level, and weighted by band."""
    weights = importance(band_hz[::_BAND_STEP])
    coarse_db = envelopes_db[..., ::_BAND_STEP]
    levels_db = (coarse_db @ weights).mean(axis=1) / weights.sum()
    return np.asarray(
        (coarse_db - levels_db[:, None, None]) * weights / np.sqrt(np.mean(weights**2))
    )


@lru_cache(maxsize=1000)
def _candidates(takes: Takes, kind: str, band_bytes: bytes) -> _Candidates:
    rows = takes.of(kind)
    if "-" in kind:
        rows = rows[:: len(rows) // _MOST_COMPARED + 1]
    marks = np.array([take.marks for take in rows])
    frames = (_places(marks)[..., None] + _AROUND).clip(marks[:, :1, None], marks[:, 3:, None] - 1)
    shapes = _shapes(takes.envelopes_db(frames).mean(axis=2), np.frombuffer(band_bytes))
    places = slice(2) if kind.endswith("-") else slice(2 * kind.startswith("-"), None)
    return _Candidates(
        rows,
        places,
        shapes[:, places].reshape(len(rows), -1).copy(),
        _measures(marks, [take.pitch for take in rows]),
        np.array([_context(take.reading, take.before, take.after) for take in rows]),
    )
