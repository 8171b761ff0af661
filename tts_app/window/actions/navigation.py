"""Moving through a document while listening, and how fast it is read."""

from bisect import bisect_right
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QComboBox

from tts_app.window.actions.playback import Playing
from tts_app.window.common.icons import with_icon
from tts_app.window.common.language import tr
from tts_app.window.common.widgets import action, combo, fill_combo
from tts_app.window.common.worker import Worker
from tts_app.window.state.focus import Focus
from tts_app.window.state.outline import TextOutline, outline_of, sentence_beside
from tts_app.window.state.transport import Request
from tts_app.window.text.editor import Editor

_SPEEDS = (0.5, 0.75, 0.9, 1.0, 1.1, 1.25, 1.5, 1.75, 2.0, 2.5, 3.0)
_OUTLINE_DELAY_MS = 400


class Navigation(QObject):
    moved = Signal(int)
    outlined = Signal()

    def __init__(self, editor: Editor, focus: Focus, playing: Playing) -> None:
        super().__init__(editor)
        self._editor, self._focus, self._session = editor, focus, focus.session
        self._transport = playing.transport
        self.sentences = [
            with_icon(icon, action(editor, text, partial(self.step_sentence, step), key))
            for icon, text, step, key in (
                ("previous", tr("Previous sentence"), -1, "Alt+Left"),
                ("next", tr("Next sentence"), 1, "Alt+Right"),
            )
        ]
        self.chapters = [
            action(editor, tr("Previous chapter"), partial(self._step_chapter, -1), "Ctrl+PgUp"),
            action(editor, tr("Next chapter"), partial(self._step_chapter, 1), "Ctrl+PgDown"),
        ]
        self.speeds = [
            action(editor, tr("Slower"), partial(self._step_speed, -1), "Ctrl+["),
            action(editor, tr("Faster"), partial(self._step_speed, 1), "Ctrl+]"),
        ]
        self.outline = TextOutline()
        self._outlined: object = None
        self._worker = Worker(self)
        self._soon = QTimer(self, singleShot=True, interval=_OUTLINE_DELAY_MS)
        self._soon.timeout.connect(self._make_outline)
        self._session.changed.connect(self._soon.start)
        self._session.opened.connect(self._forget_outline)

    def speed_box(self) -> QComboBox:
        """A new dropdown that shows and sets the rate."""
        box, session = combo(tr("Rate"), {}), self._session
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        box.activated.connect(lambda: session.set(rate=box.currentData()))

        def show_rate() -> None:
            rate = session.project.settings.rate
            fill_combo(box, {speed: f"{speed:g}×" for speed in sorted({*_SPEEDS, rate})}, rate)

        session.settings_changed.connect(show_rate)
        return box

    def position(self) -> int:
        heard = self._transport.last_heard
        return heard.word_span[0] if heard else self._focus.position

    def chapter_at(self, position: int) -> int:
        return bisect_right(self.outline.chapters, position, key=lambda each: each.span[0]) - 1

    def go_to(self, position: int) -> None:
        """Whatever is playing goes on from there: the rest of the text, or just that sentence."""
        transport, project = self._transport, self._session.project
        ahead = project.text[position : position + 100]
        position += len(ahead) - len(ahead.lstrip())  # an indent belongs to the sentence before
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

    def step_sentence(self, step: int) -> None:
        start = sentence_beside(self._session.project, self.position(), step)
        if start is not None or step < 0:
            self.go_to(start or 0)

    def close(self) -> None:
        self._soon.stop()
        self._worker.wait()

    def _step_chapter(self, step: int) -> None:
        number = max(0, self.chapter_at(self.position()) + step)
        if number < len(self.outline.chapters):
            self.go_to(self.outline.chapters[number].span[0])

    def _step_speed(self, step: int) -> None:
        rate = self._session.project.settings.rate
        beyond = (speed for speed in _SPEEDS[::step] if step * (speed - rate) > 0)
        self._session.set(rate=next(beyond, rate))

    def _forget_outline(self) -> None:
        self._worker.cancel()
        self._outlined = None
        self._show(TextOutline())

    def _make_outline(self) -> None:
        project = self._session.project
        subject = project.text, project.lines, replace(project.settings, mode="a", states=None)
        if subject != self._outlined:  # a mode changes the pitch, and leaves the time as it is
            self._outlined = subject
            self._worker.run(lambda: outline_of(project), self._show)

    def _show(self, outline: TextOutline) -> None:
        self.outline = outline
        self.outlined.emit()
