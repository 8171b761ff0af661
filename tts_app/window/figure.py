"""The plot of a text as a PNG or SVG file, with no window."""

import threading
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSize, Qt

from resources.errors import InputError
from textproc.sentence import Span
from tts_app.printing.application import require_painting
from tts_app.speech.engine import Engine
from tts_app.speech.timeline import Placed
from tts_app.window.state.focus import View, plan_with
from tts_app.window.studio.plot.canvas import Canvas
from tts_app.window.studio.plot.layers import Scene
from tts_app.window.studio.plot.pictures import Legend, LegendEntry, painting
from tts_app.window.studio.plot.sentence_plot import (
    curve_titles,
    draw_contours,
    sound_of,
    time_span_s,
)

MAX_FIGURE_SENTENCES = 12
_ROW_HEIGHT_PX = 340
_WIDTHS_PX = 640, 4000
_PIXELS_A_SECOND = 240


def save_figure(path: Path, engine: Engine, timeline: Iterable[Placed], script: str) -> None:
    """One plot for each sentence, on the same scales, with the project's pins and a legend."""
    if threading.current_thread() is not threading.main_thread():
        raise InputError("figure_off_main_thread")
    views = _views(engine, timeline)
    require_painting()
    spans_s = [time_span_s(view.plan) for view in views]
    width_s = max(last_s - first_s for first_s, last_s in spans_s)
    width = min(max(round(width_s * _PIXELS_A_SECOND), _WIDTHS_PX[0]), _WIDTHS_PX[1])
    edited = frozenset(edit.key for edit in engine.project.heard_edits)
    canvas = Canvas()
    try:
        canvas.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        canvas.setFixedSize(width, _ROW_HEIGHT_PX)
        canvas.show()
        canvas.titles = curve_titles(views[0], None)
        entries: dict[str, LegendEntry] = {}
        for view in views:
            draw_contours(canvas, view, view.plan)
            canvas.fit_pitch(view.level_hz, "hz", only_widen=view is not views[0])
            entries |= canvas.legend_entries()
        legend, height = Legend(entries.values(), width), len(views) * _ROW_HEIGHT_PX
        with painting(path, QSize(width, height + legend.height)) as painter:
            for row, (view, (first_s, _)) in enumerate(zip(views, spans_s, strict=True)):
                draw_contours(canvas, view, view.plan)
                scene = Scene(view.plan.syllables, edited=edited, script=script)
                canvas.show_scene(replace(scene, state_semitones=view.state_semitones))
                canvas.show_sound(*sound_of(view, "waveform"))
                canvas.set_time_range(first_s, first_s + width_s)
                canvas.paint_figure(painter, row * _ROW_HEIGHT_PX)
            legend.paint(painter, height)
    finally:
        canvas.close()


def _views(engine: Engine, timeline: Iterable[Placed]) -> list[View]:
    project = engine.project
    views: dict[Span, View] = {}  # a dictation's repeats are drawn once
    for placed in timeline:
        span = placed.plan.sentence.span
        if not placed.plan.syllables or span in views:
            continue
        if len(views) == MAX_FIGURE_SENTENCES:
            raise InputError("figure_too_long", limit=MAX_FIGURE_SENTENCES)
        pinned = tuple(plan_with(pin, project, engine.dictionary, span[0]) for pin in project.pins)
        views[span] = View(engine, placed.plan, placed.unedited, pinned)
    return list(views.values())
