"""The actions that play, and following the speech in the text and the plot."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction, QColor, QIcon, QPainter, QPixmap, QPolygon

from textproc.sentence import Span
from tts_app.settings import Settings
from tts_app.window.common.language import tr
from tts_app.window.common.theme import colours
from tts_app.window.common.widgets import action
from tts_app.window.panels.editor import Editor
from tts_app.window.plot.panel import PlotPanel
from tts_app.window.state.focus import Focus
from tts_app.window.state.transport import Heard, Request, Transport

# Outlines on a 64-pixel square, as x, y, x, y ...
_SHAPES: dict[str, list[tuple[int, ...]]] = {
    "play": [(16, 10, 54, 32, 16, 54)],
    "from_caret": [(8, 10, 16, 10, 16, 54, 8, 54), (24, 10, 60, 32, 24, 54)],
    "pause": [(14, 12, 27, 12, 27, 52, 14, 52), (37, 12, 50, 12, 50, 52, 37, 52)],
    "stop": [(13, 13, 51, 13, 51, 51, 13, 51)],
    "previous": [(10, 12, 18, 12, 18, 52, 10, 52), (54, 12, 20, 32, 54, 52)],
    "next": [(10, 12, 44, 32, 10, 52), (46, 12, 54, 12, 54, 52, 46, 52)],
}


class Playing:
    def __init__(self, editor: Editor, focus: Focus, panel: PlotPanel) -> None:
        self._editor, self._focus, self._panel = editor, focus, panel
        self.transport = transport = Transport(focus.session)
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
        self._pictured: dict[str, QAction] = {}
        self.add_icons(play=self.play, from_caret=self.from_caret, pause=self.pause, stop=self.stop)

    def play_sentence(self, settings: Settings | None = None) -> None:
        self.transport.play(Request(self._sentence_span(), settings, is_once=True))

    def play_before_and_after(self) -> None:
        before = self._focus.session.before
        self.transport.play(Request(self._sentence_span(), is_once=True, before=before))

    def add_icons(self, **actions: QAction) -> None:
        """Each by the name of its shape."""
        self._pictured |= actions
        self.paint_icons()

    def paint_icons(self) -> None:
        for name, each in self._pictured.items():
            pixmap = QPixmap(64, 64)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(QColor(colours().accent))
                for outline in _SHAPES[name]:
                    painter.drawPolygon(QPolygon(list(map(QPoint, outline[::2], outline[1::2]))))
            each.setIcon(QIcon(pixmap))

    def _text_length(self) -> int:
        return len(self._focus.session.project.text)

    def _sentence_span(self) -> Span:
        return self._focus.view.plan.sentence.span if self._focus.view else (0, 0)

    def _play_all(self) -> None:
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
        if heard and not self._editor.textCursor().hasSelection() and not self._holds_caret():
            self._editor.set_caret(heard.word_span[0])
        self.transport.stop()

    def _holds_caret(self) -> bool:
        start, end = self._sentence_span()
        return start <= self._editor.caret() <= end

    def _follow(self, heard: Heard | None) -> None:
        self._editor.mark("word", heard.word_span if heard else None)
        self._panel.show_heard(heard)
        # The selection stays put inside a sentence, so that it can be edited while it loops.
        start, end = self._sentence_span()
        if heard and not start <= heard.syllable.span[0] < end and self._focus.is_settled():
            self._focus.go_to(heard.syllable.span[0])

    def _enable_actions(self) -> None:
        player = self.transport.player
        self.pause.setEnabled(player is not None)
        self.stop.setEnabled(player is not None)
        self.pause.setChecked(player is not None and player.is_paused)
