"""What the attempts add up to: by tone, by pair of tones and by word, and as a table."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from itertools import pairwise
from typing import NamedTuple

from textproc.pinyin import tone_marked
from tts_app.practice.history import DrillWord, Mark, PastAttempt

_LATEST_TRIES = 5  # of a word, which decide whether it is weak
_COLUMNS = (
    *("time", "drill", "word", "meaning", "syllable", "pinyin", "tone", "heard", "right"),
    "sounded_like",
)


class RightShare(NamedTuple):
    right: int = 0
    tries: int = 0

    @property
    def wrong(self) -> int:
        return self.tries - self.right

    def plus(self, is_right: bool) -> "RightShare":
        return RightShare(self.right + is_right, self.tries + 1)


def tone_tallies(attempts: Iterable[PastAttempt]) -> dict[tuple[int, ...], RightShare]:
    """For each tone as it is said, and for each two in a row. 你好 is the pair of third tones."""
    tallies: defaultdict[tuple[int, ...], RightShare] = defaultdict(RightShare)
    for attempt in attempts:
        for group in (*zip(attempt.marks), *pairwise(attempt.marks)):
            # Another syllable is no fault of the tone.
            if all(mark.right is not None and not mark.sounded_like for mark in group):
                tones = _tones_of(group)
                tallies[tones] = tallies[tones].plus(all(mark.right for mark in group))
    return dict(tallies)


def _tones_of(group: Sequence[Mark]) -> tuple[int, ...]:
    if len(group) == 2 and all(mark.lexical.endswith("3") for mark in group):
        return 3, 3
    return tuple(int(mark.pinyin[-1]) for mark in group)


def weak_words(attempts: Iterable[PastAttempt]) -> list[tuple[DrillWord, RightShare]]:
    """Those that were wrong in a third or more of their latest tries, the weakest first."""
    tries: defaultdict[tuple[str, str], list[PastAttempt]] = defaultdict(list)
    for attempt in attempts:
        if attempt.is_right is not None:
            tries[attempt.word.text, attempt.word.readings].append(attempt)
    latest = (own[-_LATEST_TRIES:] for own in tries.values())
    tallies = (
        (own[-1].word, RightShare(sum(bool(a.is_right) for a in own), len(own))) for own in latest
    )
    weak = [(word, tally) for word, tally in tallies if 3 * tally.wrong >= tally.tries]
    return sorted(weak, key=lambda pair: (pair[1].right / pair[1].tries, -pair[1].wrong))


def history_rows(attempts: Iterable[PastAttempt]) -> Iterator[Sequence[str | int | None]]:
    """A header, and a row for each syllable of each attempt, in local time."""
    yield _COLUMNS
    for time_s, drill, word, marks in attempts:
        opening = f"{datetime.fromtimestamp(time_s):%Y-%m-%d %H:%M:%S}", drill, word.text
        for number, (_, pinyin, heard, right, other) in enumerate(marks, 1):
            said = (
                tone_marked(pinyin),
                int(pinyin[-1]),
                heard,
                None if right is None else int(right),
            )
            yield (*opening, word.meaning, number, *said, other)
