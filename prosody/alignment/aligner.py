"""Forced alignment with optional pauses, and adapting the model to a speaker."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from prosody.alignment.acoustics import SILENCES, Acoustics, Counts, gaussian_logs
from prosody.alignment.frames import FRAME_S, Frames
from prosody.arrays import Flags, Floats, Ints
from prosody.examples import STATES
from resources.errors import InputError
from resources.messages import Message

MAX_SYLLABLES = 700
# How much worse than the limits a recording may fit in each round, and still be learned
# from. The first is that of a model that has not yet heard the speaker.
TOLERANCES = (1.5, 1.2, 1.1)
_PAUSE = 0  # the row of the scores that rates a pause
_MIN_PAUSE_FRAMES = 6  # anything shorter is a stop's closure
_PAUSE_COST = 25.0
# No state scores further than this under a frame's best, so that one odd frame decides little.
_WORST_FRAME = 30.0
# A pause may hold a cough or a click, at this cost for each frame.
_NOISE_COST = 16.0
_MAX_MISFIT = 8.0
_MAX_LOCAL_MISFIT = 17.0  # over three syllables
_MAX_LEFT_OVER_S = 0.3


class Anchor(NamedTuple):
    """A stretch of the recording that is known to hold the next few syllables."""

    start_s: float
    end_s: float
    syllables: int


@dataclass(frozen=True)
class Transcribed:
    """A recording and what was said in it."""

    frames: Frames
    readings: tuple[str, ...]
    anchors: tuple[Anchor, ...] = ()  # if there are any, they hold all the syllables
    # The syllables whose reading is only the nearest to what is said, as in an English word.
    foreign: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        count = len(self.readings)
        if count > MAX_SYLLABLES:
            raise InputError("too_many_syllables_to_align", limit=MAX_SYLLABLES)
        if not self.anchors and count * STATES > len(self.frames):
            raise InputError("recording_too_short_for_text", count=count)
        if self.frames.is_vowel_like.sum() < 3:
            raise InputError("no_voiced_speech")


@dataclass(frozen=True)
class Alignment:
    edges_s: Floats  # (n, 9) where each syllable's states start, and its end
    path: Ints  # (t,) each frame's state
    misfits: Floats  # (n,) how far a syllable's frames score under their best states, on average

    @property
    def is_pause(self) -> Flags:
        return self.path < len(SILENCES)


def segment(scores: Floats, rows: Sequence[int]) -> Ints:
    """Viterbi's search through a chain of states: (len(rows) + 1,) the frame where each starts.

    `scores` is (states, t), and `rows` picks from it. A pause may be skipped; every other state
    takes a frame or more. The loop runs over states and not over frames: leaving a state at t is
    worth its running sum at t, plus the best entry so far less the running sum there.
    """
    count = scores.shape[1]
    total = np.full(count + 1, -np.inf)
    total[0] = 0
    running = np.zeros(count + 1)
    trace = []
    for place, row in enumerate(rows):
        is_inner_pause = row == _PAUSE and 0 < place < len(rows) - 1
        least = _MIN_PAUSE_FRAMES if is_inner_pause else 1
        np.cumsum(scores[row], dtype=np.float64, out=running[1:])
        entries = (total - running)[:-least]
        best_entries = np.maximum.accumulate(entries)
        passed = np.full(count + 1, -np.inf)
        passed[least:] = best_entries + running[least:] - is_inner_pause * _PAUSE_COST
        is_skipped = total >= passed if row == _PAUSE else None
        total = np.maximum(total, passed) if row == _PAUSE else passed
        trace.append((entries == best_entries, least, is_skipped))
    edges = [count]
    for is_best_entry, least, is_skipped in reversed(trace):
        end = edges[-1]
        if is_skipped is None or not is_skipped[end]:
            end -= least + int(is_best_entry[end - least :: -1].argmax())
        edges.append(end)
    return np.array(edges[::-1])


def align(acoustics: Acoustics, recording: Transcribed) -> Alignment:
    states = acoustics.states(recording.readings)
    scores = acoustics.log_likelihoods(recording.frames.features)
    path = scores[: len(SILENCES)].argmax(axis=0)
    pause = np.maximum(
        scores[: len(SILENCES)].max(axis=0), _background(acoustics, recording.frames)
    )
    best = scores.max(axis=0)
    scores = np.maximum(scores - best, -_WORST_FRAME)
    scores[_PAUSE] = np.maximum(pause - best, -_NOISE_COST)
    if recording.anchors:
        pieces = np.split(
            states, np.cumsum([anchor.syllables for anchor in recording.anchors])[:-1]
        )
        pairs = zip(pieces, recording.anchors, strict=True)
        chains = (edges_within(scores, piece.ravel(), anchor) for piece, anchor in pairs)
        edges = np.vstack([sliding_window_view(one, STATES + 1)[::STATES] for one in chains])
    else:
        chain = [*np.insert(states, 0, _PAUSE, axis=1).ravel().tolist(), _PAUSE]
        edges = segment(scores, chain)[1:-1].reshape(len(states), STATES + 1).astype(float)
    misfits = np.zeros(len(states))
    for number, bounds in enumerate(np.clip(np.rint(edges).astype(int), 0, len(path))):
        inside = np.arange(bounds[0], bounds[-1])
        path[inside] = states[number].repeat(np.diff(bounds))
        misfits[number] = -scores[path[inside], inside].sum() / max(len(inside), 1)
    if recording.foreign:  # they tell nothing about whether the right text was read
        others = np.delete(misfits, recording.foreign)
        misfits[list(recording.foreign)] = others.mean() if len(others) else 0
    return Alignment(edges * FRAME_S, path, misfits)


def mismatch(
    recording: Transcribed, alignment: Alignment, tolerance: float = 1.0
) -> Message | None:
    """Why the recording cannot be a reading of its text, if it cannot.

    The limits lie between what right and wrong texts score once the model has been adapted.
    """
    if recording.anchors:
        return None  # the user has vouched for it
    misfits = alignment.misfits / tolerance
    left_over_s = (alignment.is_pause & recording.frames.is_vowel_like).sum() * FRAME_S
    if misfits.mean() > _MAX_MISFIT:
        return Message("recording_unlike_text")
    if left_over_s > tolerance * (_MAX_LEFT_OVER_S + 0.005 * len(misfits)):
        return Message("speech_beyond_text", length_s=left_over_s)
    if np.convolve(misfits, np.ones(3) / 3).max() > _MAX_LOCAL_MISFIT:
        return Message("text_beyond_speech", number=misfits.argmax() + 1)
    return None


def edges_within(scores: Floats, chain: Ints, anchor: Anchor) -> Floats:
    """(len(chain) + 1,) the frames where the chain's states start and end inside `anchor`.

    An anchor with fewer frames than states has some of its frames repeated.
    """
    start, end = anchor.start_s / FRAME_S, anchor.end_s / FRAME_S
    count = max(round(end - start), len(chain))
    step = (end - start) / count
    frames = (start + step * (np.arange(count) + 0.5)).astype(int)
    return start + step * segment(scores.take(frames, axis=1, mode="clip"), chain.tolist())


def _background(acoustics: Acoustics, frames: Frames) -> Floats:
    """(t,) how well each frame fits this recording's own noise, taken from its quietest parts."""
    limit_db = min(frames.background_db + 4, -10)
    quiet = frames.features[(frames.level_db <= limit_db) & (frames.strengths[:, 0] < 0.7)]
    if len(quiet) < 10:
        return np.full(len(frames), -np.inf)
    variances = (quiet.var(axis=0) + acoustics.variances[_PAUSE]) / 2
    logs: Floats = gaussian_logs(frames.features, quiet.mean(axis=0)[None], variances[None])[0]
    return logs


def adapt(
    start: Acoustics,
    recordings: Sequence[Transcribed],
    on_recording: Callable[[], None] = lambda: None,
) -> Acoustics:
    """Align and re-estimate in turn. `on_recording` is called for each recording in each round."""
    acoustics = start
    for tolerance in TOLERANCES:
        labelled = []
        for recording in recordings:
            on_recording()
            alignment = align(acoustics, recording)
            if not mismatch(recording, alignment, tolerance):
                labelled.append((recording.frames.features, alignment.path))
        acoustics = start.adapted(Counts.of(labelled, len(start.names)))
    return acoustics
