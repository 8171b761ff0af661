"""Practice: the lines of the text one at a time, and then the tones that need work."""

import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QStackedLayout, QWidget

from resources.sound_files import AUDIO_SUFFIXES, read_sound
from textproc.sentence import Span
from tts_app.audio.microphone import MAX_RECORDING_S
from tts_app.practice.attempts import Attempt, Exercise, attempt_at, exercise_in
from tts_app.practice.verdicts import Verdict, is_all_english, score_of, weak_spots
from tts_app.speech.annotation import Notation, annotated, reading_line
from tts_app.window.actions.shared import Shared, Workspace
from tts_app.window.common.icons import with_icon
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.questions import choose_file
from tts_app.window.common.widgets import (
    action,
    bind_key,
    button,
    column,
    control_bar,
    label,
    panel,
    row,
    scale_font,
    tool_button,
)
from tts_app.window.common.worker import Worker
from tts_app.window.devices.microphone import ReadRecording
from tts_app.window.practise.verdicts import VerdictView, summary_of, tone_name

_MOST_SPOTS = 5
_SHORT_CHARACTERS = 16
_MOST_SHOWN = 80  # characters or syllables of one line


def practice_lines(text: str) -> list[Span]:
    """The lines that have a letter, a digit or a character."""
    return [line.span() for line in re.finditer(".+", text) if any(map(str.isalnum, line[0]))]


def choose_recording(parent: QWidget, then: Callable[[Path], object]) -> None:
    patterns = " ".join(f"*{suffix}" for suffix in AUDIO_SUFFIXES)
    kinds = f"{tr('Audio')} ({patterns});;{tr('All files')} (*)"
    choose_file(parent, tr("Recording of this sentence"), kinds, then)


