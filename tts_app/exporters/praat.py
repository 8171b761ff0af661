"""Praat's TextGrid and PitchTier. Both state their length first, so rows wait in a spool."""

import json
import tempfile
from collections.abc import Iterable, Iterator
from typing import Any, TextIO

from prosody.plan import CONTOUR_POINTS
from textproc.english.phones import ipa
from tts_app.speech.timeline import Placed
from tts_app.speech.words import written_words


class _Spool:
    """A list of rows that is kept in a file, so that a book's rows take no memory."""

    def __init__(self, file: TextIO) -> None:
        self._file = file
        self._count = 0

    def extend(self, rows: list[Any]) -> None:
        self._file.write(json.dumps(rows) + "\n")
        self._count += len(rows)

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[Any]:
        self._file.seek(0)
        return (tuple(row) for line in self._file for row in json.loads(line))

    def __contains__(self, row: object) -> bool:
        return row in iter(self)


def textgrid(timeline: Iterable[Placed]) -> Iterator[str]:
    """The tiers "syllables" (pinyin after sandhi, or IPA) and "characters"."""
    from prosody.corpus.textgrid import textgrid_lines

    with tempfile.TemporaryFile("w+") as first, tempfile.TemporaryFile("w+") as second:
        pinyin, characters = _Spool(first), _Spool(second)
        duration_s = 0.01  # Praat refuses a grid of no length
        for placed in timeline:
            said = placed.plan.sentence.syllables
            times_s = [(round(p.start_s, 4), round(p.end_s, 4)) for p in placed.syllables()]
            labels = [ipa(s.phones) if s.phones else s.pinyin for s in said]
            pinyin.extend([(*span_s, label) for span_s, label in zip(times_s, labels, strict=True)])
            words = ((word[0], word[-1]) for word in written_words(said))
            characters.extend([(times_s[a][0], times_s[z][1], said[a].hanzi) for a, z in words])
            duration_s = max(duration_s, placed.end_s)
        yield from textgrid_lines({"syllables": pinyin, "characters": characters}, duration_s)


def pitch_tier(timeline: Iterable[Placed]) -> Iterator[str]:
    with tempfile.TemporaryFile("w+") as file:
        points = _Spool(file)
        duration_s, last_s = 0.01, -1.0
        for placed in timeline:
            for planned in placed.syllables():
                start_s, end_s = planned.voiced_s
                step_s = (end_s - start_s) / (CONTOUR_POINTS - 1)
                times_s = [round(start_s + i * step_s, 5) for i in range(CONTOUR_POINTS)]
                # Praat keeps one point a time, and a voiced join would have two.
                points.extend(
                    [p for p in zip(times_s, planned.f0_hz, strict=True) if p[0] > last_s]
                )
                last_s = times_s[-1]
            duration_s = max(duration_s, placed.end_s)
        yield 'File type = "ooTextFile"\nObject class = "PitchTier"\n\n'
        yield f"xmin = 0\nxmax = {duration_s}\npoints: size = {len(points)}\n"
        for number, (time_s, f0_hz) in enumerate(points, 1):
            yield f"points [{number}]:\n    number = {time_s}\n    value = {f0_hz:.2f}\n"
