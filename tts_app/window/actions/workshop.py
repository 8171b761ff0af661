"""Making the user's own styles and voices, and putting them in the menus."""

import shutil
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QInputDialog, QMessageBox

from resources.errors import YiyangError
from resources.files import make_folder, replacing
from tts_app.audio.prompts import check_folder, script_prompts, syllable_prompts
from tts_app.settings import is_name
from tts_app.speech.library import STYLES, VOICES
from tts_app.window.common.jobs import JobList
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.widgets import ask, choose_file, choose_folder, show_dialog
from tts_app.window.dialogs.recorder import Recorder
from tts_app.window.state.session import Session


class Workshop:
    """`setting` is "model" for speaking styles, or "voice"."""

    def __init__(self, setting: str, session: Session, jobs: JobList, messages: MessageBar) -> None:
        self._setting, self._session, self._jobs, self._messages = setting, session, jobs, messages
        self._is_voice = setting == "voice"
        self._shelf = VOICES if self._is_voice else STYLES

    def make_from_folder(self) -> None:
        choose_folder(self._jobs.window(), tr("Folder of recordings"), self._name_and_make)

    def record(self) -> None:
        choose_folder(self._jobs.window(), tr("Folder to record into"), self._open_recorder)

    def add_file(self) -> None:
        def name_and_copy(source: Path) -> None:
            self._ask_name(source.stem, lambda name: self._copy(source, name))

        choose_file(self._jobs.window(), tr("Open"), "*.npz", name_and_copy)

    def _open_recorder(self, folder: Path) -> None:
        prompts = syllable_prompts() if self._is_voice else script_prompts()
        try:
            check_folder(folder, prompts)
        except YiyangError as error:
            self._messages.report(error)
            return
        show_dialog(Recorder(self._jobs.window(), folder, prompts, self._name_and_make))

    def _name_and_make(self, folder: Path) -> None:
        self._ask_name(folder.name, lambda name: self._make(folder, name))

    def _ask_name(self, suggestion: str, then: Callable[[str], None]) -> None:
        def check(name: str) -> None:
            if not is_name(name) or name in self._shelf.shipped:
                self._messages.warn(tr("Choose another name, of letters, digits and spaces."))
                self._ask_name(name, then)
            elif name in self._shelf.names():
                question = tr("{name} already exists. Replace it?").format(name=name)
                ask(
                    self._jobs.window(),
                    question,
                    {QMessageBox.StandardButton.Yes: lambda: then(name)},
                )
            else:
                then(name)

        dialog = QInputDialog(self._jobs.window())
        dialog.setWindowTitle("Yiyang")
        dialog.setLabelText(tr("Name for the menus:"))
        dialog.setTextValue(suggestion)
        dialog.textValueSelected.connect(lambda name: check(name.strip()))
        show_dialog(dialog)

    def _make(self, folder: Path, name: str) -> None:
        target = self._shelf.path_of(name)
        try:
            make_folder(target.parent)
        except YiyangError as error:
            self._messages.report(error)
            return
        title = tr("Building {name}") if self._is_voice else tr("Training {name}")
        arguments = ["voice" if self._is_voice else "train", str(folder), "-o", str(target)]
        job = self._jobs.start(title.format(name=name), arguments, lambda: self._use(name))
        if self._is_voice:
            job.process.finished.connect(lambda code: self._offer_report(target, code))

    def _offer_report(self, voice: Path, exit_code: int) -> None:
        page = QUrl.fromLocalFile(voice.with_suffix(".report.html"))
        if exit_code == 0:
            self._messages.offer(tr("Open the report"), lambda: QDesktopServices.openUrl(page))

    def _copy(self, source: Path, name: str) -> None:
        target = self._shelf.path_of(name)
        try:
            self._shelf.load(source)
            make_folder(target.parent)
            with replacing(target) as draft:
                shutil.copyfile(source, draft)
        except YiyangError as error:
            self._messages.report(error)
            return
        self._use(name)

    def _use(self, name: str) -> None:
        self._session.set(**{self._setting: name})
        # The name may be the old one, with a new file behind it.
        self._session.settings_changed.emit()
        self._session.changed.emit()
        self._messages.inform(tr("{name} is ready, and is now in use.").format(name=name))
