"""A stretch as the guide predicts it, before any take is laid in."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from prosody.delivery.timing import STOPS, closure_share
from synthesis.flow.guide import STEP_FRAMES, Guide, Matrix
from synthesis.melody import pitch_track
from synthesis.stretch import FRAME_S, Stretch
from synthesis.voice import Voice
from textproc.pinyin import split

MARGIN_FRAMES = 16  # of silence on each side, from which the guide knows a start and an end
_HEARD_SEMITONES = 3.0  # of a shift in pitch. More is another speaker, not a higher or lower note


@dataclass(frozen=True)
class Outline:
    readings: list[str]
    marks: NDArray[np.intp]  # (syllables, 4) frames: closure, consonant, final, end
    times_s: NDArray[np.float64]  # (frames,)
    f0_hz: NDArray[np.float64]  # (frames,)
    pitch: NDArray[np.float64]  # (frames,) the natural log over the speaking level
    envelope_db: Matrix  # (frames, bands)

    def neighbours(self, index: int) -> tuple[str, str]:
        """The readings before and after a syllable; "" for a pause."""
        has_before = index > 0 and self.marks[index - 1, 3] == self.marks[index, 0]
        has_after = index + 1 < len(self.marks) and self.marks[index, 3] == self.marks[index + 1, 0]
        return (
            self.readings[index - 1] if has_before else "",
            self.readings[index + 1] if has_after else "",
        )


def outline_of(stretch: Stretch, voice: Voice, guide: Guide) -> Outline:
    readings = [planned.syllable.pinyin for planned in stretch.syllables]
    first_frame = stretch.first_frame - MARGIN_FRAMES
    marks = np.rint(np.array(_marks_s(stretch, voice)) / FRAME_S).astype(np.intp) - first_frame
    # A final has a frame at least, however it is squeezed.
    marks[:, 3] = np.maximum(marks[:, 3], marks[:, 0] + 1)
    marks = np.maximum.accumulate(marks.ravel()).reshape(-1, 4)
    marks[:, :3] = np.minimum(marks[:, :3], marks[:, 3:] - 1)
    count = (marks[-1, 3] + MARGIN_FRAMES) // STEP_FRAMES * STEP_FRAMES
    times_s = (first_frame + np.arange(count)) * FRAME_S
    f0_hz, _ = pitch_track(stretch.syllables, times_s)
    shift = stretch.pitch_semitones
    unheard = shift - min(max(shift, -_HEARD_SEMITONES), _HEARD_SEMITONES)
    pitch = np.log(f0_hz / (voice.traits.level_hz * 2 ** (unheard / 12)))
    envelope_db = guide.predict(readings, marks, pitch)
    return Outline(readings, marks, times_s, f0_hz, pitch, envelope_db)


def _marks_s(stretch: Stretch, voice: Voice) -> list[tuple[float, float, float, float]]:
    """Each syllable's closure, consonant, final and end, in seconds.

    A final rings on through a short gap between phrases, where nobody would fall silent.
    """
    marks = []
    for planned, following in zip(stretch.syllables, [*stretch.syllables[1:], None], strict=True):
        base, initial, *_ = split(planned.syllable.pinyin)
        closure = closure_share(initial, voice.traits.initial_s[base]) if initial in STOPS else 0
        burst_s = planned.start_s + closure * (planned.final_start_s - planned.start_s)
        end_s = following.start_s if following and not planned.syllable.pause_s else planned.end_s
        marks.append((planned.start_s, burst_s, planned.final_start_s, end_s))
    return marks
