"""The elements whose text is read as one: phoneme, sub, say-as, w and math."""

import re
from collections.abc import Mapping, Sequence

from resources.errors import InputError
from textproc.characters import tokenise
from textproc.english.accent import english_token
from textproc.english.phones import Phones, syllables_of
from textproc.markup.element import HtmlElement
from textproc.markup.ssml.pieces import Run
from textproc.markup.ssml.say_as import said_as
from textproc.sentence import Manner, Span
from textproc.tokens import OPAQUE, Origin, Token, as_word, is_hanzi, pinned
from textproc.typed_pinyin import parse_pinyin

MAX_ELEMENT_CHARACTERS = 200  # inside a phoneme, sub or say-as, and in an alias or ph
NEEDED_ATTRIBUTES = {"phoneme": "ph", "sub": "alias", "say-as": "interpret-as"}
_MAX_FORMULA_CHARACTERS = 2000
_ENGLISH_ALPHABETS = ("ipa", "arpabet", "x-arpabet", "cmu", "x-cmu", "cmu-arpabet")
_OTHER_ALPHABETS = ("x-sampa", "ups", "x-microsoft-ups")
# Microsoft's phones that are not those of ARPAbet. The r of its "er r" is part of the vowel.
_FROM_SAPI = {r"\bH\b": "HH", r"\b(ER[12]?) R\b": r"\1", r"\bAX R\b(?! [AEIOU])": "ER0"}
Attributes = Mapping[str, str]


def whole_tokens(
    name: str, attributes: Attributes, runs: Sequence[Run], span: Span, manner: Manner
) -> list[Token]:
    """What a phoneme, sub or say-as says. One that cannot be followed raises `InputError`."""
    if (needed := NEEDED_ATTRIBUTES[name]) not in attributes:
        raise InputError("ssml_attribute_missing", tag=name, attribute=needed)
    value = attributes[needed]
    if name == "sub":
        return tokenise(((character, span) for character in value), manner)
    tokens = tokenise((pair for run in runs for pair in run.characters()), manner)
    if name == "say-as":
        return said_as(tokens, value, attributes.get("format", ""))
    return _pronounced(tokens or [Token(OPAQUE, value, span, manner)], attributes)


def word_tokens(runs: Sequence[Run], manner: Manner) -> list[Token]:
    """The text of a `w` as one word, or nothing if it is not a few Chinese characters."""
    tokens = tokenise((pair for run in runs for pair in run.characters()), manner)
    tokens = [token for token in tokens if token.symbol != " "]
    is_word = 0 < len(tokens) <= 20 and all(is_hanzi(token.symbol) for token in tokens)
    return as_word(tokens) if is_word else []


def math_tokens(math: HtmlElement, span: Span, manner: Manner) -> list[Token]:
    from textproc.markup.latex.mathml import mathml_latex  # most documents have no formula
    from textproc.markup.latex.words import formula_tokens

    if len(latex := mathml_latex(math)) > _MAX_FORMULA_CHARACTERS:
        raise InputError("ssml_element_too_long", tag="math", limit=_MAX_FORMULA_CHARACTERS)
    return [t._replace(span=span, manner=manner) for t in formula_tokens(latex, 0, len(latex))]


def _pronounced(tokens: list[Token], attributes: Attributes) -> list[Token]:
    written, alphabet = attributes["ph"], attributes.get("alphabet", "").lower()
    is_mandarin_ipa = alphabet == "ipa" and any(is_hanzi(token.symbol) for token in tokens)
    if alphabet in _OTHER_ALPHABETS or is_mandarin_ipa:
        raise InputError("ssml_other_alphabet")
    # Microsoft's engines part the tone and the r of erhua by spaces: "yi 2 - hui r 4".
    joined = re.sub(r"\s+(?=[0-5]|r\s*[0-5])", "", written) if alphabet != "ipa" else ""
    if readings := parse_pinyin(written if " r5" in written else joined):
        said = pinned([t for t in tokens if t.symbol != " "] or tokens, Origin.EXACT, readings)
        return as_word(said) if len(said) > 1 else said
    if phones := _english_phones(written, alphabet):
        return [english_token(tokens, syllables_of(phones), Origin.EXACT)]
    if alphabet in _ENGLISH_ALPHABETS:
        raise InputError("ssml_other_alphabet")
    raise InputError("ssml_not_pinyin", value=written[:40])


def _english_phones(written: str, alphabet: str) -> Phones | None:
    from textproc.english.typed_phones import parse_phones  # text with no English need not wait

    if alphabet == "ipa":
        return parse_phones(f"/{written.strip('/[] ')}/")
    if alphabet in ("sapi", "x-microsoft-sapi"):
        written = re.sub(r"\s+(?=[12])", "", " ".join(written.upper().split()))
        for pattern, phones in _FROM_SAPI.items():
            written = re.sub(pattern, phones, written)
        return parse_phones(re.sub("[-.]", " ", written))
    return parse_phones(written.upper() if alphabet in _ENGLISH_ALPHABETS else written)
