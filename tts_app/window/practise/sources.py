"""Where the words to practise come from: what is due, the open text, a shipped set or a list."""

import random
from collections.abc import Callable

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from resources.errors import InputError
from textproc.sentence import Span
from tts_app.practice.attempts import exercise_in, without_names
from tts_app.practice.history import DrillWord, keep_list, own_lists, remove_list
from tts_app.practice.schedule import Schedule
from tts_app.practice.word_sets import (
    ROUND_WORDS,
    hsk_levels,
    hsk_words,
    next_round,
    tone_pair_words,
)
from tts_app.project.chapters import first_heading
from tts_app.project.content import Project
from tts_app.speech.lines import line_spans
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.questions import ask, ask_text
from tts_app.window.common.widgets import action, combo, fill_combo
from tts_app.window.common.worker import Worker
from tts_app.window.state.session import Session

Task = DrillWord | Span  # a span is a line of the open text
_MOST_KEPT = 5000


def tasks_of(
    source: str, project: Project, schedule: Schedule, drill: str, now_s: float
) -> list[Task]:
    """A round from a source that `Sources` names. It reads the history, so a worker calls it."""
    kind, _, name = source.partition(":")
    if kind == "text":
        return list(_lines_of(project))
    due, past = schedule.due(drill, now_s), [a for a in schedule.attempts() if a.drill == drill]
    if kind == "due":
        return list(due[:ROUND_WORDS])
    if kind == "pairs":
        pairs: list[Task] = [next_round(words, due, past)[0] for words in tone_pair_words()]
        if drill == "listen":  # their order would give the answers away
            random.shuffle(pairs)
        return pairs
    words = hsk_words(*name.split(":")) if kind == "hsk" else own_lists().get(name, [])
    return list(next_round(words, due, past))


def _lines_of(project: Project) -> list[Span]:
    """Those that have a letter, a digit or a character."""
    spans = (span for span, _ in line_spans(project))
    return [span for span in spans if any(map(str.isalnum, project.text[slice(*span)]))]


class Sources(QObject):
    chosen = Signal()

    def __init__(self, owner: QWidget, session: Session, messages: MessageBar) -> None:
        super().__init__(owner)
        self._owner, self._session, self._messages = owner, session, messages
        self.current, self._due_count, self._lists = "text", 0, list[str]()
        self.worker = Worker(self)
        self.worker.failed.connect(messages.report)
        self.box = combo(tr("Words"), {})
        self.box.setMinimumContentsLength(18)
        self.box.setMaxVisibleItems(24)
        self.box.activated.connect(lambda: self.choose(self.box.currentData()))
        self.keep = action(owner, tr("Keep as a list…"), self._ask_for_name)
        self.remove = action(owner, tr("Remove this list"), self._ask_to_remove)

    def choose(self, source: str) -> None:
        self.current = source
        self.show(self._due_count, self._lists)
        self.chosen.emit()

    def show(self, due_count: int, lists: list[str]) -> None:
        self._due_count, self._lists = due_count, lists
        level_name = tr("{standard}, level {level}")
        names = {
            "due": tr("Due today ({count})").format(count=due_count),
            "text": tr("This text"),
            **{f"list:{name}": name for name in lists},
            "pairs": tr("The twenty tone pairs"),
            **{f"hsk:{s}:{n}": level_name.format(standard=s, level=n) for s, n in hsk_levels()},
        }
        fill_combo(self.box, names, self.current)
        self.keep.setVisible(self.current == "text")
        self.remove.setVisible(self.current.startswith("list:"))

    def _ask_for_name(self) -> None:
        offered = first_heading(self._session.project) or self._session.name()
        ask_text(self._owner, tr("Name of the list"), offered, self._keep_as)

    def _keep_as(self, name: str) -> None:
        project = self._session.project

        def keep() -> None:
            lines = _lines_of(project)
            if len(lines) > _MOST_KEPT:
                raise InputError("list_too_long", limit=_MOST_KEPT)
            spoken = without_names(project)
            words = (exercise_in(spoken, span).word for span in lines)
            keep_list(name, [word for word in dict.fromkeys(words) if word.readings])

        def begin() -> None:
            self.worker.run(keep, lambda _: self.choose(f"list:{name}"))

        if name in self._lists:
            self._confirm(tr("Replace the list {name}?").format(name=name), begin)
        elif name:
            begin()

    def _ask_to_remove(self) -> None:
        name = self.current.partition(":")[2]
        question = tr("Remove the list {name}? What you have practised is kept.")
        self._confirm(
            question.format(name=name),
            lambda: self.worker.run(lambda: remove_list(name), lambda _: self.choose("due")),
        )

    def _confirm(self, question: str, then: Callable[[], object]) -> None:
        ask(self._owner, question, {QMessageBox.StandardButton.Yes: then})
