"""Tokens of Latin letters as English words and spelled letters, with their phones."""

from collections.abc import Iterator, Sequence

from textproc.english.accent import english_token
from textproc.english.phones import with_lesser_stress
from textproc.english.words import letter_phones, word_phones
from textproc.normalise.latin import CAMEL_PARTS, latin_words
from textproc.tokens import Token, as_word

_LETTERS_IN_A_GROUP = 4


def with_english_words(tokens: Sequence[Token]) -> Iterator[Token]:
    done = 0
    for start, word in latin_words(tokens):
        yield from tokens[done:start]
        done = start + len(word)
        for part in CAMEL_PARTS.finditer(word):
            letters = tokens[start + part.start() : start + part.end()]
            if phones := word_phones(part[0]):
                yield english_token(letters, phones)
            else:
                yield from _spelt(letters, part[0])
    yield from tokens[done:]


def _spelt(tokens: Sequence[Token], word: str) -> Iterator[Token]:
    pairs = [(token, letter) for token, letter in zip(tokens, word, strict=True) if letter != "'"]
    for start in range(0, len(pairs), _LETTERS_IN_A_GROUP):
        *others, (last, letter) = pairs[start : start + _LETTERS_IN_A_GROUP]
        lesser = [english_token([t], with_lesser_stress(letter_phones(c))) for t, c in others]
        yield from as_word([*lesser, english_token([last], letter_phones(letter))])
