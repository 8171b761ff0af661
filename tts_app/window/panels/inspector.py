"""Why the selected syllable sounds as it does, and every edit of it by keyboard."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap, QPolygonF
from PySide6.QtWidgets import (
    QDoubleSpinBox,
    QFormLayout,
    QGridLayout,
    QToolButton,
    QWidget,
)

from prosody.arrays import Floats
from prosody.delivery.alone import said_alone
from prosody.plan import PlannedSyllable
from synthesis.flow.takes import Take
from textproc.english.phones import stress_of
from textproc.sentence import Break
from textproc.words.readings import readings_of
from tts_app.project.content import ADJUSTMENT_RANGES
from tts_app.window.common import preferences
from tts_app.window.common.language import tr
from tts_app.window.common.names import as_said, break_names, spelled
from tts_app.window.common.theme import show_checking
from tts_app.window.common.widgets import (
    LineLabel,
    button,
    column,
    combo,
    fill_combo,
    label,
    named,
    row,
    scale_font,
)
from tts_app.window.common.worker import Worker
from tts_app.window.state.focus import Focus, View

_CODEWORD_SIZE = QSize(44, 30)
_CODEWORDS_A_ROW = 4
_CODEWORD_COLOUR = "#2f86e0"  # shows on light, dark and checked buttons


class Inspector(QWidget):
    remember_wanted = Signal()

    def __init__(self, focus: Focus) -> None:
        super().__init__()
        self._focus = focus
        self.worker = Worker(self)
        self.worker.failed.connect(focus.failed)
        self.heading, self.sandhi = LineLabel(), LineLabel()
        scale_font(self.heading, 1.9)
        self.state = label(wrap=True)
        self.reading, self.break_level = combo(tr("Reading"), {}), combo(tr("Break after"), {})
        self.reading.activated.connect(lambda: focus.adjust(lexical=self.reading.currentData()))
        self.break_level.activated.connect(lambda i: focus.set_break(Break(i)))
        self.take, self._take_title = (
            combo(tr("Recorded in"), {}, is_narrow=True),
            label(tr("Recorded in")),
        )
        self.take.activated.connect(lambda: focus.adjust(take=self.take.currentData()))
        self.take_worker = Worker(self)
        self.take_worker.failed.connect(focus.failed)
        self.remember = button(tr("Remember"), self.remember_wanted.emit)
        self.remember.setToolTip(tr("Always read this word so"))
        self.codewords: list[QToolButton] = []
        self._codeword_grid = QGridLayout()
        self._codeword_grid.setSpacing(2)
        self._codeword_title = label(
            tr("Codewords of this tone, and their probabilities"), wrap=True
        )
        self.numbers: dict[str, QDoubleSpinBox] = {}
        form = QFormLayout()
        form.addRow(label(tr("Reading")), row(self.reading, self.remember))
        form.addRow(label(tr("Break after")), self.break_level)
        for name, title, unit, step in (
            ("pitch_semitones", tr("Pitch"), tr("semitones"), 0.5),
            ("length_scale", tr("Length"), "×", 0.1),
            ("loudness_db", tr("Loudness"), "dB", 1.0),
        ):
            form.addRow(label(title), self._number_box(name, title, unit, step))
        form.addRow(self._take_title, self.take)
        self.reset = button(tr("Reset syllable"), focus.reset_syllable)
        self._insides = QWidget()
        insides = column(
            self.state, self._codeword_title, self._codeword_grid, margins=(0, 0, 0, 0)
        )
        self._insides.setLayout(insides)
        self.details = QToolButton(autoRaise=True)
        self.details.setText(tr("Inside the model"))
        self.details.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.details.clicked.connect(lambda: self._show_insides(self._insides.isHidden()))
        everyday = (self.heading, self.sandhi, form, self.reset)
        self.setLayout(column(*everyday, self.details, self._insides, None))
        self._show_insides(preferences.recall("model_details", False))
        focus.selection_changed.connect(self.refresh)

    def _show_insides(self, is_shown: bool) -> None:
        if is_shown != preferences.recall("model_details", False):
            preferences.remember("model_details", is_shown)
        self._insides.setVisible(is_shown)
        self.details.setArrowType(Qt.ArrowType.DownArrow if is_shown else Qt.ArrowType.RightArrow)

    def _number_box(self, name: str, title: str, unit: str, step: float) -> QDoubleSpinBox:
        box = self.numbers[name] = named(QDoubleSpinBox(), title)
        box.setRange(*ADJUSTMENT_RANGES[name])
        box.setSingleStep(step)
        box.setSuffix(f" {unit}")
        box.setKeyboardTracking(False)
        box.valueChanged.connect(lambda value: self._focus.adjust(**{name: value}))
        return box

    def refresh(self) -> None:
        view, planned = self._focus.view, self._focus.selected()
        self.setEnabled(view is not None)
        self.take_worker.cancel()
        if view is None:
            for text in (self.heading, self.sandhi, self.state):
                text.clear()
            self._show_codewords((), None)
        elif planned:
            self._show_reading(planned)
            self._show_choice(view, planned)
            edit = self._focus.session.project.edit_of(planned.syllable)
            index = self._focus.index
            self.take_worker.run(
                lambda: view.engine.takes(view.plan, index),
                lambda takes: self._show_takes(takes, planned.take),
            )
            self.reset.setEnabled(edit in self._focus.session.project.edits)
            for name, box in self.numbers.items():
                with QSignalBlocker(box):
                    box.setValue(getattr(edit.adjustment, name))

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
        is_last = syllable.break_level == Break.SENTENCE
        levels = {int(k): v for k, v in break_names().items() if is_last or k != Break.SENTENCE}
        fill_combo(self.break_level, levels, syllable.break_level)
        self.break_level.setEnabled(not is_last)

    def _show_takes(self, takes: Sequence[Take] | None, chosen: str | None) -> None:
        for widget in (self._take_title, self.take):
            widget.setVisible(takes is not None)
        items: dict[str | None, str] = {None: tr("Made from other syllables")}
        if takes:
            items = {None: tr("{word} (automatic)").format(word=takes[0].word)}
            items |= {take.name: take.word for take in takes}
        fill_combo(self.take, items, chosen if chosen in items else None)
        self.take.setEnabled(bool(takes))

    def _show_choice(self, view: View, planned: PlannedSyllable) -> None:
        choice, is_english = planned.choice, bool(planned.syllable.phones)
        if choice is None:
            self.state.setText(tr("This model has no states or codewords."))
            self._show_codewords((), None)
            return
        state = "" if choice.state is None else tr("State {state}").format(state=choice.state)
        sources = (
            tr("Full model"),
            tr("Downgraded model 1: without the next tone"),
            tr("Downgraded model 2: without the previous tone"),
            tr("Downgraded model 3: this tone alone"),
        )
        source = sources[choice.downgrade] if choice.probabilities else ""
        is_alone = said_alone(view.plan.sentence)[self._focus.index]
        if is_alone and view.engine.project.settings.clarity > 0:
            source = tr("Said alone, in the textbook's form. Tone clarity 0 gives the model's.")
        source = tr("English has no codewords.") if is_english else source
        self.state.setText("  ·  ".join(filter(None, [state, source])))
        self._show_codewords(choice.probabilities, choice.code)
        if choice.probabilities:
            sentence, index = view.plan.sentence, self._focus.index
            self.worker.run(lambda: view.engine.codewords(sentence, index), self._draw_codewords)

    def _show_codewords(self, probabilities: tuple[float, ...], code: int | None) -> None:
        self.worker.cancel()
        while len(self.codewords) < len(probabilities):
            self._add_codeword_button(len(self.codewords))
        self._codeword_title.setVisible(bool(probabilities))
        for number, each in enumerate(self.codewords):
            each.setVisible(number < len(probabilities))
            if number < len(probabilities):
                each.setText(f"{probabilities[number]:.0%}")
                each.setAccessibleDescription(each.text())
                each.setChecked(number == code)

    def _draw_codewords(self, contours: Floats) -> None:
        for each, contour in zip(self.codewords, contours, strict=False):
            each.setIcon(self._icon(contour, contours.min(), contours.max()))

    def _add_codeword_button(self, code: int) -> None:
        made = named(QToolButton(), tr("Codeword {code}").format(code=code))
        made.setToolTip(made.accessibleName())
        made.setCheckable(True)
        show_checking(made)
        made.setIconSize(_CODEWORD_SIZE)
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        made.clicked.connect(lambda: self._focus.pick_codeword(code))
        made.clicked.connect(self.refresh)
        self._codeword_grid.addWidget(made, *divmod(code, _CODEWORDS_A_ROW))
        self.codewords.append(made)

    def _icon(self, contour: Floats, low: float, high: float) -> QIcon:
        pixmap = QPixmap(_CODEWORD_SIZE * self.devicePixelRatio())
        pixmap.setDevicePixelRatio(self.devicePixelRatio())
        pixmap.fill(Qt.GlobalColor.transparent)
        xs = np.linspace(3, _CODEWORD_SIZE.width() - 3, len(contour))
        ys = np.interp(contour, [low, high + 1e-6], [_CODEWORD_SIZE.height() - 2, 2])
        with QPainter(pixmap) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(_CODEWORD_COLOUR), 2))
            painter.drawPolyline(QPolygonF([QPointF(x, y) for x, y in zip(xs, ys, strict=True)]))
        return QIcon(pixmap)
