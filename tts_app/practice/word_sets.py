"""The shipped sets of words, and which of a set to practise next."""

import random
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache

from textproc.lexicon.word_lists import TEXT_DATA
from textproc.words.readings import readings_of
from tts_app.practice.history import DrillWord, PastAttempt

ROUND_WORDS = 20


@cache
def hsk_levels() -> dict[tuple[str, str], list[str]]:
    """The words that each level adds, by its standard and its number, such as ("HSK 2.0", "1")."""
    levels: dict[tuple[str, str], list[str]] = {}
    for line in (TEXT_DATA / "hsk.tsv").read_text("utf-8").splitlines()[1:]:
        standard, level, word = line.split("\t")
        levels.setdefault((standard, level), []).append(word)
    return levels


def hsk_words(standard: str, level: str) -> list[DrillWord]:
    """A single character has its commonest reading, and is left out if that has no tone."""
    texts = hsk_levels()[standard, level]
    words = [DrillWord(text, "".join(readings_of(text)[:1]) * (len(text) == 1)) for text in texts]
    # The levels are in the order of their pinyin, where like sounds would come together.
    random.Random(0).shuffle(words)
    return [word for word in words if not word.readings.endswith("5")]


def tone_pair_words() -> list[list[DrillWord]]:
    """Some words for each of the twenty pairs."""
    lines = (TEXT_DATA / "tone_pairs.txt").read_text("utf-8").splitlines()[1:]
    return [[DrillWord(text) for text in line.split()] for line in lines]


def next_round(
    words: Sequence[DrillWord], due: Iterable[DrillWord], past: Iterable[PastAttempt]
) -> list[DrillWord]:
    """The set's words that are due, and then those that have been tried least."""
    tries, waiting = Counter(attempt.word.text for attempt in past), {word.text for word in due}
    return sorted(words, key=lambda word: (word.text not in waiting, tries[word.text]))[
        :ROUND_WORDS
    ]
