"""SSML's elements as a flat row of pieces. Nothing here opens a file or an address."""

import re
from collections.abc import Iterator
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from resources.errors import InputError
from textproc.characters import tokenise
from textproc.markup import attributes as values
from textproc.markup.say_as import said_as
from textproc.sentence import PLAIN, Manner, Span
from textproc.tokens import OPAQUE, Origin, Pause, Token, as_word, pinned
from textproc.typed_pinyin import parse_pinyin

MAX_NESTING = 64
MAX_ELEMENT_CHARACTERS = 200  # inside a phoneme, sub or say-as, and in an alias or ph
_READ_WHOLE = ("phoneme", "sub", "say-as")
_BLOCKS = ("p", "s", "paragraph", "sentence")
_IGNORED = ("speak", "voice", "lang", "w", "token", "mark", "bookmark")  # their text is read
_UNSAID = ("meta", "metadata", "desc")


class Run(NamedTuple):
    """Text as the markup has it, or the one character that an entity such as `&lt;` stands for."""

    text: str
    span: Span
    manner: Manner

    def characters(self, start: int = 0, end: int | None = None) -> Iterator[tuple[str, Span]]:
        is_literal = self.span[1] - self.span[0] == len(self.text)
        for i, character in enumerate(self.text[start:end], self.span[0] + start):
            yield character, (i, i + 1) if is_literal else self.span


class Block(NamedTuple):
    """The edge of a paragraph or sentence."""

    span: Span
    is_paragraph: bool


class Whole(NamedTuple):
    """Tokens that must stay in one sentence."""

    tokens: list[Token]
    span: Span


Piece = Run | Block | Whole


class _Open(NamedTuple):
    name: str
    attributes: dict[str, str]
    manner: Manner
    first_piece: int


def parse_elements(markup: str) -> list[Piece]:
    return _Parser(markup).parse()


class _Parser:
    def __init__(self, markup: str) -> None:
        # Expat wants the declaration first, so what precedes it is left out.
        self._skipped = len(markup) - len(markup.lstrip("\ufeff \t\r\n\u3000"))
        self._markup = markup
        self._bytes = markup[self._skipped :].encode(errors="replace")
        self._byte, self._index = 0, self._skipped
        self._pieces: list[Piece] = []
        self._open = [_Open("", {}, PLAIN, 0)]
        self._pause: Pause | None = None  # the breaks since the last word
        self._expat = expat.ParserCreate("utf-8")
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._text
        self._expat.StartDoctypeDeclHandler = self._refuse_doctype

    def parse(self) -> list[Piece]:
        try:
            self._expat.Parse(self._bytes, True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            advice = "close every tag, quote attributes, and write & as &amp; and < as &lt;"
            raise InputError(f"SSML, line {self._line(error.lineno)}: {cause}; {advice}") from error
        except InputError as error:
            line = self._markup.count("\n", 0, self._index) + 1
            raise InputError(f"SSML, line {line}: {error}") from error
        return self._pieces

    def _line(self, expat_line: int) -> int:
        return expat_line + self._markup.count("\n", 0, self._skipped)

    def _here(self) -> int:
        """The index in the markup of the current event. Expat counts bytes, and never goes back."""
        byte = self._expat.CurrentByteIndex
        self._index += len(self._bytes[self._byte : byte].decode())
        self._byte = byte
        return self._index

    def _refuse_doctype(self, *_: object) -> NoReturn:
        self._here()
        raise InputError("entities and external references are refused; remove the <!DOCTYPE>")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        here, outer = self._here(), self._open[-1]
        name, manner = name.rpartition(":")[2], outer.manner
        if len(self._open) > MAX_NESTING:
            raise InputError(f"elements nest deeper than the limit of {MAX_NESTING}; flatten them")
        if outer.name in _READ_WHOLE:
            raise InputError(f"<{outer.name}> may hold only text; move <{name[:40]}> out of it")
        if outer.name in _UNSAID:
            name = outer.name
        elif name == "prosody":
            manner = values.with_prosody(manner, attributes)
        elif name == "emphasis":
            manner = values.emphasised(manner, attributes)
        elif name == "break":
            pause = values.break_pause(attributes)
            self._pause = values.joined_pauses(self._pause, pause)
            token = Token(OPAQUE, "", (here, here + 1), pause=pause)
            self._pieces.append(Whole([token], token.span))
        elif name in _BLOCKS:
            self._pieces.append(Block((here, here), name not in ("s", "sentence")))
        elif name in ("audio", "lexicon"):
            raise InputError(f"external references are refused; remove <{name}>")
        elif name not in (*_READ_WHOLE, *_IGNORED, *_UNSAID):
            raise InputError(
                f"<{name[:40]}> is not supported; use p, s, break, phoneme, sub, say-as, prosody "
                "or emphasis"
            )
        self._open.append(_Open(name, attributes, manner, len(self._pieces)))

    def _text(self, text: str) -> None:
        here = self._here()
        if self._open[-1].name in _UNSAID:
            return
        entity = re.match(r"&#?\w+;", self._markup[here : here + 12])
        end = here + (len(entity[0]) if entity and len(text) == 1 else len(text))
        self._pieces.append(Run(text, (here, end), self._open[-1].manner))
        if any(map(str.isalnum, text)):
            self._pause = None

    def _end(self, _: str) -> None:
        here, element = self._here(), self._open.pop()
        if element.name in _BLOCKS:
            self._pieces.append(Block((here, here), element.name not in ("s", "sentence")))
        elif element.name in _READ_WHOLE:
            runs = [
                piece for piece in self._pieces[element.first_piece :] if isinstance(piece, Run)
            ]
            del self._pieces[element.first_piece :]
            # An empty element's sound needs a span too: the last character of its start tag.
            span = (runs[0].span[0], runs[-1].span[1]) if runs else (here - 1, here)
            if tokens := _read_whole(element, runs, span):
                self._pieces.append(Whole(tokens, span))


def _read_whole(element: _Open, runs: list[Run], span: Span) -> list[Token]:
    needed = {"phoneme": "ph", "sub": "alias", "say-as": "interpret-as"}[element.name]
    if needed not in element.attributes:
        raise InputError(f"<{element.name}> has no {needed} attribute; add one")
    value = element.attributes[needed]
    if max(len(value), sum(len(run.text) for run in runs)) > MAX_ELEMENT_CHARACTERS:
        raise InputError(
            f"<{element.name}> is over the limit of {MAX_ELEMENT_CHARACTERS} characters; split it"
        )
    if element.name == "sub":
        return tokenise(((character, span) for character in value), element.manner)
    tokens = tokenise((pair for run in runs for pair in run.characters()), element.manner)
    if element.name == "say-as":
        return said_as(tokens, value, element.attributes.get("format", ""))
    # Microsoft's engines put a space before the tone: "ni 3 hao 3".
    readings = parse_pinyin(re.sub(r"\s+(?=[0-5])", "", value))
    if not readings or element.attributes.get("alphabet", "").lower() in ("ipa", "x-sampa"):
        raise InputError(f'{value[:40]!r} is not pinyin with tones; write it like ph="ni3 hao3"')
    tokens = [token for token in tokens if token.symbol != " "]
    said = pinned(tokens or [Token(OPAQUE, value, span, element.manner)], Origin.EXACT, readings)
    return as_word(said) if len(said) > 1 else said
