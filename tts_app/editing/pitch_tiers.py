"""A Praat PitchTier as edits of the syllables that it covers."""

from pathlib import Path

import numpy as np

from prosody.corpus.textgrid import parse_pitch_tier
from prosody.plan import CONTOUR_POINTS
from resources.errors import InputError
from resources.text_files import read_text
from tts_app.project.content import Edit
from tts_app.speech.engine import Engine


def pitch_tier_edits(engine: Engine, path: Path) -> list[Edit]:
    """Its times are those of the text's audio. Between points, pitch is a line, as in Praat."""
    times_s, f0_hz = np.array(parse_pitch_tier(read_text(path), str(path))).T
    edits = []
    for placed in engine.timeline():
        if placed.start_s > times_s[-1]:
            break
        for planned in placed.syllables():
            if planned.end_s > times_s[0] and planned.start_s <= times_s[-1]:
                contour_hz = np.interp(
                    np.linspace(*planned.voiced_s, CONTOUR_POINTS), times_s, f0_hz
                )
                contour = engine.semitones_of(placed.plan.sentence, contour_hz)
                edit = engine.project.edit_of(planned.syllable)
                edits.append(edit.changed(contour_semitones=contour))
    if not edits:
        raise InputError("pitch_tier_outside_speech", path=path)
    return edits
