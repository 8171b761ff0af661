"""Other speakers made from one voice, by pitch and vocal-tract length."""

from typing import NamedTuple

# Timbre multiplies every formant's frequency: above 1 is a shorter vocal tract.
TIMBRE_RANGE = (0.7, 1.5)


class Preset(NamedTuple):
    pitch_semitones: float
    timbre: float


PRESETS = {
    "man": Preset(0.0, 1.0),
    "woman": Preset(9.0, 1.17),
    "child": Preset(13.0, 1.3),
}
