"""The word to practise, in large type, with its reading and its meaning."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from resources.messages import shortened
from tts_app.practice.attempts import Exercise
from tts_app.speech.annotation import Notation, annotated, reading_line
from tts_app.window.common.widgets import column, label, scale_font

_SHORT_CHARACTERS = 8
_MOST_SHOWN = 80  # characters or syllables of one line


class WordPrompt(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.word, self.pinyin, self.meaning = (label(wrap=True) for _ in range(3))
        for each in (self.word, self.pinyin, self.meaning):
            each.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setLayout(column(None, self.word, self.pinyin, self.meaning, None))

    def show_exercise(self, exercise: Exercise | None) -> None:
        sentences = [plan.sentence for plan in exercise.plans] if exercise else []
        pieces = list(annotated(sentences, Notation(tones="spoken")))
        readings = " ".join(piece.reading for piece in reading_line(pieces)).split()
        spoken = exercise.word.text if exercise else ""
        scale = 4.5 if len(spoken) <= _SHORT_CHARACTERS else 2.2
        for each, size in ((self.word, scale), (self.pinyin, max(scale / 2, 1.3))):
            each.setFont(self.font())
            scale_font(each, size)
        self.word.setText(shortened(spoken, _MOST_SHOWN))
        self.pinyin.setText(" ".join(readings[:_MOST_SHOWN]) * any(p.reading for p in pieces))
        self.meaning.setText(shortened(exercise.meaning, _MOST_SHOWN) if exercise else "")
