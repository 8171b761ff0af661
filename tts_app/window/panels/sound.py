"""The settings other than mode and NS."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox, QFormLayout, QWidget

from tts_app.library import STYLES, VOICES
from tts_app.settings import CHOICES, NUMBER_RANGES
from tts_app.window.common.language import tr
from tts_app.window.common.names import setting_names, value_name
from tts_app.window.common.preferences import FIRST_SETTINGS
from tts_app.window.common.widgets import button, column, combo, fill_combo, label, named
from tts_app.window.state.session import Session

_ORDER = (
    *("voice", "accent", "preset", "model", "prosody", "rate", "pitch_semitones", "pitch_range"),
    *("clarity", "volume_db", "timbre", "renderer", "warping"),
)
_STEPS = {"pitch_semitones": 0.5, "volume_db": 1.0, "timbre": 0.02}


class SoundPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.choices: dict[str, QComboBox] = {}
        self.numbers: dict[str, QDoubleSpinBox] = {}
        form, titles = QFormLayout(), setting_names()
        for name in _ORDER:
            make = self._number_box if name in NUMBER_RANGES else self._choice_box
            form.addRow(label(titles[name]), make(name, titles[name]))
        self.numbers["pitch_semitones"].setSuffix(" " + tr("semitones"))
        self.numbers["volume_db"].setSuffix(" dB")
        self.predict_breaks = QCheckBox(titles["predict_breaks"])
        self.predict_breaks.clicked.connect(lambda is_on: session.set(predict_breaks=is_on))
        self.careful = QCheckBox(titles["careful"])
        self.careful.clicked.connect(lambda is_on: session.set(careful=is_on))
        self.defaults = button(tr("Restore defaults"), lambda: session.use(FIRST_SETTINGS))
        self.setLayout(column(form, self.careful, self.predict_breaks, self.defaults, None))
        session.settings_changed.connect(self.refresh)

    def _number_box(self, name: str, title: str) -> QWidget:
        box = self.numbers[name] = named(QDoubleSpinBox(), title)
        box.setRange(*NUMBER_RANGES[name])
        box.setSingleStep(_STEPS.get(name, 0.1))
        box.setKeyboardTracking(False)
        box.valueChanged.connect(lambda value: self._session.set(**{name: round(value, 2)}))
        return box

    def _choice_box(self, name: str, title: str) -> QWidget:
        box = self.choices[name] = combo(title, {})
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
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
            with QSignalBlocker(number_box):
                number_box.setValue(getattr(settings, name))
        self.predict_breaks.setChecked(settings.predict_breaks)
        self.careful.setChecked(settings.careful)
