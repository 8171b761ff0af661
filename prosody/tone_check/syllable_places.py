"""Where each syllable of a recording is, and where its tone is carried."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from prosody.alignment.acoustics import shipped_acoustics
from prosody.alignment.aligner import Alignment, Transcribed, adapt, align
from prosody.alignment.frames import FRAME_S, Frames, analyse
from prosody.arrays import Flags, Floats, Ints
from prosody.examples import INITIAL_STATES
from prosody.tone_check.pitch_track import Melody, follow
from textproc.pinyin import VOICED_INITIALS, split
from textproc.sentence import TextSyllable

_CLEAR = 0.45  # the support at which a tone starts and ends
_ONSET_DB, _FADED_DB = -10.0, -24.0  # under the syllable's peak
_BURSTS = ("b", "d", "g")
_LEAP_SEMITONES, _SCRAP_FRAMES = 4.0, 6
_CREAK_FRAMES = 22  # the longest gap inside a syllable that is said alone, or last


@dataclass(frozen=True)
class Located:
    """Where a recording's syllables are. Spans are in frames, with the end excluded."""

    recording: Transcribed
    unadapted: Alignment  # by a model that has not heard the recording, and so can judge its text
    alignment: Alignment
    spans: Ints  # (n, 2) whole syllables
    voiced: Ints  # (n, 2)
    melody: Melody


def locate(samples: Floats, rate_hz: float, syllables: Sequence[TextSyllable]) -> Located:
    """`samples` is (n,) or (n, channels)."""
    return locate_in(transcribed(analyse(samples, rate_hz), syllables))


def transcribed(frames: Frames, syllables: Sequence[TextSyllable]) -> Transcribed:
    foreign = tuple(i for i, syllable in enumerate(syllables) if syllable.phones)
    return Transcribed(frames, tuple(syllable.pinyin for syllable in syllables), foreign=foreign)


def locate_in(recording: Transcribed) -> Located:
    frames, acoustics = recording.frames, shipped_acoustics()
    unadapted = align(acoustics, recording)
    alignment = align(adapt(acoustics, [recording]), recording)
    edges = np.rint(alignment.edges_s / FRAME_S).astype(np.intp)
    vowels = edges[:, INITIAL_STATES - 1]  # an unvoiced initial's last state reaches into the vowel
    if len(edges) == 1:  # the aligner knows running speech, and cuts a long tone short
        spans = np.array([_main_sound(frames)])
        start, end = spans[0]
        is_loud = frames.is_vowel_like[start:end] & (frames.level_db[start:end] > -8)
        if split(recording.readings[0]).initial in _BURSTS:  # then all that is loud is vowel
            is_loud = frames.level_db[start:end] > -8
        vowels = np.clip(vowels, start, start + is_loud.argmax())
    else:
        spans = _grown(edges[:, [0, -1]], frames)
    is_sonorant = [split(one).initial in VOICED_INITIALS for one in recording.readings]
    finals = np.column_stack([np.where(is_sonorant, spans[:, 0], vowels), spans[:, 1]])
    is_speech = np.zeros(len(frames), bool)
    for start, end in finals:
        is_speech[start:end] = True
    melody = follow(frames, is_speech)
    voiced = np.array([_voiced_part(frames, melody, start, end) for start, end in finals])
    return Located(recording, unadapted, alignment, spans, voiced, melody)


def _main_sound(frames: Frames) -> tuple[int, int]:
    """Of the stretches of sound between silences, the one with the most vowel in it."""
    islands = [(found.start, found.stop) for (found,) in ndimage.find_objects(_islands(frames))]
    weights = frames.is_vowel_like * 10 ** (frames.level_db / 20)
    return max(islands, key=lambda island: weights[slice(*island)].sum())


def _islands(frames: Frames) -> Ints:
    """(t,) the number of each frame's stretch of sound, or 0. Creak's gaps part no stretch."""
    is_sound = _is_sound(frames) | frames.is_vowel_like
    closed = ndimage.binary_closing(np.pad(is_sound, _CREAK_FRAMES), np.ones(_CREAK_FRAMES))
    return np.asarray(ndimage.label(closed[_CREAK_FRAMES:-_CREAK_FRAMES])[0])


def _is_sound(frames: Frames) -> Flags:
    return frames.level_db > min(max(frames.background_db + 6, -32), -22)


def _grown(spans: Ints, frames: Frames) -> Ints:
    """`spans`, each extended over the voice that runs on into what the aligner calls a pause."""
    is_voice = _is_sound(frames) & (frames.strengths[:, 0] > _CLEAR)
    grown = spans.copy()
    for span, limit in zip(grown, [*spans[1:, 0], len(frames)], strict=True):
        while is_voice[span[1] : min(span[1] + 5, limit)].any():
            span[1] += 1
    # The last syllable may break off in creak, and then go on.
    start, end = grown[-1]
    labels = _islands(frames)
    if label := labels[start:end].max():
        grown[-1, 1] = np.flatnonzero((labels == label) & is_voice).max(initial=end - 1) + 1
    return grown


def _voiced_part(frames: Frames, melody: Melody, start: int, end: int) -> tuple[int, int]:
    level_db = frames.level_db[start:end]
    is_clear = (melody.support[start:end] > _CLEAR) & (level_db > level_db.max() + _FADED_DB)
    in_runs = np.flatnonzero(np.convolve(is_clear, np.ones(3), "valid") == 3)
    if not len(in_runs):
        return start, end
    # A short scrap that lies far from what follows is the noise of a consonant.
    leaps = np.flatnonzero(np.abs(np.diff(melody.semitones[start + in_runs])) > _LEAP_SEMITONES)
    early = leaps[leaps < min(len(in_runs) / 4, _SCRAP_FRAMES)]
    first = in_runs[early[-1] + 1 if len(early) else 0]
    # A third tone may creak from its start, and have a clear pitch only as it rises.
    onset = (level_db > level_db.max() + _ONSET_DB).argmax()
    return start + (onset if first - onset > _CREAK_FRAMES else first), start + in_runs[-1] + 3
