"""Which part of which recording sounds when: closures, fades, erhua and joins."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from prosody.delivery.timing import STOPS, closure_share
from prosody.plan import PlannedSyllable
from synthesis.stretch import FRAME_S
from synthesis.time_warp import FINAL, INITIAL, Knot, warp_knots
from synthesis.voice import Unit
from textproc.pinyin import VOICED_INITIALS, Parts, split

SILENT_DB = -70.0
_TOUCHING_S = 0.002
_ONSET_S, _ONSET_DB = 0.02, -18.0  # how a sound rises out of a pause
_RELEASE_S, _RELEASE_DB = 0.06, -22.0  # how it dies away before one
_CLOSING_S, _CLOSING_DB = 0.02, -12.0  # how a final gives way to a voiceless consonant
_GLOTTAL_DB = -8.0  # a word that starts with a, o or e is set off from the one before
_GLIDE_JOIN_S = 0.04
_CONSONANT_JOIN_S = 0.02  # the tongue or lips close quickly
_NEUTRAL_KEPT = 0.8  # a neutral syllable's final stops short of its target
_ERHUA_SHARE = 0.45  # of the final's time goes to the r
_CLOSE_FINALS = frozenset({"i", "v", "in", "vn", "ing", "ii", "iii"})


class Join(NamedTuple):
    """Two voiced sounds that meet. Each moves towards the other's edge as they do."""

    time_s: float
    before_s: float
    after_s: float
    left: float  # the last frame of the earlier sound
    right: float  # the first frame of the later one
    share: float = 0.5  # of the later sound, at the moment when they meet


class Layout(NamedTuple):
    knots: list[Knot]
    joins: list[Join]


def lay_out(syllables: Sequence[PlannedSyllable], units: Mapping[str, Unit]) -> Layout:
    knots: list[Knot] = []
    joins: list[Join] = []
    for i, planned in enumerate(syllables):
        parts = split(planned.syllable.pinyin)
        unit = units[parts.base]
        before = syllables[i - 1] if i and _touch(syllables[i - 1], planned) else None
        is_last = i + 1 == len(syllables) or not _touch(planned, syllables[i + 1])
        initial = _initial_knots(planned, parts, unit)
        final, inner_joins = _final_knots(planned, parts, unit, units["er"], is_last)
        own = initial + final
        if before and parts.initial in VOICED_INITIALS:
            joins.append(_join(before, planned, parts, knots[-1][1], own[0][1]))
            if parts.base[0] in "aoe" and parts.tone != 5 and not planned.syllable.word_position:
                knots[-6:] = _faded_out(knots[-6:], _CLOSING_S, _GLOTTAL_DB)
                own = _faded_in(own, _ONSET_S, _GLOTTAL_DB)
        else:
            if before:
                knots[-6:] = _faded_out(knots[-6:], _CLOSING_S, _CLOSING_DB)
            if parts.initial not in STOPS:
                own = _faded_in(own, _ONSET_S, _CLOSING_DB if before else _ONSET_DB)
            if not before:
                own = [(planned.start_s, own[0][1], SILENT_DB), *own]
        if initial and parts.initial in VOICED_INITIALS and unit.initial[-1] != unit.final[0]:
            reach_s = min(_CONSONANT_JOIN_S, (planned.final_start_s - planned.start_s) / 2)
            joins.append(Join(final[0][0], reach_s, reach_s, unit.initial[-1], unit.final[0]))
        if is_last:
            own = [
                *_faded_out(own, _RELEASE_S, _RELEASE_DB),
                (planned.end_s, own[-1][1], SILENT_DB),
            ]
        knots += own
        joins += inner_joins
    return Layout(knots, joins)


def _touch(earlier: PlannedSyllable, later: PlannedSyllable) -> bool:
    return later.start_s - earlier.end_s < _TOUCHING_S


def _join(
    earlier: PlannedSyllable, later: PlannedSyllable, parts: Parts, left: float, right: float
) -> Join:
    reach_s = _CONSONANT_JOIN_S if parts.initial else _GLIDE_JOIN_S
    room_s = (later.final_start_s if parts.initial else later.end_s) - later.start_s
    before_s = min(reach_s, (earlier.end_s - earlier.final_start_s) / 4)
    return Join(later.start_s, before_s, min(reach_s / 2, room_s / 3), left, right, 0.7)


