"""The Sound tab: the everyday settings, and under them the others in folded groups."""

from dataclasses import replace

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

from tts_app.library import STYLES
from tts_app.settings import CHOICES, NUMBER_RANGES
from tts_app.window.common.language import tr
from tts_app.window.common.names import setting_names, value_name
from tts_app.window.common.preferences import FIRST_SETTINGS
from tts_app.window.common.widgets import (
    Folder,
    button,
    caption,
    column,
    combo,
    fill_combo,
    form,
    label,
    named,
    number_box,
    row,
    show_number,
)
from tts_app.window.state.session import Session

_STEPS = {"pitch_semitones": 0.5, "volume_db": 1.0, "timbre": 0.02}
_SET_ELSEWHERE = ("voice", "mode", "states", "roles", "repeat", "gap_s")


class SoundPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.choices: dict[str, QComboBox] = {}
        self.numbers: dict[str, QDoubleSpinBox] = {}
        self.sliders: dict[str, QSlider] = {}
        self.switches: dict[str, QCheckBox] = {}
        everyday = self._form("rate", "pitch_semitones", "volume_db", "clarity")
        reading = self._form("accent", "english", "careful", "predict_breaks")
        melody = self._form("prosody", "model", "pitch_range")
        voice = self._form("preset", "timbre", "renderer", "warping")
        self.waiting = label(
            tr("Your edits on English words are kept, and are heard again if you switch back."),
            wrap=True,
        )
        reading.insertRow(2, self.waiting)
        self.groups = [
            Folder(tr("Pronunciation"), "shows_pronunciation", reading),
            Folder(tr("Melody and rhythm"), "shows_melody", melody),
            Folder(tr("Voice quality"), "shows_voice_quality", voice),
        ]
        self.numbers["pitch_semitones"].setToolTip(tr("semitones"))
        self.defaults = button(tr("Restore defaults"), self._restore_defaults)
        self.setLayout(column(everyday, *self.groups, self.defaults, None))
        session.settings_changed.connect(self.refresh)
        session.changed.connect(self._show_waiting)
        self._show_waiting()

    def refresh(self) -> None:
        settings, offered = self._session.project.settings, {**CHOICES, "model": STYLES.names()}
        for name, box in self.choices.items():
            current = getattr(settings, name)
            fill_combo(box, {v: value_name(name, v) for v in [*offered[name], current]}, current)
        for name, number in self.numbers.items():
            show_number(number, getattr(settings, name))
            with QSignalBlocker(self.sliders[name]):
                self.sliders[name].setValue(round(number.value() / number.singleStep()))
        for name, switch in self.switches.items():
            switch.setChecked(getattr(settings, name))

    def _restore_defaults(self) -> None:
        kept = {name: getattr(self._session.project.settings, name) for name in _SET_ELSEWHERE}
        self._session.use(replace(FIRST_SETTINGS, **kept))

    def _show_waiting(self) -> None:
        self.waiting.setVisible(bool(self._session.project.waiting_edits))

    def _form(self, *names: str) -> QFormLayout:
        made = form()
        for name in names:
            self._add_row(made, name, setting_names()[name])
        return made

    def _add_row(self, rows: QFormLayout, name: str, title: str) -> None:
        def choose(value: object) -> None:
            self._session.set(**{name: value})

        if name in NUMBER_RANGES:
            controls = self._number_row(name, title)
            rows.addRow(caption(self.numbers[name]), controls)
        elif isinstance(getattr(FIRST_SETTINGS, name), bool):
            self.switches[name] = QCheckBox(title)
            self.switches[name].clicked.connect(choose)
            rows.addRow(self.switches[name])
        else:
            box = self.choices[name] = combo(title, {}, is_narrow=True)
            box.activated.connect(lambda: choose(box.currentData()))
            rows.addRow(caption(box), box)

    def _number_row(self, name: str, title: str) -> QLayout:
        (low, high), step = NUMBER_RANGES[name], _STEPS.get(name, 0.1)
        unit = {"pitch_semitones": tr("st"), "volume_db": "dB"}.get(name, "")
        box = self.numbers[name] = number_box(title, low, high, step, unit)
        box.setFixedWidth(round(5.6 * self.fontMetrics().height()))
        box.valueChanged.connect(lambda value: self._session.set(**{name: round(value, 2)}))
        # A drag is one change, made when it ends, so that the speech starts again only once.
        slider = self.sliders[name] = named(QSlider(Qt.Orientation.Horizontal), title)
        slider.setTracking(False)
        slider.setRange(round(low / step), round(high / step))
        slider.setPageStep(2)
        slider.sliderMoved.connect(lambda steps: show_number(box, steps * step))
        slider.valueChanged.connect(
            lambda steps: self._session.set(**{name: round(steps * step, 2)})
        )
        return row(slider, box)
