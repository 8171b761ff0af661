"""The verdict on each syllable of a recording, and buttons that play it and the model."""

from collections.abc import Sequence

from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from textproc.pinyin import tone_marked
from tts_app.practice.advice import OTHER_SYLLABLE, spelling_of
from tts_app.practice.attempts import Attempt, Exercise
from tts_app.practice.verdicts import Verdict, score_of
from tts_app.window.common.icons import with_icon
from tts_app.window.common.language import tr
from tts_app.window.common.theme import tint
from tts_app.window.common.widgets import action, column, label, named, row, tool_button
from tts_app.window.devices.loudspeaker import Loudspeaker
from tts_app.window.devices.microphone import MicrophoneSwitch

WRONG_COLOUR = "#d55e00"


def tone_name(tone: int) -> str:
    return (tr("tone 1"), tr("tone 2"), tr("tone 3"), tr("tone 4"), tr("neutral tone"))[tone - 1]


def summary_of(verdicts: Sequence[Verdict]) -> str:
    right, total = score_of(verdicts)
    return tr("Right tones: {right} of {total}.").format(right=right, total=total)


class VerdictView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.exercise: Exercise | None = None
        self.attempt: Attempt | None = None
        self.loudspeaker = Loudspeaker(self)
        self.hear_recording = action(self, tr("Hear my recording"), self._play_recording)
        self.hear_model = action(self, tr("Hear the model"), self._play_model)
        self.hear_corrected = action(
            self, tr("Hear my voice with the right tones"), self._play_corrected
        )
        self.hearing = [self.hear_recording, self.hear_model, self.hear_corrected]
        self.summary, self.microphone = label(), MicrophoneSwitch(self)
        self.microphone.started.connect(self._show_controls)
        self.microphone.recorded.connect(self._show_controls)
        self.table = named(QTreeWidget(), tr("Verdicts"))
        self.table.setRootIsDecorated(False)
        headings = [tr("Syllable"), tr("Should be"), tr("Heard"), tr("Verdict"), tr("Advice")]
        self.table.setHeaderLabels(headings)
        buttons = (tool_button(with_icon("hear", each)) for each in self.hearing)
        top = row(self.summary, self.microphone.meter, *buttons)
        top.setStretch(0, 1)
        top.setStretch(1, 1)
        self.setLayout(column(top, self.table, margins=(4, 0, 4, 4)))
        self.show_attempt(None, None)

    def show_attempt(self, exercise: Exercise | None, attempt: Attempt | None) -> None:
        self.exercise, self.attempt = exercise, attempt
        self._show_controls()
        verdicts = attempt.verdicts if attempt else ()
        self.summary.setText(summary_of(verdicts) if verdicts else "")
        items = [_item(verdict) for verdict in verdicts]
        self.table.clear()
        self.table.addTopLevelItems(items)
        for number in range(self.table.columnCount() - 1):
            self.table.resizeColumnToContents(number)
            self.table.setColumnWidth(number, self.table.columnWidth(number) + 16)
        faults = [
            i for i, v in zip(items, verdicts, strict=True) if not v.right and v.language == "zh"
        ]
        if faults:
            self.table.scrollToItem(faults[0], QTreeWidget.ScrollHint.PositionAtTop)

    def _show_controls(self) -> None:
        is_recording = self.microphone.is_on()
        self.microphone.meter.setVisible(is_recording)
        self.hear_model.setEnabled(not is_recording and self.exercise is not None)
        for each in (self.hear_recording, self.hear_corrected):
            each.setEnabled(not is_recording and self.attempt is not None)

    def _play_recording(self) -> None:
        if self.attempt:
            self.loudspeaker.sound(self.attempt.audio())

    def _play_model(self) -> None:
        if self.exercise:
            self.loudspeaker.sound(self.exercise.audio())

    def _play_corrected(self) -> None:
        if self.attempt:
            self.loudspeaker.sound(self.attempt.corrected_audio())


def _advice(verdict: Verdict) -> str:
    if verdict.sounded_like:
        return tr(OTHER_SYLLABLE).format(syllable=spelling_of(verdict.sounded_like, verdict.heard))
    return tr(verdict.advice)


def _item(verdict: Verdict) -> QTreeWidgetItem:
    if verdict.language == "en":
        return QTreeWidgetItem([verdict.hanzi, "", "", "", tr(verdict.advice)])
    words = {True: f"✓ {tr('Right')}", False: f"✗ {tr('Wrong')}", None: f"? {tr('Cannot tell')}"}
    pinyin = tone_marked(verdict.pinyin)
    item = QTreeWidgetItem(
        [
            pinyin if verdict.hanzi[:1] < "\u2e80" else f"{verdict.hanzi} {pinyin}",
            tone_name(int(verdict.pinyin[-1])),
            tone_name(verdict.heard) if verdict.heard else "",
            words[verdict.right],
            _advice(verdict),
        ]
    )
    if verdict.right is False:
        for number in range(item.columnCount()):
            item.setBackground(number, tint(WRONG_COLOUR, 60))
    return item
