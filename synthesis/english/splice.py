"""Laying English into the frames of a stretch."""

import numpy as np

from synthesis.english.guide import english_guide
from synthesis.english.timbre import timbre_of
from synthesis.english.timed_phones import timed_phones
from synthesis.flow.envelopes import blurred
from synthesis.spectra import NEPERS_PER_DB
from synthesis.stretch import FRAME_S, Stretch
from synthesis.voice import VocoderFrames, Voice
from textproc.english.phones import SONORANTS

_MARGIN_FRAMES = 16  # of silence on each side, from which the guide knows a start and an end
_CONTRAST = 0.25
_FADE_FRAMES, _FADE_DB = 10, -30.0  # after the last phone, where the guide has only ARCTIC's room
_LEAST_DB = -200.0  # far lower, a float32 amplitude would reach 0


def with_english(frames: VocoderFrames, stretch: Stretch, voice: Voice) -> VocoderFrames:
    """`frames` are the voice's own, which has said each English syllable as its nearest pinyin."""
    timbre, count = timbre_of(voice), len(frames.f0_hz)
    timed = timed_phones(stretch.syllables, stretch.first_frame - _MARGIN_FRAMES)
    f0_hz = np.pad(frames.f0_hz, (_MARGIN_FRAMES, _MARGIN_FRAMES + count % 2), mode="edge")
    pitch = np.log(f0_hz / (voice.traits.level_hz * 2 ** (stretch.pitch_semitones / 12)))
    envelope_db, voicing = english_guide().predict(*timed, pitch / 2, timbre.speaker)
    # The guide is an average, which blunts the contrast between a sound and its neighbours.
    envelope_db += _CONTRAST * (blurred(envelope_db, 2) - blurred(envelope_db, 12))
    heard = np.arange(count) + _MARGIN_FRAMES
    segments, times_s = timed.at(heard), (stretch.first_frame + np.arange(count)) * FRAME_S
    fade_db = np.interp(heard - timed.edges[-2], (0, _FADE_FRAMES), (0, _FADE_DB))
    envelope_db = timbre.applied(envelope_db[heard], segments)
    envelope_db += (stretch.loudness_db(times_s) + fade_db).astype(np.float32)[:, None]

    has_voice = blurred(voicing, 1)[heard] > 0.5
    is_sonorant = np.array(
        [segment.phone in SONORANTS or not segment.phone for segment in segments]
    )
    is_voiced = has_voice & is_sonorant
    aperiodicity = is_voiced[:, None] * timbre.log_aperiodicity
    aperiodicity[has_voice, 0] = timbre.log_aperiodicity[0]  # b, d, v and z hum under their noise

    starts_s = [planned.start_s for planned in stretch.syllables[1:]]
    said_in_english = np.array([bool(planned.syllable.phones) for planned in stretch.syllables])
    is_english = said_in_english[np.searchsorted(starts_s, times_s + FRAME_S / 2)]
    share = blurred(is_english, 1)[:, None]
    log_amplitudes = NEPERS_PER_DB * envelope_db.clip(_LEAST_DB)
    return VocoderFrames(
        frames.f0_hz,
        np.where(is_english, is_voiced, frames.is_voiced),
        frames.log_amplitudes + share * (log_amplitudes - frames.log_amplitudes),
        np.where(is_english[:, None], aperiodicity, frames.log_aperiodicities),
    )
