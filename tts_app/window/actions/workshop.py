"""Making the user's own styles and voices, and putting them in the menus."""

import shutil
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QMessageBox

from resources.files import make_folder, replacing
from tts_app.audio.prompts import Prompt, check_folder, script_prompts, syllable_prompts
from tts_app.library import STYLES, VOICES, Library, is_name
from tts_app.window.common.jobs import JobList
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.questions import ask, ask_text, choose_file, choose_folder, show_dialog
from tts_app.window.dialogs.recorder import Recorder
from tts_app.window.state.session import Session

_LIBRARIES: dict[str, Library[Any]] = {"model": STYLES, "voice": VOICES}


class Workshop:
    """`settings` say what is made: "model" for a speaking style, "voice", or both."""

    def __init__(self, session: Session, jobs: JobList, messages: MessageBar) -> None:
        self._session, self._jobs, self._messages = session, jobs, messages

    def make_from_folder(self, setting: str) -> None:
        choose_folder(
            self._jobs.window(), tr("Folder of recordings"), partial(self._name_and_make, [setting])
        )

    def record_script(self) -> None:
        self._record(script_prompts(), ("model", "voice"))

    def record_syllables(self) -> None:
        self._record(syllable_prompts(), ("voice",))

    def add_file(self, setting: str) -> None:
        def name_and_copy(source: Path) -> None:
            self._ask_name(source.stem, (setting,), partial(self._copy, source, setting))

        choose_file(self._jobs.window(), tr("Open"), "*.npz", name_and_copy)

    def _record(self, prompts: list[Prompt], settings: Sequence[str]) -> None:
        def open_recorder(folder: Path) -> None:
            with self._messages.reporting():
                check_folder(folder, prompts)
                make = partial(self._name_and_make, settings)
                show_dialog(Recorder(self._jobs.window(), folder, prompts, make))

        choose_folder(self._jobs.window(), tr("Folder to record into"), open_recorder)

    def _name_and_make(self, settings: Sequence[str], folder: Path) -> None:
        self._ask_name(folder.name, settings, partial(self._make, folder, settings))

    def _ask_name(
        self, suggestion: str, settings: Sequence[str], then: Callable[[str], None]
    ) -> None:
        libraries = [_LIBRARIES[setting] for setting in settings]

        def check(name: str) -> None:
            if not is_name(name) or any(name in library.shipped for library in libraries):
                self._messages.warn(tr("Choose another name, of letters, digits and spaces."))
                self._ask_name(name, settings, then)
            elif any(name in library.names() for library in libraries):
                question = tr("{name} already exists. Replace it?").format(name=name)
                answers = {QMessageBox.StandardButton.Yes: lambda: then(name)}
                ask(self._jobs.window(), question, answers)
            else:
                then(name)

        ask_text(self._jobs.window(), tr("Name for the menus:"), suggestion, check)

    def _make(self, folder: Path, settings: Sequence[str], name: str) -> None:
        """One after another, so that one job's success never hides another's failure."""
        setting, *later = settings

        def succeed() -> None:
            self._use(setting, name)
            if later:
                self._make(folder, later, name)

        target, is_voice = _LIBRARIES[setting].path_of(name), setting == "voice"
        with self._messages.reporting():
            make_folder(target.parent)
            title = tr("Building {name}") if is_voice else tr("Training {name}")
            arguments = ["voice" if is_voice else "train", str(folder), "-o", str(target)]
            if is_voice and STYLES.is_own(name):
                arguments += ["--style", name]
            job = self._jobs.start(title.format(name=name), arguments, succeed)
            if is_voice:
                job.process.finished.connect(lambda code: self._offer_report(target, code))

    def _offer_report(self, voice: Path, exit_code: int) -> None:
        page = QUrl.fromLocalFile(voice.with_suffix(".report.html"))
        if exit_code == 0:
            self._messages.offer(tr("Open the report"), lambda: QDesktopServices.openUrl(page))

    def _copy(self, source: Path, setting: str, name: str) -> None:
        target = _LIBRARIES[setting].path_of(name)
        with self._messages.reporting():
            _LIBRARIES[setting].load(source)
            make_folder(target.parent)
            with replacing(target) as draft:
                shutil.copyfile(source, draft)
            self._use(setting, name)

    def _use(self, setting: str, name: str) -> None:
        self._session.set(**{setting: name})
        # The name may be the old one, with a new file behind it.
        self._session.settings_changed.emit()
        self._session.changed.emit()
        self._messages.inform(tr("{name} is ready, and is now in use.").format(name=name))
