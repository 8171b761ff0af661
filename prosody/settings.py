"""The settings that planning reads. The application checks them against these ranges."""

from dataclasses import dataclass

MODES = ("a", "b", "thirds")
STATE_COUNTS = range(3, 8)
DEFAULT_CLARITY = 1.0
DEFAULT_WARPING = "linear"
WARPINGS = ("linear", "segments")
RANGES = {
    "rate": (0.25, 4.0),
    "pitch_semitones": (-12.0, 18.0),
    "pitch_range": (0.0, 3.0),
    "volume_db": (-40.0, 6.0),
    "clarity": (0.0, 2.0),
}


@dataclass(frozen=True)
class ProsodySettings:
    prosody: str = "spc-hmm"
    mode: str = "a"
    states: int = 6  # 3 in the modes "b" and "thirds"
    rate: float = 1.0
    pitch_semitones: float = 0.0
    pitch_range: float = 1.0
    volume_db: float = 0.0
    clarity: float = DEFAULT_CLARITY
    warping: str = DEFAULT_WARPING
