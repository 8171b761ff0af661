"""The user's words at work: how they bear on segmentation, and where their readings apply."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from textproc.characters import tokenise_text
from textproc.english.phones import syllables_of
from textproc.lexicon.entries import ERHUA, LexiconEntry, look_up
from textproc.pinyin import is_pinyin
from textproc.pronounce.traditional import with_simplified_twins
from textproc.tokens import HAN, OPAQUE, Origin, Token, as_word, pinned, symbols_of
from textproc.words.segmenter import Word, path_cost

_CHINESE = re.compile(f"[{HAN}]{{2,}}")
_JIEBA_TOTAL = 60_000_000  # the sum of the counts in jieba's dictionary
_USUAL_COUNT = 300  # whoever lists a word expects to meet it
_TAGS = frozenset(("n", "nr", "ns", "nz", "v", "vn", "a", "d", "i", "l", "t", "s", "b", "z"))


class Usage(NamedTuple):
    """What a line in jieba's form says of a word."""

    frequency: int | None = None
    tag: str = ""


@dataclass(frozen=True, eq=False)
class UserDictionary:
    entries: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # readings may be ()
    usages: Mapping[str, Usage] = field(default_factory=dict)

    @cached_property
    def _by_symbols(self) -> dict[str, str]:
        return {symbols(word): word for word in self.entries}

    @cached_property
    def _longest(self) -> dict[str, int]:
        """For each first character, the length of the longest word."""
        return {word[0]: len(word) for word in sorted(filter(None, self._by_symbols), key=len)}

    def with_foreign_words(self, tokens: list[Token]) -> list[Token]:
        """The tokens with the readings of entries that hold letters, digits or signs."""
        text, result, done = _open_text(tokens), [], 0
        for start, end in self._matches(text):
            key = text[start:end]
            readings = self.entries[self._by_symbols[key]]
            if start < done or not readings:
                continue
            if is_english(readings):
                said = [_english_token(tokens[start:end], readings)]
            else:
                said = pinned(tokens[start:end], Origin.DICTIONARY, readings)
            if said[0].symbol == OPAQUE:
                result += tokens[done:start] + (as_word(said) if end - start > 1 else said)
                done = end
        return result + tokens[done:]

    def words_in(self, tokens: Sequence[Token]) -> dict[str, LexiconEntry]:
        """The entries that segmentation may choose. Each is a word when it stands alone."""
        text, found = _open_text(tokens), {}
        for start, end in self._matches(text):
            if _CHINESE.fullmatch(key := text[start:end]):
                frequency, tag = self.usages.get(self._by_symbols[key], Usage())
                listed = look_up(key) or LexiconEntry(math.inf, "n", ())
                cost = math.log(_JIEBA_TOTAL / min(frequency or _USUAL_COUNT, _JIEBA_TOTAL))
                if frequency != 0:  # jieba's way to say that it is no word
                    cost = min(cost, path_cost(key) - 0.5)
                    found[key] = LexiconEntry(
                        cost, tag if tag in _TAGS else listed.tag, listed.readings
                    )
        return found

    def with_readings(self, tokens: Sequence[Token], words: Sequence[Word]) -> list[Token]:
        """The tokens with the readings of entries that lie inside a word or over whole words."""
        text, result, done = _open_text(tokens), list(tokens), 0
        edges = {word.start for word in words} | {len(tokens)}
        for start, end in self._matches(text):
            readings = self.entries[self._by_symbols[text[start:end]]]
            fits = {start, end} <= edges or edges.isdisjoint(range(start + 1, end))
            if start >= done and readings and fits and not is_english(readings):
                said = pinned(tokens[start:end], Origin.DICTIONARY, readings)
                result[start:end], done = _one_each(said, tokens[start:end]), end
        return result

    def _matches(self, text: str) -> Iterator[tuple[int, int]]:
        """The start and end of each entry found in the text, the leftmost and longest first."""
        for start, first in enumerate(text):
            if first in self._longest and not _is_inside_word(text, start):
                for end in range(min(start + self._longest[first], len(text)), start, -1):
                    if text[start:end] in self._by_symbols and not _is_inside_word(text, end):
                        yield start, end


def is_english(readings: Sequence[str]) -> bool:
    """Whether an entry's readings are phones, which are kept as they were typed."""
    return not all(map(is_pinyin, readings))


def _english_token(tokens: Sequence[Token], readings: Sequence[str]) -> Token:
    from textproc.english.accent import english_token  # text with no English need not wait
    from textproc.english.typed_phones import parse_phones

    phones = parse_phones(" ".join(readings)) or ()
    return english_token(tokens, syllables_of(phones), Origin.DICTIONARY)


def symbols(word: str) -> str:
    """The word as text is matched: in either script, and at either width."""
    return symbols_of(with_simplified_twins(tokenise_text(word)))


def _open_text(tokens: Sequence[Token]) -> str:
    """The tokens' symbols, masked where markup gave a reading, so that no entry matches there."""
    is_settled = (token.readings or token.origin is not Origin.TYPED for token in tokens)
    return "".join(
        [OPAQUE if hidden else t.symbol for t, hidden in zip(tokens, is_settled, strict=True)]
    )


def _one_each(said: Sequence[Token], tokens: Sequence[Token]) -> list[Token]:
    """`said` with one token for each of `tokens`: a 儿 that `pinned` joined on is split off."""
    result: list[Token] = []
    for token in said:
        own = tokens[len(result)]
        if token.span == own.span:
            result.append(token)
        else:
            suffix, reading = tokens[len(result) + 1], token.readings[0]
            result += (
                own._replace(origin=Origin.DICTIONARY, readings=(reading[:-2] + reading[-1],)),
                suffix._replace(origin=Origin.DICTIONARY, readings=(ERHUA,)),
            )
    return result


def _is_inside_word(text: str, index: int) -> bool:
    pair = text[index - 1 : index + 1] if index else ""
    return len(pair) == 2 and pair.isascii() and (pair.isalpha() or pair.isdigit())
