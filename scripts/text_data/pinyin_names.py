"""The tones of names that are written in toneless pinyin, from the lexicon's words."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from text_data import sources
from text_data.word_lists import all_words, save_word_list
from textproc.english.lexicon import cmu_phones, own_spelling, section_label
from textproc.english.pinyin_names import GIVEN_NAME, SURNAME
from textproc.lexicon.entries import NEVER, character, listed_readings, look_up, surnames
from textproc.typed_pinyin import parse_pinyin

_RAREST_NAME, _RAREST_WORD, _RAREST_SURNAME = 15.5, 12.0, 8.0  # as costs
_NAME_PREFERENCE = 3.0  # what a word's cost gains by being no name


def build_pinyin_names(path: Path) -> None:
    names = {key: readings for _, key, readings in sorted(_candidates(), reverse=True)}
    for item in (item for line in sources.own_lines("pinyin_names.txt") for item in line):
        spelling, _, pinyin = item.rpartition("=")
        readings = parse_pinyin(pinyin) or ()
        names[spelling or _toneless(readings)] = readings
    # Xiao Wang and Lao Li are far commoner than the surnames 肖 and 劳.
    names |= {SURNAME + "xiao": ("xiao3",), SURNAME + "lao": ("lao3",)}
    sections = defaultdict(list)
    for key, readings in sorted(names.items()):
        sections[section_label(key)].append(" ".join([key, *readings]))
    save_word_list(path, sections)


def _candidates() -> Iterator[tuple[float, str, sources.Readings]]:
    """Each spelling with its readings, after a cost by which the commonest wins."""
    for word in all_words():
        if not (entry := look_up(word)):
            continue
        letters = [character(hanzi) for hanzi in word]
        is_name = entry.tag in ("nr", "ns", "nz")
        is_foreign = entry.tag == "nr" and all(c.transliteration_cost < NEVER for c in letters)
        is_rare = entry.cost > (_RAREST_NAME if is_name else _RAREST_WORD)
        if 1 < len(word) < 5 and not is_rare and not is_foreign and "儿" not in word:
            readings = listed_readings(word, entry) or tuple(c.readings[0] for c in letters)
            key = _toneless(readings)
            if len(key) > 4 and not cmu_phones(key) and not own_spelling(key):
                yield entry.cost + _NAME_PREFERENCE * (not is_name), key, readings
    for hanzi in map(chr, range(0x4E00, 0xA000)):
        found = character(hanzi)
        if found.surname_cost < _RAREST_SURNAME:
            readings = surnames().get(hanzi) or found.readings[:1]
            yield found.surname_cost, SURNAME + _toneless(readings), readings
        if found.given_name_cost < NEVER and found.readings:
            yield (
                found.given_name_cost,
                GIVEN_NAME + _toneless(found.readings[:1]),
                found.readings[:1],
            )


def _toneless(readings: sources.Readings) -> str:
    return "".join(reading[:-1] for reading in readings)
