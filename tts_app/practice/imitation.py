"""Comparing a recording of a sentence with its plan, and copying the recording's prosody."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from prosody.plan import PlannedSyllable, SentencePlan
from textproc.sentence import Break
from tts_app.project.content import Edit, Project, storable_adjustment
from tts_app.speech.engine import Engine, user_dictionary

if TYPE_CHECKING:
    from prosody.tone_check.measured_sentence import Recording

_PAUSE_S = 0.15  # a longer silence in the recording is a breath


def contours_at_level(
    recording: "Recording", model: Sequence[PlannedSyllable]
) -> list[Sequence[float] | None]:
    """The recorded contours in Hz, moved to the model's usual pitch, so that two voices compare."""
    pairs = zip(recording.syllables, model, strict=True)
    gaps = [np.log(np.divide(planned.f0_hz, said.f0_hz)) for said, planned in pairs if said.f0_hz]
    ratio = float(np.exp(np.median(gaps))) if gaps else 1.0
    return [said.f0_hz and [ratio * hz for hz in said.f0_hz] for said in recording.syllables]


def imitating_edits(project: Project, plan: SentencePlan, recording: "Recording") -> list[Edit]:
    """Edits that give the plan's sentence the recording's pauses, pitch, lengths and loudness."""
    said = recording.syllables
    edits = [project.edit_of(planned.syllable) for planned in plan.syllables]
    for i, planned in enumerate(plan.syllables[:-1]):
        has_pause = said[i + 1].start_s - said[i].end_s > _PAUSE_S
        if has_pause != (planned.syllable.break_level >= Break.BREATH):
            level = Break.BREATH if has_pause else Break.WORD
            edits[i] = edits[i].changed(break_level=level)
    # Breaks change the model's lengths, so the scales are taken against a new plan.
    engine = Engine(project.with_edits(edits), user_dictionary())
    model = next(engine.plans(plan.syllables[0].syllable.span[0])).unedited
    louder_db = [s.loudness_db - m.loudness_db for s, m in zip(said, model.syllables, strict=True)]
    mean_db = float(np.mean(louder_db))
    for i, contour_hz in enumerate(contours_at_level(recording, model.syllables)):
        if said[i].start_s == said[i].end_s:  # it was left out
            continue
        planned = model.syllables[i]
        scale = (said[i].end_s - said[i].start_s) / (planned.end_s - planned.start_s)
        edits[i] = edits[i].changed(
            contour_semitones=engine.semitones_of(model.sentence, contour_hz)
            if contour_hz
            else None,
            length_scale=storable_adjustment("length_scale", scale),
            loudness_db=storable_adjustment("loudness_db", louder_db[i] - mean_db),
        )
    return edits
