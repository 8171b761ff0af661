"""Sentences as the reader cuts them, with whatever labels they came with."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from random import Random
from typing import NamedTuple

from text_data.polyphone_model import own_sentences, table_sentences
from text_data.sources import OWN

from textproc.characters import tokenise_text
from textproc.context.inputs import Seen, seen
from textproc.normalise.normaliser import normalised
from textproc.pronounce.traditional import with_simplified_twins
from textproc.tokens import HAN, HANZI, Token, symbols_of
from textproc.words.segmenter import Word, segment
from tts_app import open_document

_SENTENCE = re.compile(r"[^。！？\n]+[。！？]?")
_QUOTABLE = re.compile(rf"(?<=[ /])(?:[{HAN}]{{2,4}} )?[{HAN}]{{2,4}}(?<![的了着地得])[ /]")
_QUOTED_EVERY = 6
_LENGTHS = range(8, 80)


class Prose(NamedTuple):
    tokens: Sequence[Token]
    words: Sequence[Word]
    seen: Seen
    # Labels, by the index of a character in the written text.
    readings: Mapping[int, str] = {}
    breaks: Mapping[int, int] | None = None  # after it: 1 for a prosodic word, 2 for a phrase


def parsed(text: str) -> Prose:
    tokens = with_simplified_twins(normalised(tokenise_text(text)))
    return Prose(tokens, segment(tokens), seen(symbols_of(tokens)))


def with_breaks(line: str) -> Prose:
    """From a line in the form of `breaks.txt`."""
    marks = enumerate(re.finditer("[ /]", line), 1)
    breaks = {match.start() - count: 1 + (match[0] == "/") for count, match in marks}
    return parsed(re.sub("[ /]", "", line))._replace(breaks=breaks)


def _with_quotes(lines: Sequence[str]) -> Iterator[str]:
    """Each line with a word or two in quotation marks, of which `breaks.txt` has none."""
    random = Random(0)
    for line in lines:
        if words := list(_QUOTABLE.finditer(line)):
            word, (opening, closing) = random.choice(words), random.choice(["“”", "“”", "《》"])
            yield f"{line[: word.start()]}{opening}{word[0]}{closing}{line[word.end() :]}"


def own_prose() -> Iterator[Prose]:
    lines = (OWN / "breaks.txt").read_text("utf-8").splitlines()
    lines = [line for line in lines if line and line[0] != "#"]
    yield from map(with_breaks, [*lines, *_with_quotes(lines[::_QUOTED_EVERY])])
    for kind in ("everyday", "classical"):
        yield from (parsed(text)._replace(readings=own) for text, own in own_sentences(kind))


def table_prose(path: Path) -> Iterator[Prose]:
    return (parsed(text)._replace(readings=own) for text, own in table_sentences(path))


def document_prose(path: Path) -> Iterator[Prose]:
    """The sentences that are mostly Chinese."""
    for sentence in map(str.strip, _SENTENCE.findall(open_document(path).text)):
        if len(sentence) in _LENGTHS and len(HANZI.findall(sentence)) > 0.6 * len(sentence):
            yield parsed(sentence)
