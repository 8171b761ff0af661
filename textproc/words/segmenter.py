"""Words as jieba cuts them, given the lexicon's words, the user's, and names and numerals."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from textproc.lexicon.entries import (
    ERHUA,
    LexiconEntry,
    ListedWords,
    character,
    listed_readings,
    look_up,
    surnames,
)
from textproc.lexicon.libraries import tokenizer
from textproc.normalise.numerals import numeral_words
from textproc.tokens import Token, is_hanzi, symbols_of
from textproc.words.unlisted import DIGITS, UNLISTED, unlisted_words

OwnWords = Mapping[str, LexiconEntry]
_NONE: OwnWords = {}
_RARE_COST = 14.5
_ALSO_MEASURES = frozenset("把对回只间所双副起本部")  # when they follow a numeral


class Word(NamedTuple):
    start: int  # the index of its first token
    text: str  # one symbol for each token
    tag: str
    readings: tuple[str, ...] = ()  # as the lexicon gives them
    whole_tag: str = ""  # the tag of a longer word that goes on after this part of it


def segment(tokens: Sequence[Token], own: OwnWords = _NONE) -> list[Word]:
    """Words that cover all the tokens. Long compounds come in their parts."""
    text = symbols_of(tokens)
    words: list[Word] = []
    free = i = 0
    while i < len(tokens):
        token = tokens[i]
        if not token.word_tokens and character(token.symbol).readings:
            i += 1
            continue
        words += _free_words(text[free:i], free, own)
        free = i + (token.word_tokens or 1)
        if token.word_tokens and is_hanzi(token.symbol):
            words.append(_fixed_word(text[i:free], i))
        else:
            words.append(Word(i, text[i:free], "x" if token.readings else "w"))
        i = free
    words += _free_words(text[free:], free, own)
    for i in reversed(range(1, len(words))):
        if words[i].text in ("了", "着") and words[i - 1].tag == "n":
            words[i - 1 : i] = _verb_apart(words[i - 1])
    for i in range(1, len(words)):
        if words[i - 1].tag == "m" and words[i].text in _ALSO_MEASURES:
            words[i] = words[i]._replace(tag="q")
        elif words[i - 1].readings[1:] == (ERHUA,) and len(words[i].text) == 1:
            is_place = i > 1 and words[i - 2].text in ("在", "到", "去", "来")
            if not is_place:
                words[i - 1 : i + 1] = _child_apart(words[i - 1], words[i])
    return words


def _verb_apart(noun: Word) -> list[Word]:
    """Before 了, a rare noun that ends in a polyphone is likelier two words: 球 弹了回来."""
    entry, first = look_up(noun.text), look_up(noun.text[0]) or UNLISTED
    is_rare = len(noun.text) == 2 and entry is not None and entry.cost >= _RARE_COST
    if not is_rare or len(character(noun.text[1]).readings) < 2 or noun.text[1] in "子头儿":
        return [noun]
    return [Word(noun.start, noun.text[0], first.tag), Word(noun.start + 1, noun.text[1], "v")]


def _child_apart(rhotic: Word, following: Word) -> list[Word]:
    """A 儿 that makes a word with the next character is no suffix: 那儿时 is 那 and 儿时."""
    child, host = "儿" + following.text, look_up(rhotic.text[0]) or UNLISTED
    if not (entry := look_up(child)):
        return [rhotic, following]
    apart = Word(rhotic.start + 1, child, entry.tag, listed_readings(child, entry))
    return [Word(rhotic.start, rhotic.text[0], host.tag), apart]


def _fixed_word(text: str, start: int) -> Word:
    entry = look_up(text) or UNLISTED
    if text not in ("分", "点") and not text.strip(DIGITS + "十百千万亿点第负分之"):
        return Word(start, text, "m")
    return Word(start, text, entry.tag, listed_readings(text, entry))


def _free_words(text: str, start: int, own: OwnWords) -> list[Word]:
    words = []
    for word, entry in _best_path(text, own) if text else ():
        parts = _parts(word, entry) if len(word) > 3 and word not in own else ((word, entry),)
        for number, (part, (_, tag, readings)) in enumerate(parts, 1):
            words.append(Word(start, part, tag, readings, entry.tag if number < len(parts) else ""))
            start += len(part)
    return words


def path_cost(text: str) -> float:
    """How unlikely the text is as words."""
    return sum(entry.cost for _, entry in _best_path(text))


def _best_path(
    text: str, own: OwnWords = _NONE, *, must_split: bool = False
) -> list[tuple[str, LexiconEntry]]:
    """The likeliest words of the text with their entries, from listed and unlisted candidates."""
    characters = [character(hanzi) for hanzi in text]
    lasts: dict[int, list[int]] = tokenizer(ListedWords()).get_DAG(text)  # of each start's words
    entries: dict[str, LexiconEntry] = {}
    for start, found in lasts.items():
        if not found or found[0] != start:
            found.insert(0, start)
        if must_split and start == 0 and len(found) > 1 and found[-1] == len(text) - 1:
            found.pop()
        for last in found:
            word = text[start : last + 1]
            entries.setdefault(word, look_up(word) or UNLISTED)
        for end, entry in () if must_split else unlisted_words(text, characters, start):
            word = text[start:end]
            if entry.tag == "m":
                found.remove(start)  # or 十一个 would be 十 and the common word 一个
            if entry.cost < entries.setdefault(word, entry).cost:
                entries[word] = entry
            found.append(end - 1)
    for word, entry in own.items():
        start = -1
        while (start := text.find(word, start + 1)) >= 0:
            entries[word] = entry
            lasts[start].append(start + len(word) - 1)
    route: dict[int, tuple[float, int]] = {}
    tokenizer({word: entry.probability for word, entry in entries.items()}).calc(text, lasts, route)
    path, start = [], 0
    while start < len(text):
        word = text[start : route[start][1] + 1]
        entry = own.get(word) or look_up(word) or entries[word]
        path.append((word, entry._replace(readings=listed_readings(word, entry))))
        start += len(word)
    return path


@lru_cache(maxsize=4096)
def _parts(word: str, entry: LexiconEntry) -> tuple[tuple[str, LexiconEntry], ...]:
    """A word of four or more characters in the parts that may be prosodic words."""
    if (entry.tag == "m" and not entry.readings) or (word[1:3] == "分之" and len(word) == 4):
        return tuple((part, entry) for part in numeral_words(word))
    path = _best_path(word, must_split=True)
    singles = sum(len(part) == 1 for part, _ in path)
    is_name = entry.tag in ("nr", "nz", "ns")
    if singles and (entry.tag in ("i", "z", "nr") or (is_name and singles > 1)):
        return ((word, entry),)
    if ERHUA in entry.readings or (len(word) == 4 and singles > 1):
        return ((word, entry),)
    parts: list[tuple[str, LexiconEntry]] = []
    for part, part_entry in path:
        start = sum(len(earlier) for earlier, _ in parts)
        if entry.readings:
            part_entry = part_entry._replace(readings=entry.readings[start : start + len(part)])
        parts += _parts(part, part_entry) if len(part) > 3 else [(part, part_entry)]
    return tuple(parts)


@lru_cache(maxsize=4096)
def inner_lengths(word: str, tag: str) -> tuple[int, ...]:
    """The lengths of a word's immediate parts: (2, 1) for 展览馆 and (1, 2) for 纸老虎."""
    if len(word) == 3 and tag == "nr" and word[0] in surnames():
        return 1, 2
    if len(word) == 4 and tag in ("i", "z"):
        return 2, 2
    if len(word) < 3 or tag == "m":
        return (len(word),)
    return tuple(len(part) for part, _ in _best_path(word, must_split=True))
