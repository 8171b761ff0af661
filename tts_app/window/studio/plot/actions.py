"""The plot's keys and its context menu."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction

from tts_app.window.common.icons import with_icon
from tts_app.window.common.language import tr
from tts_app.window.common.widgets import action
from tts_app.window.state.focus import Focus
from tts_app.window.studio.plot.gestures import Gestures
from tts_app.window.studio.plot.panel import PlotPanel


class PlotActions:
    def __init__(self, panel: PlotPanel, focus: Focus, play_sentence: Callable[[], None]) -> None:
        self._canvas = canvas = panel.canvas
        self.gestures = Gestures(panel, focus)
        self.draw = action(canvas, tr("Draw contours"), self._set_drawing, "Ctrl+D", checkable=True)
        with_icon("draw", self.draw).setIconText(tr("Draw"))
        self.zooming = [
            action(canvas, tr("Zoom in"), lambda: panel.zoom(1.5), "Ctrl++", "Ctrl+="),
            action(canvas, tr("Zoom out"), lambda: panel.zoom(1 / 1.5), "Ctrl+-"),
            action(canvas, tr("Normal zoom"), panel.reset_zoom, "Ctrl+0"),
        ]
        nudges = (
            (tr("Higher"), "pitch_semitones", 0.5, "Up"),
            (tr("Lower"), "pitch_semitones", -0.5, "Down"),
            (tr("Longer"), "length_scale", 0.1, "Shift+Right"),
            (tr("Shorter"), "length_scale", -0.1, "Shift+Left"),
            (tr("Louder"), "loudness_db", 1.0, "Shift+Up"),
            (tr("Softer"), "loudness_db", -1.0, "Shift+Down"),
        )
        # These are offered while the plot has the focus; in the text the same keys move the caret.
        self.syllable = [
            self._own(tr("Play this sentence"), play_sentence, "Space"),
            self._own(tr("Next syllable"), lambda: focus.select(focus.index + 1), "Right"),
            self._own(tr("Previous syllable"), lambda: focus.select(focus.index - 1), "Left"),
            *(
                self._own(text, partial(focus.nudge, name, step), key)
                for text, name, step, key in nudges
            ),
            self._own(tr("Add or remove a break"), focus.toggle_break, "B"),
            self._own(tr("Reset the selection"), focus.reset_selection, "Del", "Backspace"),
        ]
        canvas.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        canvas.setAccessibleDescription(tr("Arrow keys choose a syllable and change its pitch."))

    def _own(self, text: str, act: Callable[[], None], *keys: str) -> QAction:
        made = action(self._canvas, text, act, *keys)
        made.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self._canvas.addAction(made)
        return made

    def _set_drawing(self) -> None:
        self.gestures.is_drawing = self.draw.isChecked()
