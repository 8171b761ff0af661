"""The rules that write out the numbers, signs and abbreviations of English."""

import re
from collections.abc import Callable

from textproc.english.function_words import FUNCTION_WORDS
from textproc.normalise.english.numerals import (
    CURRENCIES,
    MONTHS,
    UNITS,
    cardinal,
    counted,
    digits,
    in_pairs,
    number,
    ordinal,
)
from textproc.normalise.numbers import codes
from textproc.normalise.rewrites import Match, Rule, follows, precedes
from textproc.normalise.units import any_of
from textproc.tokens import ENGLISH_OPENER

STARTS = re.compile("[A-Za-z]+|[^ ]")
_NUMBER = r"(?:(?:[0-9]{1,3}(?:,[0-9]{3})+(?![0-9])|[0-9]+)(?:\.[0-9]+)?|(?<![\w.])\.[0-9]+)"
_WHOLE = "(?![0-9]|[.,:][0-9])"
_MONTH = rf"(?:{any_of(MONTHS)}|(?:Sept|{any_of(month[:3] for month in MONTHS)})\.?)(?![A-Za-z])"
_DAY = rf"(3[01]|[12][0-9]|0?[1-9])(?:st|nd|rd|th)?{_WHOLE}(?![A-Za-z%])"
_HALF_DAY = r"(?: ?([AaPp])(?:\.[Mm]\.?|[Mm])(?![A-Za-z]))"
_SCALES = {
    "k": "thousand",
    "K": "thousand",
    "m": "million",
    "M": "million",
    "B": "billion",
    "bn": "billion",
}
_TITLES = {
    "Mr": "Mr", "Mrs": "Mrs", "Ms": "Ms", "Dr": "Doctor", "Prof": "Professor", "St": "Saint",
    "Mt": "Mount", "Capt": "Captain", "Gen": "General", "Sen": "Senator", "Gov": "Governor",
}  # fmt: skip
_STREETS = {"St": "Street", "Dr": "Drive", "Rd": "Road", "Ave": "Avenue", "Blvd": "Boulevard"}
_SHORTENED = {
    "e.g": "for example |", "i.e": "that is |", "etc": "etc", "vs": "versus", "Jr": "Junior",
    "Sr": "Senior", "Ltd": "Limited", "Inc": "Inc", "Corp": "Corp", "approx": "approximately",
    "dept": "department", "w/o": "without", "and/or": "and or", "24/7": "twenty four seven",
}  # fmt: skip
_LABELS = {
    "no": "number", "fig": "figure", "vol": "volume", "ch": "chapter", "p": "page", "pp": "pages",
}  # fmt: skip
_DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_ADDRESS_SIGNS = {
    ".": "dot", "/": "slash", "-": "dash", "_": "underscore", "@": "at", ":": "colon",
    "?": "question mark", "=": "equals", "&": "and", "#": "hash", "%": "percent", "+": "plus",
    "~": "tilde",
}  # fmt: skip
_SIGNS = {
    "&": "and", "@": "at", "+": "plus", "=": "equals", "==": "equals", "×": "times", "%": "percent",
    "÷": "divided by", "±": "plus or minus", "≈": "about", "≠": "is not", "!=": "is not",
    "≤": "at most", "<=": "at most", "≥": "at least", ">=": "at least", "°": "degrees",
    "²": "squared", "³": "cubed", "√": "root", "∞": "infinity", "π": "pi", "α": "alpha",
    "β": "beta", "½": "one half", "¼": "one quarter", "¾": "three quarters", "№": "number",
    **{sign: counted(name, False) for sign, name in CURRENCIES.items() if len(sign) == 1},
}  # fmt: skip
_ARITHMETIC = {
    "*": "times", "x": "by", "-": "minus", "/": "over", "<": "is less than",
    ">": "is greater than", "^": "to the power of",
}  # fmt: skip
_NUMERALS = ("II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII", "XIII", "XIV")
_RULERS = "Henry|Elizabeth|Charles|George|Louis|Edward|Richard|William|James|Paul"


