"""What the text tells the models about each syllable, as a table of small whole numbers.

Model files name the columns that they read. A column's meaning must therefore never change:
add a new one instead.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prosody.arrays import Floats, Ints
from textproc.pinyin import FINALS, INITIALS, VOICED_INITIALS, split
from textproc.sentence import Break, TextSyllable

TONES = 5
# Each column's name, and how many values it has.
COLUMNS = {
    "initial": 22,
    "final": 39,
    "initial_class": 7,
    "final_class": 9,
    "tone": TONES,  # after sandhi, from 0
    "voiced_onset": 2,
    "erhua": 2,
    "break": 4,  # after it: none, word, phrase or breath, end of clause
    "pause": 2,  # whether a breath group ends with it
    "place": 4,  # in its dictionary word: alone, first, inside, last
    "word_length": 4,  # of its dictionary word: 1, 2, 3, or more
    "slot": 10,  # length and position in its prosodic word: (1, 0), (2, 0), (2, 1) ... (4+, 3)
    "phrase_start": 6,  # syllables since the start of its phrase, up to 5
    "phrase_end": 6,
    "phrase_length": 4,  # 1-3, 4-6, 7-9, or more
    "phrase_place": 4,  # its phrase in the breath group: alone, first, inside, last
    "clause_start": 8,
    "clause_end": 8,
    "third": 3,  # of its clause
    "eighth": 8,
    "clause_place": 4,  # alone, first, inside, last
    "clause_length": 6,  # 1-4, 5-8 ... 21 or more
    "stress": 2,  # whether it begins a prosodic word of several syllables
    "sentence_place": 4,  # its clause in the sentence: alone, first, inside, last
}
_CLAUSE = Break.BREATH + 1
_SOUND_COLUMNS = ("initial", "final", "initial_class", "final_class")


@dataclass(frozen=True)
class SoundClasses:
    """For each value of a column, the sounds that have it. "-" is the absent initial."""

    initial: tuple[str, ...] = tuple(initial or "-" for initial in INITIALS)
    final: tuple[str, ...] = FINALS
    initial_class: tuple[str, ...] = (
        "-", "m n l r", "b d g", "p t k", "j zh z", "q ch c", "f h x sh s",
    )  # fmt: skip
    final_class: tuple[str, ...] = (
        "a ia ua", "o e io uo ie ve er", "i v ii iii", "u", "ai ei uai uei", "ao ou iao iou",
        "an ian uan van", "en in uen vn", "ang eng iang ing iong uang ueng ong",
    )  # fmt: skip

    def __post_init__(self) -> None:
        for name in _SOUND_COLUMNS:
            if len(getattr(self, name)) != COLUMNS[name]:
                raise ValueError(f"the list of {name} values has the wrong length")

    @cached_property
    def _rows(self) -> dict[str, tuple[int, ...]]:
        return {}

    def row(self, reading: str) -> tuple[int, ...]:
        """The first seven columns, which depend on the reading alone."""
        if reading not in self._rows:
            parts = split(reading)
            sounds = (parts.initial or "-", parts.final) * 2
            values = [
                _group_of(sound, getattr(self, name))
                for name, sound in zip(_SOUND_COLUMNS, sounds, strict=True)
            ]
            voiced = parts.initial in VOICED_INITIALS
            self._rows[reading] = (*values, parts.tone - 1, voiced, parts.is_erhua)
        return self._rows[reading]


def _group_of(sound: str, groups: Sequence[str]) -> int:
    """The number of the group that holds `sound`; the first, if the model does not know it."""
    return next((number for number, group in enumerate(groups) if sound in group.split()), 0)


CLASSES = SoundClasses()
COLUMN_NUMBERS = {name: number for number, name in enumerate(COLUMNS)}


class Context:
    """The table, with a row for each syllable of one sentence or of a whole corpus."""

    def __init__(self, syllables: Sequence[TextSyllable], classes: SoundClasses = CLASSES) -> None:
        self.syllables = tuple(syllables)
        levels = [_CLAUSE if s.ends_clause else min(s.break_level, Break.BREATH) for s in syllables]
        words, phrases, groups, clauses = (
            _runs(levels, level) for level in (Break.WORD, Break.PHRASE, Break.BREATH, _CLAUSE)
        )
        sentences = _runs([syllable.break_level for syllable in syllables], Break.SENTENCE)
        rows = [
            classes.row(syllable.pinyin) + _structure(syllable, *places)
            for syllable, *places in zip(
                syllables, words, phrases, groups, clauses, sentences, strict=True
            )
        ]
        cells = np.frombuffer(b"".join(map(bytes, rows)), np.uint8)  # faster than from tuples
        self.table: Ints = cells.astype(np.intp).reshape(len(rows), len(COLUMNS))
        # Each syllable's position in its clause, from 0, and the length of that clause.
        places = np.array(clauses, dtype=np.intp).reshape(-1, 2)
        self.position: Ints = places[:, 0]
        self.length: Ints = places[:, 1]

    def __len__(self) -> int:
        return len(self.syllables)

    def __getitem__(self, column: str) -> Ints:
        return self.table[:, COLUMN_NUMBERS[column]]

    @property
    def clause(self) -> Ints:
        """The number of each syllable's clause."""
        return np.asarray(np.cumsum(self.position == 0) - 1)

    @property
    def progress(self) -> Floats:
        """Each syllable's middle as a share of its clause."""
        return (self.position + 0.5) / self.length

    def clauses(self) -> list[slice]:
        starts = np.flatnonzero(self.position == 0).tolist()
        return [slice(start, start + int(self.length[start])) for start in starts]

    def neighbour(self, column: str, offset: int) -> Ints:
        """A column `offset` syllables on. Beyond the clause it has one further value."""
        place = self.position + offset
        values = self[column].take(np.arange(len(self)) + offset, mode="clip")
        return np.where((place >= 0) & (place < self.length), values, COLUMNS[column])


def _runs(levels: Sequence[int], level: int) -> list[tuple[int, int]]:
    """(position, length) of each syllable in the units that breaks of `level` or more end."""
    places: list[tuple[int, int]] = []
    for end, found in enumerate(levels, 1):
        if found >= level or end == len(levels):
            length = end - len(places)
            places += [(position, length) for position in range(length)]
    return places


def _place(is_first: bool, is_last: bool) -> int:
    return (0 if is_last else 1) if is_first else (3 if is_last else 2)


def _structure(syllable: TextSyllable, *places: tuple[int, int]) -> tuple[int, ...]:
    """The columns from "break" on."""
    (in_word, word), (in_phrase, phrase), (in_group, group), (in_clause, clause) = places[:4]
    in_sentence, sentence = places[4]
    capped = min(word, 4)
    slot = capped - 1 if in_word == word - 1 else min(in_word, 2)
    return (
        3 if in_clause == clause - 1 else min(syllable.break_level, 2),
        in_group == group - 1,
        _place(syllable.word_position == 0, syllable.word_position == syllable.word_length - 1),
        min(syllable.word_length, 4) - 1,
        capped * (capped - 1) // 2 + slot,
        min(in_phrase, 5),
        min(phrase - 1 - in_phrase, 5),
        min((phrase - 1) // 3, 3),
        _place(in_phrase == in_group, phrase - in_phrase == group - in_group),
        min(in_clause, 7),
        min(clause - 1 - in_clause, 7),
        3 * in_clause // clause,
        (8 * in_clause + 4) // clause,
        _place(in_clause == 0, in_clause == clause - 1),
        min((clause - 1) // 4, 5),
        in_word == 0 and word > 1,
        _place(in_clause == in_sentence, clause - in_clause == sentence - in_sentence),
    )
