"""Laying English into the frames of a stretch."""

from collections.abc import Collection, Sequence

import numpy as np

from prosody.arrays import Flags
from synthesis.english.guide import Segment, english_guide
from synthesis.english.timbre import formants, timbre_of
from synthesis.english.timed_phones import timed_phones
from synthesis.flow.envelopes import blurred, power_db, ramp
from synthesis.flow.guide import Matrix
from synthesis.flow.polish import clear_under_pitch, contrast_db, hiss_cut_db, steady
from synthesis.spectra import NEPERS_PER_DB
from synthesis.stretch import FRAME_S, Stretch
from synthesis.voice import SPEECH_LEVEL_DB, VocoderFrames, Voice
from textproc.english.phones import NASALS, SONORANTS

_MARGIN_FRAMES = 16  # of silence on each side, from which the guide knows a start and an end
_PITCH_SHARE = 0.5  # our pitch moves about twice as far as that of ARCTIC's readers
_VOICED = 0.6  # of the guide's voicing
_FADE_FRAMES, _FADE_DB = 10, -30.0  # after the last phone, where the guide has only ARCTIC's room
_SHARPENING = ((300, 0.0), (700, 0.3), (6000, 0.3), (8000, 0.0))
# Up here a vowel tells who is speaking and not what is said, and ARCTIC's sound ends at 8 kHz.
_OWN_TREBLE = ((3800, 0.0), (5000, 1.0))
_MAX_TREBLE_GAIN_DB = 3.0
_LEAST_DB = -200.0  # far lower, a float32 amplitude would reach 0


def with_english(own: VocoderFrames, stretch: Stretch, voice: Voice) -> VocoderFrames:
    """`own` are the voice's frames, in which it says each English syllable's nearest pinyin."""
    times_s = (stretch.first_frame + np.arange(len(own.f0_hz)) + 0.5) * FRAME_S
    numbers = np.searchsorted([planned.start_s for planned in stretch.syllables[1:]], times_s)
    is_english = np.array([bool(planned.syllable.phones) for planned in stretch.syllables])[numbers]
    english, share = _english_frames(own, stretch, voice), blurred(is_english, 1)[:, None]
    return VocoderFrames(
        own.f0_hz,
        np.where(is_english, english.is_voiced, own.is_voiced),
        own.log_amplitudes + share * (english.log_amplitudes - own.log_amplitudes),
        np.where(is_english[:, None], english.log_aperiodicities, own.log_aperiodicities),
    )


def _english_frames(own: VocoderFrames, stretch: Stretch, voice: Voice) -> VocoderFrames:
    """The whole stretch as the English guide says it, in the voice's timbre."""
    timbre, band_hz, count = timbre_of(voice), voice.envelope_hz, len(own.f0_hz)
    timed = timed_phones(stretch.syllables, stretch.first_frame - _MARGIN_FRAMES)
    f0_hz = np.pad(own.f0_hz, (_MARGIN_FRAMES, _MARGIN_FRAMES + count % 2), mode="edge")
    pitch = np.log(f0_hz / (voice.traits.level_hz * 2 ** (stretch.pitch_semitones / 12)))
    guided_db, voicing = english_guide().predict(*timed, _PITCH_SHARE * pitch, timbre.speaker)
    guided_db += contrast_db(guided_db)

    heard = np.arange(count) + _MARGIN_FRAMES
    segments, has_pulses = timed.at(heard), blurred(voicing, 1)[heard] > _VOICED
    voicing = voicing[heard, None].clip(0, 1)
    envelope_db = timbre.applied(guided_db[heard], voicing, segments)
    level_db = power_db(envelope_db, band_hz)
    level_db -= hiss_cut_db(level_db - SPEECH_LEVEL_DB, voicing)
    level_db += stretch.loudness_db(FRAME_S * (stretch.first_frame + np.arange(count, dtype=float)))
    level_db += np.interp(heard - timed.edges[-2], (0, _FADE_FRAMES), (0, _FADE_DB))

    pulses = blurred(has_pulses, 1)[:, None]
    envelope_db += ramp(band_hz, *_SHARPENING) * formants(envelope_db)
    clear_under_pitch(envelope_db, pulses, own.f0_hz, band_hz)
    envelope_db += (level_db - power_db(envelope_db, band_hz))[:, None]
    is_vowel = has_pulses & own.is_voiced & _is_among(segments, SONORANTS - NASALS)
    envelope_db += _to_own_treble_db(envelope_db, own, is_vowel, voice)
    steady(envelope_db, pulses, band_hz)

    is_voiced = has_pulses & _is_among(segments, {*SONORANTS, ""})
    aperiodicity = is_voiced[:, None] * timbre.log_aperiodicity
    aperiodicity[has_pulses, 0] = timbre.log_aperiodicity[0]  # b, d, v and z hum under their noise
    log_amplitudes = NEPERS_PER_DB * envelope_db.clip(_LEAST_DB)
    return VocoderFrames(own.f0_hz, is_voiced, log_amplitudes, aperiodicity)


def _to_own_treble_db(
    envelope_db: Matrix, own: VocoderFrames, is_vowel: Flags, voice: Voice
) -> Matrix:
    """(frames, bands) to add, so that vowels have the high band of the voice's nearest vowel."""
    own_db, band_hz = own.log_amplitudes / NEPERS_PER_DB, voice.envelope_hz
    gain_db = power_db(envelope_db, band_hz) - power_db(own_db, band_hz)
    treble_db = own_db + np.minimum(gain_db, _MAX_TREBLE_GAIN_DB)[:, None]
    share = blurred(is_vowel, 1)[:, None] * ramp(band_hz, *_OWN_TREBLE)
    return np.asarray(share * (treble_db - envelope_db))


def _is_among(segments: Sequence[Segment], phones: Collection[str]) -> Flags:
    return np.array([segment.phone in phones for segment in segments])
