"""A voice: analysed recordings, and where each syllable's consonant and final lie in them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from prosody.plan import VoiceTraits
from synthesis.flow.guide import Guide
from synthesis.flow.takes import Takes

Samples = NDArray[np.float32]

SAMPLE_RATE_HZ = 24000
FRAME_SAMPLES = 120
FRAME_S = FRAME_SAMPLES / SAMPLE_RATE_HZ
# A unit's spectra store a level as a byte: this many decibels a step, up from this floor.
STEP_DB = 0.5
FLOOR_DB = -110.0
FULL_SCALE = 32768
SPEECH_LEVEL_DB = -21.0  # of a final, in every voice


class Unit(NamedTuple):
    """One syllable's places in the voice, in frames. Its two parts may be from two recordings."""

    initial: tuple[float, float]  # its start and end, which are equal without a consonant
    final: tuple[float, float]
    release: float  # where the final has died away, which is heard only before a pause


@dataclass(frozen=True, eq=False)
class Waveforms:
    samples: NDArray[np.int16]  # frame i is centred on sample i * FRAME_SAMPLES
    pitch_marks: NDArray[np.int32]  # (marks,) rising sample numbers, one in each voiced period
    periods: NDArray[np.int16]  # (marks,) the period at each mark, in samples


@dataclass(frozen=True, eq=False)
class UnitSpectra:
    """What the vocoders read in a voice that has one recording of each syllable."""

    envelope: NDArray[np.uint8]  # (frames, bands) WORLD's power spectrum, in steps
    aperiodicity: NDArray[np.uint8]  # (frames, coarse bands) in steps below 0 dB


@dataclass(frozen=True, eq=False)
class Flow:
    """What the vocoders read in a flowing voice, which is built from words or sentences."""

    takes: Takes = field(repr=False)
    guide: Guide = field(repr=False)


@dataclass(frozen=True, eq=False)
class Voice:
    traits: VoiceTraits = field(repr=False)
    units: Mapping[str, Unit] = field(repr=False)  # by base syllable
    envelope_hz: NDArray[np.float64]  # (bands,) rising from 0 to half the sample rate
    aperiodicity_hz: NDArray[np.float64]  # (coarse bands,)
    spectra: UnitSpectra | Flow
    waveforms: Callable[[], Waveforms]  # of the units. Only two renderers need them
    timbre: float = 1.0  # of a speaker made from another's recordings
    style: str = ""  # the name of the speaking style to use when none is given


def traits_of(level_hz: float, units: Mapping[str, Unit]) -> VoiceTraits:
    lengths = {base: (unit.initial[-1] - unit.initial[0]) * FRAME_S for base, unit in units.items()}
    return VoiceTraits(level_hz, lengths)
