"""Noticing that the text is a word list."""

from PySide6.QtCore import QObject, QTimer

from textproc.vocabulary.lists import has_word_list
from tts_app.project.storage import PROJECT_SUFFIX
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.state.session import Session

_DELAY_MS = 400
_LOOKED_AT_CHARACTERS = 20_000
_TOPIC = "list"


class ListNoticer(QObject):
    """It never overrules the user, nor a project, which opens as it was saved."""

    def __init__(self, parent: QObject, session: Session, messages: MessageBar) -> None:
        super().__init__(parent)
        self._session, self._messages = session, messages
        self._seen_text, self._is_ours = "", False
        self._soon = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._soon.timeout.connect(self._look)
        session.opened.connect(self._begin)
        session.changed.connect(self._soon.start)

    def _begin(self) -> None:
        path = self._session.path
        is_project = path is not None and path.suffix.lower() == PROJECT_SUFFIX
        self._seen_text, self._is_ours = self._session.project.text * is_project, False

    def _look(self) -> None:
        project = self._session.project
        self._is_ours &= project.settings.words is True
        if project.text == self._seen_text or not (project.settings.words is None or self._is_ours):
            return
        self._seen_text = project.text
        is_list = not project.cues and has_word_list(project.text[:_LOOKED_AT_CHARACTERS])
        if is_list == self._is_ours or (is_list and project.is_list):
            return
        self._is_ours = is_list
        self._session.set(words=is_list or None)
        self._messages.withdraw(_TOPIC)
        if is_list and self._messages.isHidden():
            self._messages.inform(
                tr("This has a word list, of which only the words are said."), _TOPIC
            )
            self._messages.offer(tr("Read it as prose"), self._read_as_prose, may_pass=True)

    def _read_as_prose(self) -> None:
        self._session.set(words=False)
        self._messages.withdraw(_TOPIC)
