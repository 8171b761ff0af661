"""The listening drill, where the learner hears a word and picks its tones."""

import random
from collections.abc import Sequence

from synthesis.speakers import SPEAKERS
from textproc.sentence import TextSyllable
from tts_app.practice.attempts import Exercise, exercise_for
from tts_app.practice.history import DrillWord, Mark
from tts_app.settings import Settings

MOST_SYLLABLES = 6


def in_random_voice(word: DrillWord, accent: str) -> Exercise:
    """A tone is learned better from many speakers than from one (Wang et al., 1999)."""
    return exercise_for(word, Settings(voice=random.choice(list(SPEAKERS)), accent=accent))


def suits_listening(syllables: Sequence[TextSyllable]) -> bool:
    return 0 < len(syllables) <= MOST_SYLLABLES and not any(s.phones for s in syllables)


def marks_for(syllables: Sequence[TextSyllable], picks: Sequence[int]) -> tuple[Mark, ...]:
    """Where sandhi changes a tone, the one that is heard and the dictionary's are both right."""
    return tuple(
        Mark(s.lexical, s.pinyin, pick, pick in (s.tone, int(s.lexical[-1])))
        for s, pick in zip(syllables, picks, strict=True)
    )
