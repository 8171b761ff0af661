"""Practice in rounds: a word at a time, and then the tones that need work. All is remembered."""

import time
from collections.abc import Sequence
from functools import partial

from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QStackedLayout, QWidget

from tts_app.practice.attempts import Exercise, exercise_for, exercise_in, without_names
from tts_app.practice.history import DrillWord, Mark, PastAttempt, add_attempt, own_lists
from tts_app.practice.listening import in_random_voice
from tts_app.practice.schedule import Schedule
from tts_app.project.content import Project
from tts_app.window.actions.shared import Shared, Workspace
from tts_app.window.common.icons import with_icon
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.widgets import (
    GAP,
    action,
    bind_key,
    button,
    caption,
    column,
    control_bar,
    label,
    panel,
    row,
    tool_button,
)
from tts_app.window.common.worker import Worker
from tts_app.window.practise.listening import Listening
from tts_app.window.practise.progress import ProgressPage, round_results
from tts_app.window.practise.saying import Saying
from tts_app.window.practise.sources import Sources, Task, tasks_of


class Practise(Workspace):
    export_purpose = "lesson"

    def __init__(self, shared: Shared) -> None:
        super().__init__()
        self.setAccessibleName(tr("Practise"))
        self._session, self._project = shared.session, shared.session.project
        self._schedule, self._is_begun, self.drill = Schedule(), False, "say"
        self._tasks: list[Task] = []
        self._tries: list[tuple[int, PastAttempt]] = []  # by the number of their task
        self.index = 0  # one past the tasks is the page of results
        self.messages = messages = MessageBar()
        self.worker, self._counter = Worker(self), Worker(self)
        self.sources = Sources(self, shared.session, messages)
        self.saying, self.listening = Saying(messages), Listening(messages)
        self.progress = ProgressPage(messages)
        self._make_controls()
        self._lay_out()
        self._clear()
        self._show_controls()
        self.worker.failed.connect(messages.report)
        self._counter.failed.connect(self._go_on_without_history)
        for page in (self.saying, self.listening):
            page.marked.connect(self._remember)
        self.saying.busy_changed.connect(self._show_controls)
        self.sources.chosen.connect(self._load_round)
        self.progress.practice_wanted.connect(self._begin_round)
        shared.session.changed.connect(self._follow_project)

    def enter(self) -> None:
        """It opens on what is due, and else on the text."""
        self._follow_project()
        self._count_due(opens=not self._is_begun)
        if page := self._pages.currentWidget():
            page.setFocus()

    def leave(self) -> None:
        self.saying.stop()
        self.listening.stop()

    def shut_down(self) -> None:
        self.saying.shut_down()
        self.listening.stop()
        for worker in (self.worker, self._counter, self.sources.worker):
            worker.wait()

    def is_settled(self) -> bool:
        workers = self.worker, self._counter, self.sources.worker, self.saying.worker
        return not any(worker.is_busy() for worker in workers)

    def _make_controls(self) -> None:
        self.drills, group = {}, QActionGroup(self)
        for name, page in (("say", self.saying), ("listen", self.listening)):
            switch = action(
                self, page.accessibleName(), partial(self._choose_drill, name), checkable=True
            )
            self.drills[name] = group.addAction(switch)
        self.drills["say"].setChecked(True)
        self.shows_progress = action(self, tr("Progress"), self._toggle_progress, checkable=True)
        self.back = action(self, tr("Previous"), lambda: self._go_to(self.index - 1))
        self.skip = action(self, tr("Next"), lambda: self._go_to(self.index + 1))
        self.finish = action(self, tr("Results"), lambda: self._go_to(len(self._tasks)))
        self.again = button(
            tr("Practise the missed ones"), lambda: self._begin_round(self._missed())
        )
        self.more = button(tr("Next round"), self._load_round)
        self.place, self.results = label(), label(wrap=True, scale=1.3)
        for key, act in (("PgUp", self.back), ("PgDown", self.skip)):
            bind_key(key, act.trigger, self, in_children=True)
        bind_key("Return", self.skip.trigger, self.saying, self.listening)

    def _lay_out(self) -> None:
        ends = row(self.again, self.more, None)
        self._results_page = panel(column(self.results, ends, None, margins=(24, 20, 24, 20)))
        self._pages = QStackedLayout()
        for page in (self.saying, self.listening, self._results_page, self.progress):
            self._pages.addWidget(page)
        box, lists = self.sources.box, map(tool_button, (self.sources.keep, self.sources.remove))
        drills, progress = map(tool_button, self.drills.values()), tool_button(self.shows_progress)
        choices = control_bar(*drills, GAP, caption(box), box, *lists, None, progress)
        steps = with_icon("previous", self.back), with_icon("next", self.skip)
        tools = map(tool_button, (*self.saying.tools, *self.listening.tools))
        self._bar = control_bar(
            *tools, GAP, *map(tool_button, steps), self.place, None, tool_button(self.finish)
        )
        parts = choices, self._bar, self._pages, self.messages
        self.setLayout(layout := column(*parts, tall=self._pages, margins=(0, 0, 0, 0)))
        layout.setSpacing(0)

    def _follow_project(self) -> None:
        """Another text starts afresh. Other settings or edits only change the model."""
        project, earlier = self._session.project, self._project
        if self.isHidden() or not self._is_begun or project == earlier:
            return
        self._project = project
        if (project.text, project.is_list) != (earlier.text, earlier.is_list):
            self.sources.choose("text")
        elif not self.shows_progress.isChecked():
            self._go_to(self.index)

    def _count_due(self, *, opens: bool = False) -> None:
        drill = self.drill

        def count() -> tuple[int, list[str]]:
            return len(self._schedule.due(drill, time.time())), list(own_lists())

        def show(counted: tuple[int, list[str]]) -> None:
            self.sources.show(*counted)
            if opens:
                self._open_on("due" if counted[0] else "text")

        self._counter.run(count, show)

    def _go_on_without_history(self, error: Exception) -> None:
        self.messages.report(error, "history")
        if not self._is_begun:
            self._open_on("text")

    def _open_on(self, source: str) -> None:
        self._is_begun, self._project = True, self._session.project
        self.sources.choose(source)

    def _choose_drill(self, name: str) -> None:
        self.drill, self._tries = name, []
        if self.shows_progress.isChecked():
            self._toggle_progress()
        else:
            self._load_round()

    def _load_round(self) -> None:
        wanted = self.sources.current, self._project, self._schedule, self.drill, time.time()
        self._clear()
        self.worker.run(partial(tasks_of, *wanted), self._begin_round)

    def _clear(self) -> None:
        """So that nothing is said or picked for a word that is being left."""
        self.saying.show_exercise(None)
        self.listening.show_exercise(None)

    def _begin_round(self, tasks: Sequence[Task]) -> None:
        self._tasks, self._tries = list(tasks), []
        self._count_due()
        self._go_to(0)

    def _go_to(self, index: int) -> None:
        self.index, page = index, self.saying if self.drill == "say" else self.listening
        self.worker.cancel()
        self.messages.withdraw("")
        self.shows_progress.setChecked(False)
        self._clear()
        if index < len(self._tasks):
            work = partial(_exercise_of, self._tasks[index], self._project, self.drill)
            self.worker.run(work, page.show_exercise)
            self._turn_to(page)
        else:
            tries = [attempt for _, attempt in self._tries]
            self.results.setText(round_results(tries) if tries else self._why_nothing())
            self.again.setVisible(bool(self._missed()))
            self.more.setVisible(bool(self._tasks) and self.sources.current != "text")
            self._turn_to(self._results_page)

    def _why_nothing(self) -> str:
        if self._tasks:
            return tr("Nothing has been practised yet.")
        if self.sources.current == "due":
            return tr("Nothing is due today. Choose some new words above.")
        return tr("Choose some words above. Or open a text, or type one in Lesson.")

    def _turn_to(self, page: QWidget) -> None:
        self._pages.setCurrentWidget(page)
        self._show_controls()
        if self.isVisible() and not self.sources.box.hasFocus():
            page.setFocus()

    def _show_controls(self) -> None:
        page, is_free = self._pages.currentWidget(), not self.saying.is_busy()
        self._bar.setVisible(page is not self.progress)
        for drill in (self.saying, self.listening):
            for tool in drill.tools:
                tool.setVisible(page is drill)
        has_task = self.index < len(self._tasks)
        self.back.setEnabled(is_free and self.index > 0 and page is not self.progress)
        for each in (self.skip, self.finish):
            each.setEnabled(is_free and has_task and page is not self.progress)
        counts = tr("{number} of {total}").format(number=self.index + 1, total=len(self._tasks))
        self.place.setText(counts * has_task)

    def _toggle_progress(self) -> None:
        if not self.shows_progress.isChecked():
            if self._tries:
                self._go_to(self.index)
            else:
                self._load_round()
            return
        self._clear()
        self._turn_to(self.progress)
        show = partial(self.progress.show_progress, drill=self.drill, now_s=time.time())
        self.worker.run(self._schedule.attempts, show)

    def _remember(self, word: DrillWord, marks: tuple[Mark, ...]) -> None:
        attempt = PastAttempt(time.time(), self.drill, word, marks)
        self._tries.append((self.index, attempt))
        with self.messages.reporting("history"):
            add_attempt(attempt)
            self._count_due()

    def _missed(self) -> list[Task]:
        numbers = {number for number, attempt in self._tries if not attempt.is_right}
        return [self._tasks[number] for number in sorted(numbers)]


def _exercise_of(task: Task, project: Project, drill: str) -> Exercise:
    if not isinstance(task, DrillWord):
        line = exercise_in(without_names(project), task)
        if drill == "say":
            return line
        task = line.word
    settings = project.settings
    return (
        exercise_for(task, settings) if drill == "say" else in_random_voice(task, settings.accent)
    )
