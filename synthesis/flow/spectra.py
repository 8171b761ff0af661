"""The spectra of a flowing voice, which is built from recorded words or sentences."""

from dataclasses import dataclass, field
from typing import ClassVar

from synthesis.flow.arrays import flow_to
from synthesis.flow.composer import compose
from synthesis.flow.guide import Guide
from synthesis.flow.outline import outline_of
from synthesis.flow.take_choice import Chooser
from synthesis.flow.takes import Takes
from synthesis.stretch import Stretch
from synthesis.voice import FRAME_SAMPLES, Stored, Take, VocoderFrames, Voice


@dataclass(frozen=True, eq=False)
class Flow:
    takes: Takes = field(repr=False)
    guide: Guide = field(repr=False)
    rings_on: ClassVar[bool] = True
    is_in_booth: ClassVar[bool] = True

    def frames(self, voice: Voice, stretch: Stretch) -> VocoderFrames:
        return compose(stretch, outline_of(stretch, voice, self.guide), voice, self.takes)

    def takes_for(self, voice: Voice, stretch: Stretch, index: int) -> list[Take]:
        outline = outline_of(stretch, voice, self.guide)
        return list(Chooser(outline, voice, self.takes).ranked(index, outline.readings[index][:-1]))

    def stored(self, voice: Voice) -> Stored:
        meta = {
            "takes": self.takes.rows,
            "unit_frames": len(voice.waveforms().samples) // FRAME_SAMPLES,
            "consonants_s": [voice.traits.initial_s[base] for base in voice.units],
            "top_semitones": voice.traits.top_semitones,
        }
        return Stored(2, meta, flow_to(self.takes, self.guide))
