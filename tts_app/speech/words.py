"""Syllables as words. Each syllable of a word in Latin letters has all of it as its `hanzi`."""

from collections.abc import Sequence
from itertools import pairwise

from textproc.sentence import TextSyllable
from textproc.tokens import is_hanzi


def language_of(syllable: TextSyllable) -> str:
    return "en" if syllable.phones else "zh"


def written_words(syllables: Sequence[TextSyllable]) -> list[range]:
    """The indices of the syllables of each word in Latin letters, and of each other syllable."""
    starts = [i for i, s in enumerate(syllables) if not (i and _continues(syllables[i - 1], s))]
    return [range(start, end) for start, end in pairwise([*starts, len(syllables)])]


def spoken_text(syllables: Sequence[TextSyllable]) -> str:
    """Their characters, with each English word once and a space between two of them."""
    words = [syllables[word.start] for word in written_words(syllables)]
    text = "".join(word.hanzi for word in words[:1])
    for before, word in pairwise(words):
        is_apart = bool(before.phones and word.phones) and before.span[1] != word.span[0]
        text += " " * is_apart + word.hanzi
    return text


def _continues(before: TextSyllable, syllable: TextSyllable) -> bool:
    # The two words of 2020, "twenty twenty", share their span too.
    is_same = (before.span, before.hanzi) == (syllable.span, syllable.hanzi)
    return is_same and syllable.word_position > 0 and not is_hanzi(syllable.hanzi)
