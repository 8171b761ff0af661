"""The actions that play, and following the speech in the text."""

from PySide6.QtWidgets import QToolButton

from textproc.sentence import Span
from tts_app.settings import Settings
from tts_app.window.common.icons import with_icon
from tts_app.window.common.language import tr
from tts_app.window.common.widgets import action, tool_button
from tts_app.window.state.focus import Focus
from tts_app.window.state.outline import sentence_beside
from tts_app.window.state.transport import Heard, Request, Transport
from tts_app.window.text.editor import Editor


class Playing:
    def __init__(self, editor: Editor, focus: Focus) -> None:
        self._editor, self._focus = editor, focus
        self.resumes = False  # whether Play goes on from the place, as it does for a book
        self.transport = transport = Transport(focus.session, editor)
        self.play = action(editor, tr("Play all"), self._play_all, "F5")
        self.play.setIconText(tr("Play"))
        self.from_caret = action(editor, tr("Play from the caret"), self._play_from_caret, "F6")
        self.from_caret.setIconText(tr("From here"))
        self.selection = action(editor, tr("Play the selection"), self._play_selection, "F7")
        self.sentence = action(editor, tr("Play this sentence"), self.play_sentence, "Ctrl+Return")
        self.syllable = action(editor, tr("Play this syllable"), self._play_syllable, "F8")
        self.hum = action(editor, tr("Hum the contour"), self._hum, "F9")
        self.hum.setIconText(tr("Hum"))
        self.pause = action(editor, tr("Pause"), transport.toggle_pause, "F4", checkable=True)
        self.stop = action(editor, tr("Stop"), self._stop, "Esc")
        self.loop = action(editor, tr("Loop"), self._set_looping, "Ctrl+L", checkable=True)
        transport.heard.connect(self._follow)
        transport.state_changed.connect(self._enable_actions)
        self._enable_actions()
        for name in ("play", "from_caret", "pause", "stop", "loop", "hum"):
            with_icon(name, getattr(self, name))

    def play_sentence(self, settings: Settings | None = None) -> None:
        self.transport.play(Request(self._sentence_span(), settings, is_once=True))

    def play_before_and_after(self) -> None:
        before = self._focus.session.before
        self.transport.play(Request(self._sentence_span(), is_once=True, before=before))

    def buttons(self) -> list[QToolButton]:
        """New buttons that play, pause and stop."""
        labelled = map(tool_button, (self.play, self.from_caret))
        return [*labelled, *(tool_button(a, shows_text=False) for a in (self.pause, self.stop))]

    def resume(self) -> None:
        """Read on from the start of the sentence that holds the place."""
        project = self._focus.session.project
        start = sentence_beside(project, self._focus.position, 0) or 0
        self.transport.play(Request((start, len(project.text))))

    def _text_length(self) -> int:
        return len(self._focus.session.project.text)

    def _sentence_span(self) -> Span:
        return self._focus.view.plan.sentence.span if self._focus.view else (0, 0)

    def _play_all(self) -> None:
        if self.resumes:
            self.resume()
        else:
            self.transport.play(Request((0, self._text_length())))

    def _play_from_caret(self) -> None:
        """With nothing after the caret, as just after typing, play the sentence before it."""
        caret = self._editor.caret()
        is_at_end = not any(map(str.isalnum, self._focus.session.project.text[caret : caret + 200]))
        start = self._sentence_span()[0] if is_at_end else caret
        self.transport.play(Request((start, self._text_length())))

    def _play_selection(self, *, is_hummed: bool = False) -> None:
        """A selection sounds as its export does. With none, play the sentence."""
        start, end = self._editor.selection()
        span = (start, end) if start < end else self._sentence_span()
        self.transport.play(Request(span, is_hummed=is_hummed, is_once=is_hummed or start == end))

    def _hum(self) -> None:
        self._play_selection(is_hummed=True)

    def _play_syllable(self) -> None:
        if planned := self._focus.selected():
            syllable = planned.syllable
            self.transport.play(Request(syllable.span, is_once=True, part=syllable.part))

    def _set_looping(self) -> None:
        self.transport.is_looping = self.loop.isChecked()

    def _stop(self) -> None:
        """Leave the caret where the speech stopped, so that a book goes on from there."""
        heard = self.transport.last_heard
        is_kept = self._editor.textCursor().hasSelection() or self._holds_caret()
        if heard and (self.resumes or not is_kept):
            self._editor.set_caret(heard.word_span[0])
        self.transport.stop()

    def _holds_caret(self) -> bool:
        start, end = self._sentence_span()
        return start <= self._editor.caret() <= end

    def _follow(self, heard: Heard | None) -> None:
        self._editor.mark("word", heard.word_span if heard else None)
        # The selection stays put inside a sentence, so that it can be edited while it loops.
        start, end = self._sentence_span()
        if heard and not start <= heard.syllable.span[0] < end and self._focus.is_settled():
            self._focus.go_to(heard.syllable.span[0])

    def _enable_actions(self) -> None:
        player = self.transport.player
        self.pause.setEnabled(player is not None)
        self.stop.setEnabled(player is not None)
        self.pause.setChecked(player is not None and player.is_paused)
