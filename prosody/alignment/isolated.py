"""The eight states of a syllable that was recorded by itself, as a voice's are."""

import numpy as np

from prosody.alignment.acoustics import shipped_acoustics
from prosody.alignment.aligner import Anchor, edges_within
from prosody.alignment.frames import analyse
from prosody.arrays import Floats
from prosody.examples import INITIAL_STATES
from prosody.models.timing import state_shares

_MARGIN_S = 0.05


def isolated_shares(samples: Floats, rate_hz: int, base: str, final_start_s: float) -> Floats:
    """(8,) as in `Warp.shares`, for a trimmed recording whose final starts at a known time.

    Without a consonant `final_start_s` may be 0; the first three states then find their own end.
    """
    acoustics, end_s = shipped_acoustics(), _MARGIN_S + len(samples) / rate_hz
    frames = analyse(np.pad(samples, round(_MARGIN_S * rate_hz)), rate_hz)
    scores, states = acoustics.log_likelihoods(frames.features), acoustics.states([f"{base}1"])[0]
    pieces = [(states, Anchor(_MARGIN_S, end_s, 1))]
    if final_start_s > 0:
        middle_s = _MARGIN_S + final_start_s
        pieces = [
            (states[:INITIAL_STATES], Anchor(_MARGIN_S, middle_s, 1)),
            (states[INITIAL_STATES:], Anchor(middle_s, end_s, 1)),
        ]
    lengths = np.concatenate([np.diff(edges_within(scores, *piece)) for piece in pieces])
    return np.asarray(state_shares(lengths[None])[0])
