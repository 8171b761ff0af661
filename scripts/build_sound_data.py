"""Rebuild the shipped voice and the careful tone shapes from Debian's gcin-voice.

python scripts/build_sound_data.py /usr/share/gcin-voice/ogg
"""

import argparse
import json
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from prosody.contour import from_frames
from prosody.delivery.intonation import TONE_SHAPES_PATH
from resources.files import write_text
from synthesis.building.builder import build_from, read_candidates
from synthesis.building.choosing import Candidate
from synthesis.speakers import shipped_path
from synthesis.storage.voice_file import save_voice
from tts_app.cli.terminal import progress_bar

# Said alone, every tone first falls from where the voice sets in. That is not the tone's shape.
ONSET_SHARE = 0.25
# This speaker's fall is twice his rise, and the training speakers lack the rise the most. The two
# shapes are scaled to these sizes, so that one setting suits both.
SWEEP_SEMITONES = {2: 7.0, 4: 5.5}


def tone_shapes(candidates: Sequence[Candidate]) -> np.ndarray:
    """(4, 16): each tone's median contour in semitones, about the mean of the four."""
    shapes = []
    for tone in (1, 2, 3, 4):
        marked = [candidate.marked for candidate in candidates if candidate.source.tone == tone]
        finals_hz = [m.f0_hz[m.marks.final_start : m.marks.end] for m in marked]
        targets_hz = [hz[round(ONSET_SHARE * len(hz)) :] for hz in finals_hz]
        shape = np.median([from_frames(12 * np.log2(hz)) for hz in targets_hz], axis=0)
        if tone in SWEEP_SEMITONES:
            shape = shape.mean() + (shape - shape.mean()) * SWEEP_SEMITONES[tone] / np.ptp(shape)
        shapes.append(shape)
    return np.array(shapes) - np.mean(shapes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    with progress_bar() as progress:
        candidates, skipped = read_candidates(parser.parse_args().folder, "3", progress)
        save_voice(shipped_path("gcin"), build_from(candidates, skipped, progress).voice)
    shapes = {"version": 1, "semitones": tone_shapes(candidates).round(2).tolist()}
    write_text(TONE_SHAPES_PATH, json.dumps(shapes) + "\n")


if __name__ == "__main__":
    main()
