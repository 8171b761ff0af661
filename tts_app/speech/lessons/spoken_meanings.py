"""Saying each entry's meaning after its word."""

from dataclasses import replace

from textproc.reader import read
from textproc.sentence import Display, Sentence
from textproc.vocabulary.meanings import as_spoken

# Added to each syllable's `part`, so that no edit of the word is taken for one of its meaning.
_FIRST_PART = 1000


def meaning_sentences(word: Sentence, english: str) -> list[Sentence]:
    """They take the word's span, since the dictionary's meaning is nowhere in the text."""
    if not (word.entry and word.entry.meaning and word.syllables):
        return []
    span, sentences = (word.syllables[0].span[0], word.syllables[-1].span[1]), []
    for number, own in enumerate(
        read(as_spoken(word.entry.meaning), is_parsed=True, english=english), 1
    ):
        parts = enumerate(own.syllables, number * _FIRST_PART)
        sentences.append(
            replace(
                own,
                span=word.span,
                spoken=f" {own.spoken} ",
                syllables=tuple(
                    replace(syllable, span=span, part=part) for part, syllable in parts
                ),
                unspoken=tuple(replace(each, span=span) for each in own.unspoken),
                opens_paragraph=False,
                sequel=word.sequel,
                doubtful=frozenset(),
                speaker=word.speaker,
                display=Display(),
                is_meaning=True,
            )
        )
    return sentences
