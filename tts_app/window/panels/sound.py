"""The settings other than mode and NS."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QLayout,
    QSlider,
    QWidget,
)

from tts_app.library import STYLES, VOICES
from tts_app.settings import CHOICES, NUMBER_RANGES
from tts_app.window.common.language import tr
from tts_app.window.common.names import setting_names, value_name
from tts_app.window.common.preferences import FIRST_SETTINGS
from tts_app.window.common.widgets import button, column, combo, fill_combo, label, named, row
from tts_app.window.state.session import Session

_ORDER = (
    *("voice", "accent", "english", "preset", "model", "prosody", "rate", "pitch_semitones"),
    *("pitch_range", "clarity", "volume_db", "timbre", "renderer", "warping"),
)
_STEPS = {"pitch_semitones": 0.5, "volume_db": 1.0, "timbre": 0.02}


class SoundPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.choices: dict[str, QComboBox] = {}
        self.numbers: dict[str, QDoubleSpinBox] = {}
        self.sliders: dict[str, QSlider] = {}
        form, titles = QFormLayout(), setting_names()
        for name in _ORDER:
            make = self._number_row if name in NUMBER_RANGES else self._choice_box
            form.addRow(label(titles[name]), make(name, titles[name]))
        self.waiting = label(
            tr("Your edits on English words are kept, and are heard again if you switch back."),
            wrap=True,
        )
        form.insertRow(_ORDER.index("english") + 1, self.waiting)
        self.numbers["pitch_semitones"].setSuffix(" " + tr("st"))
        self.numbers["pitch_semitones"].setToolTip(tr("semitones"))
        self.numbers["volume_db"].setSuffix(" dB")
        self.predict_breaks = QCheckBox(titles["predict_breaks"])
        self.predict_breaks.clicked.connect(lambda is_on: session.set(predict_breaks=is_on))
        self.careful = QCheckBox(titles["careful"])
        self.careful.clicked.connect(lambda is_on: session.set(careful=is_on))
        self.defaults = button(tr("Restore defaults"), lambda: session.use(FIRST_SETTINGS))
        self.setLayout(column(form, self.careful, self.predict_breaks, self.defaults, None))
        session.settings_changed.connect(self.refresh)
        session.changed.connect(self._show_waiting)
        self._show_waiting()

    def _show_waiting(self) -> None:
        self.waiting.setVisible(bool(self._session.project.waiting_edits))

    def _number_row(self, name: str, title: str) -> QLayout:
        (low, high), step = NUMBER_RANGES[name], _STEPS.get(name, 0.1)
        box = self.numbers[name] = named(QDoubleSpinBox(), title)
        box.setRange(low, high)
        box.setSingleStep(step)
        box.setDecimals(1 if step >= 0.5 else 2)
        box.setKeyboardTracking(False)
        box.setFixedWidth(round(4.8 * self.fontMetrics().height()))
        box.valueChanged.connect(lambda value: self._session.set(**{name: round(value, 2)}))
        # A drag is one change, made when it ends, so that the speech starts again only once.
        slider = self.sliders[name] = named(QSlider(Qt.Orientation.Horizontal), title)
        slider.setTracking(False)
        slider.setRange(round(low / step), round(high / step))
        slider.setPageStep(2)
        slider.sliderMoved.connect(lambda steps: _show_number(box, steps * step))
        slider.valueChanged.connect(
            lambda steps: self._session.set(**{name: round(steps * step, 2)})
        )
        return row(slider, box)

    def _choice_box(self, name: str, title: str) -> QWidget:
        box = self.choices[name] = combo(title, {}, is_narrow=True)
        box.activated.connect(lambda: self._choose(name, box.currentData()))
        return box

    def _choose(self, name: str, value: str) -> None:
        # A preset that suited the last speaker would spoil the new one.
        is_new_speaker = name == "voice" and value != self._session.project.settings.voice
        self._session.set(**{name: value}, **({"preset": "man"} if is_new_speaker else {}))

    def refresh(self) -> None:
        settings = self._session.project.settings
        offered = {**CHOICES, "model": STYLES.names(), "voice": VOICES.names()}
        for name, box in self.choices.items():
            current = getattr(settings, name)
            fill_combo(box, {v: value_name(name, v) for v in [*offered[name], current]}, current)
        for name, number_box in self.numbers.items():
            _show_number(number_box, getattr(settings, name))
            with QSignalBlocker(self.sliders[name]):
                self.sliders[name].setValue(round(number_box.value() / number_box.singleStep()))
        self.predict_breaks.setChecked(settings.predict_breaks)
        self.careful.setChecked(settings.careful)


def _show_number(box: QDoubleSpinBox, value: float) -> None:
    with QSignalBlocker(box):
        box.setValue(value)
