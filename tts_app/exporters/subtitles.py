"""SRT and WebVTT: one cue a sentence, and long sentences split at their strongest breaks."""

import html
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from prosody.plan import PlannedSyllable
from textproc.sentence import Sentence, TextSyllable
from tts_app.speech.timeline import Placed
from tts_app.speech.words import spoken_text

MAX_CUE_SYLLABLES = 20
_OPENERS = "“‘「『（(《〈【["
_INSIDE_A_WORD = re.compile(r"[A-Za-z0-9][-'’._&]?[A-Za-z0-9]")


def srt(timeline: Iterable[Placed]) -> Iterator[str]:
    for number, (start_s, end_s, words) in enumerate(_cues(timeline), 1):
        # SRT has no escapes, so what a player would take as a tag gets full-width brackets.
        words = words.translate(str.maketrans("<>", "＜＞")).replace("{\\", "｛\\")
        yield f"{number}\n{_time(start_s, ',')} --> {_time(end_s, ',')}\n{words}\n\n"


def webvtt(timeline: Iterable[Placed]) -> Iterator[str]:
    yield "WEBVTT\n\n"
    for start_s, end_s, words in _cues(timeline):
        yield f"{_time(start_s, '.')} --> {_time(end_s, '.')}\n{html.escape(words, False)}\n\n"


def _cues(timeline: Iterable[Placed]) -> Iterator[tuple[float, float, str]]:
    for placed in timeline:
        if not placed.plan.syllables:
            continue
        sentence, groups = placed.plan.sentence, _split(placed.plan.syllables, placed.plan.sentence)
        if sentence.is_meaning:
            first, last = placed.syllables()[0], placed.syllables()[-1]
            yield first.start_s, last.end_s, sentence.spoken.strip()
            continue
        starts = [sentence.span[0]]
        for before, group in pairwise(groups):
            # An opening quote or bracket goes with the words that it opens.
            between = range(before[-1].syllable.span[1], group[0].syllable.span[0])
            openers = (i for i in between if (sentence.shown(i, i + 1) or " ")[0] in _OPENERS)
            starts.append(next(openers, between.stop))
        for group, start, end in zip(groups, starts, [*starts[1:], sentence.span[1]], strict=True):
            words = sentence.shown(start, end).strip()
            words = words or spoken_text([planned.syllable for planned in group])
            yield placed.start_s + group[0].start_s, placed.start_s + group[-1].end_s, words


def _can_part(before: TextSyllable, after: TextSyllable, sentence: Sentence) -> bool:
    """Not a number's syllables, which share their characters, nor those of CPU or well-known."""
    end, start = before.span[1], after.span[0]
    if end > start:
        return False
    is_english = bool(before.phones or after.phones)
    return not (is_english and _INSIDE_A_WORD.fullmatch(sentence.shown(end - 1, start + 1)))


def _split(
    syllables: Sequence[PlannedSyllable], sentence: Sentence
) -> list[Sequence[PlannedSyllable]]:
    pairs = enumerate(pairwise(planned.syllable for planned in syllables), 1)
    cuts = [i for i, (before, after) in pairs if _can_part(before, after, sentence)]
    if len(syllables) <= MAX_CUE_SYLLABLES or not cuts:
        return [syllables]

    def merit(cut: int) -> float:
        before = syllables[cut - 1].syllable
        return before.break_level + before.ends_clause - 5 * abs(cut / len(syllables) - 0.5)

    best = max(cuts, key=merit)
    return _split(syllables[:best], sentence) + _split(syllables[best:], sentence)


def _time(time_s: float, decimal_mark: str) -> str:
    seconds, milliseconds = divmod(round(time_s * 1000), 1000)
    hours, minutes = divmod(seconds // 60, 60)
    return f"{hours:02}:{minutes:02}:{seconds % 60:02}{decimal_mark}{milliseconds:03}"
