"""Inside the model: the selected syllable's state, and the codewords that it could have had."""

import numpy as np
from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap, QPolygonF
from PySide6.QtWidgets import QGridLayout, QToolButton, QWidget

from prosody.arrays import Floats
from prosody.delivery.alone import said_alone
from prosody.plan import PlannedSyllable
from tts_app.window.common.language import tr
from tts_app.window.common.names import state_name
from tts_app.window.common.theme import show_checking
from tts_app.window.common.widgets import column, label, named
from tts_app.window.common.worker import Worker
from tts_app.window.state.focus import Focus, View

_CODEWORD_SIZE = QSize(44, 30)
_CODEWORDS_A_ROW = 4
_CODEWORD_COLOUR = "#2f86e0"  # shows on light, dark and checked buttons


class CodewordPanel(QWidget):
    def __init__(self, focus: Focus) -> None:
        super().__init__()
        self._focus = focus
        self.worker = Worker(self)
        self.worker.failed.connect(focus.failed)
        self.state = label(wrap=True)
        self.codewords: list[QToolButton] = []
        self._codeword_grid = QGridLayout()
        self._codeword_grid.setSpacing(2)
        self._codeword_title = label(
            tr("Codewords of this tone, and their probabilities"), wrap=True
        )
        parts = self.state, self._codeword_title, self._codeword_grid
        self.setLayout(column(*parts, margins=(0, 0, 0, 0)))
        focus.selection_changed.connect(self.refresh)

    def refresh(self) -> None:
        view, planned = self._focus.view, self._focus.selected()
        if view is None or not self._focus.has_one_syllable():
            self.state.setText(tr("Select one syllable.") if view else "")
            self._show_codewords((), None)
        elif planned:
            self._show_choice(view, planned)

    def _show_choice(self, view: View, planned: PlannedSyllable) -> None:
        choice, is_english = planned.choice, bool(planned.syllable.phones)
        if choice is None:
            self.state.setText(tr("This model has no states or codewords."))
            self._show_codewords((), None)
            return
        state = "" if choice.state is None else state_name(choice.state, view.state_semitones)[0]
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
