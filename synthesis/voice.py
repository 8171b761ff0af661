"""A voice: analysed recordings, and where each syllable's consonant and final lie in them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from prosody.plan import VoiceTraits
from synthesis.stretch import FRAME_S, Stretch

Samples = NDArray[np.float32]

SAMPLE_RATE_HZ = 24000
FRAME_SAMPLES = round(FRAME_S * SAMPLE_RATE_HZ)
FULL_SCALE = 32768
SPEECH_LEVEL_DB = -21.0  # of a final, in every voice
# Syllables that were recorded alone all sound alike in weight, so only a pause can group them.
_UNITS_PHRASE_PAUSE_S = 0.06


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


class Take(NamedTuple):
    """One recorded syllable that a flowing voice keeps."""

    name: str  # its recording's, and its place there; an edit keeps this
    word: str  # the characters around it, with its own in brackets
    reading: str
    before: str  # the reading before it, or "" after a pause
    after: str
    marks: tuple[int, int, int, int]  # frames: closure, consonant, final, end
    pitch: float  # the final's mean, as the natural log over the speaking level


class VocoderFrames(NamedTuple):
    """What a vocoder is given. Each array has a row every 5 ms, from the stretch's first frame."""

    f0_hz: NDArray[np.float64]  # runs on through unvoiced frames
    is_voiced: NDArray[np.bool_]
    log_amplitudes: NDArray[np.float32]  # the natural log of the envelope's amplitude
    log_aperiodicities: NDArray[np.float32]  # of the noise's share of the amplitude; 0 if unvoiced

    @property
    def has_pulses(self) -> NDArray[np.bool_]:
        """Voiced, or humming on into a consonant. Cut off sooner, a vowel ends with a thump."""
        return self.is_voiced | (self.log_aperiodicities[:, 0] < 0)


class Stored(NamedTuple):
    """What one kind of voice adds to a voice file."""

    version: int  # the oldest that can hold it, so that older releases open what they can
    meta: dict[str, Any]
    arrays: dict[str, NDArray[Any]]


class VoiceSpectra(Protocol):
    """What differs between a voice of units (`synthesis.units`) and a flowing one (`.flow`)."""

    # Whether a voiceless consonant's lowest band holds the vowel before it, dying away.
    rings_on: ClassVar[bool]
    # Whether a vocoder's output is given the reflections of `methods.booth`.
    is_in_booth: ClassVar[bool]

    def frames(self, voice: "Voice", stretch: Stretch) -> VocoderFrames: ...

    def takes_for(self, voice: "Voice", stretch: Stretch, index: int) -> Sequence[Take] | None: ...

    def stored(self, voice: "Voice") -> Stored: ...


@dataclass(frozen=True, eq=False)
class Voice:
    traits: VoiceTraits = field(repr=False)
    units: Mapping[str, Unit] = field(repr=False)  # by base syllable
    envelope_hz: NDArray[np.float64]  # (bands,) rising from 0 to half the sample rate
    aperiodicity_hz: NDArray[np.float64]  # (coarse bands,)
    spectra: VoiceSpectra
    waveforms: Callable[[], Waveforms]  # of the units. Only two renderers need them
    timbre: float = 1.0  # of a speaker made from another's recordings
    style: str = ""  # the name of the speaking style to use when none is given

    def frames(self, stretch: Stretch) -> VocoderFrames:
        return self.spectra.frames(self, stretch)

    def takes_for(self, stretch: Stretch, index: int) -> Sequence[Take] | None:
        """The takes of the stretch's syllable `index`, best first; None for a voice of units."""
        return self.spectra.takes_for(self, stretch, index)


def traits_of(level_hz: float, units: Mapping[str, Unit]) -> VoiceTraits:
    """The traits of a voice of units."""
    lengths = {base: (unit.initial[-1] - unit.initial[0]) * FRAME_S for base, unit in units.items()}
    return VoiceTraits(level_hz, lengths, phrase_pause_s=_UNITS_PHRASE_PAUSE_S)
