"""SSML's elements as a flat row of pieces. Nothing here opens a file or an address."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from resources.errors import InputError
from resources.messages import Message
from textproc.markup.detection import is_from_azure
from textproc.markup.element import HtmlElement
from textproc.markup.ssml import attributes as values
from textproc.markup.ssml import wholes
from textproc.markup.ssml.contour import Contour, parse_contour, with_contour
from textproc.markup.ssml.pieces import Block, Piece, Run, Whole
from textproc.markup.ssml.say_as import SAY_AS_KINDS
from textproc.markup.ssml.wholes import MAX_ELEMENT_CHARACTERS
from textproc.sentence import PLAIN, Manner
from textproc.tokens import MAX_PAUSE_S, OPAQUE, Origin, Token, symbols_of

MAX_NESTING = 64
_READ_WHOLE = tuple(wholes.NEEDED_ATTRIBUTES)
_WORDS = ("w", "token")
_PARAGRAPHS = ("p", "paragraph")
_BLOCKS = (*_PARAGRAPHS, "s", "sentence", "voice")
_IGNORED = ("speak", "lang", *_WORDS, "mark", "bookmark")  # their text is read
_EXTERNAL = ("audio", "backgroundaudio", "lexicon")
_UNSAID = ("meta", "metadata", "desc")
_ATTRIBUTES = {
    "break": ("time", "strength"),
    "emphasis": ("level",),
    "phoneme": ("ph", "alphabet"),
    "prosody": ("rate", "pitch", "volume", "contour"),
    "say-as": ("interpret-as", "format", "detail"),
    "sub": ("alias",),
    **dict.fromkeys(_BLOCKS, ()),
    "voice": ("name", "gender"),
}
# What a date or time ends with, and the text after it may say again.
_UNITS = {"年": "年", "月": "月", "日": "日号", "点": "点时", "分": "分", "秒": "秒"}


class _Open(NamedTuple):
    name: str
    attributes: dict[str, str]
    manner: Manner
    first_piece: int
    contour: Contour = ()
    math: HtmlElement | None = None  # inside a formula: this element of it
    start: int = 0


class Elements(NamedTuple):
    pieces: list[Piece]
    notes: list[tuple[int, Message]]  # a warning, with its index, for all that is not followed
    texts: list[Run]  # what is written between the tags, even where an alias is said for it


def parse_elements(markup: str) -> Elements:
    return _Parser(markup).parse()


class _Parser:
    def __init__(self, markup: str) -> None:
        # Expat wants the declaration first, so what precedes it is left out.
        self._skipped = len(markup) - len(markup.lstrip("\ufeff \t\r\n\u3000"))
        self._markup = markup
        self._is_azure = is_from_azure(markup)
        self._notes: list[tuple[int, Message]] = []
        self._texts: list[Run] = []
        self._bytes = markup[self._skipped :].encode(errors="replace")
        self._byte, self._index = 0, self._skipped
        self._pieces: list[Piece] = []
        self._open = [_Open("", {}, PLAIN, 0)]
        self._pause_s = 0.0  # of all the breaks since the last word
        self._expat = expat.ParserCreate("utf-8")
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._text
        self._expat.StartDoctypeDeclHandler = self._refuse_doctype

    def parse(self) -> Elements:
        try:
            self._expat.Parse(self._bytes, True)
        except expat.ExpatError as error:
            cause = Message(expat.ErrorString(error.code))
            line = error.lineno + self._markup.count("\n", 0, self._skipped)
            raise InputError("ssml_malformed", line=line, cause=cause) from error
        except InputError as error:
            line = self._markup.count("\n", 0, self._index) + 1
            raise InputError("ssml_at_line", line=line, cause=error.message) from error
        return Elements(self._pieces, self._notes, self._texts)

    def _here(self) -> int:
        """The index in the markup of the current event. Expat counts bytes, and never goes back."""
        byte = self._expat.CurrentByteIndex
        self._index += len(self._bytes[self._byte : byte].decode())
        self._byte = byte
        return self._index

    def _refuse_doctype(self, *_: object) -> NoReturn:
        self._here()
        raise InputError("ssml_doctype_refused")

    def _note(self, code: str, **arguments: object) -> None:
        self._notes.append((self._index, Message(code, **arguments)))

    @contextmanager
    def _warning_of_faults(self) -> Iterator[None]:
        """An attribute that cannot be followed is named, and the rest is read."""
        try:
            yield
        except InputError as error:
            self._note("ssml_not_followed", cause=error.message)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        here, outer = self._here(), self._open[-1]
        name, manner = tag.rpartition(":")[2], outer.manner
        contour: Contour = ()
        if len(self._open) > MAX_NESTING:
            raise InputError("ssml_nested_too_deep", limit=MAX_NESTING)
        if outer.name in _UNSAID:
            self._open.append(outer)
            return
        if name == "math" or outer.math:
            part = HtmlElement(name, attributes)
            if outer.math:
                outer.math.children.append(part)
            self._open.append(_Open(name, attributes, manner, len(self._pieces), (), part, here))
            return
        if name in _ATTRIBUTES and (whole := [e.name for e in self._open if e.name in _READ_WHOLE]):
            raise InputError("ssml_element_holds_only_text", outer=whole[0], inner=name)
        self._note_what_is_unknown(tag, name, attributes)
        if name == "prosody":
            manner = self._with_prosody(manner, attributes)
            with self._warning_of_faults():
                contour = parse_contour(attributes.get("contour", ""), manner)
        elif name == "emphasis":
            with self._warning_of_faults():
                manner = values.emphasised(manner, attributes)
        elif name == "break":
            followed: dict[str, str] = {}
            for attribute, value in attributes.items():
                with self._warning_of_faults():
                    values.break_pause({attribute: value}, self._is_azure)
                    followed[attribute] = value
            pause = values.break_pause(followed, self._is_azure)
            self._pause_s += pause.seconds or 0
            if self._pause_s > MAX_PAUSE_S:
                raise InputError("ssml_pause_too_long", limit=MAX_PAUSE_S)
            token = Token(OPAQUE, "", (here, here + 1), pause=pause)
            self._pieces.append(Whole([token], token.span))
        elif name in _BLOCKS:
            self._pieces.append(Block((here, here), name in _PARAGRAPHS))
            if name == "voice":
                named = attributes.get("name") or attributes.get("gender") or manner.voice
                manner = replace(manner, voice=named[:MAX_ELEMENT_CHARACTERS])
        elif name == "say-as" and (kind := attributes.get("interpret-as", "")) not in SAY_AS_KINDS:
            self._note("ssml_unknown_say_as", kind=kind[:40])
            name = ""
        self._open.append(_Open(name, attributes, manner, len(self._pieces), contour))

    def _with_prosody(self, manner: Manner, attributes: dict[str, str]) -> Manner:
        for name, value in attributes.items():
            with self._warning_of_faults():
                manner = values.with_prosody(manner, name, value, self._is_azure)
        manner, notes = values.within_limits(manner)
        self._notes += [(self._index, note) for note in notes]
        return manner

    def _note_what_is_unknown(self, tag: str, name: str, attributes: dict[str, str]) -> None:
        if name in _ATTRIBUTES:
            for attribute in attributes:
                if attribute not in _ATTRIBUTES[name] and not attribute.startswith("xml"):
                    self._note("ssml_unknown_attribute", tag=name, attribute=attribute[:40])
        elif name in _EXTERNAL:
            self._note("ssml_never_fetched", tag=tag[:40])
        elif name not in (*_IGNORED, *_UNSAID):
            self._note("ssml_unknown_element", tag=tag[:40])

    def _text(self, text: str) -> None:
        here = self._here()
        if self._open[-1].name in _UNSAID:
            return
        entity = re.match(r"&#?\w+;", self._markup[here : here + 12])
        end = here + (len(entity[0]) if entity and len(text) == 1 else len(text))
        run = Run(text, (here, end), self._open[-1].manner)
        if math := self._open[-1].math:
            math.children.append(text)
            self._texts += [run] * (math.tag != "annotation")
            return
        if self._pieces and isinstance(last := self._pieces[-1], Whole):
            *number, unit = last.tokens
            if number and unit.origin is Origin.NUMBER and text[0] in _UNITS.get(unit.symbol, ""):
                self._pieces[-1] = Whole(number, last.span)
        self._pieces.append(run)
        self._texts.append(run)
        if any(map(str.isalnum, text)):
            self._pause_s = 0.0

    def _end(self, _: str) -> None:
        here, element = self._here(), self._open.pop()
        if element.math:
            if not self._open[-1].math:
                span = element.start, max(here, element.start + 1)
                tokens = wholes.math_tokens(element.math, span, element.manner)
                self._pieces += [Whole(tokens, span)] * bool(tokens)
        elif element.name in _BLOCKS:
            self._pieces.append(Block((here, here), element.name in _PARAGRAPHS))
        elif element.contour:
            covered = self._pieces[element.first_piece :]
            self._pieces[element.first_piece :] = with_contour(covered, element.contour)
        elif element.name in (*_READ_WHOLE, *_WORDS):
            self._read_whole(element, here)

    def _read_whole(self, element: _Open, here: int) -> None:
        name, attributes, manner, first, *_ = element
        runs = [piece for piece in self._pieces[first:] if isinstance(piece, Run)]
        # An empty element's sound needs a span too: the last character of its start tag.
        span = (runs[0].span[0], runs[-1].span[1]) if runs else (here - 1, here)
        if name in _WORDS:
            is_plain = runs == self._pieces[first:] and all(run.manner == manner for run in runs)
            if is_plain and (word := wholes.word_tokens(runs, manner)):
                self._pieces[first:] = [Whole(word, span)]
            return
        value = attributes.get(wholes.NEEDED_ATTRIBUTES[name], "")
        if max(len(value), sum(len(run.text) for run in runs)) > MAX_ELEMENT_CHARACTERS:
            raise InputError("ssml_element_too_long", tag=name, limit=MAX_ELEMENT_CHARACTERS)
        with self._warning_of_faults():
            tokens = wholes.whole_tokens(name, attributes, runs, span, manner)
            self._pieces[first:] = [Whole(tokens, span)] * bool(tokens)
            before = self._pieces[first - 1] if first and value == "ordinal" else None
            if isinstance(before, Run) and before.text[-1:] == "第" == symbols_of(tokens[:1]):
                shorter = before.span[0], before.span[1] - 1  # the ordinal says 第 itself
                self._pieces[first - 1] = Run(before.text[:-1], shorter, before.manner)
