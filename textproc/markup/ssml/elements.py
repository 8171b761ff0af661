"""SSML's elements as a flat row of pieces. Nothing here opens a file or an address."""

import re
from dataclasses import replace
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from resources.errors import InputError
from resources.messages import Message
from textproc.characters import tokenise
from textproc.english.accent import english_token
from textproc.english.phones import Phones, syllables_of
from textproc.markup.detection import is_from_azure
from textproc.markup.ssml import attributes as values
from textproc.markup.ssml.contour import Contour, parse_contour, with_contour
from textproc.markup.ssml.pieces import Block, Piece, Run, Whole
from textproc.markup.ssml.say_as import SAY_AS_KINDS, said_as
from textproc.sentence import PLAIN, Manner, Span
from textproc.tokens import MAX_PAUSE_S, OPAQUE, Origin, Token, as_word, is_hanzi, pinned
from textproc.typed_pinyin import parse_pinyin

MAX_NESTING = 64
MAX_ELEMENT_CHARACTERS = 200  # inside a phoneme, sub or say-as, and in an alias or ph
_READ_WHOLE = ("phoneme", "sub", "say-as")
_PARAGRAPHS = ("p", "paragraph")
_BLOCKS = (*_PARAGRAPHS, "s", "sentence", "voice")
_IGNORED = ("speak", "lang", "w", "token", "mark", "bookmark")  # their text is read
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
_ENGLISH_ALPHABETS = ("ipa", "arpabet", "x-arpabet", "cmu", "x-cmu", "cmu-arpabet")
_OTHER_ALPHABETS = ("x-sampa", "ups", "x-microsoft-ups")


class _Open(NamedTuple):
    name: str
    attributes: dict[str, str]
    manner: Manner
    first_piece: int
    contour: Contour = ()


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

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        here, outer = self._here(), self._open[-1]
        name, manner = tag.rpartition(":")[2], outer.manner
        contour: Contour = ()
        if len(self._open) > MAX_NESTING:
            raise InputError("ssml_nested_too_deep", limit=MAX_NESTING)
        if outer.name in _UNSAID:
            self._open.append(outer)
            return
        if name in _ATTRIBUTES and (whole := [e.name for e in self._open if e.name in _READ_WHOLE]):
            raise InputError("ssml_element_holds_only_text", outer=whole[0], inner=name)
        self._note_what_is_unknown(tag, name, attributes)
        if name == "prosody":
            manner = values.with_prosody(manner, attributes, self._is_azure)
            contour = parse_contour(attributes.get("contour", ""), manner.pitch_semitones)
        elif name == "emphasis":
            manner = values.emphasised(manner, attributes)
        elif name == "break":
            pause = values.break_pause(attributes, self._is_azure)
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
        elif name == "phoneme" and _is_unreadable(attributes):
            self._note("ssml_other_alphabet")
            name = ""
        self._open.append(_Open(name, attributes, manner, len(self._pieces), contour))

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
        self._pieces.append(run)
        self._texts.append(run)
        if any(map(str.isalnum, text)):
            self._pause_s = 0.0

    def _end(self, _: str) -> None:
        here, element = self._here(), self._open.pop()
        if element.name in _BLOCKS:
            self._pieces.append(Block((here, here), element.name in _PARAGRAPHS))
        elif element.contour:
            covered = self._pieces[element.first_piece :]
            self._pieces[element.first_piece :] = with_contour(covered, element.contour)
        elif element.name in _READ_WHOLE:
            runs = [
                piece for piece in self._pieces[element.first_piece :] if isinstance(piece, Run)
            ]
            is_ipa = element.name == "phoneme" and _alphabet(element.attributes) == "ipa"
            if is_ipa and any(is_hanzi(c) for run in runs for c in run.text):
                self._note("ssml_other_alphabet")  # it is Mandarin's IPA
                return
            del self._pieces[element.first_piece :]
            # An empty element's sound needs a span too: the last character of its start tag.
            span = (runs[0].span[0], runs[-1].span[1]) if runs else (here - 1, here)
            if tokens := _read_whole(element, runs, span):
                self._pieces.append(Whole(tokens, span))


def _alphabet(attributes: dict[str, str]) -> str:
    return attributes.get("alphabet", "").lower()


def _english_phones(attributes: dict[str, str]) -> Phones | None:
    from textproc.english.typed_phones import parse_phones  # text with no English need not wait

    written, alphabet = attributes.get("ph", ""), _alphabet(attributes)
    if alphabet == "ipa":
        return parse_phones(f"/{written.strip('/[] ')}/")
    return parse_phones(written.upper() if alphabet in _ENGLISH_ALPHABETS else written)


def _is_unreadable(attributes: dict[str, str]) -> bool:
    """Whether a phoneme is in an alphabet that is unknown, or has signs that English lacks."""
    if _alphabet(attributes) in _ENGLISH_ALPHABETS:
        is_pinyin = _alphabet(attributes) != "ipa" and parse_pinyin(attributes.get("ph", ""))
        return not is_pinyin and not _english_phones(attributes)
    return _alphabet(attributes) in _OTHER_ALPHABETS


def _read_whole(element: _Open, runs: list[Run], span: Span) -> list[Token]:
    needed = {"phoneme": "ph", "sub": "alias", "say-as": "interpret-as"}[element.name]
    if needed not in element.attributes:
        raise InputError("ssml_attribute_missing", tag=element.name, attribute=needed)
    value = element.attributes[needed]
    if max(len(value), sum(len(run.text) for run in runs)) > MAX_ELEMENT_CHARACTERS:
        raise InputError("ssml_element_too_long", tag=element.name, limit=MAX_ELEMENT_CHARACTERS)
    if element.name == "sub":
        return tokenise(((character, span) for character in value), element.manner)
    tokens = tokenise((pair for run in runs for pair in run.characters()), element.manner)
    if element.name == "say-as":
        return said_as(tokens, value, element.attributes.get("format", ""))
    # Microsoft's engines put a space before the tone: "ni 3 hao 3".
    readings = parse_pinyin(re.sub(r"\s+(?=[0-5])", "", value))
    if phones := None if readings else _english_phones(element.attributes):
        word = tokens or [Token(OPAQUE, value, span, element.manner)]
        return [english_token(word, syllables_of(phones), Origin.EXACT)]
    if not readings:
        raise InputError("ssml_not_pinyin", value=value[:40])
    tokens = [token for token in tokens if token.symbol != " "]
    said = pinned(tokens or [Token(OPAQUE, value, span, element.manner)], Origin.EXACT, readings)
    return as_word(said) if len(said) > 1 else said
