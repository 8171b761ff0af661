"""One aligned recording as frames of 5 ms: its pitch, its envelopes and its syllables' marks."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from prosody.alignment.frames import MAX_RECORDING_S
from prosody.arrays import Floats
from prosody.examples import INITIAL_STATES, Utterance
from resources.messages import Message
from resources.sound_files import SoundFileError, read_sound
from synthesis.building import room_noise, signals
from synthesis.building.analysis import ENVELOPE_HZ
from synthesis.building.corpus.band_analysis import LOWEST_HZ, envelopes_db
from synthesis.building.corpus.landmarks import find_marks
from synthesis.flow.envelopes import power_db
from synthesis.flow.guide import STEP_FRAMES
from synthesis.stretch import FRAME_S
from synthesis.vocoder import pyworld
from synthesis.voice import FRAME_SAMPLES, SAMPLE_RATE_HZ
from textproc.pinyin import VOICED_INITIALS, split

_MARGIN_FRAMES = 20
_PERIODIC = 0.6
_CLIPPED_SHARE = 0.002


@dataclass(frozen=True, eq=False)
class Examined:
    path: Path
    utterance: Utterance
    first_frame: int  # of the recording; the silence before it is dropped
    marks: NDArray[np.intp]  # (syllables, 4): closure, consonant, final, end
    f0_hz: NDArray[np.float32]  # (frames,) bridged where there is none
    periodicity: NDArray[np.float32]  # (frames,)
    envelope_db: NDArray[np.float16]  # (frames, bands)
    level_db: float  # the mean of its finals

    @property
    def readings(self) -> list[str]:
        return [syllable.pinyin for syllable in self.utterance.syllables]


def read_speech(path: Path) -> Floats:
    samples, rate_hz = read_sound(path, MAX_RECORDING_S)
    loudest = np.nan_to_num(samples[:, samples.var(axis=0).argmax()])  # as the aligner hears it
    magnitudes = np.abs(loudest)
    if magnitudes.max() > 0.99 and np.mean(magnitudes > 0.99 * magnitudes.max()) > _CLIPPED_SHARE:
        raise SoundFileError(path, Message("recording_clipped"))
    return signals.conditioned(loudest, rate_hz)


def cleaned_frames(path: Path, first: int, last: int, conditions: room_noise.Conditions) -> Floats:
    """The samples of frames `first` to `last`, less the room's noise; silence past the end."""
    samples = read_speech(path)[first * FRAME_SAMPLES : last * FRAME_SAMPLES]
    whole = np.pad(samples, (0, (last - first) * FRAME_SAMPLES - len(samples)))
    return room_noise.cleaned(whole, conditions)


def examine(path: Path, utterance: Utterance, conditions: room_noise.Conditions) -> Examined:
    measures = utterance.measures
    edges = np.rint(measures.edges_s[:, [0, INITIAL_STATES, -1]] / FRAME_S).astype(np.intp)
    first = max(int(edges.min()) - _MARGIN_FRAMES, 0)
    count = (int(edges.max()) + _MARGIN_FRAMES - first) // STEP_FRAMES * STEP_FRAMES
    samples = cleaned_frames(path, first, first + count, conditions)
    times_s = np.arange(count) * FRAME_S
    starts_s, ends_s = (measures.voiced_s + np.array([FRAME_S, -FRAME_S]) - first * FRAME_S).T
    points_s = np.linspace(starts_s, ends_s, measures.log_f0.shape[1]).T.ravel()
    f0_hz = np.exp(np.interp(times_s, np.maximum.accumulate(points_s), measures.log_f0.ravel()))
    periodicity = signals.periodicity(samples, f0_hz)
    initials = [split(syllable.pinyin).initial for syllable in utterance.syllables]
    marks = find_marks(samples, f0_hz, periodicity, initials, (edges - first).clip(0))

    refined_hz = pyworld.stonemask(samples, f0_hz, times_s, SAMPLE_RATE_HZ)
    is_trusted = (np.abs(refined_hz / f0_hz - 1) < 0.1) & (periodicity > _PERIODIC)
    voiced_hz = np.maximum(np.where(is_trusted, refined_hz, f0_hz), LOWEST_HZ)
    is_noise = np.ones(count, bool)
    for initial, (start, _, final, end) in zip(initials, marks, strict=True):
        is_noise[start if initial in VOICED_INITIALS else final : end] = False
    envelope_db = envelopes_db(samples, voiced_hz, is_noise)
    powers = 10 ** (power_db(envelope_db, ENVELOPE_HZ) / 10)
    level_db = signals.decibels(np.array([powers[a : b + 1].mean() for a, b in marks[:, 2:]]))
    return Examined(
        path,
        utterance,
        first,
        marks,
        f0_hz.astype(np.float32),
        periodicity.astype(np.float32),
        envelope_db.astype(np.float16),
        float(level_db.mean()),
    )