class Practise(Workspace):
    export_purpose = "lesson"

    def __init__(self, shared: Shared) -> None:
        super().__init__()
        self.setAccessibleName(tr("Practise"))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._session, self._project = shared.session, shared.session.project
        self._lines: list[Span] = []
        self._is_begun = False
        self._tries: list[tuple[int, tuple[Verdict, ...]]] = []  # by the number of their line
        self.index = 0  # one past the lines is the page of results
        self.messages, self.worker, self.verdicts = MessageBar(), Worker(self), VerdictView()
        self.worker.failed.connect(self._fail)
        self.verdicts.loudspeaker.failed.connect(self.messages.report)
        self.microphone = self.verdicts.microphone
        self.microphone.started.connect(self._show_recording)
        self.microphone.recorded.connect(self._check)
        self._lay_out()
        self._go_to(0)
        shared.session.changed.connect(self._follow_project)

    def enter(self) -> None:
        self.setFocus()
        self._follow_project()

    def leave(self) -> None:
        self.microphone.stop()
        self.verdicts.loudspeaker.stop()

    def shut_down(self) -> None:
        self.microphone.discard()
        self.verdicts.loudspeaker.stop()
        self.worker.wait()

    def _follow_project(self) -> None:
        """Another text starts afresh. Other settings or edits only change the model."""
        project, earlier = self._session.project, self._project
        if self.isHidden() or (self._is_begun and project == earlier):
            return
        self.microphone.discard()
        self._project, is_same = project, self._is_begun and project.text == earlier.text
        if not is_same:
            self._lines, self._tries, self._is_begun = practice_lines(project.text), [], True
        self._go_to(self.index if is_same else 0)

    def _lay_out(self) -> None:
        self.progress, self.results = label(), label(wrap=True, scale=1.3)
        self.prompt, self.pinyin = label(wrap=True), label(wrap=True)
        for each in (self.prompt, self.pinyin):
            each.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.results.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.record = with_icon("record", action(self, "", self.microphone.toggle))
        self.back = action(self, tr("Previous"), lambda: self._go_to(self.index - 1))
        self.skip = action(self, tr("Next"), lambda: self._go_to(self.index + 1))
        self.load = action(
            self, tr("Use a file…"), lambda: choose_recording(self, self._check_file)
        )
        self.finish = action(self, tr("Results"), lambda: self._go_to(len(self._lines)))
        self.again = button(tr("Practise the missed lines"), self._repeat_missed)
        for key, act in (("Space", self.record), ("PgUp", self.back), ("PgDown", self.skip)):
            bind_key(key, act.trigger, self, self.verdicts.table)
        self._pages = QStackedLayout()
        prompts = column(None, self.prompt, self.pinyin, None)
        self._pages.addWidget(panel(page := column(prompts, self.verdicts)))
        page.setStretch(0, 1)
        page.setStretch(1, 1)
        self._pages.addWidget(
            panel(column(self.results, row(self.again, None), None, margins=(24, 20, 24, 20)))
        )
        steps = self.record, with_icon("previous", self.back), with_icon("next", self.skip)
        ends = map(tool_button, (with_icon("open", self.load), self.finish))
        bar = control_bar(*map(tool_button, steps), self.progress, None, *ends)
        self.setLayout(
            column(bar, self._pages, self.messages, tall=self._pages, margins=(0, 0, 0, 0))
        )

    def _go_to(self, index: int) -> None:
        self.index = index
        self.worker.cancel()
        self.messages.hide()
        self.verdicts.loudspeaker.stop()
        self.verdicts.show_attempt(None, None)
        self._pages.setCurrentIndex(int(index == len(self._lines)))
        if index == len(self._lines):
            self.progress.clear()
            results = _results([verdicts for _, verdicts in self._tries])
            advice = tr("Open a text, or type one in Lesson, and practise it here line by line.")
            self.results.setText(results if self._lines else advice)
            self.again.setVisible(bool(self._missed()))
        else:
            project, span = self._project, self._lines[index]
            counts = tr("Line {number} of {total}")
            self.progress.setText(counts.format(number=index + 1, total=len(self._lines)))
            self.prompt.clear()
            self.pinyin.clear()
            self.worker.run(lambda: exercise_in(project, span), self._show_exercise)
        self._set_busy(False)

    def _show_exercise(self, exercise: Exercise) -> None:
        pieces = annotated((plan.sentence for plan in exercise.plans), Notation(tones="spoken"))
        readings = " ".join(piece.reading for piece in reading_line(pieces)).split()
        spoken = "".join(plan.sentence.spoken for plan in exercise.plans).strip()
        scale = 4.5 if len(spoken) <= _SHORT_CHARACTERS else 2.4
        for each, size in ((self.prompt, scale), (self.pinyin, scale / 2)):
            each.setFont(self.font())
            scale_font(each, size)
        self.prompt.setText(spoken[:_MOST_SHOWN] + "…" * (len(spoken) > _MOST_SHOWN))
        self.pinyin.setText(" ".join(readings[:_MOST_SHOWN]))
        if is_all_english(exercise.syllables):
            self.pinyin.clear()
            self.messages.inform(tr("This line is English, and has no tones. Go on to the next."))
        elif readings:
            self.verdicts.show_attempt(exercise, None)
        else:
            self.messages.inform(tr("This line has nothing to say. Go on to the next."))
        self._set_busy(False)

    def _set_busy(self, is_busy: bool) -> None:
        is_ready = not is_busy and self.verdicts.exercise is not None
        self.back.setEnabled(not is_busy and self.index > 0)
        for each in (self.skip, self.finish):
            each.setEnabled(not is_busy and self.index < len(self._lines))
        self.load.setEnabled(is_ready)
        self.record.setEnabled(is_ready or self.microphone.is_on())
        self.record.setText(tr("Stop (Space)") if self.microphone.is_on() else tr("Record (Space)"))

    def _show_recording(self) -> None:
        self.messages.hide()
        self._set_busy(True)

    def _check_file(self, path: Path) -> None:
        self._check(lambda: read_sound(path, MAX_RECORDING_S))

    def _check(self, read: ReadRecording) -> None:
        if exercise := self.verdicts.exercise:
            self.messages.hide()
            self.verdicts.show_attempt(exercise, None)
            self._set_busy(True)
            self.worker.run(lambda: attempt_at(exercise, *read()), self._show_attempt)

    def _show_attempt(self, attempt: Attempt) -> None:
        self._tries.append((self.index, attempt.verdicts))
        self.verdicts.show_attempt(attempt.exercise, attempt)
        self._set_busy(False)

    def _missed(self) -> list[Span]:
        scores = ((number, *score_of(verdicts)) for number, verdicts in self._tries)
        numbers = {number for number, right, total in scores if right < total}
        return [self._lines[number] for number in sorted(numbers)]

    def _repeat_missed(self) -> None:
        self._lines, self._tries = self._missed(), []
        self._go_to(0)

    def _fail(self, error: Exception) -> None:
        self.messages.report(error)
        self._set_busy(False)


def _results(tries: list[tuple[Verdict, ...]]) -> str:
    if not tries:
        return tr("Nothing has been recorded yet.")
    lines = [summary_of([verdict for verdicts in tries for verdict in verdicts])]
    spots = weak_spots(tries)
    for size, heading in ((1, tr("Tones that need work")), (2, tr("Tone pairs that need work"))):
        if worst := [spot for spot in spots if len(spot.tones) == size][:_MOST_SPOTS]:
            lines += ["", heading]
        for tones, wrong, count in worst:
            name = " + ".join(map(tone_name, tones))
            line = tr("{name}: {wrong} wrong of {count}")
            lines.append("  •  " + line.format(name=name, wrong=wrong, count=count))
    return "\n".join(lines)
