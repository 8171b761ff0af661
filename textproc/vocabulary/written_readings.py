"""Finding a word's pinyin among the other things on its line, with or without tones."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from textproc.pinyin import is_pinyin, split
from textproc.sentence import Span
from textproc.tokens import HANZI
from textproc.typed_pinyin import parse_pinyin
from textproc.typed_zhuyin import parse_zhuyin
from textproc.vocabulary.meanings import Readings, readings_meant, simplified
from textproc.words.readings import readings_of

_LETTERS = "A-Za-zÀ-ÖØ-öø-ɡḀ-ỿ\u0300-\u036fＡ-Ｚａ-ｚ"
_TOKEN = re.compile(f"(?:(?:[uU]:|[{_LETTERS}])+[0-5]?)+|[ㄅ-ㄩ˙][ㄅ-ㄩˊˇˋ˙ˉ]*")
# What may stand between two syllables. Pleco writes bang1//mang2.
_JOINT = re.compile(r"[\s'’‘·•\-/.…,，、!！?？()（）]*")
_LONGEST_SYLLABLE = len("zhuangr4")
_MOST_TOKENS = 60


class WrittenReading(NamedTuple):
    span: Span
    readings: Readings  # with the tone 5 wherever none is written
    has_tones: bool


def find_reading(word: str, text: str, *, is_whole: bool = False) -> WrittenReading | None:
    """The stretch of `text` that is best taken as the word's reading.

    Letters without tones count only if they are what a dictionary has, as they may be English.
    A cell that `is_whole` is known to be the reading.
    """
    hanzi = HANZI.findall(simplified(word))
    tokens = list(islice(_TOKEN.finditer(text), _MOST_TOKENS))
    untoned = None
    for first in range(len(tokens)):
        for last in range(first, min(first + len(hanzi) + 1, len(tokens))):
            if last > first and not _JOINT.fullmatch(
                text, tokens[last - 1].end(), tokens[last].start()
            ):
                break
            written = [token[0] for token in tokens[first : last + 1]]
            known, readings = max(_readings_in(written, hanzi), default=(0, ()))
            span = tokens[first].start(), tokens[last].end()
            has_tones = bool(re.search(r"[^A-Za-zü:]", "".join(written)))
            # A teacher may give a reading that no dictionary has, but not in the midst of English.
            is_trusted = is_whole or (has_tones and (first == 0 or 2 * known >= len(hanzi)))
            is_trusted &= known > 0 or len(hanzi) == 1  # or it is another word's
            if readings and has_tones and is_trusted:
                return WrittenReading(span, readings, True)
            if readings and not untoned and (is_trusted or known == len(hanzi)):
                untoned = WrittenReading(span, readings, False)
    return untoned


def stray_pinyin(text: str) -> Span | None:
    """The span of the pinyin with tones that `text` starts with, whatever word it is for."""
    span = None
    for token in islice(_TOKEN.finditer(text), _MOST_TOKENS):
        is_next = _JOINT.fullmatch(text, span[1] if span else 0, token.start())
        if not (is_next and parse_pinyin(token[0])):
            break
        span = span[0] if span else token.start(), token.end()
    return span


def with_tones(word: str, untoned: Readings, meaning: str, is_list_toned: bool) -> Readings:
    """The dictionary's tones for these syllables; none if the usual reading should be taken.

    Where the other words have tone marks, their absence means the neutral tone, as in 得 de.
    """
    bases = [reading[:-1] for reading in untoned]
    hanzi = HANZI.findall(simplified(word))
    if is_list_toned and len(hanzi) == 1 and untoned[0] in readings_of(hanzi[0]):
        return untoned
    for wanted in (meaning, ""):
        senses = [own for own in readings_meant(word, wanted) if _is_spelt(own, bases)]
        if len(hanzi) == 1:
            senses = [(usual,) for usual in readings_of(hanzi[0]) if (usual,) in senses]
        if senses:
            # Of 东西 dōngxī and dōngxi, the one with a neutral tone is the everyday word.
            return max(senses, key=lambda own: sum(reading[-1] == "5" for reading in own[1:]))
    toned = []
    for base in bases:
        known = readings_of(hanzi.pop(0))
        if split(base + "5").is_erhua and hanzi[:1] == ["儿"]:
            hanzi.pop(0)
        own = next((r for r in known if _is_spelt((r,), [split(base + "5").base])), None)
        toned.append(base + (own or known[0] if known else "1")[-1])
    return tuple(toned)


def _is_spelt(readings: Readings, bases: list[str]) -> bool:
    """Whether these are the syllables, where lu may stand for lü."""
    own = [reading[:-1] for reading in readings]
    return bases in (own, [base.replace("v", "u") for base in own])


def _readings_in(written: list[str], hanzi: list[str]) -> Iterator[tuple[int, Readings]]:
    """Each way to give every character a syllable, after how many of them a dictionary allows."""
    if zhuyin := parse_zhuyin(" ".join(written)):
        written = [reading.removesuffix("5") for reading in zhuyin]
    # Of the ways to reach a place in the letters and one in the word, only the best goes on.
    letters = unicodedata.normalize("NFKC", " ".join(written)).lower().replace("u:", "v")
    ways: dict[tuple[int, int], tuple[int, Readings]] = {(0, 0): (0, ())}
    for start in range(len(letters)):
        for done in range(len(hanzi)):
            if (start, done) not in ways:
                continue
            known, readings = ways[start, done]
            for end, reading in _syllables_at(letters, start):
                takes_suffix = split(reading).is_erhua and hanzi[done + 1 : done + 2] == ["儿"]
                bases = [split(reading).base]
                is_known = any(_is_spelt((own,), bases) for own in readings_of(hanzi[done]))
                way = known + is_known + takes_suffix, (*readings, reading)
                place = end + (letters[end : end + 1] == " "), done + 1 + takes_suffix
                ways[place] = max(way, ways.get(place, way))
    if found := ways.get((len(letters), len(hanzi))):
        yield found


def _syllables_at(letters: str, start: int) -> Iterator[tuple[int, str]]:
    for end in range(start + 1, min(start + _LONGEST_SYLLABLE, len(letters)) + 1):
        written = letters[start:end]
        if written[-1] == " ":
            break
        if letters[end : end + 1].isdigit():
            continue
        readings = parse_pinyin(written) or parse_pinyin(written + "5") or ()
        if len(readings) == 1:
            yield end, readings[0]
            # CC-CEDICT writes the suffix of 哪儿 apart: na3 r5.
            suffix = re.compile(r" ?r5| r\b|(?<=[1-5])r").match(letters, end)
            if suffix and is_pinyin(rhotic := f"{readings[0][:-1]}r{readings[0][-1]}"):
                yield suffix.end(), rhotic
