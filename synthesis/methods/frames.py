"""What the three vocoders are given to play."""

from synthesis.stretch import Stretch
from synthesis.voice import VocoderFrames, Voice


def frames_of(stretch: Stretch, voice: Voice) -> VocoderFrames:
    frames = voice.frames(stretch)
    if not stretch.has_english:
        return frames
    from synthesis.english.splice import with_english  # text with none need not wait for it

    return with_english(frames, stretch, voice)
