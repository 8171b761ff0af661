"""A book: its contents, its page, and one button that plays and pauses."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QSplitter

from tts_app.settings import is_dictation
from tts_app.window.actions.shared import Shared, Workspace
from tts_app.window.common import preferences
from tts_app.window.common.icons import with_icon
from tts_app.window.common.language import tr
from tts_app.window.common.widgets import (
    GAP,
    action,
    bind_key,
    caption,
    column,
    control_bar,
    tool_button,
)
from tts_app.window.read.contents import Contents
from tts_app.window.read.progress import ProgressStrip
from tts_app.window.read.sleep_timer import SleepTimer
from tts_app.window.text.page import Page


class Read(Workspace):
    export_purpose = "audiobook"

    def __init__(self, shared: Shared) -> None:
        super().__init__()
        self._shared, self._transport = shared, shared.playing.transport
        self.page = Page(shared.focus, tr("Page"), is_book=True)
        self.contents, self.strip = Contents(shared), ProgressStrip(shared)
        self.sleep_timer, self.speed = SleepTimer(self, shared), shared.navigation.speed_box()
        self.play = with_icon("play", action(self, tr("Play"), self._play_or_pause))
        self.pinyin = QCheckBox(tr("Show readings"))
        self.pinyin.toggled.connect(self._show_readings)
        self.pinyin.setChecked(preferences.recall("book_readings", False))
        self._lay_out()
        self._connect()
        self._show_state()

    def enter(self) -> None:
        shared = self._shared
        shared.playing.resumes = True
        self.page.setFocus()
        self.page.reveal(shared.navigation.position())
        if is_dictation(shared.session.project.settings):
            shared.messages.inform(tr("This text is set up as a dictation."), "dictation")
            shared.messages.offer(tr("Read it straight through"), self._end_dictation)

    def leave(self) -> None:
        self._shared.playing.resumes = False
        self._shared.messages.withdraw("dictation")
        self.sleep_timer.switch_off()

    def show_text_only(self, is_on: bool) -> None:
        self.contents.setVisible(not is_on)

    def _lay_out(self) -> None:
        play, timer = tool_button(self.play), self.sleep_timer
        play.setMinimumWidth(7 * self.fontMetrics().height())
        steps = (tool_button(each, shows_text=False) for each in self._shared.navigation.sentences)
        options = caption(self.speed), self.speed, GAP, caption(timer.box), timer.box, timer.left
        marking = tool_button(self.contents.add)
        bar = control_bar(play, *steps, GAP, *options, None, self.pinyin, marking)
        splitter = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        splitter.addWidget(self.contents)
        splitter.addWidget(self.page)
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([250, 950])
        layout = column(bar, splitter, self.strip, tall=splitter, margins=(0, 0, 0, 0))
        layout.setSpacing(0)
        self.setLayout(layout)

    def _connect(self) -> None:
        focus, navigation, page = self._shared.focus, self._shared.navigation, self.page
        lists = self.contents.chapters, self.contents.bookmarks
        bind_key("Space", self._play_or_pause, page, self.strip.slider, *lists)
        page.picked.connect(self._read_from)
        page.stepped.connect(navigation.step_sentence)
        page.entered.connect(self._read_what_is_shown)
        self.contents.chosen.connect(self._open_at)
        navigation.moved.connect(page.reveal)
        focus.stretch_selected.connect(lambda span: page.reveal(span[0]))
        self._transport.heard.connect(lambda heard: page.mark(heard and heard.word_span))
        self._transport.state_changed.connect(self._show_state)
        for moved in (focus.selection_changed, self._transport.heard, navigation.outlined):
            moved.connect(self._show_position)

    def _play_or_pause(self) -> None:
        if self._transport.player:
            self._transport.toggle_pause()
        else:
            self._shared.playing.resume()

    def _read_from(self, position: int) -> None:
        self._transport.stop()
        self._shared.navigation.go_to(position)
        self._shared.playing.resume()

    def _read_what_is_shown(self) -> None:
        """From the marked sentence, or from the top if the user has turned to another page."""
        position = self._shared.navigation.position()
        self._read_from(position if self.page.shows(position) else self.page.top())

    def _open_at(self, position: int) -> None:
        self._shared.navigation.go_to(position)
        self.page.verticalScrollBar().setValue(self._shared.focus.position)
        self.page.setFocus()

    def _end_dictation(self) -> None:
        self._shared.session.set(repeat=1, gap_s=None)
        self._shared.messages.withdraw("dictation")

    def _show_readings(self, is_on: bool) -> None:
        preferences.remember("book_readings", is_on)
        was_shown = self.isVisible() and self.page.shows(self._shared.navigation.position())
        self.page.shows_readings = is_on
        self.page.refresh()
        if was_shown:
            self.page.reveal(self._shared.navigation.position())

    def _show_state(self) -> None:
        player = self._transport.player
        is_heard = player is not None and not player.is_paused
        self.play.setText(tr("Pause") if is_heard else tr("Play"))
        self.play.setToolTip(tr("Play or pause (Space)"))
        with_icon("pause" if is_heard else "play", self.play)

    def _show_position(self, *_: object) -> None:
        position = self._shared.navigation.position()
        self.strip.show_position(position)
        self.contents.show_position(position)
