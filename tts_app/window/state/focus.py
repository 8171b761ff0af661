"""The place in the text: its sentence, the selected syllables, and editing those."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from prosody.plan import PlannedSyllable, SentencePlan
from resources.errors import YiyangError
from textproc.dictionary.user_words import UserDictionary
from textproc.directions import Direction
from textproc.sentence import Break, Span, TextSyllable
from tts_app.editing.stretches import edits_in, with_lines_changed, without_edits
from tts_app.project.content import ADJUSTMENT_RANGES, Edit, Project, storable_adjustment
from tts_app.project.directions import line_spans
from tts_app.settings import Settings
from tts_app.speech.engine import Engine, user_dictionary
from tts_app.window.common.worker import Worker
from tts_app.window.state.session import Session

_WAIT_MS = 10
_LOOK_BACK_SENTENCES = 20


@dataclass(frozen=True)
class View:
    """One sentence of a project, as the current settings and each pin would say it."""

    engine: Engine
    plan: SentencePlan
    unedited: SentencePlan
    pinned: tuple[SentencePlan | None, ...]  # None for a pin whose style or voice is missing
    before: SentencePlan | None = None  # as it was before the last change of prosody

    @property
    def level_hz(self) -> float:
        return self.engine.level_of(self.plan.sentence)

    @cached_property
    def state_semitones(self) -> tuple[float, ...]:
        return self.engine.state_semitones(self.plan.sentence)


def plan_with(
    settings: Settings, project: Project, dictionary: UserDictionary, position: int
) -> SentencePlan | None:
    """The sentence at a character in other settings, or None if their style or voice is missing."""
    try:
        return next(Engine(replace(project, settings=settings), dictionary).plans(position)).plan
    except YiyangError:
        return None


def view_at(project: Project, position: int, before: Settings | None = None) -> View | None:
    """The sentence at a character or, on an empty line, the one before it."""
    dictionary = user_dictionary()
    engine = Engine(project, dictionary)
    position = min(position, len(project.text) - 1)
    for _ in range(_LOOK_BACK_SENTENCES):
        placed = next(engine.plans(position), None) if position >= 0 else None
        if placed is None:
            return None
        if placed.plan.syllables:
            break
        position = placed.plan.sentence.span[0] - 1
    else:
        return None
    pinned = tuple(plan_with(pin, project, dictionary, position) for pin in project.pins)
    earlier = plan_with(before, project, dictionary, position) if before else None
    return View(engine, placed.plan, placed.unedited, pinned, earlier)


class Focus(QObject):
    refreshed = Signal()  # the project, the dictionary or a preference has changed
    view_changed = Signal()
    selection_changed = Signal()
    stretch_selected = Signal(tuple)
    picked = Signal(int)  # the user chose, in the plot, the syllable that starts here
    failed = Signal(Exception)

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self.session = session
        self.view: View | None = None
        self.index = 0  # of the selected syllable
        self.position = 0  # in the text
        self.stretch: Span | None = None  # the text that is selected, if any
        self.must_wait: Callable[[], bool] = lambda: False  # for sound, which comes first
        self._part, self._text = 0, ""
        self._worker = Worker(self)
        self._worker.failed.connect(self._fail)
        # One key press both moves the caret and changes the text; plan once for the two.
        self._soon = QTimer(self, singleShot=True)
        self._soon.timeout.connect(self._plan)
        session.changed.connect(self.refresh)

    def refresh(self) -> None:
        if self._text != self.session.project.text:
            self._text, self.stretch = self.session.project.text, None
        self._plan_soon()
        self.refreshed.emit()

    def _plan_soon(self) -> None:
        self._worker.cancel()
        self._soon.start(0)

    def is_settled(self) -> bool:
        return not self._soon.isActive() and not self._worker.is_busy()

    def close(self) -> None:
        self._soon.stop()
        self._worker.wait()

    def go_to(self, position: int, part: int = 0) -> None:
        if position == self.position and not part:
            return
        self.position, self._part = position, part
        start, end = self.view.plan.sentence.span if self.view else (0, 0)
        if start <= position < end and self.is_settled():
            self._select_at_position()
        else:
            self._plan_soon()

    def go_to_at_once(self, position: int) -> None:
        """For a menu that opens on this place, and cannot wait for another thread."""
        self.go_to(position)
        if not self.is_settled():
            self._soon.stop()
            self._worker.cancel()
            try:
                self._show(view_at(self.session.project, position, self.session.before))
            except YiyangError as error:
                self._fail(error)

    def select_stretch(self, stretch: Span | None) -> None:
        if stretch != self.stretch:
            self.stretch = stretch
            self.selection_changed.emit()
            if stretch:
                self.stretch_selected.emit(stretch)

    def select(self, index: int) -> None:
        """Past either end of the sentence, go on to its neighbour."""
        if not self.view:
            return
        self.stretch = None
        start, end = self.view.plan.sentence.span
        if 0 <= index < len(self.view.plan.syllables):
            self.position, self._part = self.view.plan.syllables[index].syllable.key
            self._select_at_position()
        elif index < 0:
            self.go_to(max(0, start - 1))
        else:
            text = self.session.project.text
            following = (i for i in range(end, len(text)) if text[i].isalnum())
            self.go_to(next(following, self.position))
        self.picked.emit(self.position)

    def selected(self) -> PlannedSyllable | None:
        """None also while the view is behind the text, as its spans cannot take an edit then."""
        if self.view and self.view.engine.project.text == self.session.project.text:
            return self.view.plan.syllables[self.index]
        return None

    def selected_span(self) -> Span | None:
        planned = self.selected()
        return self.stretch or (planned.syllable.span if planned else None)

    def selected_indices(self) -> list[int]:
        """Those of the sentence's syllables that an edit would change."""
        if not self.view:
            return []
        if not self.stretch:
            return [self.index]
        (start, end), syllables = self.stretch, self.view.plan.sentence.syllables
        return [i for i, s in enumerate(syllables) if s.span[0] < end and start < s.span[1]]

    def has_one_syllable(self) -> bool:
        """Whether the selection is the syllable `selected` and no more."""
        return self.selected_indices() == [self.index] and not self._passes_sentence()

    def _passes_sentence(self) -> bool:
        return bool(
            self.view and self.stretch and self.stretch[1] > self.view.plan.sentence.span[1]
        )

    def current_edit(self) -> Edit | None:
        planned = self.selected()
        return self.session.project.edit_of(planned.syllable) if planned else None

    def last_edit(self) -> Edit | None:
        """That of the last selected syllable, which holds the break and pause after them all."""
        return next(reversed(self._edits()), None)

    def adjust(self, **changes: Any) -> None:
        """Edit each selected syllable, as `Edit.changed` does. Numbers are kept in their ranges."""
        for name in changes.keys() & ADJUSTMENT_RANGES.keys():
            changes[name] = storable_adjustment(name, changes[name])
        self.session.edit([edit.changed(**changes) for edit in self._edits()])

    def nudge(self, name: str, step: float) -> None:
        """Add to a number of each selected syllable, so that they keep their differences."""

        def nudged(edit: Edit) -> Edit:
            value = getattr(edit.adjustment, name) + step
            return edit.changed(**{name: storable_adjustment(name, value)})

        self.session.edit(list(map(nudged, self._edits())))

    def set_pause(self, pause_s: float | None) -> None:
        self.session.edit([edit.changed(pause_s=pause_s) for edit in self._edits()[-1:]])

    def set_break(self, level: Break) -> None:
        if Break.SENTENCE not in (level, self.last_break()):
            self.session.edit([edit.changed(break_level=level) for edit in self._edits()[-1:]])

    def last_break(self) -> Break:
        """The break after the selection. One in a later sentence counts as that sentence's end."""
        indices = self.selected_indices()
        if not (self.view and indices) or self._passes_sentence():
            return Break.SENTENCE
        return self.view.plan.sentence.syllables[indices[-1]].break_level

    def toggle_break(self) -> None:
        self.set_break(Break.WORD if self.last_break() >= Break.BREATH else Break.BREATH)

    def pick_codeword(self, code: int) -> None:
        if self.view and self.selected():
            contour = self.view.engine.codewords(self.view.plan.sentence, self.index)[code]
            self.adjust(contour_semitones=tuple(contour.round(3).tolist()), code=code)

    def reset_selection(self) -> None:
        if span := self.selected_span():
            self.session.revise(without_edits(self.session.project, span))

    def change_lines(self, **changes: Any) -> None:
        """Change the `voice`, `rate` or `silence_s` of the selected lines."""
        try:
            self.session.revise(with_lines_changed(self.session.project, self.caret(), **changes))
        except YiyangError as error:
            self.failed.emit(error)

    def caret(self) -> Span:
        return self.stretch or (self.position, self.position)

    def line(self) -> Direction | None:
        """The settings of the first selected line. None on an empty one."""
        project = self.session.project
        span = next(line_spans(project.text, self.caret()), None)
        return span and next((line for line in project.lines if line.span == span), Direction(span))

    def _edits(self) -> list[Edit]:
        """One for each selected syllable, which is empty if it has none yet."""
        project = self.session.project
        if not self.stretch:
            return list(filter(None, [self.current_edit()]))
        try:
            return edits_in(project, user_dictionary(), self.stretch)
        except YiyangError as error:
            self.failed.emit(error)
            return []

    def _plan(self) -> None:
        if self.must_wait():
            self._soon.start(_WAIT_MS)
            return
        project, position, before = self.session.project, self.position, self.session.before
        self._worker.run(lambda: view_at(project, position, before), self._show)

    def _show(self, view: View | None) -> None:
        self.view, self.index = view, 0
        self.view_changed.emit()
        self._select_at_position()

    def _fail(self, error: Exception) -> None:
        self._show(None)
        self.failed.emit(error)

    def _select_at_position(self) -> None:
        syllables = self.view.plan.sentence.syllables if self.view else ()
        at_or_after = [i for i, s in enumerate(syllables) if s.span[1] > self.position]
        exact = [i for i in at_or_after if syllables[i].key == (self.position, self._part)]
        self.index = next(iter(exact + at_or_after), max(0, len(syllables) - 1))
        self.selection_changed.emit()


def word_around(
    syllables: tuple[TextSyllable, ...], syllable: TextSyllable
) -> tuple[TextSyllable, ...]:
    first = max(0, syllables.index(syllable) - syllable.word_position)
    return syllables[first : first + syllable.word_length]
