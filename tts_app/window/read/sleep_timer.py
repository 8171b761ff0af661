"""Stopping after some minutes or chapters, always between two sentences."""

import math

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QWidget

from tts_app.window.actions.shared import Shared
from tts_app.window.common.language import tr
from tts_app.window.common.widgets import combo, label

MINUTE_MS = 60_000
_MINUTES, _MOST_CHAPTERS = (10, 20, 30, 45, 60, 90), 3


class SleepTimer(QObject):
    def __init__(self, parent: QWidget, shared: Shared) -> None:
        super().__init__(parent)
        self._navigation, self._transport = shared.navigation, shared.playing.transport
        self._messages = shared.messages
        names = {"": tr("Off")}
        names |= {f"{n} minutes": tr("{count} minutes").format(count=n) for n in _MINUTES}
        names["1 chapters"] = tr("End of this chapter")
        for count in range(2, _MOST_CHAPTERS + 1):
            names[f"{count} chapters"] = tr("{count} chapters").format(count=count)
        self.box, self.left = combo(tr("Sleep timer"), names), label()
        self.box.activated.connect(self._start)
        self._timer = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._run_out)
        self._clock = QTimer(self, interval=1000)
        self._clock.timeout.connect(self._show_left)
        self._transport.reached_limit.connect(self._fall_asleep)
        self._navigation.moved.connect(self._count_chapters_from)
        self._navigation.outlined.connect(self._count_if_not_yet)
        shared.session.opened.connect(self.switch_off)

    def switch_off(self) -> None:
        self.box.setCurrentIndex(0)
        self._start()

    def _chosen(self, unit: str) -> int:
        count, _, chosen_unit = self.box.currentData().partition(" ")
        return int(count) if chosen_unit == unit else 0

    def _start(self) -> None:
        self._transport.limit = None
        for timer in (self._timer, self._clock):
            timer.stop()
        if minutes := self._chosen("minutes"):
            self._timer.start(minutes * MINUTE_MS)
            self._clock.start()
        self._count_chapters_from(self._navigation.position())
        self._show_left()

    def _count_chapters_from(self, position: int) -> None:
        if (count := self._chosen("chapters")) and (chapters := self._navigation.outline.chapters):
            last = min(self._navigation.chapter_at(position) + count, len(chapters)) - 1
            self._transport.limit = chapters[last].span[1]

    def _count_if_not_yet(self) -> None:
        if self._transport.limit is None:
            self._count_chapters_from(self._navigation.position())

    def _show_left(self) -> None:
        minutes = math.ceil(self._timer.remainingTime() / MINUTE_MS)
        self.left.setText(tr("{count} min left").format(count=minutes) * self._timer.isActive())

    def _run_out(self) -> None:
        if self._transport.player and not self._transport.player.is_paused:
            self._transport.limit = 0
        else:
            self._transport.stop()
            self.switch_off()

    def _fall_asleep(self, position: int) -> None:
        self.switch_off()
        self._navigation.go_to(position)
        self._messages.inform(tr("The sleep timer stopped the reading here."))
