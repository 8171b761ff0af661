"""How the learner is doing: in one round, and over all their practice."""

from collections.abc import Sequence
from datetime import date
from itertools import product
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem, QWidget

from resources.files import write_text
from textproc.pinyin import tone_marked
from tts_app.exporters.table import csv_lines
from tts_app.practice.history import DrillWord, PastAttempt
from tts_app.practice.progress import RightShare, history_rows, tone_tallies, weak_words
from tts_app.practice.word_sets import ROUND_WORDS
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.questions import choose_new_file
from tts_app.window.common.theme import PIN_COLOURS, tint
from tts_app.window.common.widgets import button, column, heading, label, named, row
from tts_app.window.practise.verdicts import WRONG_COLOUR, tone_name

_MOST_SPOTS = 5
_WEEK_S = 7 * 86_400
_GOOD_SHARE = 0.8
_TONES = range(1, 6)


def round_results(attempts: Sequence[PastAttempt]) -> str:
    """The score, and the tones and pairs that went wrong most often."""
    rights = [mark.right is True for attempt in attempts for mark in attempt.marks]
    lines = [tr("Right tones: {right} of {total}.").format(right=sum(rights), total=len(rights))]
    spots = sorted(tone_tallies(attempts).items(), key=lambda s: (-s[1].wrong, s[1].tries, s[0]))
    for size, title in ((1, tr("Tones that need work")), (2, tr("Tone pairs that need work"))):
        if worst := [(tones, t) for tones, t in spots if len(tones) == size and t.wrong]:
            lines += ["", title]
        for tones, tally in worst[:_MOST_SPOTS]:
            name, line = " + ".join(map(tone_name, tones)), tr("{name}: {wrong} wrong of {count}")
            lines.append("  •  " + line.format(name=name, wrong=tally.wrong, count=tally.tries))
    return "\n".join(lines)


class ProgressPage(QWidget):
    practice_wanted = Signal(object)  # the weak Words

    def __init__(self, messages: MessageBar) -> None:
        super().__init__()
        self._messages, self._attempts, self._weak = (
            messages,
            list[PastAttempt](),
            list[DrillWord](),
        )
        names = list(map(tone_name, _TONES))
        self.summary = label(wrap=True, scale=1.2)
        self.tones = _table(tr("By tone"), names, [tr("Last 7 days"), tr("Earlier")])
        self.pairs = _table(tr("By tone pair, with the first tone on the left"), names, names[:4])
        self.words = _table(tr("Weak words"), [tr("Word"), tr("Pinyin"), tr("Latest tries")], [])
        self.weak = button(
            tr("Practise the weak words"), lambda: self.practice_wanted.emit(self._weak)
        )
        self.export = button(tr("Export the history as CSV…"), self._ask_for_file)
        tones, pairs, words = (
            (heading(table.accessibleName()), table)
            for table in (self.tones, self.pairs, self.words)
        )
        left = column(*tones, *pairs)
        left.setStretch(1, 3)
        left.setStretch(3, 5)
        tables = row(left, 12, column(*words))
        tables.setStretch(0, 3)
        tables.setStretch(2, 2)
        self.weak.setEnabled(False)  # until the history is read
        ends = row(self.export, None, self.weak)
        self.setLayout(column(self.summary, 6, tables, ends, tall=tables, margins=(16, 12, 16, 12)))

    def show_progress(self, attempts: list[PastAttempt], drill: str, now_s: float) -> None:
        self._attempts, own = attempts, [attempt for attempt in attempts if attempt.drill == drill]
        counts = tr("Attempts: {attempts}. Words: {words}. Days of practice: {days}.").format(
            attempts=len(own),
            words=len({attempt.word.text for attempt in own}),
            days=len({date.fromtimestamp(attempt.time_s) for attempt in own}),
        )
        self.summary.setText(counts if own else tr("Nothing has been practised yet."))
        for number, is_recent in enumerate((True, False)):
            tallies = tone_tallies(a for a in own if (a.time_s > now_s - _WEEK_S) == is_recent)
            for tone in _TONES:
                self.tones.setItem(number, tone - 1, _item(tallies.get((tone,), RightShare())))
        tallies = tone_tallies(own)
        for first, second in product(_TONES[:4], _TONES):
            self.pairs.setItem(
                first - 1, second - 1, _item(tallies.get((first, second), RightShare()))
            )
        weak = weak_words(own)[:ROUND_WORDS]
        self._weak = [word for word, _ in weak]
        self.words.setRowCount(len(weak))
        for number, (word, tally) in enumerate(weak):
            pinyin = " ".join(map(tone_marked, word.readings.split()))
            items = QTableWidgetItem(word.text), QTableWidgetItem(pinyin), _item(tally)
            for place, item in enumerate(items):
                self.words.setItem(number, place, item)
        self.weak.setEnabled(bool(weak))
        self.export.setEnabled(bool(attempts))

    def _ask_for_file(self) -> None:
        choose_new_file(self, tr("Export"), "practice.csv", self._write)

    def _write(self, path: Path) -> None:
        with self._messages.reporting():
            write_text(path, "".join(csv_lines(history_rows(self._attempts))))
            self._messages.inform(tr("The history is in {path}.").format(path=path))


def _table(name: str, columns: list[str], rows: list[str]) -> QTableWidget:
    table = named(QTableWidget(len(rows), len(columns)), name)
    table.setHorizontalHeaderLabels(columns)
    table.setVerticalHeaderLabels(rows)
    table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
    if rows:
        table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
    table.verticalHeader().setVisible(bool(rows))
    table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
    table.setTabKeyNavigation(False)
    return table


def _item(tally: RightShare) -> QTableWidgetItem:
    item = QTableWidgetItem("–")
    item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
    if tally.tries:
        share = tally.right / tally.tries
        item.setText(f"{share:.0%}  ({tally.right}/{tally.tries})")
        is_good = share >= _GOOD_SHARE
        item.setBackground(tint(PIN_COLOURS[1] if is_good else WRONG_COLOUR, 55))
    return item
