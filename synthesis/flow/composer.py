"""From a stretch to the envelopes that a vocoder plays: outline, takes, polish and loudness."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from synthesis.flow.bent_takes import bent_takes
from synthesis.flow.envelopes import blurred, formants, power_db, ramp
from synthesis.flow.guide import Matrix
from synthesis.flow.outline import MARGIN_FRAMES, Outline
from synthesis.flow.polish import clear_under_pitch, contrast_db, hiss_cut_db, steady
from synthesis.flow.takes import Takes
from synthesis.spectra import NEPERS_PER_DB
from synthesis.stretch import FRAME_S, Stretch
from synthesis.time_warp import FINAL, warp_knots
from synthesis.voice import SPEECH_LEVEL_DB, VocoderFrames, Voice
from textproc.pinyin import VOICED_INITIALS, split

_TAIL_FRAMES, _TAIL_DB = (6, 14), -32.0  # how the voice dies away, as the pause has room
_ONSET_FRAMES, _ONSET_DB = 3, -12.0
_PAUSE_DB = -30.0
_HUM_FRAMES = 5
# Measured aperiodicity scored no better than this, and takes longer than all other analysis.
_APERIODICITY_DB = ((0, -60.0), (3000, -14.0), (6000, -6.0), (9000, -3.0), (12000, 0.0))
# By the voice's pitch. Close harmonics show any blur, and wide ones can miss a sharp formant.
_SHARPENING = ((140, 0.7), (270, 0.25))
_NEAR_MICROPHONE_DB = ((300, -3.0), (700, 0.0))
_LEVELLING = 0.9  # of a final's distance from the usual level
# Near a microphone, a careful speaker's sh can be 8 dB over her vowels, where a reader's is under.
_SOFT_HISS_DB = 2.0  # above a final
_RANGE_DB = (-200.0, 60.0)  # outside it, a float32 amplitude could reach 0 or infinity


def compose(stretch: Stretch, outline: Outline, voice: Voice, takes: Takes) -> VocoderFrames:
    band_hz = voice.envelope_hz
    is_voiced, is_humming = _voicing(outline)
    envelope_db = bent_takes(stretch, outline, voice, takes).clip(*_RANGE_DB)
    envelope_db += contrast_db(outline.envelope_db)
    _warp(envelope_db, stretch, outline)
    voicing = blurred(is_voiced | is_humming, 1)[:, None]
    steady(envelope_db, voicing, band_hz)
    level_db = power_db(envelope_db, band_hz)
    envelope_db = envelope_db @ _sharpener(len(band_hz), voice.traits.level_hz)
    envelope_db += (level_db - power_db(envelope_db, band_hz))[:, None]
    envelope_db += ramp(band_hz, *_NEAR_MICROPHONE_DB)
    clear_under_pitch(envelope_db, voicing, outline.f0_hz, band_hz)
    tail_frames = int(min(max(stretch.room_s / FRAME_S - 3, _TAIL_FRAMES[0]), _TAIL_FRAMES[1]))
    gain_db = stretch.loudness_db(outline.times_s) + _fades_db(outline, tail_frames)
    level_db = power_db(envelope_db, band_hz)
    levelling_db = _levelling_db(level_db, outline)
    excess_db = level_db + levelling_db - SPEECH_LEVEL_DB - _SOFT_HISS_DB
    gain_db += levelling_db - hiss_cut_db(excess_db, voicing)
    envelope_db += gain_db.astype(np.float32)[:, None]
    aperiodicity_db = is_voiced[:, None] * ramp(voice.aperiodicity_hz, *_APERIODICITY_DB)
    aperiodicity_db[is_humming, 0] = _APERIODICITY_DB[0][1]
    heard = slice(MARGIN_FRAMES, outline.marks[-1, 3] + tail_frames + 1)
    envelope = envelope_db[heard].clip(*_RANGE_DB) * NEPERS_PER_DB
    aperiodicity = aperiodicity_db[heard] * NEPERS_PER_DB
    return VocoderFrames(outline.f0_hz[heard], is_voiced[heard], envelope, aperiodicity)


def _voicing(outline: Outline) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Which frames are voiced, and which hum as the folds swing on into a consonant."""
    is_voiced, is_humming = np.zeros((2, len(outline.f0_hz)), bool)
    for i, (start, _, final, end) in enumerate(outline.marks.tolist()):
        is_sonorant = split(outline.readings[i]).initial in VOICED_INITIALS
        is_voiced[start if is_sonorant else final : end] = True
        if not is_sonorant and outline.neighbours(i)[0]:
            is_humming[start : min(start + _HUM_FRAMES, (start + final) // 2)] = True
    is_voiced[outline.marks[-1, 3] :] = True
    return is_voiced, is_humming


def _warp(envelope_db: Matrix, stretch: Stretch, outline: Outline) -> None:
    """In place: give each final's states the time and level that a segment-wise warp asks for."""
    for planned, (_, _, start, end) in zip(stretch.syllables, outline.marks, strict=True):
        if planned.warp:
            knots = warp_knots(planned.warp, FINAL, (start, end - 1), start, end - 1)
            target, source, gain_db = np.transpose(knots)
            frames = np.arange(start, end)
            moved = envelope_db[np.rint(np.interp(frames, target, source)).astype(np.intp)]
            envelope_db[start:end] = moved + np.interp(frames, target, gain_db)[:, None]


@lru_cache(maxsize=4)
def _sharpener(bands: int, level_hz: float) -> Matrix:
    """(bands, bands): deepens the valleys between formants, which analysis and the room fill in."""
    same = np.eye(bands, dtype=np.float32)
    return same + ramp(np.array([float(level_hz)]), *_SHARPENING) * formants(same)


def _fades_db(outline: Outline, tail_frames: int) -> NDArray[np.float64]:
    frames, end = np.arange(len(outline.f0_hz)), outline.marks[-1, 3]
    start, burst = outline.marks[0, :2]
    is_spoken = np.searchsorted(outline.marks[:, ::3].ravel(), frames + 0.5) % 2 == 1
    is_pause = ~is_spoken & (start < frames) & (frames < end)
    # A stop's closure is silent after a pause; any other sound rises out of it.
    if burst > start:
        onset_db = np.interp(frames, (burst - 3, burst - 1), (_PAUSE_DB, 0))
    else:
        onset_db = np.interp(frames, (start, start + _ONSET_FRAMES), (_ONSET_DB, 0))
    tail_db = np.interp(frames, (end, end + tail_frames), (0, _TAIL_DB))
    return np.asarray(onset_db + tail_db + _PAUSE_DB * blurred(is_pause, 1))


def _levelling_db(level_db: Matrix, outline: Outline) -> NDArray[np.float64]:
    """(frames,) gains that bring each final toward the usual level.

    Words said alone fade as their pitch falls, far more than the words of a sentence.
    """
    power = 10 ** (level_db.astype(np.float64) / 10)
    finals = outline.marks[:, 2:]
    lacks_db = SPEECH_LEVEL_DB - 10 * np.log10(
        [power[a:b].sum() / (b - a) for a, b in finals.tolist()]
    )
    knots = finals @ np.array([[0.8, 0.2], [0.2, 0.8]])
    return np.asarray(
        np.interp(np.arange(len(power)), knots.ravel(), _LEVELLING * lacks_db.repeat(2))
    )
