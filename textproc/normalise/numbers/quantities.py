"""Amounts: money, percentages, measures, ranges, fractions, scores and plain numbers."""

import re

from textproc.normalise.numbers.dates import DASH
from textproc.normalise.numbers.scores import SCORE_OPENINGS, SCORE_RESULTS
from textproc.normalise.numerals import (
    NUMBER,
    count,
    digit_groups,
    fraction,
    number,
    ordinal,
    signed,
)
from textproc.normalise.rewrites import Match, follows, precedes, rule
from textproc.normalise.units import CURRENCIES, MEASURE, RANK, UNITS, any_of, unit_name

_CURRENCY = any_of(CURRENCIES)
_SCALE = "[多余]?[十百千万亿]*"
_UNIT = f"{any_of(UNITS)}[²³23]?(?![A-Za-z0-9])"
_PER_NAMES = {"%": "百分之", "‰": "千分之", "‱": "万分之"}
_NETWORK = "网|信号|手机|时代|基站|技术|通信|套餐|流量|用户|内存|版|商用"


def _amount(text: str) -> str:
    """The words for a price, without the zeros that pad its cents."""
    return count(re.sub(r"\.0+$|(\.[0-9]*[1-9])0+$", lambda match: match[1] or "", text))


def _from_to(low: str, high: str | None) -> str:
    return f"{count(low)} 到 {count(high)}" if high else count(low)


@rule(rf"({_CURRENCY}) ?({NUMBER})(?:{DASH}{_CURRENCY}?({NUMBER}))?({_SCALE})([美欧日港]?元|英镑)?")
def money(match: Match) -> str:
    amounts = " 到 ".join(_amount(text) for text in (match[2], match[3]) if text)
    return f"{amounts}{match[4]} {match[5] or CURRENCIES[match[1]]}"


@rule(rf"({NUMBER})({_SCALE}) ?({_CURRENCY})(?![A-Za-z0-9])")
def money_last(match: Match) -> str:
    return f"{_amount(match[1])}{match[2]} {CURRENCIES[match[3]]}"


@rule(r"[0-9][0-9,]*\.[0-9]0(?= ?(?:元|块|[美欧港]元))")
def price(match: Match) -> str | None:
    return _amount(match[0]) if re.fullmatch(NUMBER, match[0]) else None


@rule(rf"({NUMBER})(?:([%‰])? ?{DASH} ?({NUMBER}))? ?([%‰‱])")
def percentage(match: Match) -> str:
    name = _PER_NAMES[match[4]]
    low = "百" if match[0] == "100%" else number(match[1])
    if not match[3]:
        return f"{name} {low}"
    return f"{name} {low} 到 {name if match[2] else ''} {number(match[3])}"


@rule(
    r"(?<![A-Za-z])(?:([0-9]{1,3})d ?)?(?:([0-9]{1,3})(?:hr?s?|H) ?)?(?:([0-9]{1,3})(?:mins?|m) ?)?"
    r"(?:([0-9]{1,2}(?:\.[0-9]+)?)(?:sec|s))?(?<! )(?![A-Za-z0-9])"
)
def duration(match: Match) -> str | None:
    """Two or more of days, hours, minutes and seconds, as in 1h30min."""
    names = ("天", "小时", "分" if match[4] else "分钟", "秒")
    parts = [(digits, name) for digits, name in zip(match.groups(), names, strict=True) if digits]
    if len(parts) < 2:
        return None
    return " ".join(f"{count(re.sub('^0(?=[0-9])', '', digits))} {name}" for digits, name in parts)


@rule(rf"({NUMBER})(?: ?{DASH} ?({NUMBER}))?([万亿]?) ?({_UNIT})(?:/({_UNIT}|[天日次人年月]))?")
def measure(match: Match) -> str | None:
    name, per = unit_name(match[4]), match[5] and (unit_name(match[5]) or match[5])
    is_network = match[4] == "g" and match[1] in "2345" and precedes(match, _NETWORK)
    is_decade = match[4] == "s" and re.fullmatch("(?:19|20)[0-9]0", match[1])
    if not name or is_network or is_decade:
        return None
    if len(match[4]) == 1 and match[4].isalpha() and follows(match, "[A-Za-z]") and not per:
        return None  # a model, such as iPhone 6s
    amount = _from_to(match[1], match[2]) + match[3]
    if amount == "两" and name == "度":
        amount = "二"
    if per in ("小时", "秒", "分钟"):
        return f"每{per} {amount} {name}"
    return f"{amount} {name} 每{per}" if per else f"{amount} {name}"


