"""Three lanes on one time axis: labels, pitch, and the waveform or spectrogram."""

import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from prosody.plan import SentencePlan
from tts_app.window.common.language import tr
from tts_app.window.common.theme import PIN_COLOURS, colours, tint
from tts_app.window.studio.plot import curves, layers, pictures

Contours = Sequence[Sequence[float] | None]
_HZ_TICKS = (40, 50, 60, 80, 100, 120, 150, 200, 250, 300, 400, 500, 600, 800, 1000)
PINS = tuple(f"pin {number}" for number in range(len(PIN_COLOURS)))


class _TimeAxis(pg.AxisItem):
    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [f"{round(value, 3):g} s" for value in values]


class Canvas(pg.GraphicsLayoutWidget):
    """Only draws. `PlotPanel` says what, and `Gestures` takes the mouse and the keys."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Pitch contour"))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumHeight(200)
        self.ci.setContentsMargins(4, 4, 10, 2)
        self.ci.setSpacing(0)
        self._plots = [self._add_lane(row) for row in range(3)]
        self.label_lane, self.pitch_lane, self.sound_lane = (p.getViewBox() for p in self._plots)
        self.ci.layout.setRowFixedHeight(0, 3.4 * self.fontMetrics().height())
        self.ci.layout.setRowStretchFactor(1, 5)
        self.ci.layout.setRowStretchFactor(2, 2)
        self._plots[2].setAxisItems({"bottom": _TimeAxis("bottom")})
        self._layers = [
            layers.PlotLayer(self.label_lane, layers.paint_labels, 10),
            layers.PlotLayer(self.pitch_lane, layers.paint_states, -10),
            layers.PlotLayer(self.sound_lane, layers.paint_loudness, 10),
        ]
        self.titles: dict[str, str] = {}  # of the curves, for a figure's legend
        self.curves = {
            name: pg.PlotCurveItem(connect="finite", antialias=True)
            for name in ("before", "model", "plan", *PINS, "recording")
        }
        for curve in self.curves.values():
            self.pitch_lane.addItem(curve)
        self.waveform, self.spectrogram = pg.PlotCurveItem(), pg.ImageItem(axisOrder="col-major")
        # Qt strokes lines many times faster than a path, but dots and dashes need the path.
        for name, curve in (*self.curves.items(), ("waveform", self.waveform)):
            curve.setSegmentedLineMode("off" if name in (*PINS, "recording") else "on")
        self.sound_lane.addItem(self.waveform)
        self.sound_lane.addItem(self.spectrogram)
        self.sound_lane.setYRange(-1, 1, padding=0)
        self.cursors = [pg.InfiniteLine(), pg.InfiniteLine()]
        self.pitch_lane.addItem(self.cursors[0])
        self.sound_lane.addItem(self.cursors[1])
        self.show_cursor(None)
        self.apply_colours()

    def _add_lane(self, row: int) -> Any:
        plot = self.addPlot(row, 0, enableMenu=False)
        plot.hideButtons()
        plot.hideAxis("bottom")
        plot.disableAutoRange()
        plot.setMouseEnabled(x=False, y=False)
        plot.getAxis("left").setWidth(3.6 * self.fontMetrics().height())
        plot.getAxis("left").setTicks([[]])
        return plot

    def apply_colours(self) -> None:
        theme = colours()
        self.setBackground(theme.paper)
        for plot in self._plots:
            for axis in map(plot.getAxis, ("left", "bottom")):
                axis.setPen(tint(theme.faint, 140))
                axis.setTextPen(theme.ink)
        self._set_pens(self.devicePixelRatio())
        self.waveform.setPen(theme.faint)
        shades = pg.ColorMap([0, 1], [QColor(theme.paper), QColor(theme.ink)])
        self.spectrogram.setLookupTable(shades.getLookupTable(nPts=256))

    def _pen(self, name: str, pixel_ratio: float) -> QPen:
        """Its width is in the device's own pixels."""
        theme = colours()
        colour, width = {
            "before": (theme.ghost, 6),
            "model": (theme.faint, 2),
            "plan": (theme.accent, 3),
            "recording": (theme.recording, 3),
            **{pin: (colour, 2.5) for pin, colour in zip(PINS, PIN_COLOURS, strict=True)},
        }[name]
        pen: QPen = pg.mkPen(colour, width=width * pixel_ratio)
        if name == "recording":
            pen.setStyle(Qt.PenStyle.DotLine)
        elif name in PINS:
            # Each has shorter dashes than the one under it, so all show where they coincide.
            dash = 4 - PINS.index(name)
            pen.setDashPattern([dash, 6 - dash])
            pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        return pen

    def _set_pens(self, pixel_ratio: float) -> None:
        for name, curve in self.curves.items():
            curve.setPen(self._pen(name, pixel_ratio))
        for cursor in self.cursors:
            cursor.setPen(colours().ink, width=pixel_ratio)

    def show_scene(self, scene: layers.Scene) -> None:
        for layer in self._layers:
            layer.shown = scene
            layer.update()

    def show_contours(self, name: str, plan: SentencePlan | None, contours_hz: Contours) -> None:
        if plan and any(contour is not None for contour in contours_hz):
            self.curves[name].setData(*curves.contour_line(plan, contours_hz))
        else:
            self.curves[name].setData([], [])

    def fit_pitch(self, level_hz: float, unit: str, *, only_widen: bool = False) -> None:
        """At least ±8 semitones, in steps of two, so that the scale seldom jumps."""
        level = float(curves.semitones(level_hz))
        drawn = np.concatenate([[level], *(c.getData()[1] for c in self.curves.values())]) - level
        low = level + min(-9, 2 * math.floor(np.nanmin(drawn) / 2 - 1.2))
        high = level + max(8, 2 * math.ceil(np.nanmax(drawn) / 2 + 1.2))
        if only_widen:
            shown_low, shown_high = self.pitch_lane.viewRange()[1]
            # The margins are given up first, down to a semitone.
            low = shown_low if shown_low + 1 <= level + np.nanmin(drawn) else low
            high = shown_high if shown_high - 1 >= level + np.nanmax(drawn) else high
        self.pitch_lane.setYRange(low, high, padding=0)
        if unit == "semitones":
            step = 3 if high - low < 30 else 6
            ticks = [(float(value), str(value)) for value in range(-18, 42, step)]
        else:
            ticks = [(float(curves.semitones(hz)), str(hz)) for hz in _HZ_TICKS]
        self._plots[1].getAxis("left").setTicks([ticks])
        name = tr("semitones re 100 Hz") if unit == "semitones" else "Hz"
        self._plots[1].setLabel("left", name, color=colours().ink)

    def show_sound(self, outline: Any, image: Any, duration_s: float) -> None:
        """Either a `waveform_outline` or a `spectrogram`, or with neither, nothing."""
        self.waveform.setData(*(outline or ([], [])))
        self.spectrogram.setVisible(image is not None)
        ticks = []
        if image is not None:
            self.spectrogram.setImage(image, levels=(0, 255), rect=(0, -1, duration_s, 2))
            top_khz = curves.SPECTROGRAM_TOP_HZ / 1000
            ticks = [(2 * khz / top_khz - 1, f"{khz} kHz") for khz in (2, 6)]
        self._plots[2].getAxis("left").setTicks([ticks])

    def show_cursor(self, time_s: float | None) -> None:
        for cursor in self.cursors:
            cursor.setVisible(time_s is not None)
            cursor.setPos(time_s or 0)

    def time_range_s(self) -> tuple[float, float]:
        left_s, right_s = self.pitch_lane.viewRange()[0]
        return left_s, right_s

    def set_time_range(self, left_s: float, right_s: float) -> None:
        for plot in self._plots:
            plot.setXRange(left_s, right_s, padding=0)

    def save_picture(self, path: Path) -> None:
        """PNG or SVG, by the extension."""
        size = self.viewport().size()
        legend = pictures.Legend(self.legend_entries().values(), size.width())
        with pictures.painting(path, size + QSize(0, legend.height)) as painter:
            self.paint_figure(painter, 0)
            legend.paint(painter, size.height())

    def legend_entries(self) -> dict[str, pictures.LegendEntry]:
        entries = {
            name: pictures.LegendEntry(title, self._pen(name, 1))
            for name, title in (self.titles | {"recording": tr("Recording")}).items()
            if self.curves[name].isVisible() and len(self.curves[name].getData()[0])
        }
        if self._layers[0].shown.changed:
            entries["changed"] = pictures.LegendEntry(tr("Changed syllable"), None)
        return entries

    def paint_figure(self, painter: QPainter, top: int) -> None:
        """The plot without the selection and the playing cursor."""
        scene, area = self._layers[0].shown, self.viewport().rect()
        time_s = self.cursors[0].value() if self.cursors[0].isVisible() else None
        self.show_scene(replace(scene, selected=()))
        self.show_cursor(None)
        self._set_pens(painter.device().devicePixelRatio())
        self.scene().render(
            painter, QRectF(area.translated(0, top)), self.mapToScene(area).boundingRect()
        )
        self._set_pens(self.devicePixelRatio())
        self.show_cursor(time_s)
        self.show_scene(scene)