def english_rule(pattern: str) -> Callable[[Callable[[Match], str | None]], Rule]:
    """Like `rule`, but the words are parted by spaces from whatever they would touch."""

    def spaced(match: Match, words: str | None) -> str | None:
        before, after = match.string[: match.start()][-1:], match.string[match.end() :][:1]
        opens, closes = before in ' ("“-', after in " .,;:!?)\"”-'"
        return words and " " * (not opens) + words + " " * (not closes)

    return lambda words: Rule(re.compile(pattern), lambda match: spaced(match, words(match)))


def _full_stop(match: Match) -> str:
    """The dot of an abbreviation, if it ends a sentence too."""
    return "." if match[0].endswith(".") and precedes(match, ENGLISH_OPENER) else ""


@english_rule(rf"({any_of(_TITLES | _STREETS)})(?:\.|(?![A-Za-z0-9]))")
def title_or_street(match: Match) -> str | None:
    """St. Paul is a saint, and Main St. a street."""
    before = re.search(r"(?:[A-Z][a-z]+|[0-9][a-z]{2}) $", match.string[: match.start()])
    has_name = precedes(match, "[A-Z\ufffc]")
    is_named = (
        before and (before.start() or not has_name) and before[0].lower()[:-1] not in FUNCTION_WORDS
    )
    if match[1] in _STREETS and is_named:
        return _STREETS[match[1]] + _full_stop(match)
    is_plain = match[0].endswith(".") or match[1] in ("Prof", "St", "Mt")
    return (
        _TITLES.get(match[1])
        if is_plain and (has_name or match[1] in ("Mr", "Mrs", "Ms", "Dr"))
        else None
    )


@english_rule(r"(?:[A-Z]\.){2,}(?:[A-Z](?![A-Za-z]))?|[A-Z]\.[A-Z](?![A-Za-z.])|[ap]\.m\.")
def dotted_letters(match: Match) -> str:
    return match[0].replace(".", "").upper() + _full_stop(match)


@english_rule(r"([A-Z])\.(?= [A-Z][a-z.])")
def initial(match: Match) -> str | None:
    """The J of J. Smith, but neither an answer's label nor the end of a sentence."""
    is_label = match[1] in "ABCD" and not follows(match, r"[A-Z][a-z]*\.?")
    return None if is_label or precedes(match, ENGLISH_OPENER) else match[1]


@english_rule(rf"((?i:{any_of(_SHORTENED)}))(?:\.|(?![A-Za-z0-9]))")
def shortened(match: Match) -> str | None:
    is_letters = match[1].isupper() and match[1] != "VS"
    words = None if is_letters else _SHORTENED.get(match[1]) or _SHORTENED.get(match[1].lower())
    return words if words in (None, "versus") else f"{words}{_full_stop(match)}"


@english_rule(rf"(?:((?i:{any_of(_LABELS)}))\.|#)(?= ?[0-9])")
def label(match: Match) -> str:
    return _LABELS[(match[1] or "no").lower()]


@english_rule(codes.address.pattern.pattern)
def address(match: Match) -> str:
    parts = re.findall("[0-9]+|[A-Za-z]+|.", match[0])
    return " ".join(digits(p) if p.isdigit() else _ADDRESS_SIGNS.get(p, p) for p in parts)


def _month(written: str) -> str:
    return next(month for month in MONTHS if month.startswith(written[:3]))


@english_rule(
    rf"({_MONTH}) (?:{_DAY}(?:(?:,? ([12][0-9]{{3}}){_WHOLE})|-{_DAY})?|([12][0-9]{{3}}){_WHOLE})"
)
def month_first(match: Match) -> str:
    day, year, last_day = match[2], match[3] or match[5], match[4]
    days = " to ".join(ordinal(d.lstrip("0")) for d in (day, last_day) if d)
    return " ".join(filter(None, (_month(match[1]), days, year and in_pairs(year))))


@english_rule(rf"{_DAY} (?:of )?({_MONTH})(?:,? ([12][0-9]{{3}}){_WHOLE})?")
def day_first(match: Match) -> str:
    said = f"{ordinal(match[1].lstrip('0'))} of {_month(match[2])}"
    return (
        "the " * (not follows(match, "[Tt]he"))
        + said
        + (f" {in_pairs(match[3])}" if match[3] else "")
    )


