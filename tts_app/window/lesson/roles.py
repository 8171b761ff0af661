"""Who says each role of a dialogue."""

from functools import lru_cache, partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QComboBox, QWidget

from textproc.roles import QUOTES, find_roles
from tts_app.window.common.language import tr
from tts_app.window.common.names import speaker_names
from tts_app.window.common.widgets import (
    caption,
    column,
    combo,
    fill_combo,
    form,
    heading,
    label,
)
from tts_app.window.state.session import Session

_SEARCHED_CHARACTERS = 100_000
_SEARCH_DELAY_MS = 200
_roles_in = lru_cache(maxsize=1)(find_roles)  # a change of settings leaves the text as it was


class RolePanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.roles: dict[str, QComboBox] = {}
        self._role_form = form()
        hints = (
            tr("Start a line with a name and a colon, and choose its speaker here."),
            tr("Write {2s} in the text for a pause of two seconds."),
        )
        first, last = (label(hint, wrap=True) for hint in hints)
        self.setLayout(column(heading(tr("Roles")), first, self._role_form, None, last))
        self._soon = QTimer(self, singleShot=True, interval=_SEARCH_DELAY_MS)
        self._soon.timeout.connect(self.refresh)
        session.changed.connect(self._soon.start)
        session.settings_changed.connect(self.refresh)

    def showEvent(self, event: object) -> None:
        self.refresh()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        project = self._session.project
        chosen = dict(project.settings.roles)
        names = list(dict.fromkeys([*_roles_in(project.text[:_SEARCHED_CHARACTERS]), *chosen]))
        if names != list(self.roles):
            self._list_roles(names)
        voices = {"": tr("Not a role")} | speaker_names(*chosen.values())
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
            self._role_form.addRow(caption(box), box)

    def _choose(self, name: str, index: int) -> None:
        roles = dict(self._session.project.settings.roles) | {
            name: self.roles[name].itemData(index)
        }
        self._session.set(roles={role: voice for role, voice in roles.items() if voice})
