"""How the selected syllables sound, and every edit of them by keyboard."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from prosody.plan import PlannedSyllable
from synthesis.flow.takes import Take
from textproc.english.phones import stress_of
from textproc.sentence import Break
from textproc.tokens import MAX_PAUSE_S
from textproc.words.readings import readings_of
from tts_app.editing.stretches import without_edits
from tts_app.project.content import ADJUSTMENT_RANGES, Edit
from tts_app.window.common import preferences
from tts_app.window.common.language import tr
from tts_app.window.common.names import as_said, break_names, spelled
from tts_app.window.common.widgets import (
    LineLabel,
    button,
    caption,
    column,
    combo,
    fill_combo,
    form,
    number_box,
    row,
    scale_font,
    seconds_box,
    show_number,
)
from tts_app.window.common.worker import Worker
from tts_app.window.state.focus import Focus, View

_SHOWN_CHARACTERS = 30


class Inspector(QWidget):
    remember_wanted = Signal()

    def __init__(self, focus: Focus) -> None:
        super().__init__()
        self._focus = focus
        self.heading, self.sandhi = LineLabel(), LineLabel()
        scale_font(self.heading, 1.9)
        self.reading, self.break_level = combo(tr("Reading"), {}), combo(tr("Break after"), {})
        self.reading.activated.connect(lambda: focus.adjust(lexical=self.reading.currentData()))
        self.break_level.activated.connect(lambda i: focus.set_break(Break(i)))
        self.remember = button(tr("Remember"), self.remember_wanted.emit)
        self.remember.setToolTip(tr("Always read this word so"))
        self.numbers = {
            name: number_box(title, *ADJUSTMENT_RANGES[name], step, unit)
            for name, title, unit, step in (
                ("pitch_semitones", tr("Pitch"), tr("semitones"), 0.5),
                ("length_scale", tr("Length"), "×", 0.1),
                ("loudness_db", tr("Loudness"), "dB", 1.0),
            )
        }
        for name, box in self.numbers.items():
            box.valueChanged.connect(lambda value, name=name: focus.adjust(**{name: value}))
        levels = {-1: tr("Reduced"), 0: tr("None"), 1: tr("Moderate"), 2: tr("Strong")}
        self.emphasis = combo(tr("Emphasis"), levels)
        self.emphasis.activated.connect(lambda: focus.adjust(emphasis=self.emphasis.currentData()))
        self.pause = seconds_box(tr("Pause after"), MAX_PAUSE_S)
        self.pause.valueChanged.connect(lambda pause_s: focus.set_pause(pause_s or None))
        self.take = combo(tr("Recorded in"), {}, is_narrow=True)
        self.take.activated.connect(lambda: focus.adjust(take=self.take.currentData()))
        self.take_worker = Worker(self)
        self.take_worker.failed.connect(focus.failed)
        self.reset = button(tr("Reset the selection"), focus.reset_selection)
        self._form = form(
            *self.numbers.values(), self.emphasis, self.break_level, self.pause, self.take
        )
        self._form.insertRow(0, caption(self.reading), row(self.reading, self.remember))
        parts = self.heading, self.sandhi, self._form, self.reset
        self.setLayout(column(*parts, margins=(0, 0, 0, 0)))
        focus.selection_changed.connect(self.refresh)

    def refresh(self) -> None:
        focus, project = self._focus, self._focus.session.project
        view, planned, indices = focus.view, focus.selected(), focus.selected_indices()
        if view and not planned:
            return  # the view is behind the text, and will soon be replaced
        self.setEnabled(bool(indices))
        self.take_worker.cancel()
        if view and planned and focus.has_one_syllable():
            self._show_reading(planned)
            index = focus.index
            self.take_worker.run(
                lambda: view.engine.takes(view.plan, index),
                lambda takes: self._show_takes(takes, planned.take),
            )
        else:
            self._show_stretch(view, indices)
        syllables = [view.plan.sentence.syllables[index] for index in indices] if view else []
        edits = [project.edit_of(syllable) for syllable in syllables] or [Edit((0, 0))]
        for name, box in self.numbers.items():
            show_number(box, getattr(edits[0].adjustment, name))
        self.emphasis.setCurrentIndex(self.emphasis.findData(edits[0].override.emphasis or 0))
        self._show_ending(edits[-1])
        span = focus.selected_span()
        self.reset.setEnabled(span is not None and without_edits(project, span) != project)

    def _show_stretch(self, view: View | None, indices: list[int]) -> None:
        start, end = self._focus.stretch or (0, 0)
        words = self._focus.session.project.text[start : min(end, start + _SHOWN_CHARACTERS)]
        self.heading.setText(" ".join(words.split()) if view else "")
        self.sandhi.setText(tr("Changes apply to all the selected text.") if indices else "")
        for box in (self.reading, self.take):
            fill_combo(box, {}, None)
        for control in (self.reading, self.remember, self.take):
            control.setEnabled(False)

    def _show_ending(self, edit: Edit) -> None:
        level = self._focus.last_break()
        is_last = level == Break.SENTENCE
        levels = {int(k): v for k, v in break_names().items() if is_last or k != Break.SENTENCE}
        fill_combo(self.break_level, levels, level if self.isEnabled() else None)
        self.break_level.setEnabled(not is_last)
        show_number(self.pause, edit.override.pause_s or 0)

    def _show_reading(self, planned: PlannedSyllable) -> None:
        syllable, script = planned.syllable, preferences.recall("script", "pinyin")
        lexical, said = spelled(syllable.lexical, script), as_said(syllable, script)
        self.heading.setText(f"{syllable.hanzi}  {said}")
        facts = (
            f"{1000 * (planned.end_s - planned.start_s):.0f} ms, {np.mean(planned.f0_hz):.0f} Hz"
        )
        if syllable.phones:
            stresses = tr("Unstressed"), tr("Main stress"), tr("Secondary stress")
            note, readings = stresses[stress_of(syllable.phones)], {syllable.lexical: said}
        else:
            sandhi = tr("Sandhi: {lexical} → {said}") if lexical != said else tr("No sandhi")
            note = sandhi.format(lexical=lexical, said=said)
            # After the dictionary's readings come the other tones, which teachers want to contrast.
            known = readings_of(syllable.hanzi) if len(syllable.hanzi) == 1 else ()
            tones = (syllable.lexical[:-1] + tone for tone in "12345")
            readings = {reading: spelled(reading, script) for reading in (*known, *tones)}
        self.sandhi.setText(f"{note}  ·  {facts}")
        fill_combo(self.reading, readings, syllable.lexical)
        for control in (self.reading, self.remember):
            control.setEnabled(not syllable.phones)

    def _show_takes(self, takes: Sequence[Take] | None, chosen: str | None) -> None:
        self._form.setRowVisible(self.take, takes is not None)
        items: dict[str | None, str] = {None: tr("Made from other syllables")}
        if takes:
            items = {None: tr("{word} (automatic)").format(word=takes[0].word)}
            items |= {take.name: take.word for take in takes}
        fill_combo(self.take, items, chosen if chosen in items else None)
        self.take.setEnabled(bool(takes))