@english_rule(
    r"(?:(?P<y>[12][0-9]{3})[-/](?P<m>[0-9]{1,2})[-/](?P<d>[0-9]{1,2})"
    r"|([0-9]{1,2})/([0-9]{1,2})/([12][0-9]{3}))(?![0-9])"
)
def date_in_digits(match: Match) -> str | None:
    year, month, day = map(int, match.group("y", "m", "d") if match["y"] else match.group(6, 4, 5))
    if month > 12:
        month, day = day, month
    is_date = 1 <= month <= 12 and 1 <= day <= 31
    return f"{MONTHS[month - 1]} {ordinal(str(day))} {in_pairs(str(year))}" if is_date else None


@english_rule(rf"(Mon|Tues?|Wed|Thu(?:rs)?|Fri|Sat|Sun)\.(?=,? (?:[0-9]|{_MONTH})|,)")
def weekday(match: Match) -> str:
    return next(day for day in _DAYS if day.startswith(match[1]))


@english_rule(rf"(2[0-4]|[01]?[0-9])(?::([0-5][0-9])(?::([0-5][0-9]))?)?(?![0-9]){_HALF_DAY}?")
def time(match: Match) -> str | None:
    hour, minute, half = int(match[1]), int(match[2] or 0), match[4]
    if not (match[2] or half):
        return None
    on_the_hour = "" if half else "hundred" if hour > 12 else "o'clock"
    if precedes(match, "o'clock"):
        on_the_hour = ""
    words = [cardinal(hour), "oh " * (minute < 10) + cardinal(minute) if minute else on_the_hour]
    if seconds := int(match[3] or 0):
        words += ["and", cardinal(seconds), counted("second~", seconds == 1)]
    return " ".join(filter(None, [*words, half and half.upper() + "M"])) + _full_stop(match)


@english_rule(
    rf"({any_of(CURRENCIES)}) ?({_NUMBER})"
    rf"(?:({any_of(_SCALES)})(?![A-Za-z])| (thousand|[mb]illion|trillion))?"
)
def money(match: Match) -> str:
    name, (whole, _, cents) = CURRENCIES[match[1]], match[2].partition(".")
    if scale := match[4] or _SCALES.get(match[3]):
        return f"{number(match[2])} {scale} {counted(name, False)}"
    if len(cents) != 2 or name == "yuan":
        return f"{number(match[2])} {counted(name, match[2] == '1')}"
    coin = counted("penny|pence" if match[1] == "£" else "cent~", cents == "01")
    large, small = (
        f"{number(whole)} {counted(name, whole == '1')}",
        f"{cardinal(int(cents))} {coin}",
    )
    return small if whole in ("", "0") else large if cents == "00" else f"{large} and {small}"


@english_rule(
    r"(?:\+[0-9]{1,3}[- ])?(?:\([0-9]{2,4}\) ?[0-9]{3,4}-[0-9]{4}"
    r"|[0-9]+(?:-[0-9]{2,}){2,}|[0-9]{3}-[0-9]{4})(?![0-9])"
)
def telephone(match: Match) -> str | None:
    if re.fullmatch("[0-9]{2}0-[0-9]{2}00", match[0]):  # a range
        return None
    return "plus " * (match[0][0] == "+") + " | ".join(map(digits, re.findall("[0-9]+", match[0])))


@english_rule(r"[0-9]+(?:\.[0-9]+){2,}")
def version(match: Match) -> str:
    parts = match[0].split(".")
    return (
        " dot ".join(map(digits, parts)) if len(parts) == 4 else " point ".join(map(number, parts))
    )


@english_rule("([0-9]+(?:,[0-9]{3})*)(?i:st|nd|rd|th)(?![A-Za-z])")
def rank(match: Match) -> str:
    return ordinal(match[1])


@english_rule("'?((?:1[0-9]|20)?[0-9]0)'?s(?![A-Za-z])")
def decade(match: Match) -> str | None:
    if len(match[1]) == 2 and not (
        match[0][0] == "'" or follows(match, "the|my|his|her|y?our|their|early|late|mid-?")
    ):
        return None
    said = in_pairs(match[1]) if len(match[1]) == 4 else number(match[1])
    return re.sub("y$", "ie", said) + "s"


