"""Who says each role of a dialogue, and the repeats and gaps of a dictation."""

from functools import lru_cache, partial

from PySide6.QtCore import QSignalBlocker, QTimer
from PySide6.QtWidgets import QComboBox, QDoubleSpinBox, QFormLayout, QGroupBox, QSpinBox, QWidget

from textproc.roles import QUOTES, find_roles
from tts_app.library import VOICES
from tts_app.settings import MAX_GAP_S, MAX_REPEAT
from tts_app.window.common.language import tr
from tts_app.window.common.names import setting_names, value_name
from tts_app.window.common.widgets import column, combo, fill_combo, label, named
from tts_app.window.state.session import Session

_SEARCHED_CHARACTERS = 100_000
_SEARCH_DELAY_MS = 200
_roles_in = lru_cache(maxsize=1)(find_roles)  # a change of settings leaves the text as it was


class LessonPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, titles = session, setting_names()
        self.roles: dict[str, QComboBox] = {}
        self._role_form = QFormLayout()
        hint = tr("Start a line with a name and a colon, and choose its speaker here.")
        dialogue = QGroupBox(titles["roles"])
        dialogue.setLayout(column(label(hint, wrap=True), self._role_form))
        self.repeat = named(QSpinBox(minimum=1, maximum=MAX_REPEAT, suffix=" ×"), titles["repeat"])
        self.repeat.valueChanged.connect(lambda count: session.set(repeat=count))
        self.gap = named(
            QDoubleSpinBox(maximum=MAX_GAP_S, decimals=1, suffix=" s"), titles["gap_s"]
        )
        self.gap.setSpecialValueText(tr("Usual"))
        self.gap.valueChanged.connect(lambda gap_s: session.set(gap_s=gap_s or None))
        dictation = QGroupBox(tr("Dictation"))
        form = QFormLayout(dictation)
        for name, box in (("repeat", self.repeat), ("gap_s", self.gap)):
            box.setKeyboardTracking(False)
            form.addRow(label(titles[name]), box)
        form.addRow(label(tr("Write {2s} in the text for a pause of two seconds."), wrap=True))
        self.setLayout(column(dialogue, dictation, None))
        self._soon = QTimer(self, singleShot=True, interval=_SEARCH_DELAY_MS)
        self._soon.timeout.connect(self.refresh)
        session.changed.connect(self._soon.start)
        session.settings_changed.connect(self.refresh)

    def refresh(self) -> None:
        project = self._session.project
        settings, chosen = project.settings, dict(project.settings.roles)
        with QSignalBlocker(self.repeat), QSignalBlocker(self.gap):
            self.repeat.setValue(settings.repeat)
            self.gap.setValue(settings.gap_s or 0)
        names = list(dict.fromkeys([*_roles_in(project.text[:_SEARCHED_CHARACTERS]), *chosen]))
        if names != list(self.roles):
            self._list_roles(names)
        voices = {"": tr("Not a role")} | {v: value_name("voice", v) for v in VOICES.names()}
        for name, box in self.roles.items():
            fill_combo(box, voices, chosen.get(name, ""))

    def _list_roles(self, names: list[str]) -> None:
        self.roles.clear()
        while self._role_form.rowCount():
            taken = self._role_form.takeRow(0)
            for item in (taken.labelItem, taken.fieldItem):
                if widget := item.widget():
                    widget.hide()
                    widget.deleteLater()  # one of them may be sending the signal
        for name in names:
            title = tr("Quoted speech") if name == QUOTES else name
            box = self.roles[name] = combo(title, {}, is_narrow=True)
            box.activated.connect(partial(self._choose, name))
            self._role_form.addRow(label(title), box)

    def _choose(self, name: str, index: int) -> None:
        roles = dict(self._session.project.settings.roles) | {
            name: self.roles[name].itemData(index)
        }
        self._session.set(roles={role: voice for role, voice in roles.items() if voice})
