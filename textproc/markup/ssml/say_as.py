"""SSML's say-as: text read as the kind of thing that the author says it is."""

import re
from collections.abc import Callable

from resources.errors import InputError
from textproc.english.borrowed import letter_name
from textproc.lexicon.entries import surnames
from textproc.normalise import numerals
from textproc.normalise.numbers import dates
from textproc.normalise.rewrites import written_out
from textproc.normalise.symbols import SYMBOL_NAMES
from textproc.tokens import Origin, Token, merged, pinned, symbols_of

# What to find in the text, and its words given the match and the `format` attribute.
_Reading = tuple[str, Callable[[re.Match[str], str], str]]


def said_as(tokens: list[Token], kind: str, form: str) -> list[Token]:
    if kind == "name":
        return _with_surname(tokens)
    reading = SAY_AS_KINDS[form if kind == "number" and form in SAY_AS_KINDS else kind]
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


def _with_surname(tokens: list[Token]) -> list[Token]:
    """A name opens with its surname, unless 老 or 小 comes first."""
    name = symbols_of(tokens)
    start = len(name) - len(name.lstrip(" 老小"))
    for end in (start + 2, start + 1):
        if end <= len(name) and (readings := surnames().get(name[start:end])):
            surname = pinned(tokens[start:end], Origin.DICTIONARY, readings)
            return [*tokens[:start], *surname, *tokens[end:]]
    return tokens


def _character(match: re.Match[str], _: str) -> str:
    return SYMBOL_NAMES.get(match[0]) or numerals.digit_groups(match[0])


def _date(match: re.Match[str], form: str) -> str:
    order = re.sub(r"(.)\1+", r"\1", re.sub("[^ymd]", "", form.lower()))
    fields = re.findall("[0-9]+", match[0])
    if len(fields) == 1:
        if not order and len(match[0]) == 8:
            order = "ymd" if int(match[0][4:6]) <= 12 else "mdy"
        fields = _unparted_fields(match[0], order)
    if not order:
        has_year_last = len(fields) > 1 and len(fields[-1]) == 4
        usual = "ymd" if len(fields[0]) == 4 or len(fields) == 3 else "md"
        order = ("mdy" if len(fields) == 3 else "my") if has_year_last else usual[: len(fields)]
        order = "dmy" if order == "mdy" and int(fields[0]) > 12 else order
    elif len(fields) == 3 and len(fields[0]) == 4:
        order = "ymd" if order in ("mdy", "dmy") else order  # no month has four digits
    if len(order) != len(fields):
        raise InputError("ssml_not_a_date", value=match[0], order=order)
    named = dict(zip(order, fields, strict=True))
    return dates.date_words(named.get("y"), named.get("m"), named.get("d"))


def _unparted_fields(digits: str, order: str) -> list[str]:
    """10192016 in the order mdy is 10, 19 and 2016."""
    for year in ("(....)", "(..)"):
        pattern = "".join(year if field == "y" else "(..)" for field in order)
        if found := re.fullmatch(pattern, digits):
            return list(found.groups())
    return _unparted_fields(digits, "ymd") if len(digits) == 8 else [digits]


def _time(match: re.Match[str], _: str) -> str:
    return dates.clock_words(*match.groups())


def _duration(match: re.Match[str], form: str) -> str:
    fields = [str(int(field)) for field in match[0].split(":")]
    units = ("分", "秒") if form == "ms" and len(fields) == 2 else ("小时", "分", "秒")
    said = [f"{numerals.count(n)} {u}" for n, u in zip(fields, units, strict=False) if n != "0"]
    return " ".join(said) or "零 秒"


def _ordinal(match: re.Match[str], _: str) -> str:
    return "第" + numerals.ordinal(match[1].replace(",", ""))


def _fraction(match: re.Match[str], _: str) -> str:
    whole = f"{numerals.number(match[1])} 又 " if match[1] else ""
    return whole + numerals.fraction(match[2], match[3])


_SIGNS = re.escape("".join(SYMBOL_NAMES))
_CHARACTERS: _Reading = (f"[0-9]+|[A-Za-z{_SIGNS}]", _character)
_CARDINAL: _Reading = (f"-?{numerals.NUMBER}", lambda match, _: numerals.signed(match[0]))
_DIGITS: _Reading = ("[0-9]+", lambda match, _: numerals.digit_groups(match[0]))
SAY_AS_KINDS: dict[str, _Reading | None] = {
    "characters": _CHARACTERS,
    "spell-out": _CHARACTERS,
    "verbatim": _CHARACTERS,
    "alphanumeric": _CHARACTERS,
    "cardinal": _CARDINAL,
    "number": _CARDINAL,
    "ordinal": (f"第?({numerals.INTEGER})(?:st|nd|rd|th)?", _ordinal),
    "digits": _DIGITS,
    "number_digit": _DIGITS,
    "telephone": (r"[0-9]+(?:[- ][0-9]+)*", lambda match, _: numerals.telephone(match[0])),
    "date": (r"[0-9]+(?:[-/.][0-9]+){0,2}(?![0-9年月日号])", _date),
    "time": (r"([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}))?(?: ?([AaPp])\.?[Mm]\b\.?)?", _time),
    "duration": ("[0-9]+(?::[0-9]+){1,2}", _duration),
    "fraction": ("(?:([0-9]+)[+ ])?([0-9]+)/([0-9]+)", _fraction),
    # The ordinary rules read the numbers of these.
    **dict.fromkeys(("currency", "unit", "measure", "address", "name")),
}