@english_rule("(?:([0-9]{1,3}) )?([1-9][0-9]?)/([2-9]|10|16|100)(?![0-9/])")
def fraction(match: Match) -> str | None:
    if int(match[2]) >= int(match[3]):
        return None
    part = {"2": "half", "4": "quarter"}.get(match[3]) or ordinal(match[3]).removeprefix("one ")
    whole = f"{number(match[1])} and " if match[1] else ""
    return f"{whole}{number(match[2])} {counted(part + '~', match[2] == '1')}"


@english_rule(
    rf"({_NUMBER})[ -]?({any_of(UNITS | CURRENCIES)})(?:/({any_of(UNITS)}))?(?![A-Za-z0-9'])"
)
def measure(match: Match) -> str:
    # A measure before its noun is singular: a 5 km run.
    is_one = match[1] == "1" or (follows(match, r"\b[Aa]n?") and precedes(match, "[A-Za-z]"))
    per = f" per {counted(UNITS[match[3]], True)}" if match[3] else ""
    return f"{number(match[1])} {counted((UNITS | CURRENCIES)[match[2]], is_one)}{per}"


@english_rule(f"[0-9]{{3,}}{_WHOLE}")
def year_or_code(match: Match) -> str | None:
    """Digits that count nothing: a year, a room, a model or a number to dial."""
    is_counted = precedes(match, r"(?!(?:is|was|has|as|its|his|this)\b)[a-z]+s\b|people|feet|yuan")
    is_code = follows(match, "(?i:call|dial|code|pin|zip|extension|password)(?: is)?")
    if (is_code and not is_counted) or (len(match[0]) > 6 and not match[0].endswith("000")):
        return digits(match[0])
    is_named = follows(match, "(?i:room|flight|error|route|bus)|[A-Z]{2}|[A-Z](?! )")
    is_dated = follows(match, r"(?i:\b(?:in|since|until|year))")
    is_year = 1100 <= int(match[0][:5]) < 2100 and (is_dated or not is_counted)
    is_paired = len(match[0]) <= 4 and match[0][0] != "0" and (is_named or is_year)
    return (
        in_pairs(match[0])
        if is_paired or re.fullmatch("(?:1080|720)p", match.string[match.start() : match.end() + 1])
        else None
    )


@english_rule(rf"({_NUMBER})(k(?![A-Za-z]))?")
def amount(match: Match) -> str:
    return number(match[1]) + " thousand" * bool(match[2])


@english_rule(r" ?([-*x/<>^~:]) ?(?=[0-9$(]|\.[0-9])")
def sign_before_number(match: Match) -> str | None:
    sign = match[1]
    if not follows(match, r"[0-9%)]|[0-9] ?[ap]m|°[CF]"):
        opens = not re.match(r"[\w]", match.string[: match.start()][-1:])
        return {"-": "minus", "~": "about"}.get(sign) if opens and match[0] == sign else None
    if sign == ":":
        return "to" if match[0] == sign else None
    is_range = sign == "~" or (sign == "-" and "=" not in match.string)
    return "to" if is_range else _ARITHMETIC[sign]


@english_rule("(?<=[0-9])/(?=(?:hour|day|week|month|year|night|person|kg|lb)(?![a-z]))")
def per(_: Match) -> str:
    return "per"


@english_rule(any_of(_SIGNS))
def named_sign(match: Match) -> str:
    return _SIGNS[match[0]]


@english_rule("(?<= )--?(?= )|--")
def dash(_: Match) -> str:
    return "|"


@english_rule("[IVX]+(?![A-Za-z0-9])")
def roman_numeral(match: Match) -> str | None:
    if match[0] not in ("I", *_NUMERALS):
        return None
    value = str(("I", *_NUMERALS).index(match[0]) + 1)
    if follows(match, _RULERS) and match[0] != "I":
        return "the " + ordinal(value)
    is_numbered = follows(match, "War|Part|Chapter|Act|Phase|Volume")
    return (
        number(value)
        if is_numbered or (len(match[0]) > 1 and follows(match, "[A-Z][a-z]+"))
        else None
    )


# These apply in a Chinese sentence too.
NAME_RULES = (title_or_street, dotted_letters)
RULES = (
    shortened, label, *NAME_RULES, initial, month_first, day_first, date_in_digits,
    weekday, time, money, telephone, version, rank, decade, fraction, measure, year_or_code, amount,
    sign_before_number, per, named_sign, dash, roman_numeral,
)  # fmt: skip
