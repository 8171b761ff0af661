"""The drill in which the learner hears a word, and picks the tone of each syllable."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from textproc.pinyin import tone_marked
from tts_app.practice.attempts import Exercise
from tts_app.practice.listening import MOST_SYLLABLES, marks_for, suits_listening
from tts_app.window.common.icons import with_icon
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.widgets import action, bind_key, button, column, label, row, scale_font
from tts_app.window.devices.loudspeaker import Loudspeaker
from tts_app.window.practise.contours import ContourView
from tts_app.window.practise.prompt import WordPrompt
from tts_app.window.practise.verdicts import tone_name

_SIGNS = ("ā", "á", "ǎ", "à", "a")


class Listening(QWidget):
    marked = Signal(object, object)  # the DrillWord, and its Marks

    def __init__(self, messages: MessageBar) -> None:
        super().__init__()
        self.setAccessibleName(tr("Hear it"))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._messages, self._picks = messages, list[int]()
        self.exercise: Exercise | None = None
        self.loudspeaker = Loudspeaker(self)
        self.loudspeaker.failed.connect(messages.report)
        self.play = with_icon("hear", action(self, tr("Hear it again (Space)"), self._play))
        self.tools = [self.play]
        self.prompt, self.contours = WordPrompt(), ContourView()
        self.answer, self.question = label(scale=2.6), label(wrap=True, scale=1.2)
        for each in (self.answer, self.question):
            each.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.buttons = []
        for tone, sign in enumerate(_SIGNS, 1):
            self.buttons.append(button(f"{tone}   {sign}", partial(self._pick, tone)))
            self.buttons[-1].setAccessibleName(tone_name(tone))
            self.buttons[-1].setToolTip(tone_name(tone))
            self.buttons[-1].setFocusPolicy(Qt.FocusPolicy.TabFocus)
            scale_font(self.buttons[-1], 2)
            bind_key(str(tone), partial(self._pick, tone), self, in_children=True)
        bind_key("Backspace", self._take_back, self, in_children=True)
        bind_key("Space", self.play.trigger, self)
        top = row(self.prompt, self.contours)
        top.setStretch(0, 2)
        top.setStretch(1, 3)
        parts = top, self.answer, self.question, row(None, *self.buttons, None), 30
        self.setLayout(column(*parts, tall=top, margins=(4, 4, 4, 4)))

    def show_exercise(self, exercise: Exercise | None) -> None:
        self.loudspeaker.stop()
        if exercise and not suits_listening(exercise.syllables):
            advice = tr(
                "Listening takes Chinese words of up to {count} syllables. Go on to the next."
            )
            self._messages.inform(advice.format(count=MOST_SYLLABLES))
            exercise = None
        self.exercise, self._picks = exercise, []
        self.play.setEnabled(exercise is not None)
        self._show()
        if self.isVisible():
            self._play()

    def stop(self) -> None:
        self.loudspeaker.stop()

    def _play(self) -> None:
        if self.exercise:
            self.loudspeaker.sound(self.exercise.audio())

    def _is_open(self) -> bool:
        return self.exercise is not None and len(self._picks) < len(self.exercise.syllables)

    def _pick(self, tone: int) -> None:
        if self.exercise and self._is_open():
            self._picks.append(tone)
            self._show()
            if not self._is_open():
                self.marked.emit(
                    self.exercise.word, marks_for(self.exercise.syllables, self._picks)
                )

    def _take_back(self) -> None:
        if self._is_open():
            del self._picks[-1:]
            self._show()

    def _show(self) -> None:
        """The word and its pitch would give the answer away, so they wait for it."""
        syllables, is_open = self.exercise.syllables if self.exercise else [], self._is_open()
        self.prompt.show_exercise(None if is_open else self.exercise)
        self.contours.show_attempt(None if is_open else self.exercise, None)
        self.contours.setVisible(bool(syllables) and not is_open)
        if self.isAncestorOf(self.focusWidget() or self) and not is_open:
            self.setFocus()
        for each in self.buttons:
            each.setEnabled(is_open)
        picked = [
            tone_marked(f"{s.pinyin[:-1]}{pick}")
            for s, pick in zip(syllables, self._picks, strict=False)
        ]
        if is_open:
            waiting = [tone_marked(f"{s.pinyin[:-1]}5") + "?" for s in syllables[len(picked) :]]
            self.answer.setText("   ".join([*picked, *waiting]))
            self.question.setText(tr("Pick the tone of each syllable, with the keys 1 to 5."))
            return
        marks = marks_for(syllables, self._picks)
        pairs = zip(picked, marks, strict=True)
        self.answer.setText("   ".join(f"{'✓' if m.right else '✗'} {one}" for one, m in pairs))
        right = ", ".join(tone_name(syllable.tone) for syllable in syllables)
        words = tr("Right.") if all(mark.right for mark in marks) else tr("It was: {tones}.")
        self.question.setText(words.format(tones=right) * bool(marks))
