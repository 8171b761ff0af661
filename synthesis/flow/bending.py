"""Laying takes into the outline, each bent at its edges to where its neighbours are."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from synthesis.flow.choosing import ranked
from synthesis.flow.envelopes import blurred, importance, ramp
from synthesis.flow.outline import Outline
from synthesis.guide import Matrix
from synthesis.layout import erhua_shares
from synthesis.stretch import Stretch
from synthesis.takes import Take, kinds_of
from synthesis.voice import Flow, Voice
from textproc.pinyin import split

_EDGE_FRAMES = 8
_MOST_STRAY_DB = 3.0  # further from the guide, a take starts to sound like another syllable
# The lowest harmonics' levels depend on the pitch, and a take was recorded at another.
_TAKE_SHARE = ((500, 0.4), (1000, 1.0))


class Piece(NamedTuple):
    """Part of a take, stretched evenly between each pair of knots."""

    take: Take
    source: tuple[float, ...]  # frames of the voice
    target: tuple[int, ...]  # frames of the outline
    most_stray_db: float = _MOST_STRAY_DB


def bent_takes(stretch: Stretch, outline: Outline, voice: Voice, flow: Flow) -> Matrix:
    """(frames, bands) in dB. Where no take has a sound, the guide's own envelope stays."""
    envelope_db = outline.envelope_db.copy()
    share, weights = ramp(voice.envelope_hz, *_TAKE_SHARE), importance(voice.envelope_hz)
    for index, planned in enumerate(stretch.syllables):
        for _, source, target, most_stray_db in pieces(outline, index, planned.take, voice, flow):
            start, end = target[0], target[-1]
            if start == end:
                continue
            frames = np.interp(np.arange(start, end) + 0.5, target, source) - 0.5
            detail_db = flow.takes.envelopes_db(frames.clip(source[0], source[-1] - 1))
            detail_db -= outline.envelope_db[start:end]
            detail_db -= (detail_db[target[-2] - start :] @ weights).mean() / weights.sum()
            # Only what is slow gives way, so that a burst at an edge stays sharp.
            slow_db = blurred(detail_db, 3)
            strayed_db = np.sqrt(np.square(slow_db * weights).mean(axis=1, keepdims=True))
            kept = _distance_from_edge(end - start) / np.maximum(strayed_db / most_stray_db, 1)
            detail_db -= (1 - kept) * slow_db
            envelope_db[start:end] += share * detail_db
    return envelope_db


def pieces(
    outline: Outline, index: int, name: str | None, voice: Voice, flow: Flow
) -> Iterator[Piece]:
    """A whole take, the one named if there is such; or else parts of other syllables' takes."""

    def best(kind: str) -> Take | None:
        takes = ranked(outline, index, kind, voice, flow)
        return next((take for take in takes if take.name == name), takes[0] if takes else None)

    marks, parts = tuple(outline.marks[index].tolist()), split(outline.readings[index])
    syllable, initial, final = kinds_of(outline.readings[index])
    if take := best(syllable):
        yield Piece(take, take.marks, marks)
        return
    if parts.initial and (take := best(initial)):
        yield Piece(take, take.marks[:3], marks[:3])
    if take := best(final):
        yield Piece(take, take.marks[2:], marks[2:])
    elif parts.is_erhua:  # the guide has not heard it either, so the takes are not held to it
        kept, skipped, r_share = erhua_shares(parts.final)
        turn = round(marks[3] - r_share * (marks[3] - marks[2]))
        if take := best(parts.base) or best(f"-{parts.final}"):
            yield Piece(take, (take.marks[2], _inside_final(take, kept)), (marks[2], turn), np.inf)
        for take in flow.takes.of("er")[:1]:  # the most typical, not the nearest to the guide
            yield Piece(
                take, (_inside_final(take, skipped), take.marks[3]), (turn, marks[3]), np.inf
            )


def _inside_final(take: Take, share: float) -> float:
    return take.marks[2] + share * (take.marks[3] - take.marks[2])


def _distance_from_edge(count: int) -> NDArray[np.float32]:
    """(count, 1): 0 at either end, and 1 from `_EDGE_FRAMES` inwards."""
    places = np.arange(count, dtype=np.float32)[:, None] + 0.5
    return np.asarray(np.minimum(np.minimum(places, count - places) / _EDGE_FRAMES, 1))
