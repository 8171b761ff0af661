"""Moving through a document while listening, and how fast it is read."""

from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QComboBox

from tts_app.window.actions.playback import Playing
from tts_app.window.common.language import tr
from tts_app.window.common.widgets import action, combo, fill_combo
from tts_app.window.panels.editor import Editor
from tts_app.window.panels.progress import ProgressStrip
from tts_app.window.state.focus import Focus
from tts_app.window.state.outline import sentence_beside
from tts_app.window.state.transport import Request

_SPEEDS = (0.5, 0.75, 0.9, 1.0, 1.1, 1.25, 1.5, 1.75, 2.0, 2.5, 3.0)


class ReaderActions(QObject):
    moved = Signal(int)

    def __init__(self, editor: Editor, focus: Focus, playing: Playing) -> None:
        super().__init__(editor)
        self._editor, self._focus, self._session = editor, focus, focus.session
        self._transport = playing.transport
        self.sentences = [
            action(editor, tr("Previous sentence"), partial(self._step_sentence, -1), "Alt+Left"),
            action(editor, tr("Next sentence"), partial(self._step_sentence, 1), "Alt+Right"),
        ]
        playing.add_icons(previous=self.sentences[0], next=self.sentences[1])
        self.strip = ProgressStrip(self._session, self.sentences)
        self.chapters = [
            action(editor, tr("Previous chapter"), partial(self._step_chapter, -1), "Ctrl+PgUp"),
            action(editor, tr("Next chapter"), partial(self._step_chapter, 1), "Ctrl+PgDown"),
            action(editor, tr("Chapters…"), self._list_chapters, "Ctrl+K"),
        ]
        self.speeds = [
            action(editor, tr("Slower"), partial(self._step_speed, -1), "Ctrl+["),
            action(editor, tr("Faster"), partial(self._step_speed, 1), "Ctrl+]"),
        ]
        self.speed = combo(tr("Rate"), {})
        self.speed.setToolTip(tr("Rate"))
        self.speed.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.speed.activated.connect(lambda: self._session.set(rate=self.speed.currentData()))
        self._session.settings_changed.connect(self._show_speed)
        self.strip.sought.connect(self.go_to)
        for moved in (focus.selection_changed, self._transport.heard):
            moved.connect(lambda *_: self.strip.show_position(self.position()))

    def position(self) -> int:
        heard = self._transport.last_heard
        return heard.word_span[0] if heard else self._focus.position

    def go_to(self, position: int) -> None:
        """Whatever is playing goes on from there: the rest of the text, or just that sentence."""
        transport, project = self._transport, self._session.project
        self._editor.set_caret(position)
        self._editor.centerCursor()
        self._focus.go_to(position)
        self.moved.emit(position)
        request, end = transport.request, len(project.text)
        if not transport.player or request.text is not None:
            return
        if not any(map(str.isalnum, project.text[position : position + 1000])):
            transport.stop()
            return
        if request.span[1] < end:
            end = sentence_beside(project, position, 1) or end
        transport.play_on(
            Request((position, end), is_hummed=request.is_hummed, is_once=request.is_once)
        )

    def _step_sentence(self, step: int) -> None:
        start = sentence_beside(self._session.project, self.position(), step)
        if start is not None or step < 0:
            self.go_to(start or 0)

    def _step_chapter(self, step: int) -> None:
        chapters = self.strip.outline.chapters
        number = max(0, self.strip.chapter_at(self.position()) + step)
        if number < len(chapters):
            self.go_to(chapters[number].span[0])

    def _list_chapters(self) -> None:
        if self.strip.chapters.isVisible():
            self.strip.chapters.showPopup()

    def _step_speed(self, step: int) -> None:
        rate = self._session.project.settings.rate
        beyond = (speed for speed in _SPEEDS[::step] if step * (speed - rate) > 0)
        self._session.set(rate=next(beyond, rate))

    def _show_speed(self) -> None:
        rate = self._session.project.settings.rate
        fill_combo(self.speed, {speed: f"{speed:g}×" for speed in sorted({*_SPEEDS, rate})}, rate)
