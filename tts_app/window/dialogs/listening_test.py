"""The paper's listening test, made blind: two settings, scored from −3 to +3."""

import random
import statistics
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path

from PySide6.QtWidgets import (
    QDialog,
    QMessageBox,
    QSpinBox,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from resources.files import write_text
from textproc.reader import read
from textproc.sentence import Span
from tts_app.exporters.table import Row, csv_lines
from tts_app.project.content import Project
from tts_app.settings import Settings, changed
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.names import describe
from tts_app.window.common.questions import ask, choose_new_file
from tts_app.window.common.widgets import button, column, combo, form, label, named, row
from tts_app.window.common.worker import Worker
from tts_app.window.state.session import Session
from tts_app.window.state.transport import Request, Transport

MAX_TRIALS = 100


@dataclass(frozen=True)
class Trial:
    span: Span
    text: str
    is_b_first: bool


def make_trials(project: Project, count: int, chance: random.Random) -> list[Trial]:
    """The first sentences, shuffled. Each setting comes first equally often."""
    every = read(project.text, is_parsed=project.is_parsed, english=project.settings.english)
    sentences = list(islice((sentence for sentence in every if sentence.syllables), count))
    odd_one_out = chance.randrange(2)
    orders = [i % 2 == odd_one_out for i in range(len(sentences))]
    chance.shuffle(sentences)
    chance.shuffle(orders)
    pairs = zip(sentences, orders, strict=True)
    return [Trial(s.span, s.shown(*s.span).strip(), is_b_first) for s, is_b_first in pairs]


class ListeningTest(QDialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Listening test"))
        self.trials: list[Trial] = []
        self.scores: list[int] = []  # how much better B was than A
        self._session, self._is_saved = session, False
        self._heard: set[int] = set()
        # A transport of its own, since the window's would show which setting is playing.
        self.transport = Transport(session, self)
        self.messages, self._worker = MessageBar(), Worker(self)
        self.transport.failed.connect(self.messages.report)
        self._worker.failed.connect(self.messages.report)
        current = session.project.settings
        papers = (("a", 3), ("a", None), ("b", None))
        versions = [changed(current, prosody="spc-hmm", mode=m, states=n) for m, n in papers]
        self._offered = list(dict.fromkeys([*session.project.pins, current, *versions]))
        self.pages = QStackedWidget()
        for layout in (self._setup_page(), self._trial_page(), self._result_page()):
            page = QWidget()
            page.setLayout(layout)
            self.pages.addWidget(page)
        self.setLayout(column(self.pages, self.messages))
        self.finished.connect(self.transport.close)

    def _setup_page(self) -> QVBoxLayout:
        names = dict(enumerate(map(describe, self._offered)))
        self.setting_a, self.setting_b = combo("A", names), combo("B", names)
        self.setting_b.setCurrentIndex(1)
        self.count = named(QSpinBox(minimum=1, maximum=MAX_TRIALS, value=10), tr("Most sentences"))
        self.start = button(tr("Start"), self._start, "Return")
        hint = tr(
            "You hear each sentence of your text in both settings, without being told which is "
            "which. Pin settings to have them offered here."
        )
        return column(
            label(hint, wrap=True),
            form(self.setting_a, self.setting_b, self.count),
            None,
            row(None, self.start),
        )

    def _trial_page(self) -> QVBoxLayout:
        self.progress, self.sentence = label(), label(wrap=True, scale=1.5)
        titles = (tr("Play the first (1)"), tr("Play the second (2)"))
        self.plays = [button(t, partial(self._play, i), str(i + 1)) for i, t in enumerate(titles)]
        self.score_buttons = {
            score: button(f"{score:+}" if score else "0", partial(self._score, score))
            for score in range(-3, 4)
        }
        self.finish = button(tr("Finish now"), self._show_result)
        scale = row(
            label(tr("The first is much better")), None, label(tr("The second is much better"))
        )
        scoring = (row(*self.plays), scale, row(*self.score_buttons.values()))
        return column(self.progress, self.sentence, None, *scoring, row(None, self.finish))

    def _result_page(self) -> QVBoxLayout:
        self.summary = label(wrap=True, scale=1.2)
        choose = partial(choose_new_file, self, tr("Save scores"), "scores.csv", self._save)
        self.save = button(tr("Save as CSV…"), choose, "Ctrl+S")
        return column(self.summary, None, row(None, self.save, button(tr("Close"), self.reject)))

    def settings(self) -> tuple[Settings, Settings]:
        return self._offered[self.setting_a.currentData()], self._offered[
            self.setting_b.currentData()
        ]

    def reject(self) -> None:
        if self.scores and not self._is_saved:
            discard = {QMessageBox.StandardButton.Discard: partial(self.done, 0)}
            ask(self, tr("The scores are not saved. Discard them?"), discard)
        else:
            self.done(0)

    def _start(self) -> None:
        project, count = self._session.project, self.count.value()
        self._worker.run(lambda: make_trials(project, count, random.Random()), self._begin)

    def _begin(self, trials: list[Trial]) -> None:
        self.trials = trials
        if trials:
            self._show_trial()
        else:
            self.messages.warn(tr("There is nothing to say. Type some Chinese text first."))

    def _show_trial(self) -> None:
        self._heard = set()
        number, total = len(self.scores) + 1, len(self.trials)
        self.progress.setText(tr("{number} of {total}").format(number=number, total=total))
        self.sentence.setText(self.trials[number - 1].text)
        self.finish.setEnabled(bool(self.scores))
        self._allow_scoring()
        self.pages.setCurrentIndex(1)
        self.plays[0].setFocus()

    def _play(self, place: int) -> None:
        trial = self.trials[len(self.scores)]
        settings = self.settings()[place != trial.is_b_first]
        self.transport.play(Request(trial.span, settings, is_once=True))
        self._heard.add(place)
        self._allow_scoring()

    def _allow_scoring(self) -> None:
        for each in self.score_buttons.values():
            each.setEnabled(len(self._heard) == 2)

    def _score(self, second_over_first: int) -> None:
        self.transport.stop()
        is_b_first = self.trials[len(self.scores)].is_b_first
        self.scores.append(-second_over_first if is_b_first else second_over_first)
        if len(self.scores) < len(self.trials):
            self._show_trial()
        else:
            self._show_result()

    def _statistics(self) -> tuple[float, float | None]:
        deviation = round(statistics.stdev(self.scores), 3) if len(self.scores) > 1 else None
        return round(statistics.mean(self.scores), 3), deviation

    def _show_result(self) -> None:
        (mean, deviation), (a, b) = self._statistics(), map(describe, self.settings())
        figures = tr("Mean {mean}, standard deviation {deviation}. Sentences: {count}.").format(
            mean=f"{mean:+.2f}",
            deviation="–" if deviation is None else f"{deviation:.2f}",
            count=len(self.scores),
        )
        self.summary.setText(
            f"A: {a}\nB: {b}\n\n{figures}\n{tr('Above 0 means that B was better.')}"
        )
        self.pages.setCurrentIndex(2)

    def _save(self, path: Path) -> None:
        (mean, deviation), (a, b) = self._statistics(), map(describe, self.settings())
        rows: list[Row] = [("trial", "sentence", "setting_a", "setting_b", "first", "b_over_a")]
        for number, (trial, score) in enumerate(zip(self.trials, self.scores, strict=False), 1):
            rows.append((number, trial.text, a, b, "B" if trial.is_b_first else "A", score))
        rows += [("mean", "", a, b, "", mean), ("deviation", "", a, b, "", deviation)]
        with self.messages.reporting():
            write_text(path, "".join(csv_lines(rows)))
            self._is_saved = True
            self.messages.inform(tr("Exported {name}.").format(name=path.name))
