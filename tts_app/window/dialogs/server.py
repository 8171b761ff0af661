"""Starting and stopping the speech server, and what to type into its clients."""

import re
import secrets
from functools import partial

from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QDialog,
    QFormLayout,
    QLineEdit,
    QSpinBox,
    QWidget,
)

from resources.errors import InputError
from tts_app.server.limits import DEFAULT_PORT
from tts_app.server.origins import parse_origin
from tts_app.window.common import preferences
from tts_app.window.common.language import tr
from tts_app.window.common.messages import sentence_for
from tts_app.window.common.widgets import (
    button,
    caption,
    column,
    combo,
    fill_combo,
    label,
    named,
    row,
)
from tts_app.window.state.server_process import ServerProcess

# It may have to be typed on a phone, so it has no capitals and no look-alikes.
_TOKEN_ALPHABET, _TOKEN_LENGTH = "abcdefghjkmnpqrstuvwxyz23456789", 16


class ServerDialog(QDialog):
    def __init__(self, parent: QWidget, server: ServerProcess) -> None:
        super().__init__(parent)
        self._server = server
        self.setWindowTitle(tr("Speech server"))
        self.port = named(QSpinBox(minimum=1024, maximum=65535), tr("Port"))
        self.port.setValue(min(max(preferences.recall("server_port", DEFAULT_PORT), 0), 65535))
        self.shared = QCheckBox(tr("Let phones and other computers connect, with a token"))
        self.shared.setChecked(preferences.recall("server_is_shared", False))
        self.shared.toggled.connect(self._show_state)
        self.renew = button(tr("New token"), self._renew_token)
        self.origins = named(QLineEdit(), tr("Allowed web pages"))
        self.origins.setPlaceholderText("http://localhost:3000  chrome-extension://…")
        self.origins.setToolTip(tr("The origins of pages and extensions, parted by spaces"))
        self.origins.setText(preferences.recall("server_origins", ""))
        self.address = combo(tr("Address"), {})
        self.address.activated.connect(self._show_state)
        self.openai, self.token, self.legado = (QLineEdit(readOnly=True) for _ in range(3))
        self.status = label(wrap=True)
        self.switch = button("", self._switch)
        self._lay_out()
        self._show_state()
        self.switch.setFocus()
        server.changed.connect(self._show_state)
        server.failed.connect(self.status.setText)

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow(caption(self.port), row(self.port, None))
        form.addRow(label(), row(self.shared, None, self.renew))
        form.addRow(caption(self.origins), self.origins)
        form.addRow(caption(self.address), self.address)
        self._copiers = {}
        for title, field in (
            (tr("OpenAI base URL"), self.openai),
            (tr("Token (API key)"), self.token),
            (tr("Import into Legado"), self.legado),
        ):
            copy = button(tr("Copy"), partial(self._copy, field))
            self._copiers[field] = named(copy, f"{tr('Copy')}: {title}")
            form.addRow(label(title), row(named(field, title), copy))
        purpose = tr("Other programs can speak through Yiyang for as long as it is open.")
        buttons = row(None, self.switch, button(tr("Close"), self.accept))
        self.setLayout(column(label(purpose, wrap=True), form, self.status, None, buttons))
        self.resize(48 * self.fontMetrics().height(), 0)

    def _copy(self, field: QLineEdit) -> None:
        QApplication.clipboard().setText(field.text())

    def _kept_token(self) -> str:
        """The stored token, or else a new one. It is kept so that a phone is set up only once."""
        return preferences.recall("server_token", "") or _new_token()

    def _renew_token(self) -> None:
        _new_token()
        self._show_state()

    def _switch(self) -> None:
        if self._server.is_running():
            self._server.stop()
            return
        try:
            origins = list(map(parse_origin, re.findall(r"[^\s,，;；]+", self.origins.text())))
        except InputError as error:
            self.status.setText(sentence_for(error))
            return
        preferences.remember("server_origins", " ".join(origins))
        preferences.remember("server_port", self.port.value())
        preferences.remember("server_is_shared", self.shared.isChecked())
        self._server.serve(self.port.value(), self.token.text(), origins)

    def _show_state(self) -> None:
        server, is_running = self._server, self._server.is_running()
        addresses = server.addresses
        chosen = self.address.currentData()
        chosen = chosen if chosen in addresses else next(iter(addresses), "")
        fill_combo(self.address, {each: each for each in addresses}, chosen)
        if is_running:
            token = server.token
        else:
            token = self._kept_token() if self.shared.isChecked() else ""
        self.token.setText(token)
        self.token.setPlaceholderText(tr("Any will do"))
        self.openai.setText(chosen and f"{chosen}/v1")
        self.legado.setText(chosen and f"{chosen}/legado/settings" + (token and f"?token={token}"))
        for field, copy in self._copiers.items():
            copy.setEnabled(bool(field.text()))
        self.address.setEnabled(bool(addresses))
        self.port.setEnabled(not is_running)
        self.origins.setEnabled(not is_running)
        self.shared.setEnabled(not is_running)
        self.renew.setEnabled(not is_running and bool(token))
        self.switch.setText(tr("Stop the server") if is_running else tr("Start the server"))
        if not is_running:
            self.status.setText(tr("The server is off."))
        elif server.is_stopping:
            self.status.setText(tr("Stopping…"))
        else:
            self.status.setText(tr("The server is on.") if addresses else tr("Starting…"))


def _new_token() -> str:
    token = "".join(secrets.choice(_TOKEN_ALPHABET) for _ in range(_TOKEN_LENGTH))
    preferences.remember("server_token", token)
    return token
