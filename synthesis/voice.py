"""A voice: analysed recordings, and where each syllable's consonant and final lie in them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from prosody.plan import MAX_F0_HZ, MIN_F0_HZ, VoiceTraits
from resources.archive import load_archive, refusing_damage, save_archive
from resources.paths import SHIPPED
from textproc.pinyin import SYLLABLES

Samples = NDArray[np.float32]

SAMPLE_RATE_HZ = 24000
FRAME_SAMPLES = 120
FRAME_S = FRAME_SAMPLES / SAMPLE_RATE_HZ
SHIPPED_VOICE_PATH = SHIPPED / "voices" / "gcin.npz"
VERSION = 1
# Version 1 stores a level as a byte: this many decibels a step, up from this floor.
STEP_DB = 0.5
FLOOR_DB = -110.0
FULL_SCALE = 32768
_MAX_BANDS = 513
_MAX_UNIT_FRAMES = 1000


class Unit(NamedTuple):
    """One syllable's places in the voice, in frames. Its two parts may be from two recordings."""

    initial: tuple[float, ...]  # (4,) the edges of three states; all equal without a consonant
    final: tuple[float, ...]  # (6,) the edges of five states
    release: float  # where the final has died away, which is heard only before a pause
    energies_db: tuple[float, ...]  # (8,) each state's level against the syllable's


@dataclass(frozen=True, eq=False)
class Waveforms:
    samples: NDArray[np.int16]  # frame i is centred on sample i * FRAME_SAMPLES
    pitch_marks: NDArray[np.int32]  # (marks,) rising sample numbers, one in each voiced period
    periods: NDArray[np.int16]  # (marks,) the period at each mark, in samples


@dataclass(frozen=True, eq=False)
class Voice:
    traits: VoiceTraits = field(repr=False)
    units: Mapping[str, Unit] = field(repr=False)  # by base syllable
    envelope_hz: NDArray[np.float64]  # (bands,) rising from 0 to half the sample rate
    envelope: NDArray[np.uint8]  # (frames, bands) WORLD's power spectrum, in steps
    aperiodicity_hz: NDArray[np.float64]  # (coarse bands,)
    aperiodicity: NDArray[np.uint8]  # (frames, coarse bands) in steps below 0 dB
    waveforms: Callable[[], Waveforms]  # two thirds of the file, which two renderers never need


def traits_of(level_hz: float, units: Mapping[str, Unit]) -> VoiceTraits:
    lengths = {base: (unit.initial[-1] - unit.initial[0]) * FRAME_S for base, unit in units.items()}
    return VoiceTraits(level_hz, lengths)


def save_voice(path: Path, voice: Voice) -> None:
    waveforms = voice.waveforms()
    units = voice.units.values()
    arrays: dict[str, NDArray[Any]] = {
        "frames/marks": np.array([(*u.initial, *u.final, u.release) for u in units], np.int32),
        "frames/energies_db": np.array([unit.energies_db for unit in units], np.float16),
        "frames/envelope_hz": voice.envelope_hz,
        "frames/envelope": voice.envelope,
        "frames/aperiodicity_hz": voice.aperiodicity_hz,
        "frames/aperiodicity": voice.aperiodicity,
        "waves/samples": waveforms.samples,
        "waves/pitch_marks": waveforms.pitch_marks,
        "waves/periods": waveforms.periods,
    }
    meta = {"level_hz": voice.traits.level_hz, "syllables": list(voice.units)}
    save_archive(path, "voice", VERSION, meta, arrays)


def load_voice(name_or_path: str) -> Voice:
    """ "gcin", or a file. A user's file is read whole, so that any damage shows at once."""
    if name_or_path == "gcin":
        return _load(SHIPPED_VOICE_PATH)
    voice = _load(Path(name_or_path))
    voice.waveforms()
    return voice


