"""SSML's say-as: text read as the kind of thing that the author says it is."""

import re
from collections.abc import Callable

from resources.errors import InputError
from textproc.english.words import letter_name
from textproc.markup.attributes import chosen
from textproc.normalise import dates, numerals
from textproc.normalise.rewriting import written_out
from textproc.normalise.symbols import SYMBOL_NAMES
from textproc.tokens import Origin, Token, merged, symbols_of

# What to find in the text, and its words given the match and the `format` attribute.
_Reading = tuple[str, Callable[[re.Match[str], str], str]]


def said_as(tokens: list[Token], kind: str, form: str) -> list[Token]:
    reading = chosen("interpret-as", kind, _KINDS)
    if reading is None:
        return tokens
    pattern, words = reading
    result: list[Token] = []
    done = 0
    for match in re.finditer(pattern, symbols_of(tokens)):
        result += tokens[done : match.start()]
        found = tokens[match.start() : match.end()]
        if match[0].isalpha():
            result.append(merged(found, Origin.FOREIGN, letter_name(match[0])))
        else:
            result += written_out(found, words(match, form))
        done = match.end()
    return result + tokens[done:]


def _character(match: re.Match[str], _: str) -> str:
    return SYMBOL_NAMES.get(match[0]) or numerals.digit_groups(match[0])


def _date(match: re.Match[str], form: str) -> str:
    fields = re.findall("[0-9]+", match[0])
    if len(fields) == 1 and len(match[0]) == 8:
        fields, form = [match[0][:4], match[0][4:6], match[0][6:]], "ymd"
    usual = "ymd" if len(fields[0]) == 4 or len(fields) == 3 else "md"
    order = re.sub(r"(.)\1+", r"\1", re.sub("[^ymd]", "", form.lower())) or usual[: len(fields)]
    if len(order) != len(fields):
        raise InputError(f"{match[0]!r} is not a date in the format {order}; mend either")
    named = dict(zip(order, fields, strict=True))
    return dates.date_words(named.get("y"), named.get("m"), named.get("d"))


_SIGNS = re.escape("".join(SYMBOL_NAMES))
_CHARACTERS: _Reading = (f"[0-9]+|[A-Za-z{_SIGNS}]", _character)
_CARDINAL: _Reading = (f"-?{numerals.NUMBER}", lambda match, _: numerals.signed(match[0]))
_DIGITS: _Reading = ("[0-9]+", lambda match, _: numerals.digit_groups(match[0]))
_KINDS: dict[str, _Reading | None] = {
    "characters": _CHARACTERS,
    "spell-out": _CHARACTERS,
    "verbatim": _CHARACTERS,
    "cardinal": _CARDINAL,
    "number": _CARDINAL,
    "ordinal": ("第?([0-9]+)", lambda match, _: "第" + numerals.ordinal(match[1])),
    "digits": _DIGITS,
    "number_digit": _DIGITS,
    "telephone": (r"[0-9]+(?:[- ][0-9]+)*", lambda match, _: numerals.telephone(match[0])),
    "date": (r"[0-9]+(?:[-/.][0-9]+){0,2}(?![0-9年月日号])", _date),
    "time": (
        "([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}))?",
        lambda match, _: dates.clock_words(match[1], match[2], match[3]),
    ),
    "fraction": ("([0-9]+)/([0-9]+)", lambda match, _: numerals.fraction(match[1], match[2])),
    # The ordinary rules read these.
    **dict.fromkeys(("currency", "unit", "measure", "address", "name")),
}
