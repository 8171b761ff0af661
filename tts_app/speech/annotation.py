"""A text in pieces, with the reading that is to stand over each."""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from textproc.pinyin import tone_marked, zhuyin
from textproc.sentence import Sentence, TextSyllable
from textproc.tokens import is_hanzi
from tts_app.settings import require_choice
from tts_app.speech.timeline import Placed

NOTATION_CHOICES = {"script": ("pinyin", "zhuyin"), "tones": ("dictionary", "spoken")}
# Tones 1 to 5, dark enough to print. Red, green, blue and purple are what learners' apps use.
TONE_COLOURS = ("#c62828", "#1b7f3b", "#1557c0", "#8e24aa", "#6b7078")


@dataclass(frozen=True, kw_only=True)
class Notation:
    """How readings are written in a handout or a deck."""

    script: str = "pinyin"
    tones: str = "dictionary"
    colours: bool = False

    def __post_init__(self) -> None:
        for name, choices in NOTATION_CHOICES.items():
            require_choice(name, getattr(self, name), choices)


class Ruby(NamedTuple):
    text: str
    reading: str = ""  # empty over punctuation and English
    tone: int = 0  # 1 to 5 if it is to be coloured
    syllable: TextSyllable | None = None  # the first of those that it has
    is_doubtful: bool = False
    parts: tuple["Ruby", ...] = ()  # of a word, whose syllables each have their own colour

    @property
    def is_english(self) -> bool:
        return self.syllable is not None and not self.reading


def annotated(sentences: Iterable[Sentence], notation: Notation) -> Iterator[Ruby]:
    """The sentences as they are shown: a piece for each syllable, number, English word or mark."""
    spell = zhuyin if notation.script == "zhuyin" else tone_marked
    for sentence in sentences:
        done = sentence.span[0]
        for span, same in groupby(sentence.syllables, lambda syllable: syllable.span):
            yield from _unread(sentence.shown(done, span[0]))
            own = list(same)
            readings = [s.pinyin if notation.tones == "spoken" else s.lexical for s in own]
            tone = int(readings[0][-1]) if notation.colours and len(own) == 1 else 0
            written = sentence.shown(*span) or own[0].hanzi
            is_doubtful = span[0] in sentence.doubtful
            if any(syllable.phones for syllable in own):
                yield Ruby(written, syllable=own[0])
            else:
                yield Ruby(written, " ".join(map(spell, readings)), tone, own[0], is_doubtful)
            done = span[1]
        yield from _unread(sentence.shown(done, sentence.span[1]))


def annotated_line(line: Iterable[Placed], notation: Notation) -> list[Ruby]:
    """Once, however often the line is said, and with no space at its ends."""
    sentences = {
        p.plan.sentence.span: p.plan.sentence for p in line if not p.plan.sentence.is_meaning
    }
    pieces = list(annotated(sentences.values(), notation))
    filled = [i for i, piece in enumerate(pieces) if piece.text != " "]
    return pieces[filled[0] : filled[-1] + 1] if filled else []


def by_words(pieces: Iterable[Ruby]) -> list[Ruby]:
    """With each word's characters as one piece, as pinyin is written: píngguǒ, nǚ'ér."""
    words: list[Ruby] = []
    for piece in pieces:
        is_inside = piece.syllable is not None and piece.syllable.word_position > 0
        if is_inside and words and _is_character(piece) and _is_character(last := words[-1]):
            if unicodedata.normalize("NFD", piece.reading)[0] in "aoe":
                piece = piece._replace(reading=f"'{piece.reading}")
            text, reading = last.text + piece.text, last.reading + piece.reading
            words[-1] = Ruby(
                text, reading, 0, last.syllable, parts=(*(last.parts or [last]), piece)
            )
        else:
            words.append(piece)
    return words


def _is_character(piece: Ruby) -> bool:
    return bool(piece.reading) and is_hanzi(piece.text[-1])


def reading_line(pieces: Iterable[Ruby]) -> list[Ruby]:
    """The pieces that have a reading, and between them English words, which stand for their own."""
    line: list[Ruby] = []
    for is_read, run in groupby(pieces, lambda piece: bool(piece.reading)):
        own = list(run)
        if is_read:
            line += own
        elif english := [i for i, piece in enumerate(own) if piece.is_english]:
            words = "".join(piece.text for piece in own[english[0] : english[-1] + 1])
            line.append(Ruby(words, words))
    return line


def _unread(text: str) -> Iterator[Ruby]:
    return map(Ruby, (c for c in text if c.isprintable()))