def _load(path: Path) -> Voice:
    archive = load_archive(path, "voice", VERSION, "frames/")
    arrays = {name.removeprefix("frames/"): array for name, array in archive.arrays.items()}
    with refusing_damage(path, "voice"):
        frames = len(arrays["envelope"])
        for name in ("envelope", "aperiodicity"):
            _check_spectra(name, arrays[name], arrays[f"{name}_hz"], frames)
        level_hz = float(archive.meta["level_hz"])
        _require(MIN_F0_HZ <= level_hz <= MAX_F0_HZ, "its pitch level is out of range")
        units = _units(archive.meta["syllables"], arrays["marks"], arrays["energies_db"], frames)
        return Voice(
            traits_of(level_hz, units),
            units,
            arrays["envelope_hz"],
            arrays["envelope"],
            arrays["aperiodicity_hz"],
            arrays["aperiodicity"],
            cache(lambda: _load_waveforms(path, frames)),
        )


def _check_spectra(name: str, steps: NDArray[Any], band_hz: NDArray[Any], frames: int) -> None:
    _require(band_hz.dtype == np.float64 and band_hz.ndim == 1, f"{name}_hz has the wrong type")
    _require(2 <= len(band_hz) <= _MAX_BANDS, f"{name} has too few or too many bands")
    is_whole = band_hz[0] == 0 and band_hz[-1] == SAMPLE_RATE_HZ / 2
    _require(is_whole and (np.diff(band_hz) > 0).all(), f"the bands of {name} are out of order")
    is_shaped = steps.dtype == np.uint8 and steps.shape == (frames, len(band_hz))
    _require(is_shaped, f"{name} has the wrong shape")


def _units(
    bases: list[str], marks: NDArray[Any], energies_db: NDArray[Any], frames: int
) -> dict[str, Unit]:
    _require(set(bases) >= SYLLABLES, "it lacks syllables")
    is_shaped = marks.shape == (len(bases), 11) and energies_db.shape == (len(bases), 8)
    _require(is_shaped and marks.dtype == np.int32, "its syllable table has the wrong shape")
    _require(marks.min() >= 0 and marks.max() < frames, "a mark lies outside the recordings")
    steps = np.delete(np.diff(marks), 3, axis=1)  # a final need not follow its consonant
    is_ordered = steps.min() >= 0 and steps.sum(axis=1).max() <= _MAX_UNIT_FRAMES
    _require(is_ordered, "a syllable's marks are out of order")
    _require((np.abs(energies_db) < -FLOOR_DB).all(), "a level is out of range")
    rows = zip(bases, marks.astype(float).tolist(), energies_db.tolist(), strict=True)
    return {base: Unit(tuple(m[:4]), tuple(m[4:10]), m[10], tuple(e)) for base, m, e in rows}


def _load_waveforms(path: Path, frames: int) -> Waveforms:
    arrays = load_archive(path, "voice", VERSION, "waves/").arrays
    with refusing_damage(path, "voice"):
        samples, marks, periods = (arrays[f"waves/{n}"] for n in Waveforms.__annotations__)
        is_shaped = samples.dtype == np.int16 and samples.shape == (frames * FRAME_SAMPLES,)
        _require(is_shaped, "its waveform has the wrong length")
        is_typed = marks.dtype == np.int32 and periods.dtype == np.int16
        is_shaped = marks.ndim == 1 and len(marks) > 1 and periods.shape == marks.shape
        _require(is_typed and is_shaped, "its pitch marks have the wrong shape")
        is_inside = marks.min() >= 0 and marks.max() < len(samples)
        _require(is_inside and (np.diff(marks) > 0).all(), "its pitch marks are out of order")
        is_pitch = periods.min() >= 8 and periods.max() <= SAMPLE_RATE_HZ / MIN_F0_HZ
        _require(is_pitch, "a pitch period is out of range")
        return Waveforms(samples, marks, periods)


def _require(condition: bool | np.bool_, cause: str) -> None:
    if not condition:
        raise ValueError(cause)
