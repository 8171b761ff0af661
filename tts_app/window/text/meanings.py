"""What the word under the pointer means."""

from collections.abc import Sequence
from contextlib import suppress

from resources.errors import YiyangError
from textproc.pinyin import tone_marked
from textproc.sentence import Sentence, TextSyllable
from textproc.vocabulary.lists import list_lines
from textproc.vocabulary.meanings import meaning_of
from tts_app.project.content import Project
from tts_app.speech.engine import sentences_of, user_dictionary


def meaning_at(project: Project, place: int) -> str:
    """The word and its reading, and under them its meaning; "" if none is known."""
    with suppress(YiyangError):
        sentence = next(sentences_of(project, user_dictionary(), place), None)
        if sentence and (entry := sentence.entry):
            return _described(entry.word, entry.readings, entry.meaning)
        for syllables in _words_at(sentence, place) if sentence else []:
            word, readings = "".join(s.hanzi for s in syllables), [s.lexical for s in syllables]
            if meaning := _own_meaning(project, word) or meaning_of(word, readings):
                return _described(word, readings, meaning)
    return ""


def _words_at(sentence: Sentence, place: int) -> list[Sequence[TextSyllable]]:
    """The word there, and then its ever shorter parts, as a dictionary has 个 but not 三个."""
    syllables = sentence.syllables
    there = next((i for i, s in enumerate(syllables) if s.span[0] <= place < s.span[1]), None)
    if there is None or syllables[there].phones:
        return []
    first = there - syllables[there].word_position
    last = first + syllables[there].word_length
    parts = (syllables[a:b] for a in range(first, there + 1) for b in range(there + 1, last + 1))
    return sorted(parts, key=len, reverse=True)


def _own_meaning(project: Project, word: str) -> str:
    """The teacher's, if the lesson has a list with this word."""
    entries = (line.entry for line in list_lines(project.text)) if project.is_list else ()
    return next((entry.meaning for entry in entries if entry and entry.word == word), "")


def _described(word: str, readings: Sequence[str], meaning: str) -> str:
    return meaning and f"{word}  {' '.join(map(tone_marked, readings))}\n{meaning}"
