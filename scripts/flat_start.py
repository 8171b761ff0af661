"""Training the aligner from nothing but recordings and their text."""

from collections.abc import Sequence

import numpy as np

from prosody.alignment.acoustics import SILENCES, Acoustics, Counts, state_names
from prosody.alignment.aligner import Transcribed, align
from prosody.alignment.frames import Frames
from prosody.arrays import Ints, group_means
from prosody.context import CLASSES
from prosody.examples import INITIAL_STATES, STATES
from resources.progress import Progress, no_progress
from textproc.pinyin import SYLLABLES, VOICED_INITIALS, split

ROUNDS = 14
_TIED_ROUNDS = 5  # at first, similar sounds share their states


def train_acoustics(
    recordings: Sequence[Transcribed], progress: Progress = no_progress
) -> Acoustics:
    names = (*SILENCES, *sorted({name for base in SYLLABLES for name in state_names(f"{base}1")}))
    everything = np.vstack([recording.frames.features for recording in recordings]).astype(float)
    means, variances = (np.tile(f(everything, axis=0), (len(names), 1)) for f in (np.mean, np.var))
    acoustics = Acoustics(names, means, variances)
    families = np.unique([_family(name) for name in names], return_inverse=True)[1]
    paths = [
        _first_guess(recording, acoustics.states(recording.readings)) for recording in recordings
    ]
    for done in range(ROUNDS):
        progress("Training the aligner", done, ROUNDS)
        if done:
            paths = [align(acoustics, recording).path for recording in recordings]
        counts = Counts.of(
            zip((t.frames.features for t in recordings), paths, strict=True), len(names)
        )
        sizes = np.bincount(families)[:, None]
        pooled = Counts(*((group_means(c, families, len(sizes)) * sizes)[families] for c in counts))
        estimate = pooled.blended(means, 0.3 * variances)
        acoustics = Acoustics(
            names, *(counts.blended(*estimate) if done >= _TIED_ROUNDS else estimate)
        )
    return acoustics


def _family(name: str) -> str:
    """The states that a rare one borrows from: those of its consonant, or of similar finals."""
    sound, _, state = name.partition("/")
    if "+" in sound:
        return f"{sound.partition('+')[0] or sound}+/{state}"
    return next((f"{g}/{state}" for g in CLASSES.final_class if sound in g.split()), name)


def _first_guess(recording: Transcribed, states: Ints) -> Ints:
    """(t,) states, from sharing the frames that are not silent evenly among the syllables.

    In each syllable's share, the unvoiced frames go to an unvoiced initial and the voiced ones
    to the final. That ties the states to the right sounds, though the shares are far off.
    """
    frames = recording.frames
    path = _silence_by_level(frames)
    speech = np.flatnonzero(frames.level_db > max(frames.background_db + 12, -35))
    shares = np.array_split(speech, len(states))
    for reading, own, share in zip(recording.readings, states, shares, strict=True):
        parts = [(share, own)]
        if split(reading).initial not in VOICED_INITIALS:
            is_voiced = frames.strengths[share, 0] > 0.65
            parts = [(share[~is_voiced], own[:INITIAL_STATES])]
            parts.append((share[is_voiced], own[INITIAL_STATES:STATES]))
        for places, chain in parts:
            path[places] = chain[np.arange(len(places)) * len(chain) // max(len(places), 1)]
    return path


def _silence_by_level(frames: Frames) -> Ints:
    return np.digitize(frames.level_db - frames.background_db, [3, 7])
