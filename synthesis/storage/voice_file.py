"""Saving and loading a voice. Version 1 holds units alone; version 2 is a flowing voice."""

from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from prosody.arrays import require
from prosody.plan import MAX_F0_HZ, MIN_F0_HZ, VoiceTraits
from resources.archive import load_archive, refusing_damage, save_archive
from synthesis.flow.arrays import flow_from
from synthesis.flow.spectra import Flow
from synthesis.units.spectra import UnitSpectra
from synthesis.voice import (
    FRAME_SAMPLES,
    SAMPLE_RATE_HZ,
    Unit,
    Voice,
    VoiceSpectra,
    Waveforms,
    traits_of,
)
from textproc.pinyin import SYLLABLES

VERSION = 2
_MAX_BANDS = 513
_MAX_UNIT_FRAMES = 1000
_MAX_TOP_SEMITONES = 24


def save_voice(path: Path, voice: Voice) -> None:
    waveforms, units = voice.waveforms(), voice.units.values()
    meta: dict[str, Any] = {"level_hz": voice.traits.level_hz, "syllables": list(voice.units)}
    if voice.style:
        meta["style"] = voice.style
    arrays: dict[str, NDArray[Any]] = {
        "frames/marks": np.rint([_marks(unit) for unit in units]).astype(np.int32),
        "frames/energies_db": np.zeros((len(units), 8), np.float16),
        "frames/envelope_hz": voice.envelope_hz,
        "frames/aperiodicity_hz": voice.aperiodicity_hz,
        "waves/samples": waveforms.samples,
        "waves/pitch_marks": waveforms.pitch_marks,
        "waves/periods": waveforms.periods,
    }
    own = voice.spectra.stored(voice)
    arrays |= {f"frames/{name}": array for name, array in own.arrays.items()}
    save_archive(path, "voice", own.version, meta | own.meta, arrays)


def _marks(unit: Unit) -> list[float]:
    """A unit's 11 stored marks. Only the first release reads the inner ones, and the energies."""
    return [*np.linspace(*unit.initial, 4), *np.linspace(*unit.final, 6), unit.release]


def read_voice(path: Path) -> Voice:
    """The voice in a file. Its waveforms are read, and checked, when they are first asked for."""
    archive = load_archive(path, "voice", VERSION, "frames/")
    meta = archive.meta
    arrays = {name.removeprefix("frames/"): array for name, array in archive.arrays.items()}
    with refusing_damage(path, "voice"):
        bands = {name: _bands(name, arrays[f"{name}_hz"]) for name in ("envelope", "aperiodicity")}
        level_hz = float(meta["level_hz"])
        require(MIN_F0_HZ <= level_hz <= MAX_F0_HZ, "its pitch level is out of range")
        frames = len(arrays["envelope"]) if archive.version == 1 else int(meta["unit_frames"])
        units = _units(meta["syllables"], arrays["marks"], frames)
        spectra: VoiceSpectra
        if archive.version == 1:
            for name, own_hz in bands.items():
                is_shaped = arrays[name].shape == (frames, len(own_hz))
                require(is_shaped and arrays[name].dtype == np.uint8, f"{name} has the wrong shape")
            spectra = UnitSpectra(arrays["envelope"], arrays["aperiodicity"])
            traits = traits_of(level_hz, units)
        else:
            spectra = Flow(*flow_from(meta["takes"], arrays, len(bands["envelope"])))
            lengths_s = dict(zip(units, map(float, meta["consonants_s"]), strict=True))
            require(all(0 <= s <= 1 for s in lengths_s.values()), "a consonant is too long")
            top = meta.get("top_semitones")
            require(top is None or 0 < top <= _MAX_TOP_SEMITONES, "its top pitch is out of range")
            traits = VoiceTraits(level_hz, lengths_s, top)
        waveforms = cache(lambda: _load_waveforms(path, frames))
        band_hz = bands["envelope"], bands["aperiodicity"]
        return Voice(traits, units, *band_hz, spectra, waveforms, style=_style(meta))


def style_named_in(path: Path) -> str:
    """The speaking style that a voice file asks for, or "". Only its header is read."""
    meta = load_archive(path, "voice", VERSION, prefix=None).meta
    with refusing_damage(path, "voice"):
        return _style(meta)


def _style(meta: dict[str, Any]) -> str:
    style: str = meta.get("style", "")
    require(isinstance(style, str), "its style has no name")
    return style


def _bands(name: str, band_hz: NDArray[Any]) -> NDArray[np.float64]:
    require(band_hz.dtype == np.float64 and band_hz.ndim == 1, f"{name}_hz has the wrong type")
    require(2 <= len(band_hz) <= _MAX_BANDS, f"{name} has too few or too many bands")
    is_whole = band_hz[0] == 0 and band_hz[-1] == SAMPLE_RATE_HZ / 2
    require(is_whole and (np.diff(band_hz) > 0).all(), f"the bands of {name} are out of order")
    return band_hz


def _units(bases: list[str], marks: NDArray[Any], frames: int) -> dict[str, Unit]:
    require(set(bases) >= SYLLABLES, "it lacks syllables")
    is_shaped = marks.shape == (len(bases), 11)
    require(is_shaped and marks.dtype == np.int32, "its syllable table has the wrong shape")
    require(marks.min() >= 0 and marks.max() < frames, "a mark lies outside the recordings")
    steps = np.delete(np.diff(marks), 3, axis=1)  # a final need not follow its consonant
    is_ordered = steps.min() >= 0 and steps.sum(axis=1).max() <= _MAX_UNIT_FRAMES
    require(is_ordered, "a syllable's marks are out of order")
    rows = zip(bases, marks.astype(float).tolist(), strict=True)
    return {base: Unit((m[0], m[3]), (m[4], m[9]), m[10]) for base, m in rows}


def _load_waveforms(path: Path, frames: int) -> Waveforms:
    arrays = load_archive(path, "voice", VERSION, "waves/").arrays
    with refusing_damage(path, "voice"):
        samples, marks, periods = (arrays[f"waves/{n}"] for n in Waveforms.__annotations__)
        is_shaped = samples.dtype == np.int16 and samples.shape == (frames * FRAME_SAMPLES,)
        require(is_shaped, "its waveform has the wrong length")
        is_typed = marks.dtype == np.int32 and periods.dtype == np.int16
        is_shaped = marks.ndim == 1 and len(marks) > 1 and periods.shape == marks.shape
        require(is_typed and is_shaped, "its pitch marks have the wrong shape")
        is_inside = marks.min() >= 0 and marks.max() < len(samples)
        require(is_inside and (np.diff(marks) > 0).all(), "its pitch marks are out of order")
        is_pitch = periods.min() >= 8 and periods.max() <= SAMPLE_RATE_HZ / MIN_F0_HZ
        require(is_pitch, "a pitch period is out of range")
        return Waveforms(samples, marks, periods)