def _initial_knots(planned: PlannedSyllable, parts: Parts, unit: Unit) -> list[Knot]:
    start_s, end_s = planned.start_s, planned.final_start_s
    if end_s <= start_s:
        return []
    closure: list[Knot] = []
    if parts.initial in STOPS:
        recorded_s = (unit.initial[-1] - unit.initial[0]) * FRAME_S
        burst_s = start_s + (end_s - start_s) * closure_share(parts.initial, recorded_s)
        # A burst is over in a frame or two, so it starts on one.
        burst_s = max(start_s, burst_s // FRAME_S * FRAME_S)
        closure = [(start_s, unit.initial[0], SILENT_DB), (burst_s, unit.initial[0], SILENT_DB)]
        start_s = burst_s
    return closure + warp_knots(planned.warp, INITIAL, unit.initial, start_s, end_s)


def _final_knots(
    planned: PlannedSyllable, parts: Parts, unit: Unit, er: Unit, is_last: bool
) -> tuple[list[Knot], list[Join]]:
    start_s, end_s, edges = planned.final_start_s, planned.end_s, unit.final
    if parts.is_erhua:
        return _erhua(planned, parts, unit, er)
    if is_last:
        edges = edges[0], unit.release
    elif parts.tone == 5 and not parts.final.endswith(("n", "ng")):
        edges = edges[0], edges[0] + _NEUTRAL_KEPT * (edges[1] - edges[0])
    return warp_knots(planned.warp, FINAL, edges, start_s, end_s), []


def erhua_shares(final: str) -> tuple[float, float, float]:
    """How much of the final's recording is kept, how much of er's is skipped, and the r's time.

    The r takes the place of a closing i, n or ng. After a close vowel, a schwa comes first.
    """
    if final in _CLOSE_FINALS:
        return 0.3, 0.4, 1 - _ERHUA_SHARE
    return 0.45 if final.endswith(("i", "n", "ng")) else 0.75, 0.6, _ERHUA_SHARE


def _erhua(
    planned: PlannedSyllable, parts: Parts, unit: Unit, er: Unit
) -> tuple[list[Knot], list[Join]]:
    kept, skipped, r_share = erhua_shares(parts.final)
    left = unit.final[0] + kept * (unit.final[-1] - unit.final[0])
    right = er.final[0] + skipped * (er.final[-1] - er.final[0])
    start_s, end_s = planned.final_start_s, planned.end_s
    r_s = (end_s - start_s) * r_share
    turn_s = end_s - r_s
    knots = [(start_s, unit.final[0]), (turn_s, left), (turn_s, right), (end_s, er.final[-1])]
    join = Join(turn_s, (turn_s - start_s) / 2, r_s / 3, left, right)
    return [(time_s, frame, 0.0) for time_s, frame in knots], [join]


def _faded_in(knots: list[Knot], fade_s: float, depth_db: float) -> list[Knot]:
    """The knots with a fade over their first `fade_s`, or over half their time if that is less."""
    start_s = knots[0][0]
    fade_s = max(min(fade_s, abs(knots[-1][0] - start_s) / 2), 1e-9)
    faded: list[Knot] = []
    for i, (time_s, frame, gain_db) in enumerate(knots):
        progress = abs(time_s - start_s) / fade_s
        if progress >= 1:
            share = (progress - 1) * fade_s / abs(time_s - knots[i - 1][0])
            back_s, back, back_db = knots[i - 1]
            turn = (
                time_s + share * (back_s - time_s),
                frame + share * (back - frame),
                gain_db + share * (back_db - gain_db),
            )
            return [*faded, turn, *knots[i:]]
        faded.append((time_s, frame, gain_db + depth_db * (1 - progress)))
    return faded


def _faded_out(knots: list[Knot], fade_s: float, depth_db: float) -> list[Knot]:
    return _faded_in(knots[::-1], fade_s, depth_db)[::-1]
