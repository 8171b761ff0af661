"""Putting a sentence on the canvas, for the window and for figures alike."""

from itertools import zip_longest
from typing import Any

import numpy as np

from prosody.plan import SentencePlan
from tts_app.settings import Settings
from tts_app.window.common.language import tr
from tts_app.window.common.names import describe
from tts_app.window.state.differences import contours_for
from tts_app.window.state.focus import View
from tts_app.window.studio.plot import curves
from tts_app.window.studio.plot.canvas import PINS, Canvas

_EDGE_S = 0.06  # shown before the first syllable and after the last


def time_span_s(plan: SentencePlan) -> tuple[float, float]:
    return max(0.0, plan.syllables[0].start_s - _EDGE_S), plan.syllables[-1].end_s + _EDGE_S


def draw_contours(canvas: Canvas, view: View | None, plan: SentencePlan | None) -> None:
    """Every curve of the view on the times of `plan`, which a drag may have changed."""
    sources = [plan, view.unedited, view.before, *view.pinned] if view else []
    for name, source in zip_longest(("plan", "model", "before", *PINS), sources):
        canvas.show_contours(name, plan, contours_for(plan, source) if plan else [])
    canvas.curves["model"].setVisible(view is not None and plan != view.unedited)


def curve_titles(view: View, before: Settings | None) -> dict[str, str]:
    project = view.engine.project
    titles = {"plan": describe(project.settings), "model": tr("Without the edits")}
    if before:
        titles["before"] = tr("Before: {settings}").format(
            settings=describe(before, project.settings)
        )
    return titles | dict(zip(PINS, map(describe, project.pins), strict=False))


def sound_of(view: View, kind: str) -> tuple[Any, Any, float]:
    """The arguments of `Canvas.show_sound`."""
    samples = np.concatenate(list(view.engine.render(view.plan)))
    if kind == "spectrogram":
        return None, curves.spectrogram(samples), view.plan.duration_s
    return curves.waveform_outline(samples), None, view.plan.duration_s
