"""Laying English into the frames of a stretch."""

import numpy as np

from prosody.arrays import Flags, Floats
from synthesis.english.guide import english_guide
from synthesis.english.timbre import timbre_of
from synthesis.english.timed_phones import timed_phones
from synthesis.flow.envelopes import Bands, blurred, formants, power_db, ramp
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
_SHARPENING = ((200, 0.0), (500, 0.5), (5000, 0.5), (7000, 0.0))
# Up here a vowel tells who is speaking and not what is said, and ARCTIC's sound ends at 8 kHz.
_OWN_TREBLE, _MAX_TREBLE_GAIN_DB = ((4800, 0.0), (6000, 1.0)), 3.0
_VOWEL_LIKE = SONORANTS - NASALS
_INITIAL_TRAIL_S = 0.015  # the noise of a Mandarin initial reaches this far into its final
# ARCTIC's readers hum through their stops. Beside Mandarin's crisp ones, those sound like l or n.
_CLOSURE_DB, _BURST_DB, _BURST_FRAMES = -10.0, 3.0, 4
_VOICELESS_FRAMES = (-6, 2)  # around the burst that opens a syllable
# A predicted sound stops dead, where a recorded one rings on in the throat and the room.
_RINGING_DB, _RINGING_DB_PER_FRAME, _RINGING_FRAMES = -17.0, -2.0, 24
_LEAST_DB = -200.0  # far lower, a float32 amplitude would reach 0


def with_english(own: VocoderFrames, stretch: Stretch, voice: Voice) -> VocoderFrames:
    """`own` are the voice's frames, in which it says each English syllable's nearest pinyin."""
    times_s = (stretch.first_frame + np.arange(len(own.f0_hz)) + 0.5) * FRAME_S
    numbers = np.searchsorted([planned.start_s for planned in stretch.syllables[1:]], times_s)
    is_english = np.array([bool(planned.syllable.phones) for planned in stretch.syllables])[numbers]
    english, share = _english_frames(own, stretch, voice), blurred(is_english, 1)[:, None]
    log_amplitudes = own.log_amplitudes + share * (english.log_amplitudes - own.log_amplitudes)
    return VocoderFrames(
        own.f0_hz,
        np.where(is_english, english.is_voiced, own.is_voiced),
        log_amplitudes + share * (_ringing(log_amplitudes) - log_amplitudes),
        np.where(is_english[:, None], english.log_aperiodicities, own.log_aperiodicities),
    )


def _english_frames(own: VocoderFrames, stretch: Stretch, voice: Voice) -> VocoderFrames:
    """The whole stretch as the English guide says it, in the voice's timbre."""
    timbre, band_hz, count = timbre_of(voice), voice.envelope_hz, len(own.f0_hz)
    timed = timed_phones(stretch.syllables, stretch.first_frame - _MARGIN_FRAMES)
    f0_hz = np.pad(own.f0_hz, (_MARGIN_FRAMES, _MARGIN_FRAMES + count % 2), mode="edge")
    pitch = np.log(f0_hz / (voice.traits.level_hz * 2 ** (stretch.pitch_semitones / 12)))
    guided_db, voicing = english_guide().predict(timed, _PITCH_SHARE * pitch, timbre.speaker)
    guided_db += contrast_db(guided_db)

    heard = np.arange(count) + _MARGIN_FRAMES
    times_s = FRAME_S * (stretch.first_frame + np.arange(count, dtype=float))
    segments = timed.at(heard)
    # The pitch that the plan shows must be heard, even in a sound longer than any of ARCTIC's.
    is_in_rime = np.array([s.side >= 0 and s.phone in SONORANTS for s in segments])
    voicing = np.maximum(voicing[heard], blurred(is_in_rime, 1) > 0.95).clip(0, 1)[:, None]
    has_pulses = blurred(voicing[:, 0], 1) > _VOICED
    envelope_db = timbre.applied(guided_db[heard], voicing, segments)
    level_db = power_db(envelope_db, band_hz)
    level_db -= hiss_cut_db(level_db - SPEECH_LEVEL_DB, voicing)
    level_db += stretch.loudness_db(times_s)
    level_db += np.interp(heard - timed.edges[-2], (0, _FADE_FRAMES), (0, _FADE_DB))

    since_burst = timed.since_burst(heard)
    level_db += _CLOSURE_DB * blurred(since_burst < 0, 1) * (since_burst < 0)
    level_db += np.where(since_burst >= 0, _BURST_DB / np.exp(abs(since_burst) / _BURST_FRAMES), 0)
    is_near_burst = (_VOICELESS_FRAMES[0] < since_burst) & (since_burst < _VOICELESS_FRAMES[1])
    has_pulses &= ~(is_near_burst & np.array([segment.side < 0 for segment in segments]))

    pulses = blurred(has_pulses, 1)[:, None]
    envelope_db += ramp(band_hz, *_SHARPENING) * formants(envelope_db)
    clear_under_pitch(envelope_db, pulses, own.f0_hz, band_hz)
    envelope_db += (level_db - power_db(envelope_db, band_hz))[:, None]
    is_vowel = has_pulses & np.array([s.phone in _VOWEL_LIKE for s in segments])
    treble_db = _to_own_treble_db(envelope_db, own, band_hz)
    envelope_db += blurred(is_vowel & _in_finals(stretch, times_s), 1)[:, None] * treble_db
    steady(envelope_db, pulses, band_hz)

    is_voiced = has_pulses & np.array([s.phone in SONORANTS or not s.phone for s in segments])
    aperiodicity = is_voiced[:, None] * timbre.log_aperiodicity
    aperiodicity[has_pulses, 0] = timbre.log_aperiodicity[0]  # b, d, v and z hum under their noise
    log_amplitudes = NEPERS_PER_DB * envelope_db.clip(_LEAST_DB)
    return VocoderFrames(own.f0_hz, is_voiced, log_amplitudes, aperiodicity)


def _to_own_treble_db(envelope_db: Matrix, own: VocoderFrames, band_hz: Bands) -> Matrix:
    """(frames, bands) to add, so that the high band is that of the voice's nearest pinyin."""
    own_db = own.log_amplitudes / NEPERS_PER_DB
    gain_db = power_db(envelope_db, band_hz) - power_db(own_db, band_hz)
    treble_db = own_db + np.minimum(gain_db, _MAX_TREBLE_GAIN_DB)[:, None]
    return np.asarray(ramp(band_hz, *_OWN_TREBLE) * (treble_db - envelope_db))


def _in_finals(stretch: Stretch, times_s: Floats) -> Flags:
    spans_s = np.array([(one.final_start_s, one.end_s) for one in stretch.syllables])
    starts_s, ends_s = spans_s.T[..., None]
    return np.asarray(((starts_s + _INITIAL_TRAIL_S < times_s) & (times_s <= ends_s)).any(axis=0))


def _ringing(log_amplitudes: Matrix) -> Matrix:
    """(frames, bands) with a faint, quickly dying echo of each frame in the following ones."""
    decay = 10 ** (_RINGING_DB_PER_FRAME / 10)
    echoes = 10 ** (_RINGING_DB / 10) * (1 - decay) * decay ** np.arange(_RINGING_FRAMES)
    power = np.exp(2 * log_amplitudes, dtype=np.float64)
    smooth = np.exp(2 * blurred(log_amplitudes.T, 2).T, dtype=np.float64)
    for delay, echo in enumerate(echoes, 1):
        power[delay:] += echo * smooth[:-delay]
    return np.asarray(np.log(power) / 2, np.float32)
