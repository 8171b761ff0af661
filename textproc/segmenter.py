"""Words by jieba's method, the likeliest path through its dictionary, with names and numerals."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from textproc.lexicon import ERHUA, NEVER, Character, LexiconEntry, character, look_up, surnames
from textproc.normalise.numerals import numeral_words
from textproc.tokens import Token, is_hanzi, symbols_of

# Costs are minus log probabilities, as in the lexicon.
_UNLISTED = LexiconEntry(17.0, "n", ())
_NUMERAL_COST = 9.5
_NAME_COSTS = (0.0, 6.0, 4.0)  # by the length of the given name
_RARE_GIVEN_NAME_COST = 10.5
_TRANSLITERATION_COST = 4.5
_MAX_TRANSLITERATION = 8
_REDUPLICATION_COST = 3.0
_DIGIT = "〇零一二两三四五六七八九幺"
_NUMERAL = re.compile(
    f"[{_DIGIT}十]分之[{_DIGIT}](?![十百])"
    f"|第[{_DIGIT}十百千万]+|[{_DIGIT}十百千][{_DIGIT}十百千万亿]*点[{_DIGIT}]+(?![{_DIGIT}十刻])"
    f"|(?:[{_DIGIT}十百千几]|数(?=[十百千万亿]))[{_DIGIT}十百千万亿几]+[多余]?"
)
_ALSO_MEASURES = frozenset("把对回只间所双副起本部")  # when they follow a numeral
_NUMERAL_STARTS = frozenset(_DIGIT + "第十百千几数")


class Word(NamedTuple):
    start: int  # the index of its first token
    text: str  # one symbol for each token
    tag: str
    readings: tuple[str, ...] = ()  # as the lexicon gives them
    whole_tag: str = ""  # the tag of a longer word that goes on after this part of it


def segment(tokens: Sequence[Token]) -> list[Word]:
    """Words that cover all the tokens. Long compounds come in their parts."""
    text = symbols_of(tokens)
    words: list[Word] = []
    free = i = 0
    while i < len(tokens):
        token = tokens[i]
        if not token.word_tokens and character(token.symbol).readings:
            i += 1
            continue
        words += _free_words(text[free:i], free)
        free = i + (token.word_tokens or 1)
        if token.word_tokens and is_hanzi(token.symbol):
            words.append(_fixed_word(text[i:free], i))
        else:
            words.append(Word(i, text[i:free], "x" if token.readings else "w"))
        i = free
    words += _free_words(text[free:], free)
    for i in range(1, len(words)):
        if words[i - 1].tag == "m" and words[i].text in _ALSO_MEASURES:
            words[i] = words[i]._replace(tag="q")
    return words


def _fixed_word(text: str, start: int) -> Word:
    entry = look_up(text) or _UNLISTED
    if text not in ("分", "点") and not text.strip(_DIGIT + "十百千万亿点第负分之"):
        return Word(start, text, "m")
    return Word(start, text, entry.tag, entry.readings)


def _free_words(text: str, start: int) -> list[Word]:
    words = []
    for word, entry in _best_path(text):
        parts = _parts(word, entry) if len(word) > 3 else ((word, entry),)
        for number, (part, (_, tag, readings)) in enumerate(parts, 1):
            words.append(Word(start, part, tag, readings, entry.tag if number < len(parts) else ""))
            start += len(part)
    return words


def path_cost(text: str) -> float:
    """How unlikely the text is as words."""
    return sum(entry.cost for _, entry in _best_path(text))


def _best_path(text: str, *, must_split: bool = False) -> list[tuple[str, LexiconEntry]]:
    characters = [character(hanzi) for hanzi in text]
    size = len(text)
    costs = [0.0] * (size + 1)
    choices = [(0, _UNLISTED)] * size
    for start in reversed(range(size)):
        words = characters[start].words
        best_end, best = start + 1, words.get(text[start]) or _UNLISTED
        least = best.cost + costs[best_end]
        options = [] if must_split else list(_unlisted_words(text, characters, start))
        if options and options[0][1].tag == "m":
            least = math.inf  # or 十一个 would be 十 and the common word 一个
        for end in range(start + 2, size + 1 - (must_split and start == 0)):
            word = text[start:end]
            if word not in words:
                break
            if entry := words[word]:
                options.append((end, entry))
        for end, entry in options:
            if (cost := entry.cost + costs[end]) <= least:
                least, best_end, best = cost, end, entry
        costs[start], choices[start] = least, (best_end, best)
    path = []
    start = 0
    while start < size:
        end, entry = choices[start]
        word = text[start:end]
        path.append((word, characters[start].words.get(word) or entry))
        start = end
    return path


def _unlisted_words(
    text: str, characters: list[Character], start: int
) -> Iterator[tuple[int, LexiconEntry]]:
    """Where a numeral, name or doubled word that starts here could end, and at what cost."""
    first = characters[start]
    if text[start] in _NUMERAL_STARTS and (numeral := _NUMERAL.match(text, start)):
        yield numeral.end(), LexiconEntry(_NUMERAL_COST + 0.5 * len(numeral[0]), "m", ())
    pair = text[start : start + 2]
    is_compound = len(pair) == 2 and pair in surnames()
    if is_compound or first.surname_cost < NEVER:
        cost, given = (8.0, start + 2) if is_compound else (first.surname_cost, start + 1)
        for length, hanzi in enumerate(characters[given : given + 2], 1):
            cost += _given_name_cost(text[given + length - 1], hanzi)
            yield given + length, LexiconEntry(cost + _NAME_COSTS[length], "nr", ())
    if first.transliteration_cost < NEVER:
        cost = _TRANSLITERATION_COST + first.transliteration_cost
        for end in range(start + 2, min(start + _MAX_TRANSLITERATION, len(text)) + 1):
            cost += characters[end - 1].transliteration_cost + 0.5
            if cost >= NEVER:
                break
            yield end, LexiconEntry(cost, "nz", ())
    if len(pair) == 2 and pair[0] == pair[1]:
        single = first.words.get(pair[0]) or _UNLISTED
        if single.tag in ("v", "a", "n", "q", "e"):
            yield start + 2, LexiconEntry(single.cost + _REDUPLICATION_COST, single.tag, ())
        tail = text[start + 2 : start + 4]
        if len(tail) == 2 and tail[0] == tail[1] and (base := look_up(pair[0] + tail[0])):
            doubled = tuple(reading for reading in base.readings for _ in range(2))
            is_full = all(reading[-1] != "5" for reading in doubled)
            yield start + 4, LexiconEntry(base.cost + _REDUPLICATION_COST, "z", doubled * is_full)


def _given_name_cost(hanzi: str, entry: Character) -> float:
    """Parents like rare characters, so one that is seldom a word may be a name unseen."""
    if entry.given_name_cost < NEVER:
        return entry.given_name_cost
    return _RARE_GIVEN_NAME_COST if (entry.words.get(hanzi) or _UNLISTED).cost > 12 else NEVER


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
