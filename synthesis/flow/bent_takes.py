"""Laying takes into the outline, each bent at its edges to where its neighbours are."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from synthesis.flow.envelopes import blurred, importance, ramp
from synthesis.flow.guide import Matrix
from synthesis.flow.outline import Outline
from synthesis.flow.take_choice import Chooser
from synthesis.flow.takes import Take, Takes, kinds_of
from synthesis.stretch import Stretch
from synthesis.units.layout import erhua_shares
from synthesis.voice import Voice
from textproc.pinyin import split

_EDGE_FRAMES = 8
_SLOW_REACH = 3
_MOST_STRAY_DB = 3.0  # further from the guide, a take starts to sound like another syllable
# The lowest harmonics' levels depend on the pitch, and a take was recorded at another.
_TAKE_SHARE = ((500, 0.4), (1000, 1.0))


class Piece(NamedTuple):
    """Part of a take, stretched evenly between each pair of knots."""

    take: Take
    source: tuple[float, ...]  # frames of the voice
    target: tuple[int, ...]  # frames of the outline
    most_stray_db: float = _MOST_STRAY_DB


class _Rows(NamedTuple):
    """The frames of all pieces, end to end. Each repeats its edges, to be blurred by itself."""

    piece: NDArray[np.intp]
    source: NDArray[np.float64]  # in the voice
    target: NDArray[np.intp]  # in the outline
    from_edge: NDArray[np.float64]  # frames; negative in the repeats
    level_share: NDArray[np.float64]  # a piece's level is the mean after its last knot but one


def bent_takes(stretch: Stretch, outline: Outline, voice: Voice, takes: Takes) -> Matrix:
    """(frames, bands) in dB: the outline's envelope with the detail of the chosen takes added."""
    chooser, envelope_db = Chooser(outline, voice, takes), outline.envelope_db.copy()
    laid = [
        piece
        for index, planned in enumerate(stretch.syllables)
        for piece in pieces(chooser, index, planned.take)
        if piece.target[0] < piece.target[-1]
    ]
    if not laid:
        return envelope_db
    rows, weights = _rows(laid), importance(voice.envelope_hz)
    detail_db = takes.envelopes_db(rows.source)
    detail_db -= envelope_db.take(rows.target, axis=0)
    levels_db = detail_db @ (weights / weights.sum())
    own_db = np.bincount(rows.piece, rows.level_share * levels_db).astype(np.float32)
    detail_db -= own_db[rows.piece, None]
    # Only what is slow gives way, so that a burst at an edge stays sharp.
    slow_db = blurred(detail_db, _SLOW_REACH)
    strayed_db = np.sqrt(np.square(slow_db) @ (weights**2 / len(weights)))
    most_stray_db = np.array([piece.most_stray_db for piece in laid])[rows.piece]
    kept = np.minimum(rows.from_edge / _EDGE_FRAMES, 1) / np.maximum(strayed_db / most_stray_db, 1)
    slow_db *= (1 - kept).astype(np.float32)[:, None]
    detail_db -= slow_db
    detail_db *= ramp(voice.envelope_hz, *_TAKE_SHARE)
    is_inside = rows.from_edge > 0
    envelope_db[rows.target[is_inside]] += detail_db[is_inside]
    return envelope_db


def _rows(laid: Sequence[Piece]) -> _Rows:
    margin = 2 * _SLOW_REACH
    starts, lasts, ends = np.array([(p.target[0], *p.target[-2:]) for p in laid]).T
    counts = ends - starts + 2 * margin
    piece = np.arange(len(laid)).repeat(counts)
    frames = np.arange(len(piece)) + (ends + margin - counts.cumsum())[piece]
    start, last, end = starts[piece], lasts[piece], ends[piece]
    target = np.minimum(np.maximum(frames, start), end - 1)
    knots = [knot for p in laid for knot in p.target], [knot for p in laid for knot in p.source]
    lowest, highest = np.array([(p.source[0], p.source[-1] - 1) for p in laid])[piece].T
    source = np.minimum(np.maximum(np.interp(target + 0.5, *knots) - 0.5, lowest), highest)
    level_share = ((last <= frames) & (frames < end)) / np.maximum(end - last, 1)
    return _Rows(
        piece, source, target, np.minimum(frames - start, end - 1 - frames) + 0.5, level_share
    )


def pieces(chooser: Chooser, index: int, name: str | None) -> Iterator[Piece]:
    """What to lay in for one syllable: the take `name`, the best take, or parts of others."""
    outline = chooser.outline

    def best(kind: str) -> Take | None:
        named = (take for take in chooser.ranked(index, kind) if take.name == name) if name else ()
        return next(iter(named), None) or next(chooser.ranked(index, kind), None)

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
        for take in chooser.takes.of("er")[:1]:  # the most typical, not the nearest to the guide
            yield Piece(
                take, (_inside_final(take, skipped), take.marks[3]), (turn, marks[3]), np.inf
            )


def _inside_final(take: Take, share: float) -> float:
    return take.marks[2] + share * (take.marks[3] - take.marks[2])
