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
    The shares are drawn halfway to even ones: the HMMs know running speech, and give nearly all
    of a held vowel to one state.
    """
    acoustics, end_s = shipped_acoustics(), _MARGIN_S + len(samples) / rate_hz
    frames = analyse(np.pad(samples, round(_MARGIN_S * rate_hz)), rate_hz)
    states = acoustics.states([f"{base}1"])[0]
    # Taking the mean off a single syllable takes its vowel with it, so the model's is put back.
    inside = frames.features[frames.level_db > -20].mean(axis=0)
    features = frames.features - inside + acoustics.means[states[INITIAL_STATES:]].mean(axis=0)
    scores = acoustics.log_likelihoods(features)
    pieces = [(states, Anchor(_MARGIN_S, end_s, 1))]
    if final_start_s > 0:
        middle_s = _MARGIN_S + final_start_s
        pieces = [
            (states[:INITIAL_STATES], Anchor(_MARGIN_S, middle_s, 1)),
            (states[INITIAL_STATES:], Anchor(middle_s, end_s, 1)),
        ]
    lengths = np.concatenate([np.diff(edges_within(scores, *piece)) for piece in pieces])
    found = state_shares(lengths[None])[0]
    return np.asarray((found + state_shares(np.ones((1, len(found))))[0]) / 2)
