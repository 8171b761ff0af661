"""Numbers, units and money in English words."""

import re

_SMALL = """zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen
    fifteen sixteen seventeen eighteen nineteen""".split()  # noqa: SIM905
_TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
_SCALES = {10**12: "trillion", 10**9: "billion", 10**6: "million", 1000: "thousand", 100: "hundred"}
_ORDINALS = {
    "one": "first", "two": "second", "three": "third", "five": "fifth", "eight": "eighth",
    "nine": "ninth", "twelve": "twelfth",
}  # fmt: skip
_LONGEST_AMOUNT = 15  # digits
MONTHS = """January February March April May June July August September October November
    December""".split()  # noqa: SIM905
# In a name, ~ is the s of a plural, and | parts a singular from an irregular plural.
UNITS = {
    "km": "kilometer~", "m": "meter~", "cm": "centimeter~", "mm": "millimeter~", "mi": "mile~",
    "nm": "nanometer~", "ft": "foot|feet", "yd": "yard~", "kg": "kilogram~", "g": "gram~",
    "mg": "milligram~", "lb": "pound~", "lbs": "pound~", "oz": "ounce~", "L": "liter~",
    "ml": "milliliter~", "mL": "milliliter~", "h": "hour~", "hr": "hour~", "hrs": "hour~",
    "min": "minute~", "mins": "minute~", "s": "second~", "sec": "second~", "ms": "millisecond~",
    "mph": "mile~ per hour", "Hz": "hertz", "kHz": "kilohertz", "MHz": "megahertz",
    "GHz": "gigahertz", "KB": "kilobyte~", "kB": "kilobyte~", "MB": "megabyte~", "GB": "gigabyte~",
    "TB": "terabyte~", "Mbps": "megabit~ per second", "Gbps": "gigabit~ per second", "V": "volt~",
    "W": "watt~", "kW": "kilowatt~", "kWh": "kilowatt hour~", "mAh": "milliamp hour~",
    "dB": "decibel~", "px": "pixel~", "fps": "frame~ per second", "kcal": "kilocalorie~",
    "°C": "degree~ Celsius", "°F": "degree~ Fahrenheit", "°": "degree~", "%": "percent",
    "m²": "square meter~", "km²": "square kilometer~", "m³": "cubic meter~", "¢": "cent~",
}  # fmt: skip
CURRENCIES = {
    "$": "dollar~", "US$": "US dollar~", "HK$": "Hong Kong dollar~", "€": "euro~", "£": "pound~",
    "¥": "yuan", "₹": "rupee~", "USD": "US dollar~", "RMB": "yuan", "CNY": "yuan", "EUR": "euro~",
}  # fmt: skip


def counted(name: str, is_one: bool) -> str:
    """The singular or plural of a name in `UNITS` or `CURRENCIES`."""
    return name.split("|")[0 if is_one else -1].replace("~", "" if is_one else "s")


def cardinal(value: int) -> str:
    if value < len(_SMALL):
        return _SMALL[value]
    if value < 100:
        head, rest = _TENS[value // 10 - 2], value % 10
    else:
        scale = next(scale for scale in _SCALES if scale <= value)
        head, rest = f"{cardinal(value // scale)} {_SCALES[scale]}", value % scale
    return f"{head} {cardinal(rest)}" if rest else head


def digits(text: str) -> str:
    return " ".join(_SMALL[int(digit)] for digit in text)


def number(text: str) -> str:
    """A number with commas and decimals. One that is very long or opens with 0 is digits."""
    whole, point, decimals = text.replace(",", "").partition(".")
    is_code = len(whole) > _LONGEST_AMOUNT or (len(whole) > 1 and whole[0] == "0")
    said = digits(whole) if is_code or not whole else cardinal(int(whole))
    return f"{said} point {digits(decimals)}".strip() if point else said


def ordinal(text: str) -> str:
    *head, last = number(text).split()
    return " ".join([*head, _ORDINALS.get(last) or re.sub("y$", "ie", last) + "th"])


def in_pairs(text: str) -> str:
    """Three or four digits as a year or a room: nineteen oh five, two thousand one."""
    head, tail = divmod(int(text), 100)
    if head % 10 == 0 and tail < 10:
        return cardinal(int(text))
    return f"{cardinal(head)} {'oh ' * (0 < tail < 10)}{cardinal(tail) if tail else 'hundred'}"
