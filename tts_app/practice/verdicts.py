"""Which tones of a recording were wrong."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from prosody.arrays import Floats
from resources.errors import InputError
from resources.sound_files import read_sound
from textproc.sentence import Span, TextSyllable
from textproc.typed_pinyin import parse_pinyin
from tts_app.practice.advice import advice_for
from tts_app.speech.engine import Engine
from tts_app.speech.words import language_of

if TYPE_CHECKING:
    from prosody.tone_check.heard_tones import Hearing


@dataclass(frozen=True)
class Verdict:
    """On one syllable. `heard` and `right` are None for English, or where it cannot be told."""

    hanzi: str
    pinyin: str  # as it should be said, after sandhi
    heard: int | None  # 1 to 4, or 5 for the neutral tone
    right: bool | None
    advice: str
    span: Span  # in the text
    start_s: float  # in the recording
    end_s: float
    language: str = "zh"  # or "en", whose `pinyin` is only the nearest
    sounded_like: str = ""  # another syllable that was said in its place, without a tone


def verdicts_on_file(recording: Path, engine: Engine) -> tuple[Verdict, ...]:
    """A verdict on each syllable of the engine's text, in a sound file of someone saying it."""
    from prosody.alignment.aligner import MAX_SYLLABLES  # scipy takes a while to load
    from prosody.alignment.frames import MAX_RECORDING_S

    text, sentences = engine.project.text, engine.sentences()
    # One over the limit is enough to be refused.
    syllables = list(islice((s for one in sentences for s in one.syllables), MAX_SYLLABLES + 1))
    is_letters = all(s.hanzi.isascii() and s.hanzi.isalpha() for s in syllables)
    if is_all_english(syllables) or (syllables and is_letters and not parse_pinyin(text)):
        raise InputError("no_tones_to_check")
    return verdicts_on(
        hear_recording(*read_sound(recording, MAX_RECORDING_S), syllables), syllables
    )


def is_all_english(syllables: Sequence[TextSyllable]) -> bool:
    return bool(syllables) and all(syllable.phones for syllable in syllables)


def hear_recording(samples: Floats, rate_hz: int, syllables: Sequence[TextSyllable]) -> "Hearing":
    """`samples` is (n,) or (n, channels)."""
    from prosody.tone_check.heard_tones import hear

    if not syllables:
        raise InputError("nothing_to_say")
    return hear(samples, rate_hz, syllables)


def verdicts_on(hearing: "Hearing", syllables: Sequence[TextSyllable]) -> tuple[Verdict, ...]:
    from prosody.alignment.frames import FRAME_S
    from prosody.tone_check.heard_tones import judge

    times_s = (hearing.spans * FRAME_S).round(2).tolist()
    verdicts = []
    for s, judged, (start_s, end_s) in zip(
        syllables, judge(hearing, syllables), times_s, strict=True
    ):
        heard, right, other = (None, None, "") if s.phones else judged
        advice = advice_for(s, heard, right, other, is_said=start_s < end_s)
        verdicts.append(
            Verdict(
                s.hanzi,
                s.pinyin,
                heard,
                right,
                advice,
                s.span,
                start_s,
                end_s,
                language_of(s),
                other,
            )
        )
    return tuple(verdicts)


def score_of(verdicts: Sequence[Verdict]) -> tuple[int, int]:
    """How many tones were right, and how many there are. English has none."""
    return sum(v.right is True for v in verdicts), sum(v.language == "zh" for v in verdicts)
