"""A Praat PitchTier as edits of the syllables that it covers."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import numpy as np

from prosody.corpus.textgrid import parse_pitch_tier
from prosody.plan import CONTOUR_POINTS
from resources.errors import InputError
from resources.text_files import read_text
from textproc.sentence import Sentence, TextSyllable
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
                edits.append(
                    contour_edit(engine, placed.plan.sentence, planned.syllable, contour_hz)
                )
    if not edits:
        raise InputError(f"{path} has no point inside the speech; its times must be the audio's")
    return edits


def contour_edit(
    engine: Engine, sentence: Sentence, syllable: TextSyllable, contour_hz: Iterable[float]
) -> Edit:
    edit = engine.project.edit_of(syllable)
    semitones = 12 * np.log2(np.array(list(contour_hz)) / engine.level_of(sentence))
    contour = tuple(semitones.round(4).tolist())
    changed = replace(edit.adjustment, contour_semitones=contour, code=None, pitch_semitones=0.0)
    return replace(edit, adjustment=changed)
