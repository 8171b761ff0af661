"""The window: how its parts are connected, and how it opens and closes."""

from PySide6.QtCore import QEvent, QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import (
    QMessageBox,
    QToolButton,
)

from tts_app.window.actions.speech_server import Serving
from tts_app.window.common import preferences
from tts_app.window.common.language import tr
from tts_app.window.common.messages import warning_for
from tts_app.window.common.theme import show_checking
from tts_app.window.common.widgets import ask
from tts_app.window.dialogs.dictionary import remember_selected_word
from tts_app.window.frame import Frame
from tts_app.window.menus import add_menus

_PLACE_INTERVAL_MS = 5000


class MainWindow(Frame):
    def __init__(self) -> None:
        super().__init__()
        self._may_close = False
        self._sentence_start: int | None = None
        self.serving = Serving(self, self.messages)
        add_menus(self, self.serving)
        self.show_text_only()
        for button in self.findChildren(QToolButton):
            show_checking(button)
        self._connect()
        example = tr("今天我们学校*举行比赛，你想去看吗？")
        self.files.begin(example, preferences.last_settings())
        self.editor.setFocus()

    def _connect(self) -> None:
        focus, messages, transport = self.focus, self.messages, self.playing.transport
        # Queued, since typing moves the caret before the text is known to have changed.
        self.editor.cursorPositionChanged.connect(
            self._follow_caret, Qt.ConnectionType.QueuedConnection
        )
        self.editor.refused.connect(messages.report)
        self.session.opened.connect(lambda: focus.go_to(0))
        self.session.changed.connect(self._show_title)
        focus.must_wait = transport.is_starting
        focus.picked.connect(self._move_caret)
        self.readings.view.picked.connect(self.editor.set_caret)
        transport.heard.connect(lambda heard: self.readings.view.mark(heard and heard.word_span))
        focus.view_changed.connect(self._show_sentence)
        focus.failed.connect(lambda error: messages.report(error, "sentence"))
        transport.heard.connect(
            lambda heard: self.changes.show_heard(heard if transport.request.before else None)
        )
        transport.failed.connect(lambda error: messages.report(error, "playing"))
        transport.started.connect(lambda: messages.withdraw("playing"))
        for moved_on in (transport.started, self.session.history.indexChanged):
            moved_on.connect(messages.move_on)
        self.session.opened.connect(messages.hide)
        for finding in (self.find_bar.open, self.find_bar.next, self.find_bar.previous):
            finding.triggered.connect(lambda: self.text_tabs.setCurrentWidget(self.editor))
        self.reader.moved.connect(self.readings.view.reveal)
        transport.warned.connect(lambda message: messages.warn(warning_for(message), "playing"))
        self.inspector.remember_wanted.connect(lambda: remember_selected_word(focus, messages))
        self.plot_actions.gestures.syllable_double_clicked.connect(self.playing.syllable.trigger)
        self.session.about_to_open.connect(self._remember_place)
        place_timer = QTimer(self, interval=_PLACE_INTERVAL_MS)
        place_timer.timeout.connect(self._remember_place)
        place_timer.start()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.playing.paint_icons()
            self.focus.refresh()
        elif event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            self.focus.refresh()  # another window may have changed the dictionary
            self.files.notice_change_on_disk()

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._may_close or not (self.jobs.running or self.session.is_modified()):
            self.shut_down()
            return
        event.ignore()
        if self.jobs.running:
            question = tr("Work is still running. Cancel it and quit?")
            ask(self, question, {QMessageBox.StandardButton.Yes: self._close_when_saved})
        else:
            self._close_when_saved()

    def shut_down(self) -> None:
        self._may_close = True
        self._remember_place()
        preferences.remember_settings(self.session.project.settings)
        preferences.remember("geometry", bytes(self.saveGeometry().toHex().data()).decode())
        self.jobs.cancel_all()
        self.serving.server.shut_down()
        for part in (self.playing.transport, self.overlay, self.focus, self.files):
            part.close()
        self.panel.shut_down()
        self.reader.strip.shut_down()
        self.inspector.worker.wait()
        self.inspector.take_worker.wait()

    def _close_when_saved(self) -> None:
        def close_now() -> None:
            self._may_close = True
            QTimer.singleShot(0, self, self.close)

        self.files.when_safe(close_now)

    def _follow_caret(self) -> None:
        self.focus.go_to(self.editor.caret())

    def _move_caret(self, position: int) -> None:
        with QSignalBlocker(self.editor):
            self.editor.set_caret(position)

    def _remember_place(self) -> None:
        path = self.session.path
        preferences.remember("document", str(path or ""))
        if path:
            preferences.remember_place(path, self.reader.position())

    def _show_title(self) -> None:
        mark = " •" if self.session.is_modified() else ""
        self.setWindowTitle(
            f"{self.session.name().replace('[*]', '[*][*]')}{mark} – {tr('Yiyang')}"
        )

    def _show_sentence(self) -> None:
        sentence = self.focus.view.plan.sentence if self.focus.view else None
        self.editor.mark("sentence", sentence.span if sentence else None)
        self.messages.withdraw("sentence")
        start = sentence.span[0] if sentence else None
        if self._sentence_start not in (None, start):
            self.messages.move_on()
        self._sentence_start = start
        if sentence and sentence.unspoken:
            characters = " ".join(dict.fromkeys(unspoken.text for unspoken in sentence.unspoken))
            self.messages.warn(tr("Cannot be spoken: {text}").format(text=characters), "sentence")
        elif sentence and sentence.notes:
            self.messages.warn("\n".join(map(warning_for, sentence.notes)), "sentence")
