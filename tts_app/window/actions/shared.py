"""What all workspaces share, and what each of them must offer the window."""

from PySide6.QtWidgets import QBoxLayout, QWidget

from tts_app.window.actions.export import Exporter
from tts_app.window.actions.files import Files
from tts_app.window.actions.navigation import Navigation
from tts_app.window.actions.playback import Playing
from tts_app.window.actions.selection import SelectionActions
from tts_app.window.common.jobs import JobList
from tts_app.window.common.messages import MessageBar
from tts_app.window.state.focus import Focus
from tts_app.window.state.session import Session
from tts_app.window.text.editor import Editor
from tts_app.window.text.line_labels import LineLabels


class Shared:
    """One document, one place in it, one text box and one player. They go when `owner` does."""

    def __init__(self, owner: QWidget, session: Session, messages: MessageBar, jobs: JobList):
        self.session, self.messages = session, messages
        self.focus = focus = Focus(session, owner)
        self.editor = Editor(session)
        self._line_labels = LineLabels(session, self.editor)
        self.playing = Playing(self.editor, focus)
        self.navigation = Navigation(self.editor, focus, self.playing)
        self.selection = SelectionActions(owner, focus, messages)
        self.files = Files(owner, session, self.editor, messages)
        self.exporter = Exporter(session, self.editor, jobs, messages)

    def place_text(self, place: QBoxLayout, after: QWidget) -> None:
        """Move the text box into a workspace, and give it the keyboard. Tab reaches it `after`."""
        if place.indexOf(self.editor) < 0:
            place.setSpacing(0)
            place.addWidget(self.editor)
            place.addWidget(self._line_labels)
            self.editor.show()  # now, since a hidden widget cannot keep the keyboard
            QWidget.setTabOrder(after, self.editor)
        self.editor.setFocus()

    def shut_down(self) -> None:
        for part in (self.playing.transport, self.navigation, self.focus, self.files):
            part.close()


class Workspace(QWidget):
    export_purpose = "audio"  # what the Export dialog opens on

    def enter(self) -> None:
        """It has come to the front. Give the keyboard to its main part."""
        raise NotImplementedError

    def leave(self) -> None:
        """Another has come to the front."""

    def show_text_only(self, is_on: bool) -> None:
        """Hide or show whatever stands beside the text."""

    def shut_down(self) -> None:
        """Wait for its threads."""
