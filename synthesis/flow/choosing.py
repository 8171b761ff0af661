"""Which takes suit a syllable: those that sound most like the guide, from a like context."""

from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from synthesis.flow.envelopes import importance
from synthesis.flow.outline import Outline, outline_of
from synthesis.guide import Matrix, sounds_of
from synthesis.stretch import Stretch
from synthesis.takes import Take, Takes
from synthesis.voice import Flow, Voice
from textproc.pinyin import split

# A syllable is compared at two places in its consonant and eight in its final.
_IN_CONSONANT, _IN_FINAL = np.array([0.3, 0.7]), np.linspace(0.05, 0.95, 8)
_AROUND = np.array([-1.5, 0, 1.5])  # frames, whose mean is steadier than one
_BAND_STEP = 2
_MOST_COMPARED = 80  # of the many takes that share an initial or a final
# Each cost is worth this many dB of spectral distance.
_LENGTH_COSTS = np.array([1.0, 0.75])  # for a consonant, and a final, e times too long or short
_PITCH_COST = 1.5  # for a pitch e times too high or low
_CONTEXT_COSTS = np.array([0.6, 0.6, 0.6, 0.15, 0.3])  # as `_context` lists them


class _Shelf(NamedTuple):
    takes: list[Take]
    shapes: Matrix  # (takes, places, bands)
    log_lengths: NDArray[np.float64]
    pitches: NDArray[np.float64]
    contexts: NDArray[np.str_]


def ranked(outline: Outline, index: int, kind: str, voice: Voice, flow: Flow) -> list[Take]:
    """The takes of a kind that `Takes.of` knows, the best for this syllable first."""
    if not flow.takes.of(kind):
        return []
    shelf, marks = _shelf(flow.takes, kind, tuple(voice.envelope_hz)), outline.marks[index]
    frames = np.rint(_places(marks[None])).astype(np.intp)
    wanted = _shapes(outline.envelope_db[frames], voice.envelope_hz)
    part = slice(2) if kind.endswith("-") else slice(2 * kind.startswith("-"), None)
    costs = np.sqrt(np.square((shelf.shapes - wanted)[:, part]).mean(axis=(1, 2)))
    costs += np.abs(shelf.log_lengths - _log_lengths(marks)) @ _LENGTH_COSTS
    costs += _PITCH_COST * np.abs(shelf.pitches - outline.pitch[marks[2] : marks[3]].mean())
    context = _context(outline.readings[index], *outline.neighbours(index))
    costs += (shelf.contexts != context) @ _CONTEXT_COSTS
    return [shelf.takes[i] for i in np.argsort(costs, kind="stable")]


def takes_for(stretch: Stretch, index: int, voice: Voice) -> list[Take] | None:
    """A syllable's own takes, best first; None for a voice of units."""
    if not isinstance(flow := voice.spectra, Flow):
        return None
    outline = outline_of(stretch, voice, flow)
    return ranked(outline, index, outline.readings[index][:-1], voice, flow)


@cache
def _context(reading: str, before: str, after: str) -> tuple[str, ...]:
    """Its tone, the sounds that it touches, and whether each of those is a pause."""
    ending = before and "".join(sounds_of(split(before).final)[1:])[-1]
    opening = after and (split(after).initial or split(after).final[0])
    return reading[-1], ending, opening, str(not before), str(not after)


def _log_lengths(marks: NDArray[Any]) -> NDArray[np.float64]:
    """(..., 2) of the consonant and the final. A frame or two more of a burst is no matter."""
    return np.asarray(np.log(np.diff(marks[..., 1:]) + np.array([4, 0])))


def _places(marks: NDArray[Any]) -> NDArray[np.float64]:
    """(n, 10) frames from (n, 4) marks."""
    _, consonant, final, end = marks.T[:, :, None]
    in_consonant = consonant + (final - consonant) * _IN_CONSONANT
    return np.asarray(np.hstack([in_consonant, final + (end - final) * _IN_FINAL]) - 0.5)


def _shapes(envelopes_db: Matrix, band_hz: NDArray[np.float64]) -> Matrix:
    """(n, places, bands) weighted, and without each syllable's own level."""
    weights = importance(band_hz[::_BAND_STEP])
    coarse_db = envelopes_db[..., ::_BAND_STEP]
    levels_db = (coarse_db @ weights).mean(axis=1) / weights.sum()
    return np.asarray(
        (coarse_db - levels_db[:, None, None]) * weights / np.sqrt(np.mean(weights**2))
    )


@lru_cache(maxsize=1000)
def _shelf(takes: Takes, kind: str, band_hz: tuple[float, ...]) -> _Shelf:
    rows = takes.of(kind)
    if "-" in kind:
        rows = rows[:: len(rows) // _MOST_COMPARED + 1]
    marks = np.array([take.marks for take in rows])
    frames = (_places(marks)[..., None] + _AROUND).clip(marks[:, :1, None], marks[:, 3:, None] - 1)
    return _Shelf(
        rows,
        _shapes(takes.envelopes_db(frames).mean(axis=2), np.array(band_hz)),
        _log_lengths(marks),
        np.array([take.pitch for take in rows]),
        np.array([_context(take.reading, take.before, take.after) for take in rows]),
    )
