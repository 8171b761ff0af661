"""The plan as programs get it: as Python objects, and as the JSON of `yiyang plan`."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from prosody.plan import PlannedSyllable
from tts_app.speech.timeline import Placed
from tts_app.speech.words import language_of


@dataclass(frozen=True, kw_only=True)
class Syllable:
    """One spoken syllable. Times are seconds in the text's audio."""

    span: tuple[int, int]  # code points of the text, end excluded
    hanzi: str  # its characters as spoken: 两 for "2"
    lexical: str  # the dictionary reading
    pinyin: str  # the reading after sandhi
    break_level: int  # 0 none, 1 prosodic word, 2 phrase, 3 breath group, 4 sentence
    start_s: float
    end_s: float
    voiced_s: tuple[float, float]
    f0_hz: tuple[float, ...]  # 16 values, spread evenly over `voiced_s`
    loudness_db: float
    state: int | None
    code: int | None
    part: int = 0  # counts the syllables that share a span, as the three of "25" do
    language: str = "zh"  # or "en", whose `lexical` and `pinyin` are only the nearest
    phones: tuple[str, ...] = ()  # of an English syllable, in ARPAbet


@dataclass(frozen=True, kw_only=True)
class Plan:
    """How a text will be spoken."""

    text: str
    spoken: str  # the text after normalisation
    duration_s: float
    syllables: tuple[Syllable, ...]


def whole_plan(text: str, timeline: Iterable[Placed]) -> Plan:
    sentences = list(timeline)
    return Plan(
        text=text,
        spoken="".join(placed.plan.sentence.spoken for placed in sentences),
        duration_s=sentences[-1].end_s if sentences else 0.0,
        syllables=tuple(result(p, s.start_s) for s in sentences for p in s.plan.syllables),
    )


def result(planned: PlannedSyllable, offset_s: float) -> Syllable:
    syllable, choice = planned.syllable, planned.choice
    return Syllable(
        span=syllable.span,
        hanzi=syllable.hanzi,
        lexical=syllable.lexical,
        pinyin=syllable.pinyin,
        break_level=int(syllable.break_level),
        start_s=round(offset_s + planned.start_s, 4),
        end_s=round(offset_s + planned.end_s, 4),
        voiced_s=(
            round(offset_s + planned.voiced_s[0], 4),
            round(offset_s + planned.voiced_s[1], 4),
        ),
        f0_hz=tuple([round(value * 100) / 100 for value in planned.f0_hz]),
        loudness_db=round(planned.loudness_db, 2),
        state=choice.state if choice else None,
        code=choice.code if choice else None,
        part=syllable.part,
        language=language_of(syllable),
        phones=syllable.phones,
    )


def json_pieces(
    text: str, timeline: Iterable[Placed], least_duration_s: float = 0
) -> Iterator[str]:
    """One line of JSON, a sentence at a time, so that a book's plan is never held whole."""
    yield f'{{"text": {_json(text)}, "syllables": ['
    spoken, duration_s, comma = [], least_duration_s, ""
    for placed in timeline:
        spoken.append(placed.plan.sentence.spoken)
        duration_s = max(duration_s, placed.end_s)
        if placed.plan.syllables:
            fields = [_fields(result(planned, placed.start_s)) for planned in placed.plan.syllables]
            yield comma + _json(fields)[1:-1]
            comma = ", "
    yield f'], "spoken": {_json("".join(spoken))}, "duration": {round(duration_s, 4)}}}\n'


def _fields(syllable: Syllable) -> dict[str, Any]:
    return {
        "span": syllable.span,
        "hanzi": syllable.hanzi,
        "lexical": syllable.lexical,
        "pinyin": syllable.pinyin,
        "break": syllable.break_level,
        "start": syllable.start_s,
        "end": syllable.end_s,
        "voiced": syllable.voiced_s,
        "f0": syllable.f0_hz,
        "loudness": syllable.loudness_db,
        "state": syllable.state,
        "code": syllable.code,
        "language": syllable.language,
        "phones": syllable.phones,
    }


def _json(value: Any) -> str:
    line = json.dumps(value, ensure_ascii=False)
    # JSON allows these three bare, but some readers end a line at them.
    for separator in "\x85\u2028\u2029":
        line = line.replace(separator, f"\\u{ord(separator):04x}")
    return line
