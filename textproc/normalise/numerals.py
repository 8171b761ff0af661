"""Digits as Chinese numerals. Spaces in a result part its words, and `|` marks a short pause."""

import re

MAX_CARDINAL_DIGITS = 16  # up to 9999万亿; longer numbers are read digit by digit
INTEGER = r"(?:[1-9][0-9]{0,2}(?:,[0-9]{3})+(?![0-9]|,[0-9])|[0-9]+)"
NUMBER = rf"(?:{INTEGER}(?:\.[0-9]+)?)"
_DIGITS = str.maketrans("0123456789", "零一二三四五六七八九")
_POWERS = ((10**8, "亿"), (10**4, "万"), (1000, "千"), (100, "百"), (10, "十"))


def digit_groups(digits: str) -> str:
    """One digit at a time, in the groups that people say them in: 2019 is 二零 一九."""
    return " ".join(_grouped(digits.translate(_DIGITS)))


def _grouped(digits: str) -> list[str]:
    if len(digits) <= 3:
        return [digits]
    first = 3 if len(digits) % 2 else 2
    return [digits[:first], *re.findall("..", digits[first:])]


def telephone(text: str) -> str:
    """Digits with 幺 for 1, pausing between groups and at the usual places in a long number."""
    groups = []
    for run in re.findall("[0-9]+", text):
        if len(run) == 18:
            groups += [run[:6], run[6:10], run[10:14], run[14:]]
        else:
            first = len(run) if len(run) < 7 else (len(run) - 3) % 4 + 3
            groups += [run[:first], *re.findall("....", run[first:])]
    return " | ".join(map(digit_groups, groups)).replace("一", "幺")


def ordinal(digits: str) -> str:
    """A whole number that names rather than counts, and so never has 两."""
    return number(digits.lstrip("0") or "0").replace("两", "二")


def number(text: str) -> str:
    """What `NUMBER` matches: 10020.5 is 一万 零二十 点五."""
    whole, _, decimals = text.replace(",", "").partition(".")
    if len(whole) > MAX_CARDINAL_DIGITS or (len(whole) > 1 and whole[0] == "0"):
        words = digit_groups(whole)
    else:
        words = _positive(int(whole or 0))
        words = re.sub("^一十|(?<=亿零)一十(?=.?万)", "十", words)
        words = re.sub("^二(?=[百千万亿])|(?<=[万亿零])二(?=[千万])", "两", words)
        words = " ".join(numeral_words(words))
    if not decimals:
        return words
    is_short = len(words) + len(decimals) <= 3
    return words + "点" + " " * (not is_short and len(decimals) > 1) + digit_groups(decimals)


def count(text: str) -> str:
    """A number before a measure word."""
    return "两" if text == "2" else number(text)


def signed(text: str) -> str:
    sign = {"-": "负 ", "+": "正 ", "±": "正负 "}.get(text[0], "")
    return sign + number(text.lstrip("-+±"))


def fraction(numerator: str, denominator: str) -> str:
    words = f"{number(denominator)}分之 {number(numerator)}"
    return words.replace(" ", "") if len(words) <= len("三分之 一") else words


def _positive(value: int) -> str:
    for size, power in _POWERS:
        if value >= size:
            times, rest = divmod(value, size)
            gap = "零" if rest < size // 10 else ""
            return _positive(times) + power + (gap + _positive(rest) if rest else "")
    return str(value).translate(_DIGITS)


def numeral_words(numeral: str) -> list[str]:
    """A numeral in characters, cut into words: 三千五百二十九 is 三千, 五百 and 二十九."""
    if "分之" in numeral:
        return [numeral]
    if not re.search("[十百千万亿点]", numeral):
        return _grouped(numeral)
    whole, point, decimals = numeral.partition("点")
    words = re.split("(?<=.[百千万亿])(?=[^百千万亿多余][^多余])", whole)
    words[-1] += point
    if len(decimals) > 1:
        return words + _grouped(decimals)
    return [*words[:-1], words[-1] + decimals]
