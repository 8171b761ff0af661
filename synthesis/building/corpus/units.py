"""One take of each syllable with its waveform, for the two renderers that need waveforms."""

from collections.abc import Sequence

import numpy as np

from resources.progress import Progress
from synthesis.building import room_noise
from synthesis.building.builder import build_from
from synthesis.building.corpus.kept_takes import Found
from synthesis.building.corpus.recording_frames import cleaned_frames
from synthesis.building.parallel import each
from synthesis.building.syllable_files import Source
from synthesis.building.syllable_marks import Marked, Marks
from synthesis.building.unit_sources import Candidate
from synthesis.voice import Voice
from textproc.pinyin import split

_TRIED = 3  # takes of each syllable
_MARGIN_FRAMES = 8
_TONE_COSTS = {1: 0.0, 2: 0.3, 3: 1.0, 4: 0.5, 5: 1.5}  # a level pitch is reshaped best
_SAMPLE_STEP = 32  # the rounding noise is still 50 dB below the speech


def unit_voice(
    kept: Sequence[Found], conditions: room_noise.Conditions, progress: Progress
) -> Voice:
    def cost(one: Found) -> float:
        tone, neighbours = int(one.take.reading[-1]), bool(one.take.before) + bool(one.take.after)
        return one.oddness / 2 + _TONE_COSTS[tone] + 0.2 * neighbours - 4 * one.periodicity

    by_base: dict[str, list[Found]] = {}
    plain = [one for one in kept if not split(one.take.reading).is_erhua]
    for one in sorted(plain or kept, key=cost):
        by_base.setdefault(split(one.take.reading).base, []).append(one)
    tried = [one for best in by_base.values() for one in best[:_TRIED]]
    candidates = each(lambda one: _cut(one, conditions), tried, "Cutting waveforms", progress)
    return build_from(candidates, [], progress, _SAMPLE_STEP).voice


def _cut(one: Found, conditions: room_noise.Conditions) -> Candidate:
    recording, (_, consonant, final, end) = one.recording, one.take.marks
    parts, first = split(one.take.reading), max(consonant - _MARGIN_FRAMES, 0)
    frames = slice(first, min(end + _MARGIN_FRAMES, len(recording.f0_hz)))
    offset = recording.first_frame
    marked = Marked(
        cleaned_frames(recording.path, offset + frames.start, offset + frames.stop, conditions),
        recording.f0_hz[frames].astype(np.float64),
        recording.periodicity[frames].astype(np.float64),
        Marks(consonant - first, final - first, end - first - 1, end - first - 1),
    )
    return Candidate(Source(recording.path, parts.base, parts.tone), marked)