@rule(r"(?<![A-Za-z])([0-9]{1,2}(?:\.[0-9]+)?)([eE])([-+]?)0?([0-9]{1,3})(?![0-9A-Za-z]|[-.][0-9])")
def scientific(match: Match) -> str | None:
    if match[2] == "E" and not (match[3] or "." in match[1] or match[1] == "1"):
        return None  # more often a seat or a gate
    times = "" if match[1] == "1" else f"{number(match[1])} 乘 "
    return f"{times}十 的 {signed(match[3].strip('+') + match[4])} 次方"


@rule(r"10[*~eE]([0-9]{1,2})(?=/[mμu]?[Ll](?![A-Za-z]))")
def cell_count(match: Match) -> str:
    """A laboratory's printer writes 10^9/L as 10*9/L."""
    return f"十 的 {number(match[1])} 次方"


@rule(rf"({NUMBER})[wW](?![A-Za-z0-9])")
def ten_thousands(match: Match) -> str | None:
    """Online, 10w is 十万."""
    is_power = follows(match, "功率[为是]?") or precedes(match, "的?(?:快充|充电|灯|功率)")
    return count(match[1]) + (" 瓦" if is_power else "万")


@rule(rf"{NUMBER}(?: ?: ?{NUMBER})+")
def ratio(match: Match) -> str:
    return " 比 ".join(map(number, re.findall(NUMBER, match[0])))


@rule(r"([0-9]{2,3})/(?=[0-9]{2,3})")
def blood_pressure(match: Match) -> str | None:
    is_pressure = follows(match, "血压[^，]{0,3}") or precedes(match, "[0-9]+ ?(?:mmHg|毫米汞柱)")
    return number(match[1]) + " |" if is_pressure else None


@rule(r"([1-9])\.?([1-9])(?=折)")
def discount(match: Match) -> str:
    """8.5折 and 85折 are both 八五折."""
    return digit_groups(match[1] + match[2])


@rule(rf"({NUMBER})/({NUMBER})(?![0-9]|/[0-9])")
def common_fraction(match: Match) -> str | None:
    if follows(match, "[0-9]/"):
        return None
    return fraction(match[1], match[2])


@rule(rf"({NUMBER})([万亿]?) ?({DASH}) ?({NUMBER})(?![0-9]|\.[0-9]| ?[=+*×÷])")
def range_or_score(match: Match) -> str | None:
    low, high = match[1], match[4]
    if follows(match, "[=+*×÷]"):
        return None
    is_counted = precedes(match, f"{MEASURE}|{RANK}")
    is_falling = float(low.replace(",", "")) >= float(high.replace(",", ""))
    is_result = follows(match, SCORE_OPENINGS) or precedes(match, SCORE_RESULTS)
    if match[3] == "-" and not match[2] and not is_counted:
        if follows(match, "(?<![代发地试模方形正比])[图表式例]"):
            return f"{number(low)} 杠 {number(high)}"
        if is_result or (is_falling and len(low) <= 3):
            return f"{number(low)} 比 {number(high)}"
        if is_falling:
            return f"{number(low)} 杠 {number(high)}"
    say = count if _counts(match) else number
    return f"{say(low)}{match[2]} 到 {say(high)}"


def _counts(match: Match) -> bool:
    """Whether the number counts something, so that 2 is 两."""
    return (
        precedes(match, MEASURE)
        and not precedes(match, RANK)
        and not follows(match, "第|[0-9][月比]|周|星期|初|[楼座厦负]|地下|[按图表]")
    )


@rule(r"([0-9]+)(?:st|nd|rd|th)(?![A-Za-z])")
def english_ordinal(match: Match) -> str:
    return "第" + ordinal(match[1])


@rule(r"(?<![0-9A-Za-z.])\.([0-9]+)")
def bare_decimal(match: Match) -> str | None:
    return number("0" + match[0]) if follows(match, "^|[ =(支把的是为]") else None


@rule(rf"第 ?([0-9]+)(?![0-9]|[.,][0-9]|{DASH}[0-9])")
def rank(match: Match) -> str:
    return "第" + ordinal(match[1])


@rule(NUMBER)
def plain_number(match: Match) -> str:
    is_low_end = precedes(match, f"[到至或][0-9]+{MEASURE}") and not precedes(
        match, f".[0-9]+{RANK}"
    )
    return (
        count(match[0])
        if _counts(match) or (is_low_end and not follows(match, "第"))
        else number(match[0])
    )


RULES = (
    cell_count, scientific, duration,
    money, money_last, price, percentage, measure, ten_thousands, ratio, blood_pressure, discount,
    common_fraction, range_or_score, english_ordinal, bare_decimal, rank, plain_number,
)  # fmt: skip
