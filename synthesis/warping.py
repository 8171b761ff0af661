"""Time warping inside a syllable: even, or state by state (Yeh, Chang and Hwang 2013)."""

from collections.abc import Sequence

from prosody.plan import Warp
from synthesis.voice import Unit

# (time in seconds, frame of the voice, gain in dB). Values between knots are interpolated.
Knot = tuple[float, float, float]

# A state moves only part of the way to its predicted level, which is another speaker's.
_ENERGY_SHARE = 0.5
_MAX_GAIN_DB = 4.0
_ONSET_SHARE = 1 / 3  # what the first three states take of a syllable with no consonant


def warp_initial(warp: Warp | None, unit: Unit, start_s: float, end_s: float) -> list[Knot]:
    if warp is None:
        return [(start_s, unit.initial[0], 0.0), (end_s, unit.initial[-1], 0.0)]
    gains_db = _gains_db(warp.energies_db[:3], unit.energies_db[:3])
    return _knots(warp.shares[:3], gains_db, unit.initial, start_s, end_s)


def warp_final(
    warp: Warp | None, unit: Unit, edges: Sequence[float], start_s: float, end_s: float
) -> list[Knot]:
    """`edges` are the unit's, cut short or drawn out for this place in the sentence."""
    if warp is None:
        return [(start_s, edges[0], 0.0), (end_s, edges[-1], 0.0)]
    shares = final_shares(warp.shares, unit.initial[0] < unit.initial[-1])
    gains_db = _gains_db(warp.energies_db[3:], unit.energies_db[3:])
    return _knots(shares, gains_db, edges, start_s, end_s)


def final_shares(shares: Sequence[float], has_consonant: bool) -> Sequence[float]:
    """(5,) from (8,). With no consonant, the vowel's onset counts as part of its first state."""
    if has_consonant:
        return shares[3:]
    first, *others = ((1 - _ONSET_SHARE) * share for share in shares[3:])
    return [_ONSET_SHARE + first, *others]


def _gains_db(planned_db: Sequence[float], recorded_db: Sequence[float]) -> list[float]:
    return [
        min(max(_ENERGY_SHARE * (planned - recorded), -_MAX_GAIN_DB), _MAX_GAIN_DB)
        for planned, recorded in zip(planned_db, recorded_db, strict=True)
    ]


def _knots(
    shares: Sequence[float],
    gains_db: Sequence[float],
    edges: Sequence[float],
    start_s: float,
    end_s: float,
) -> list[Knot]:
    knots = [(start_s, edges[0], gains_db[0])]
    for state, share in enumerate(shares[:-1], 1):
        gain_db = (gains_db[state - 1] + gains_db[state]) / 2
        knots.append((knots[-1][0] + share * (end_s - start_s), edges[state], gain_db))
    return [*knots, (end_s, edges[-1], gains_db[-1])]
