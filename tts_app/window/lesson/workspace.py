"""A lesson: its text, the same under its readings, its words, its roles and its dictation."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QCheckBox, QSpinBox, QSplitter

from tts_app.settings import MAX_GAP_S, MAX_REPEAT
from tts_app.window.actions.shared import Shared, Workspace
from tts_app.window.common.language import tr
from tts_app.window.common.names import setting_names
from tts_app.window.common.widgets import (
    GAP,
    Part,
    caption,
    column,
    control_bar,
    heading,
    named,
    panel,
    row,
    scrolling,
    seconds_box,
    show_number,
)
from tts_app.window.lesson.noticing import ListNoticer
from tts_app.window.lesson.readings import ReadingsPanel
from tts_app.window.lesson.roles import RolePanel
from tts_app.window.lesson.words import WordTable


class Lesson(Workspace):
    export_purpose = "lesson"

    def __init__(self, shared: Shared) -> None:
        super().__init__()
        self._shared, session, titles = shared, shared.session, setting_names()
        self.readings, self.cast = ReadingsPanel(shared), RolePanel(session)
        self.words, self._noticer = WordTable(shared), ListNoticer(self, session, shared.messages)
        self.speed = shared.navigation.speed_box()
        self.repeat = named(QSpinBox(minimum=1, maximum=MAX_REPEAT, suffix=" ×"), titles["repeat"])
        self.repeat.setKeyboardTracking(False)
        self.repeat.valueChanged.connect(lambda count: session.set(repeat=count))
        self.gap = seconds_box(titles["gap_s"], MAX_GAP_S)
        self.gap.setSingleStep(1)
        self.gap.valueChanged.connect(lambda gap_s: session.set(gap_s=gap_s or None))
        self.careful = QCheckBox(titles["careful"])
        self.careful.clicked.connect(lambda is_on: session.set(careful=is_on))
        self.is_list, self.says_meanings = (
            QCheckBox(titles["words"]),
            QCheckBox(titles["say_meanings"]),
        )
        self.is_list.clicked.connect(lambda is_on: session.set(words=is_on))
        self.says_meanings.clicked.connect(lambda is_on: session.set(say_meanings=is_on))
        self._text_place = row(margins=(0, 0, 0, 0))
        choices = column(
            heading(tr("Words")), self.is_list, self.says_meanings, margins=(9, 9, 9, 0)
        )
        self._side = scrolling(
            panel(column(choices, self.cast, tall=self.cast, margins=(0, 0, 0, 0)))
        )
        self._lay_out()
        session.settings_changed.connect(self._show_settings)
        session.changed.connect(self._show_list_settings)

    def enter(self) -> None:
        self._shared.place_text(self._text_place, after=self.careful)
        self._show_list_settings()
        self.words.refresh()
        self.readings.page.reveal(self._shared.focus.position)

    def show_text_only(self, is_on: bool) -> None:
        self._side.setVisible(not is_on)

    def _lay_out(self) -> None:
        playing, labelled = self._shared.playing, list[Part]()
        for control in (self.speed, self.repeat, self.gap):
            labelled += GAP, caption(control), control
        bar = control_bar(*playing.buttons(), *labelled, GAP, self.careful, None)
        splitter = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        middle = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        middle.addWidget(self.readings)
        middle.addWidget(self.words)
        middle.setSizes([370, 230])
        for part in (panel(self._text_place), middle, self._side):
            splitter.addWidget(part)
        splitter.setSizes([380, 700, 270])
        layout = column(bar, splitter, tall=splitter, margins=(0, 0, 0, 0))
        layout.setSpacing(0)
        self.setLayout(layout)

    def _show_settings(self) -> None:
        settings = self._shared.session.project.settings
        with QSignalBlocker(self.repeat):
            self.repeat.setValue(settings.repeat)
        show_number(self.gap, settings.gap_s or 0)
        self.careful.setChecked(settings.careful)

    def _show_list_settings(self) -> None:
        """A table is a list with no setting, so these follow the text too."""
        if self.isVisible():
            project = self._shared.session.project
            self.is_list.setChecked(project.is_list)
            self.says_meanings.setChecked(project.settings.say_meanings)
            self.says_meanings.setEnabled(project.is_list or project.settings.say_meanings)
