"""What the window holds: the top bar, the four workspaces, and the switch between them."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QStackedWidget, QWidget

from tts_app.window.actions.clipboard import ClipboardReader
from tts_app.window.actions.shared import Shared, Workspace
from tts_app.window.actions.speech_server import Serving
from tts_app.window.actions.text_size import TextSize
from tts_app.window.common import preferences
from tts_app.window.common.icons import with_icon
from tts_app.window.common.jobs import JobList
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar, warning_for
from tts_app.window.common.widgets import action, column
from tts_app.window.lesson.workspace import Lesson
from tts_app.window.practise.workspace import Practise
from tts_app.window.read.workspace import Read
from tts_app.window.state.outline import is_book
from tts_app.window.state.server_process import ServerProcess
from tts_app.window.state.session import Session
from tts_app.window.studio.workspace import Studio
from tts_app.window.text.find_bar import FindBar
from tts_app.window.top_bar import TopBar


class Frame(QWidget):
    """It is made anew for another language. What it is given outlasts it."""

    switched = Signal()

    def __init__(
        self, session: Session, messages: MessageBar, jobs: JobList, server: ServerProcess
    ) -> None:
        super().__init__()
        self.shared = shared = Shared(self, session, messages, jobs)
        self.jobs, self._sentence_start = jobs, -1
        self.studio, self.read = Studio(shared), Read(shared)
        self.lesson, self.practise = Lesson(shared), Practise(shared)
        self.workspaces: dict[str, Workspace] = {}
        self.workspace_name = ""
        self.switches, self._stack, group = {}, QStackedWidget(), QActionGroup(self)
        for name, title, key in (
            ("studio", tr("Studio"), "Ctrl+Shift+I"),
            ("read", tr("Read"), "Ctrl+Shift+K"),
            ("lesson", tr("Lesson"), "Ctrl+Shift+L"),
            ("practise", tr("Practise"), "Ctrl+G"),
        ):
            self.workspaces[name] = getattr(self, name)
            self._stack.addWidget(self.workspaces[name])
            switch = action(self, title, partial(self.switch_to, name), key, checkable=True)
            self.switches[name] = group.addAction(with_icon(name, switch))
        self._show_all = action(self, tr("Show all panels"), lambda: self.text_only.trigger())
        self.top_bar = TopBar(shared, self.switches.values(), self._show_all)
        self.serving = Serving(self, server, messages)
        self.clipboard = ClipboardReader(self, shared.playing.transport, messages)
        self.find_bar = FindBar(session, shared.editor)
        self.text_size = TextSize(shared.editor, self.read.page, self.lesson.readings.page)
        self.text_only = action(self, tr("Text only"), self._show_text_only, "F11", checkable=True)
        self.text_only.setChecked(preferences.recall("text_only", False))
        parts = self.top_bar, self._stack, self.find_bar, messages, jobs, self.serving.bar
        layout = column(*parts, tall=self._stack, margins=(0, 0, 0, 0))
        layout.setSpacing(0)
        self.setLayout(layout)
        self._connect()
        self._show_text_only()
        self.studio.enter()

    @property
    def workspace(self) -> Workspace:
        return self.workspaces[self.workspace_name or "studio"]

    def switch_to(self, name: str) -> None:
        if name != self.workspace_name:
            self.workspace.leave()
            self._bring_caret_to_place()
        self.workspace_name = name
        self.switches[name].setChecked(True)
        self._stack.setCurrentWidget(self.workspace)
        self.workspace.enter()
        self.switched.emit()

    def reveal_studio(self) -> None:
        """For a command that acts on the plot or the side panel."""
        if self.workspace is not self.studio:
            self.switch_to("studio")
        if self.text_only.isChecked():
            self.text_only.trigger()

    def shut_down(self) -> None:
        self.shared.shut_down()
        for workspace in self.workspaces.values():
            workspace.shut_down()

    def _connect(self) -> None:
        shared, session, focus = self.shared, self.shared.session, self.shared.focus
        messages, transport = shared.messages, shared.playing.transport
        # Queued, since typing moves the caret before the text is known to have changed.
        for moved in (shared.editor.cursorPositionChanged, shared.editor.selectionChanged):
            moved.connect(self._follow_caret, Qt.ConnectionType.QueuedConnection)
        shared.editor.refused.connect(messages.report)
        session.opened.connect(self._start_at_top)
        shared.files.shown.connect(self._suit_document)
        focus.must_wait = transport.is_starting
        focus.picked.connect(self._move_caret)
        focus.view_changed.connect(self._show_sentence)
        focus.failed.connect(lambda error: messages.report(error, "sentence"))
        transport.failed.connect(lambda error: messages.report(error, "playing"))
        transport.started.connect(lambda: messages.withdraw("playing"))
        transport.started.connect(messages.move_on)
        transport.warned.connect(lambda message: messages.warn(warning_for(message), "playing"))
        self.find_bar.closed.connect(lambda: self.workspace.enter())

    def _start_at_top(self) -> None:
        """A new text is there to be typed in."""
        self.shared.messages.hide()
        self.shared.focus.select_stretch(None)
        self.shared.focus.go_to(0)
        if not self.shared.session.path:
            self.switch_to("lesson" if self.workspace is self.lesson else "studio")

    def _suit_document(self) -> None:
        """A file opens in the workspace where it was left. Else a book opens in Read."""
        session = self.shared.session
        name = preferences.note_on(session.path, "workspace", "") if session.path else ""
        if name not in self.workspaces:
            name = "studio" if self.workspace is self.read else self.workspace_name
            name = "read" if is_book(session.project) else name
        self._follow_caret()
        self.switch_to(name)

    def _show_text_only(self) -> None:
        preferences.remember("text_only", self.text_only.isChecked())
        self._show_all.setVisible(self.text_only.isChecked())
        for workspace in self.workspaces.values():
            workspace.show_text_only(self.text_only.isChecked())

    def _follow_caret(self) -> None:
        start, end = self.shared.editor.selection()
        self.shared.focus.go_to(start)
        self.shared.focus.select_stretch((start, end) if start < end else None)

    def _move_caret(self, position: int) -> None:
        with QSignalBlocker(self.shared.editor):
            self.shared.editor.set_caret(position)

    def _bring_caret_to_place(self) -> None:
        """Listening moves the place on, and leaves the caret behind."""
        editor, position = self.shared.editor, self.shared.focus.position
        if self.workspace is self.read and editor.selection()[0] != position:
            editor.set_caret(position)

    def _show_sentence(self) -> None:
        view, messages = self.shared.focus.view, self.shared.messages
        sentence = view.plan.sentence if view else None
        self.shared.editor.mark("sentence", sentence.span if sentence else None)
        messages.withdraw("sentence")
        start = sentence.span[0] if sentence else -1
        if self._sentence_start not in (-1, start):
            messages.move_on()
        self._sentence_start = start
        if sentence and sentence.unspoken:
            characters = " ".join(dict.fromkeys(unspoken.text for unspoken in sentence.unspoken))
            messages.warn(tr("Cannot be spoken: {text}").format(text=characters), "sentence")
        elif sentence and sentence.notes:
            messages.warn("\n".join(map(warning_for, sentence.notes)), "sentence")
