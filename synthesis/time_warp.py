"""Time warping inside a syllable: even, or state by state (Yeh, Chang and Hwang 2013)."""

from prosody.plan import Warp

# (time in seconds, frame of the voice, gain in dB). Values between knots are interpolated.
Knot = tuple[float, float, float]

_MAX_GAIN_DB = 4.0
INITIAL, FINAL = slice(0, 3), slice(3, 8)  # of a warp's states


def warp_knots(
    warp: Warp | None, states: slice, frames: tuple[float, float], start_s: float, end_s: float
) -> list[Knot]:
    """Knots that lay a consonant or a final over these times. `frames` are its first and last."""
    first, last = frames
    if warp is None:
        return [(start_s, first, 0.0), (end_s, last, 0.0)]
    shares, recorded = warp.shares[states], warp.recorded_shares[states]
    gains_db = [min(max(gain, -_MAX_GAIN_DB), _MAX_GAIN_DB) for gain in warp.gains_db[states]]
    knots = [(start_s, first, gains_db[0])]
    for state in range(1, len(shares)):
        time_s = knots[-1][0] + shares[state - 1] * (end_s - start_s)
        frame = knots[-1][1] + recorded[state - 1] * (last - first)
        knots.append((time_s, frame, (gains_db[state - 1] + gains_db[state]) / 2))
    return [*knots, (end_s, last, gains_db[-1])]
