"""What a prosody model says of a sentence, before settings, edits and a voice make it a plan."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from prosody.plan import Choice, Warp


@dataclass(frozen=True)
class Prediction:
    """One row for each of a sentence's n syllables, as the training speaker would say it."""

    log_f0: NDArray[np.float64]  # (n, 16) natural log, less the speaker's mean
    duration_s: NDArray[np.float64]  # (n,) initial and final, without any pause
    loudness_db: NDArray[np.float64]  # (n,) against the speaker's mean
    choices: tuple[Choice, ...] | None = None
    warps: tuple[Warp, ...] | None = None
