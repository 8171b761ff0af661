"""What a right click offers for the selected text."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QPoint
from PySide6.QtWidgets import QMenu, QWidget

from textproc.directions import Direction
from textproc.normalise.numerals import digit_groups
from textproc.sentence import TextSyllable
from textproc.words.readings import readings_of
from tts_app.editing.stretches import with_speaker, with_words
from tts_app.project.directions import Directions
from tts_app.window.common import preferences
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.names import speaker_names, spelled
from tts_app.window.common.questions import ask_text
from tts_app.window.common.widgets import MenuItem, action, fill_choices, fill_menu
from tts_app.window.state.focus import Focus

_LENGTH_STEP, _PITCH_STEP_SEMITONES = 0.2, 2.0
_MOST_LISTED_SYLLABLES = 4
_PAUSES_S = (0.2, 0.5, 1.0, 2.0)


class SelectionActions(QObject):
    def __init__(self, parent: QWidget, focus: Focus, messages: MessageBar) -> None:
        super().__init__(parent)
        self._widget, self._focus, self._messages = parent, focus, messages
        self.emphasise = action(parent, tr("Emphasise"), self._emphasise, checkable=True)
        nudges = [
            action(parent, text, partial(focus.nudge, name, step))
            for text, name, step in (
                (tr("Faster"), "length_scale", -_LENGTH_STEP),
                (tr("Slower"), "length_scale", _LENGTH_STEP),
                (tr("Higher"), "pitch_semitones", _PITCH_STEP_SEMITONES),
                (tr("Lower"), "pitch_semitones", -_PITCH_STEP_SEMITONES),
            )
        ]
        self.menus = [
            self._menu(tr("Pause after"), self._list_pauses),
            self._menu(tr("Say as"), self._list_ways_to_say),
            self._menu(tr("Speaker"), self._list_speakers),
            self._menu(tr("Speaker of the line"), self._list_line_speakers),
        ]
        reset = action(parent, tr("Reset the selection"), focus.reset_selection)
        self.items: list[MenuItem] = [self.emphasise, *nudges, *self.menus, reset]
        focus.selection_changed.connect(self._refresh)

    def pop_up(self, place: QPoint, others: list[MenuItem]) -> None:
        menu = fill_menu(QMenu(self._widget), [*self.items, None, *others])
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(place)

    def pop_up_readings(self, place: QPoint) -> None:
        menu = QMenu(self._widget)
        self._list_ways_to_say(menu)
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(place)

    def _menu(self, title: str, fill: Callable[[QMenu], None]) -> QMenu:
        menu = QMenu(title, self._widget)
        menu.aboutToShow.connect(lambda: fill(menu))
        return menu

    def _refresh(self) -> None:
        view, indices = self._focus.view, self._focus.selected_indices()
        said = [view.plan.sentence.syllables[index] for index in indices] if view else []
        self.emphasise.setChecked(bool(said) and all(s.manner.emphasis > 0 for s in said))

    def _emphasise(self) -> None:
        self._focus.adjust(emphasis=int(self.emphasise.isChecked()))

    def _list_pauses(self, menu: QMenu) -> None:
        edit = self._focus.last_edit()
        names = {None: tr("Usual")} | {pause_s: f"{pause_s:g} s" for pause_s in _PAUSES_S}
        fill_choices(menu, names, edit and edit.override.pause_s, self._focus.set_pause)

    def _list_ways_to_say(self, menu: QMenu) -> None:
        focus, project = self._focus, self._focus.session.project
        text = project.text[slice(*focus.selected_span() or (0, 0))]
        indices = focus.selected_indices() if focus.selected() else []
        menu.clear()
        if focus.view and len(indices) <= _MOST_LISTED_SYLLABLES:
            for index in indices:
                self._list_readings(menu, focus.view.plan.sentence.syllables[index], len(indices))
        if text.isascii() and text.isdigit():
            menu.addAction(tr("Digit by digit"), lambda: self._say_as(digit_groups(text)))
        question = tr("Words, or pinyin with tones, to say in its place:")
        words = self._holding(project.substitutes).say_as
        ask = partial(ask_text, self._widget, question, words, self._say_as)
        menu.addAction(tr("Other words or pinyin…"), ask).setEnabled(bool(text))

    def _list_readings(self, menu: QMenu, syllable: TextSyllable, selected_count: int) -> None:
        """Among several selected characters, only a polyphone is listed, and is named."""
        session, script = self._focus.session, preferences.recall("script", "pinyin")
        readings = dict.fromkeys([*readings_of(syllable.hanzi), syllable.lexical])
        if syllable.phones or (selected_count > 1 and len(readings) == 1):
            return
        edit, name = session.project.edit_of(syllable), f"{syllable.hanzi} " * (selected_count > 1)
        for reading in readings:
            choose = partial(session.edit, [edit.changed(lexical=reading)])
            each = action(menu, name + spelled(reading, script), choose, checkable=True)
            each.setChecked(reading == syllable.lexical)
            menu.addAction(each)
        menu.addSeparator()

    def _say_as(self, words: str) -> None:
        session = self._focus.session
        if span := self._focus.selected_span():
            with self._messages.reporting():
                session.revise(with_words(session.project, span, words))

    def _list_speakers(self, menu: QMenu) -> None:
        session = self._focus.session

        def choose(voice: str) -> None:
            if span := self._focus.selected_span():
                session.revise(with_speaker(session.project, span, voice))

        current = self._holding(session.project.speakers).voice
        fill_choices(menu, {"": tr("Usual")} | speaker_names(current), current, choose)

    def _list_line_speakers(self, menu: QMenu) -> None:
        current = line.voice if (line := self._focus.line()) else ""
        names = {"": tr("Usual")} | speaker_names(current)
        fill_choices(menu, names, current, lambda voice: self._focus.change_lines(voice=voice))

    def _holding(self, directions: Directions) -> Direction:
        """The direction that the selection starts in, or an empty one."""
        start = (self._focus.selected_span() or (0, 0))[0]
        return next((d for d in directions if d.span[0] <= start < d.span[1]), Direction((0, 0)))
