"""Each aligned syllable's pitch contour, loudness and inner shape."""

import numpy as np

from prosody.alignment.aligner import Alignment, Transcribed
from prosody.alignment.frames import FRAME_S, Frames
from prosody.alignment.pitch import PitchRange, steady_pitch, track
from prosody.arrays import Floats, Ints
from prosody.contour import PLACES, from_frames
from prosody.examples import INITIAL_STATES, Measures
from resources.errors import InputError
from textproc.pinyin import VOICED_INITIALS, split

# The autocorrelation that makes a frame voiced; the second is for syllables that fail the first.
_THRESHOLDS = (0.4, 0.25)
_NEVER = 9.0
# Further than this under a syllable's peak, voicing is dying away and its pitch is not heard.
_FADED_DB = -16.0
_CLEAR, _LOUD_DB, _CLEAR_FRAMES = 0.75, -6.0, 4
_HIGHER = 0.06  # a semitone
_Parts = dict[int, tuple[int, Floats]]


def measure(recording: Transcribed, alignment: Alignment, limits: PitchRange) -> Measures:
    frames, edges_s = recording.frames, alignment.edges_s.copy()
    is_sonorant = np.array([split(one).initial in VOICED_INITIALS for one in recording.readings])
    # An unvoiced initial's last state reaches into the vowel.
    earliest_s = np.where(
        is_sonorant, edges_s[:, 0], edges_s[:, INITIAL_STATES - 1 :][:, :2].mean(1)
    )
    voiced_s = np.column_stack([earliest_s, edges_s[:, -1]])
    steady, contours = np.full(len(frames), np.nan), {}
    for number, (first, pitch) in _voiced_parts(frames, _frames(voiced_s), limits).items():
        last = first + len(pitch)
        steady[first:last], contours[number] = pitch, from_frames(pitch)
        voiced_s[number] = np.clip([first * FRAME_S, last * FRAME_S], *voiced_s[number])
    final_start_s = edges_s[:, INITIAL_STATES]
    np.minimum(final_start_s, voiced_s[:, 0], out=final_start_s, where=~is_sonorant)
    edges = _frames(edges_s)
    known = np.flatnonzero(~np.isnan(steady))
    if not contours:
        raise InputError("no_pitch_in_recording")

    def pitch_at(times_s: Floats) -> Floats:
        return np.asarray(np.interp(times_s / FRAME_S - 0.5, known, steady[known]))

    log_f0 = pitch_at(voiced_s[:, :1] + np.diff(voiced_s) * PLACES)
    log_f0[list(contours)] = list(contours.values())
    loudness_db = _level_db(frames.level_db, edges[:, INITIAL_STATES], edges[:, -1])
    return Measures(
        edges_s=edges_s,
        voiced_s=voiced_s,
        log_f0=log_f0,
        has_pitch=np.isin(np.arange(len(edges)), list(contours)),
        loudness_db=loudness_db - loudness_db.mean(),
        state_db=_level_db(frames.level_db, edges[:, :-1], edges[:, 1:]) - loudness_db[:, None],
        state_log_f0=pitch_at((edges_s[:, :-1] + edges_s[:, 1:]) / 2),
        pause_s=np.append(edges_s[1:, 0] - edges_s[:-1, -1], 0),
    )


def _frames(times_s: Floats) -> Ints:
    return np.asarray(np.rint(times_s / FRAME_S), dtype=np.intp)


def _voiced_parts(frames: Frames, spans: Ints, limits: PitchRange) -> _Parts:
    """By syllable, for those that have any: the first voiced frame, and the pitch from there."""
    parts: _Parts = {}
    thresholds = np.full(len(frames), _NEVER)
    for threshold in _THRESHOLDS:
        wanted = {n: slice(*span) for n, span in enumerate(spans.tolist()) if n not in parts}
        if not wanted:
            break
        for span in wanted.values():
            level_db = frames.level_db[span]
            is_faded = level_db < level_db.max(initial=-60) + _FADED_DB
            thresholds[span] = np.where(is_faded, _NEVER, threshold)
        tracked = track(frames, thresholds, limits)
        for number, span in wanted.items():
            if found := steady_pitch(tracked[span], frames.level_db[span]):
                parts[number] = span.start + found[0], found[1]
    return _without_ringing(frames, parts)


def _without_ringing(frames: Frames, parts: _Parts) -> _Parts:
    """`parts` without the syllables whose pitch is only ringing between the pulses of creak.

    Creak is low, so a syllable with hardly a clear frame is believed only if it lies no higher than
    the clear pitch around it.
    """
    # A steep fall blurs the period too, but it is loud.
    is_clear = (frames.strengths[:, 0] > _CLEAR) | (frames.level_db > _LOUD_DB)
    clear = {
        number: pitch
        for number, (first, pitch) in sorted(parts.items())
        if is_clear[first : first + len(pitch)].sum() >= _CLEAR_FRAMES
    }
    if not clear:
        return parts
    around = [
        np.interp(list(parts), list(clear), [pitch[end] for pitch in clear.values()])
        for end in (0, -1)
    ]
    return {
        number: part
        for (number, part), ceiling in zip(parts.items(), np.mean(around, axis=0), strict=True)
        if number in clear or part[1].mean() <= ceiling + _HIGHER
    }


def _level_db(level_db: Floats, starts: Ints, ends: Ints) -> Floats:
    """The mean power over each range of frames, which is given at least one."""
    running = np.append(0, np.cumsum(10 ** (np.maximum(level_db, -70).astype(float) / 10)))
    starts = np.minimum(starts, len(level_db) - 1)
    ends = np.clip(ends, starts + 1, len(level_db))
    mean_db: Floats = 10 * np.log10((running[ends] - running[starts]) / (ends - starts))
    return mean_db
