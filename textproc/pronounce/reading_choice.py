"""Each character's reading: the user's, or else the dictionaries' or the polyphone model's."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from textproc.lexicon.entries import (
    ERHUA,
    character,
    listed_readings,
    look_up,
    surnames,
    takes_erhua,
    traditional_readings,
)
from textproc.pronounce.context_rules import reading_in_context
from textproc.pronounce.polyphones import case_of, doubted_words, scores
from textproc.tokens import Token, symbols_of
from textproc.words.segmenter import Word, inner_lengths

_ALONE = {"的": "de5", "谁": "shui2"}  # too common to ask about, and a matter of taste
_SURE_LEAD = 2.0  # in log odds over the next reading
_BEFORE_SURNAME = ("姓", "老", "小")
_WITHOUT_ERHUA = ("w", "x", "r", "p", "c", "cc", "u", "vh", "vs", "m", "nr")


class Proposal(NamedTuple):
    index_of_word: int
    place: int
    reading: str  # "" if nothing speaks for one
    is_settled: bool


def choose_readings(
    tokens: Sequence[Token], words: Sequence[Word]
) -> tuple[list[tuple[str, ...]], set[int]]:
    """The syllables of each token, and the places of those that were a close call.

    A silent token has none, and a suffixed 儿 has `ERHUA`.
    """
    readings, text, doubtful = [token.readings for token in tokens], symbols_of(tokens), set()
    for index, place, reading, is_settled in proposals(tokens, words):
        if not is_settled and (
            not reading or len(words[index].text) == 1 or words[index].text in doubted_words()
        ):
            found = scores(text[place], case_of(text, words, index, place, reading))
            reading = max(found, key=found.__getitem__)
            if sum(score > found[reading] - _SURE_LEAD for score in found.values()) > 1:
                doubtful.add(place)
        readings[place] = (reading,)
    return readings, doubtful


def proposals(tokens: Sequence[Token], words: Sequence[Word]) -> Iterator[Proposal]:
    """What rules and dictionaries say of each character that has no reading yet."""
    for index, word in enumerate(words):
        if word.tag in ("w", "x"):
            continue
        if word.text in _ALONE and not tokens[word.start].readings:
            yield Proposal(index, word.start, _ALONE[word.text], True)
            continue
        surname = _surname_readings(words, index)
        proposed = (
            [*surname, *[""] * (len(word.text) - len(surname))]
            if surname
            else _word_readings(words, index)
        )
        for place, reading in enumerate(proposed, word.start):
            token = tokens[place]
            choices = character(token.symbol).readings
            if token.readings or not choices:
                continue
            if (
                token.text != token.symbol
                and len(word.text) == 1
                and token.text in traditional_readings()
            ):
                yield Proposal(index, place, traditional_readings()[token.text], True)
            elif (
                len(choices) == 1 or reading == ERHUA or (reading and (surname or word.tag == "m"))
            ):
                yield Proposal(index, place, reading or choices[0], True)
            else:
                yield Proposal(index, place, reading, False)


def _word_readings(words: Sequence[Word], index: int) -> Sequence[str]:
    """A reading for each character of `words[index]`, or "" where none is settled yet."""
    word = words[index]
    if word.text == "儿" and index:
        host = words[index - 1]
        if host.tag not in _WITHOUT_ERHUA and takes_erhua(host.text[-1]):
            return [ERHUA]
    return reading_in_context(words, index) or word.readings or _from_parts(word.text, word.tag)


def _surname_readings(words: Sequence[Word], index: int) -> tuple[str, ...]:
    word = words[index]
    if word.tag == "nr" and not word.readings:
        return surnames().get(word.text[:2]) or surnames().get(word.text[0], ())
    if not (readings := surnames().get(word.text, ())):
        return ()
    has_title = index + 1 < len(words) and (
        words[index + 1].tag == "nt" or words[index + 1].text in ("某", "氏", "姓")
    )
    return readings if has_title or (index and words[index - 1].text in _BEFORE_SURNAME) else ()


def _from_parts(text: str, tag: str) -> list[str]:
    """Readings for a word that no dictionary spells, from its parts and its suffix."""
    if len(text) == 1:
        return [""]
    readings: list[str] = []
    for length in inner_lengths(text, tag):
        part = text[len(readings) : len(readings) + length]
        readings += listed_readings(part, look_up(part)) or [""] * length
    if tag == "m":
        return [character(hanzi).readings[0] if character(hanzi).readings else "" for hanzi in text]
    if tag not in ("nr", "nz", "ns"):
        if "儿" in text[1:] and not readings[place := text.index("儿", 1)]:
            readings[place] = ERHUA
        if text[-1] == "子" and tag == "n" and not readings[-1]:
            readings[-1] = "zi5"
    return readings
