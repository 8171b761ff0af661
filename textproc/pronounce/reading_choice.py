"""Each character's reading: the user's, or else the dictionaries' or the polyphone model's."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from textproc.context.network import SentenceContext
from textproc.lexicon.entries import (
    ERHUA,
    character,
    listed_readings,
    look_up,
    surnames,
    traditional_readings,
)
from textproc.pronounce.context_rules import reading_in_context
from textproc.pronounce.erhua import is_suffix, is_verb_and_child
from textproc.pronounce.interjections import interjection_readings
from textproc.pronounce.polyphones import case_of, doubted_words, known_readings, scores
from textproc.tokens import Token, symbols_of
from textproc.words.segmenter import Word, inner_lengths

_ALONE = {"的": ("de5",), "谁": ("shui2",)}  # too common to ask about, and a matter of taste
_SURE_LEAD = 2.0  # in log odds over the next reading
_PLAIN_LEAD = 4.0  # if the network so prefers what the dictionaries expect, that is taken
_BEFORE_SURNAME = ("姓", "老", "小")
_SHORT_TITLES = frozenset("总哥姐叔姨伯婶爷嫂兄董导")
_OFFICES = frozenset("工局队老")  # titles too, but 区局 and 任队 are no people


class Proposal(NamedTuple):
    index_of_word: int
    place: int
    reading: str  # "" if nothing speaks for one
    is_settled: bool


def choose_readings(
    tokens: Sequence[Token], words: Sequence[Word], context: SentenceContext
) -> tuple[list[tuple[str, ...]], set[int]]:
    """The syllables of each token, and the places of those that were a close call.

    A silent token has none, and a suffixed 儿 has `ERHUA`.
    """
    readings, text, doubtful = [token.readings for token in tokens], symbols_of(tokens), set()
    for proposal in proposals(tokens, words):
        _, place, reading, _ = proposal
        if is_open(proposal, words):
            found = _weighed(text, words, proposal, context)
            reading = max(found, key=found.__getitem__)
            if sum(score > found[reading] - _SURE_LEAD for score in found.values()) > 1:
                doubtful.add(place)
        readings[place] = (reading,)
    return readings, doubtful


def _weighed(
    text: str, words: Sequence[Word], proposal: Proposal, context: SentenceContext
) -> dict[str, float]:
    """Each reading's score: the network's, averaged with the linear model's unless it is plain."""
    index, place, proposed, _ = proposal
    hanzi = text[place]
    choices = known_readings(hanzi)
    expected = proposed or choices[0]
    network = context.reading_scores(place, hanzi, [*choices, expected])
    least = network[expected] - _PLAIN_LEAD
    if expected in choices and sum(score > least for score in network.values()) == 1:
        return {expected: 0.0}
    case = case_of(text, words, index, place, proposed)
    return {
        reading: (linear + network[reading] + case.prior(reading, choices[0])) / 2
        for reading, linear in scores(hanzi, case).items()
    }


def is_open(proposal: Proposal, words: Sequence[Word]) -> bool:
    """Whether the models are asked. The dictionaries are trusted for nearly all longer words."""
    word = words[proposal.index_of_word].text
    return not proposal.is_settled and (
        not proposal.reading or len(word) == 1 or word in doubted_words()
    )


def proposals(tokens: Sequence[Token], words: Sequence[Word]) -> Iterator[Proposal]:
    """What rules and dictionaries say of each character that has no reading yet."""
    text = symbols_of(tokens)
    for index, word in enumerate(words):
        if word.tag in ("w", "x"):
            continue
        if settled := _ALONE.get(word.text) or interjection_readings(text, word):
            for place, reading in enumerate(settled, word.start):
                if not tokens[place].readings:
                    yield Proposal(index, place, reading, True)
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
    if word.text == "儿" and is_suffix(words, index):
        return [ERHUA]
    if is_verb_and_child(words, index):
        return ["", "er2"]
    return reading_in_context(words, index) or word.readings or _from_parts(word.text, word.tag)


def _surname_readings(words: Sequence[Word], index: int) -> tuple[str, ...]:
    word = words[index]
    if word.tag == "nr" and not word.readings:
        return surnames().get(word.text[:2]) or surnames().get(word.text[0], ())
    if not (readings := surnames().get(word.text, ())):
        return ()
    is_named = _has_title(words, index) or (index and words[index - 1].text in _BEFORE_SURNAME)
    return readings if is_named else ()


def _has_title(words: Sequence[Word], index: int) -> bool:
    if index + 1 == len(words):
        return False
    title = words[index + 1]
    if title.tag == "nt" or title.text in ("某", "氏", "姓"):
        return True
    if title.text == "总":  # not in 该区总建筑面积 or 他曾总想
        counts = any(word.tag in ("n", "vn", "nt") for word in words[index + 2 : index + 3])
        return not counts and not (index and words[index - 1].tag in ("r", "rz", "ns"))
    return title.text in _SHORT_TITLES or (title.text in _OFFICES and words[index].text in "曾仇朴")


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
