"""The sentence and the syllable that the plot and the inspector show."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from prosody.plan import PlannedSyllable, SentencePlan
from resources.errors import YiyangError
from textproc.dictionary.user_words import UserDictionary
from textproc.sentence import Break, TextSyllable
from tts_app.project.content import ADJUSTMENT_RANGES, Edit, Project, storable_adjustment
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
    view_changed = Signal()
    selection_changed = Signal()
    picked = Signal(int)  # the user chose, in the plot, the syllable that starts here
    failed = Signal(Exception)

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.session = session
        self.view: View | None = None
        self.index = 0  # of the selected syllable
        self.position = 0  # in the text
        self.must_wait: Callable[[], bool] = lambda: False  # for sound, which comes first
        self._part = 0
        self._worker = Worker(self)
        self._worker.failed.connect(self._fail)
        # One key press both moves the caret and changes the text; plan once for the two.
        self._soon = QTimer(self, singleShot=True)
        self._soon.timeout.connect(self._plan)
        session.changed.connect(self.refresh)

    def refresh(self) -> None:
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
            self.refresh()

    def select(self, index: int) -> None:
        """Past either end of the sentence, go on to its neighbour."""
        if not self.view:
            return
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

    def current_edit(self) -> Edit | None:
        planned = self.selected()
        return self.session.project.edit_of(planned.syllable) if planned else None

    def adjust(self, **changes: Any) -> None:
        """Edit the selected syllable, as `Edit.changed` does. Numbers are kept in their ranges."""
        for name in changes.keys() & ADJUSTMENT_RANGES.keys():
            changes[name] = storable_adjustment(name, changes[name])
        if edit := self.current_edit():
            self.session.edit([edit.changed(**changes)])

    def nudge(self, name: str, step: float) -> None:
        if edit := self.current_edit():
            self.adjust(**{name: getattr(edit.adjustment, name) + step})

    def set_break(self, level: Break) -> None:
        planned = self.selected()
        if planned and Break.SENTENCE not in (level, planned.syllable.break_level):
            self.adjust(break_level=level)

    def toggle_break(self) -> None:
        if planned := self.selected():
            has_pause = planned.syllable.break_level >= Break.BREATH
            self.set_break(Break.WORD if has_pause else Break.BREATH)

    def pick_codeword(self, code: int) -> None:
        if self.view and self.selected():
            contour = self.view.engine.codewords(self.view.plan.sentence, self.index)[code]
            self.adjust(contour_semitones=tuple(contour.round(3).tolist()), code=code)

    def reset_syllable(self) -> None:
        if edit := self.current_edit():
            self.session.edit([edit.emptied()])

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
