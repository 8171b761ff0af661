"""Words that no dictionary can list: numerals, names, transliterations and doubled words."""

import re
from collections.abc import Iterator

from textproc.lexicon.entries import (
    NEVER,
    Character,
    LexiconEntry,
    listed_readings,
    look_up,
    surnames,
)

# Costs are minus log probabilities, as in the lexicon.
UNLISTED = LexiconEntry(17.0, "n", ())
_NUMERAL_COST = 9.5
_NAME_COSTS = (0.0, 6.0, 4.0)  # by the length of the given name
_RARE_GIVEN_NAME_COST = 10.5
_TRANSLITERATION_COST = 4.5
_MAX_TRANSLITERATION = 8
_REDUPLICATION_COST = 3.0
DIGITS = "〇零一二两三四五六七八九幺"
_NUMERAL = re.compile(
    f"[{DIGITS}十]分之[{DIGITS}](?![十百])"
    f"|第[{DIGITS}十百千万]+|[{DIGITS}十百千][{DIGITS}十百千万亿]*点[{DIGITS}]+(?![{DIGITS}十刻])"
    f"|(?:[{DIGITS}十百千几]|数(?=[十百千万亿]))[{DIGITS}十百千万亿几]+[多余]?"
)
# A year at school, and "one to one", which the common words 一下 and 一对 would break up.
_SET_PHRASE = re.compile(
    "[大高初研博国]一(?=[新学女男]生|[上下]?学[期年]|[上下]册|那年|时|的[时学]|年级|同学|[数化]学|语文|英语|物理"
    "|期[中末]|开[学始]|入学|军训|[寒暑]假|就|刚|[到至升][大高初研])|一对一(?!对)"
)
_SET_PHRASE_COST = 6.0
_NUMERAL_STARTS = frozenset(DIGITS + "第十百千几数")


def unlisted_words(
    text: str, characters: list[Character], start: int
) -> Iterator[tuple[int, LexiconEntry]]:
    """Where a numeral, name or doubled word that starts here could end, and at what cost."""
    first = characters[start]
    if text[start] in _NUMERAL_STARTS and (numeral := _NUMERAL.match(text, start)):
        yield numeral.end(), LexiconEntry(_NUMERAL_COST + 0.5 * len(numeral[0]), "m", ())
    pair = text[start : start + 2]
    if "一" in pair and (phrase := _SET_PHRASE.match(text, start)):
        yield phrase.end(), LexiconEntry(_SET_PHRASE_COST, "n", ())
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
        single = look_up(pair[0]) or UNLISTED
        if single.tag in ("v", "a", "n", "q", "e"):
            yield start + 2, LexiconEntry(single.cost + _REDUPLICATION_COST, single.tag, ())
        tail = text[start + 2 : start + 4]
        if len(tail) == 2 and tail[0] == tail[1] and (base := look_up(pair[0] + tail[0])):
            doubled = tuple(
                reading for reading in listed_readings(pair[0] + tail[0], base) for _ in range(2)
            )
            is_full = all(reading[-1] != "5" for reading in doubled)
            yield start + 4, LexiconEntry(base.cost + _REDUPLICATION_COST, "z", doubled * is_full)


def _given_name_cost(hanzi: str, entry: Character) -> float:
    """How unlikely the character is in a given name. Rare ones cost less: parents like them."""
    if entry.given_name_cost < NEVER:
        return entry.given_name_cost
    return _RARE_GIVEN_NAME_COST if (look_up(hanzi) or UNLISTED).cost > 12 else NEVER
