"""Tokens of Latin letters as English words, spelled letters, or Chinese names in pinyin."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise

from textproc.english.accent import english_token
from textproc.english.lexicon import (
    cmu_phones,
    joined,
    letter_syllables,
    own_spelling,
    own_syllables,
    own_words,
)
from textproc.english.phones import with_lesser_stress
from textproc.english.pinyin_names import anglicised, full_name_readings, name_readings
from textproc.english.words import SHORT_WORDS, with_ending, word_syllables
from textproc.normalise.latin import LETTER, latin_words
from textproc.normalise.units import any_of
from textproc.tokens import Origin, Token, as_word, merged, symbols_of

_LETTERS_IN_A_GROUP = 4  # a long code is said in groups
_LONGEST_GROUP = 6
_WORD = re.compile(
    rf"(?:[OD]'(?=[A-Z][a-z])|o'(?=clock))?[{LETTER}]+"
    rf"(?:'(?:(?i:s|t|m|d|re|ve|ll)|am|all|an)(?![{LETTER}]))?"
)
_PARTS = re.compile("[A-Z]{2,}'?s(?![a-z])|[A-Z]+(?![a-z'])|[A-Z]?[a-z']+|[A-Z]+")


@cache
def _signed_names() -> re.Pattern[str]:
    names = any_of(word for word in own_words() if not word.isalpha())
    return re.compile(rf"(?<![A-Za-z0-9/@._])(?i:{names})(?![A-Za-z0-9@/]|\.[A-Za-z])", re.ASCII)


def with_signed_names(tokens: Sequence[Token]) -> Iterator[Token]:
    """The tokens with listed names such as Node.js and K8s, before any rule reads their signs."""
    done = 0
    for match in _signed_names().finditer(symbols_of(tokens)):
        yield from tokens[done : match.start()]
        yield english_token(tokens[match.start() : match.end()], own_syllables(match[0]))
        done = match.end()
    yield from tokens[done:]


def with_words(tokens: Sequence[Token], is_english: bool) -> Iterator[Token]:
    """The tokens with readings on all words. Pinyin names are Mandarin, unless `is_english`."""
    text, words = symbols_of(tokens), list(latin_words(tokens, _WORD))
    names, shouted = _pinyin_names(text, words), _shouted(text, words)
    done = 0
    for start, word in words:
        yield from tokens[done:start]
        done = start + len(word)
        letters, name = tokens[start:done], names.get(start)
        if name and not is_english:
            yield merged(letters, Origin.NAME, name)
        elif name and not own_spelling(word) and (len(name) == 1 or not cmu_phones(word.lower())):
            yield english_token(letters, anglicised(name))
        else:
            yield from _word(letters, word, start in shouted)
    yield from tokens[done:]


def _neighbours(text: str, words: Sequence[tuple[int, str]]) -> Iterator[tuple[int, str, int, str]]:
    """The start and letters of both of each two words that only a space parts."""
    for (start, word), (next_start, following) in pairwise(words):
        if text[start + len(word) : next_start] == " ":
            yield start, word, next_start, following


def _pinyin_names(text: str, words: Sequence[tuple[int, str]]) -> dict[int, tuple[str, ...]]:
    """The readings of each word that is pinyin, by its start."""
    names = {start: name_readings(word) for start, word in words}
    taken = -1
    for start, word, next_start, following in _neighbours(text, words):
        is_capitalised = word.istitle() and following.istitle()
        if start > taken and is_capitalised and (both := full_name_readings(word, following)):
            names[start], names[next_start] = both
            taken = next_start
    return names


def _shouted(text: str, words: Sequence[tuple[int, str]]) -> set[int]:
    """The starts of words in capitals that stand beside another, which is no acronym."""
    starts = set()
    for start, word, next_start, following in _neighbours(text, words):
        pair = word.lower(), following.lower()
        has_word = any(word_syllables(w) and not own_spelling(w) for w in (word, following))
        is_phrase = has_word or word == "I" or start in starts or SHORT_WORDS.issuperset(pair)
        if word.isupper() and following.isupper() and is_phrase:
            starts |= {start, next_start}
    return starts


def _word(tokens: Sequence[Token], word: str, is_shouted: bool = False) -> list[Token]:
    """A word, or the parts of a name in camel case."""
    parts = list(_PARTS.finditer(word))
    is_listed = own_spelling(word) or (len(parts) > 1 and _is_one_name(word))
    is_plural = re.fullmatch("[A-Z]{2,}'?s", word)
    if is_listed or (len(parts) == 1 and not is_plural):
        said = word_syllables(word, is_shouted)
        if said or not (is_listed or "'" in word):
            return [english_token(tokens, said)] if said else _spelt(tokens, word)
    if ending := re.fullmatch("(.+)'[sS]|([A-Z]{2,})s", word):
        stem = ending[1] or ending[2]
        *others, last = _word(tokens[: len(stem)], stem)
        plural = english_token([last, *tokens[len(stem) :]], with_ending(last.phones, "s"))
        return [*others, plural]
    if is_listed or len(parts) == 1:
        return _spelt(tokens, word)
    said_parts = [_word(tokens[part.start() : part.end()], part[0]) for part in parts]
    # Two words make a compound, as in PowerPoint; so do a small letter and a word, as in iRobot.
    if list(map(len, said_parts)) == [1, 1] and re.fullmatch("[A-Z]?[a-z]+[A-Z][a-z]+", word):
        return [english_token(tokens, joined([part[0].phones for part in said_parts], 0))]
    return [token for part in said_parts for token in part]


def _is_one_name(word: str) -> bool:
    """Whether it is like McDonald and O'Brien, or like DON'T."""
    return bool(re.match("Ma?c[A-Z]|[OD]'|[A-Z]+'[A-Z]+$", word) and word_syllables(word))


def _spelt(tokens: Sequence[Token], word: str) -> list[Token]:
    """A token for each letter. Each has its own stress, and the last of a group the main one."""
    pairs = [(token, letter) for token, letter in zip(tokens, word, strict=True) if letter != "'"]
    size = _LONGEST_GROUP if len(pairs) <= _LONGEST_GROUP else _LETTERS_IN_A_GROUP
    result: list[Token] = []
    for start in range(0, len(pairs), size):
        *others, (last, last_letter) = pairs[start : start + size]
        group = [
            english_token([token], tuple(map(with_lesser_stress, letter_syllables(letter))))
            for token, letter in others
        ]
        result += as_word([*group, english_token([last], letter_syllables(last_letter))])
    return result
