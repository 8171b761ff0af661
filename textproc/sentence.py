"""What the text front end hands on: sentences of syllables that know their source characters."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Literal, NamedTuple

from resources.messages import Message

# Code points of the original text, end excluded.
Span = tuple[int, int]
# (span start, part): names a syllable for as long as its characters stay in the text.
SyllableKey = tuple[int, int]
# A "question" wants yes or no, an "open question" has a question word, and a "choice" has 还是.
Mood = Literal["statement", "question", "open question", "choice", "exclamation"]
Sequel = Literal["nothing", "sentence", "paragraph"]
REFERENCE_HZ = 200.0
_HIDDEN = "\0"


class Break(IntEnum):
    """The boundary that follows a syllable."""

    NONE = 0
    WORD = 1  # prosodic word
    PHRASE = 2
    BREATH = 3
    SENTENCE = 4


@dataclass(frozen=True, slots=True)
class Manner:
    """How markup asks for a syllable to be said, on top of the settings."""

    rate: float = 1.0
    pitch_semitones: float = 0.0
    volume_db: float = 0.0
    emphasis: float = 0.0  # -1 reduced, 0 none, 1 moderate, 2 strong
    voice: str = ""  # what an SSML `voice` names
    # At 1 the semitones count from `REFERENCE_HZ`, and not from the voice's own level.
    pitch_absoluteness: float = 0.0
    pitch_change_hz: float = 0.0  # on top of the rest

    def semitones_from(self, level_hz: float) -> float:
        """How far the pitch that is asked for lies above a voice's speaking level."""
        base_hz = level_hz * (REFERENCE_HZ / level_hz) ** self.pitch_absoluteness
        wanted_hz = base_hz * 2 ** (self.pitch_semitones / 12) + self.pitch_change_hz
        return 12 * math.log2(max(wanted_hz, level_hz / 4) / level_hz)


PLAIN = Manner()


@dataclass(frozen=True)
class TextSyllable:
    span: Span
    part: int  # counts the syllables that share this span, as the three of "25" do
    hanzi: str  # what to show for it: its spoken characters, or Latin letters
    lexical: str  # the dictionary reading, such as "ni3", "lv4" or "tianr1"
    pinyin: str  # the reading after sandhi
    break_level: Break
    ends_clause: bool  # a comma or stronger mark follows; true of a sentence's last syllable
    word_position: int  # from 0, in its dictionary word
    word_length: int  # syllables in its dictionary word
    manner: Manner = PLAIN
    pause_s: float | None = None  # a pause after it whose length the markup gives
    # An English syllable's phones in ARPAbet. Its `lexical` and `pinyin` are then only the nearest.
    phones: tuple[str, ...] = ()

    @property
    def key(self) -> SyllableKey:
        return self.span[0], self.part

    @property
    def tone(self) -> int:
        """1 to 5, after sandhi."""
        return int(self.pinyin[-1])


@dataclass(frozen=True, slots=True)
class Unspoken:
    """Characters that are neither speech nor silent by nature. The user is told of each."""

    span: Span
    text: str


class VocabularyEntry(NamedTuple):
    """One word of a list."""

    word: str
    readings: tuple[str, ...] = ()  # one for each syllable, such as "huan2"
    meaning: str = ""
    part_of_speech: str = ""
    example: str = ""


class Display(NamedTuple):
    """A stretch of the original text with its markup blanked out, so that indices still hold."""

    start: int = 0
    text: str = ""

    def replacing(self, changes: Iterable[tuple[Span, str]]) -> "Display":
        """A copy that shows each string in place of its span, which must be at least as long."""
        characters = list(self.text)
        for (start, end), shown in changes:
            first, last = max(start, self.start), min(end, self.start + len(self.text))
            if first < last:
                padded = shown[first - start : last - start].ljust(last - first, _HIDDEN)
                characters[first - self.start : last - self.start] = padded
        return Display(self.start, "".join(characters))

    def between(self, start: int, end: int) -> str:
        piece = self.text[max(start - self.start, 0) : max(end - self.start, 0)]
        return re.sub(r"\s+", " ", piece.replace(_HIDDEN, ""))


@dataclass(frozen=True, slots=True)
class Sentence:
    """One sentence, which may have no syllables. Together their spans cover the whole text."""

    span: Span
    spoken: str  # the text after normalisation
    syllables: tuple[TextSyllable, ...]
    mood: Mood = "statement"
    unspoken: tuple[Unspoken, ...] = ()
    lead_pause_s: float = 0.0  # a pause that the markup puts before the first syllable
    asking: range = range(0)  # the syllables of the question word, or of 还是
    opens_paragraph: bool = True
    sequel: Sequel = "nothing"  # what follows it in the text
    is_word_by_word: bool = False  # each breath group is a word that is said alone
    doubtful: frozenset[int] = frozenset()  # where the polyphones that were a close call start
    notes: tuple[Message, ...] = ()  # warnings about markup that is not followed
    speaker: str = ""  # a role, or the voice that a direction or SSML names; "" for the narrator
    display: Display = field(default_factory=Display)
    entry: VocabularyEntry | None = None  # if it is a list's word; its readings are those said
    is_meaning: bool = False  # it is said after such a word, and has that word's span

    def shown(self, start: int, end: int) -> str:
        """Its text between two indices of the original, without markup and on one line."""
        return self.display.between(start, end)

    def clauses(self) -> list[tuple[TextSyllable, ...]]:
        ends = [i + 1 for i, syllable in enumerate(self.syllables) if syllable.ends_clause]
        return [self.syllables[start:end] for start, end in zip([0, *ends], ends, strict=False)]


@dataclass(frozen=True, slots=True)
class Override:
    """The user's choice for one syllable. Sandhi follows from it as from a predicted one."""

    lexical: str | None = None
    break_level: Break | None = None  # NONE to BREATH; a sentence's last break stays as it is
    emphasis: int | None = None  # as in `Manner`
    pause_s: float | None = None  # after it
