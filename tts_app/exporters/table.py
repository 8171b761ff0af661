"""CSV that Excel opens correctly and never runs."""

import csv
import io
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from prosody.plan import CONTOUR_POINTS
from textproc.pinyin import tone_marked
from tts_app.results import result
from tts_app.speech.timeline import Placed

Row = Sequence[str | float | None]
_COLUMNS = (
    *("sentence", "span_start", "span_end", "hanzi", "lexical", "pinyin", "tone", "break"),
    *("start_s", "end_s", "voiced_start_s", "voiced_end_s", "loudness_db", "state", "code"),
    *(f"f0_hz_{point}" for point in range(1, CONTOUR_POINTS + 1)),
    *("language", "phones"),
)


def csv_lines(rows: Iterable[Row]) -> Iterator[str]:
    yield "\ufeff"  # without it, Excel reads UTF-8 in the system's old code page
    for row in rows:
        line = io.StringIO()
        csv.writer(line).writerow(_inert(cell) if isinstance(cell, str) else cell for cell in row)
        yield line.getvalue()


def _inert(text: str) -> str:
    opening = unicodedata.normalize("NFKC", text).lstrip()
    return "'" + text if opening.startswith(("=", "+", "-", "@")) else text


def syllable_table(timeline: Iterable[Placed]) -> Iterator[str]:
    return csv_lines(_rows(timeline))


def _rows(timeline: Iterable[Placed]) -> Iterator[Row]:
    """Pinyin has tone marks, since Excel turns "jun1" into the first of June."""
    yield _COLUMNS
    for number, placed in enumerate((p for p in timeline if p.plan.syllables), 1):
        for planned in placed.plan.syllables:
            said = result(planned, placed.start_s)
            yield (
                *(number, *said.span, said.hanzi, tone_marked(said.lexical)),
                *(tone_marked(said.pinyin), planned.syllable.tone, said.break_level),
                *(said.start_s, said.end_s, *said.voiced_s, said.loudness_db),
                *(said.state, said.code, *said.f0_hz, said.language, " ".join(said.phones)),
            )
