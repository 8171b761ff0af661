"""Taiwan's readings, where CC-CEDICT marks them as different."""

from collections.abc import Sequence

from textproc.lexicon.entries import taiwan_readings
from textproc.tokens import Token
from textproc.words.segmenter import Word

_ONLY_ALONE = "和"  # hàn is the conjunction


def in_taiwan(
    readings: Sequence[tuple[str, ...]], tokens: Sequence[Token], words: Sequence[Word]
) -> list[tuple[str, ...]]:
    """The readings changed to Taiwan's, by word or else by character. The user's own stay."""
    table, changed = taiwan_readings(), list(readings)
    for word in words:
        size = len(word.text)
        found = [
            table.get(hanzi + "".join(readings[place]), readings[place])
            if size == 1 or hanzi not in _ONLY_ALONE
            else readings[place]
            for place, hanzi in enumerate(word.text, word.start)
        ]
        for length in range(2, size + 1):
            for start in range(size - length + 1):
                if listed := table.get(word.text[start : start + length]):
                    found[start : start + length] = [(reading,) for reading in listed]
        for place, reading in enumerate(found, word.start):
            changed[place] = tokens[place].readings or reading
    return changed
