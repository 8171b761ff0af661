"""Slashes that list versions, lines or sizes, and so make no fraction or date."""

import re

from textproc.normalise.numerals import digit_groups, number, telephone
from textproc.normalise.rewrites import Match, follows, precedes, rule
from textproc.normalise.units import UNITS, any_of

_LABELS = (
    "安卓|鸿蒙|华为|荣耀|骁龙|[鞋尺号]码|码数|[型鞋衣]号|版本|地铁|公交车?|线路|频道|周|星期"
    "|乘坐|换乘|(?i:android|ios|ipados|macos|windows|win|iphone|ipad|python|java|ubuntu|usb|ddr|wi-?fi"
    "|ps|mate|galaxy|pixel|office|http|pcie|hdmi|php|vue|ipv|[a-z]{2}os)"
)
_KINDS = (
    "号|路(?![程段口面])|[码版代款届期楼]|月(?![饼亮])|系列|系统|年级|[班层](?![的级人学同])|车厢|站台|出口|航站楼|单元"
    "|两[个种款条]|[三四][个种款条]"
)
_SIZES = f"英?寸|[GTM]B?(?![A-Za-z])|[岁元]|{any_of(UNITS)}(?![A-Za-z])"
_ITEM = r"[0-9]{1,4}(?:\.[0-9]{1,2})?"


@rule(rf"{_ITEM}(?:/{_ITEM})+(?![0-9]|[.,][0-9])")
def listing(match: Match) -> str | None:
    items = match[0].split("/")
    values = [float(item) for item in items]
    is_date = len(items) == 3 and (len(items[0]) == 4) != (len(items[2]) == 4)
    is_padded = any(item.startswith("0") and "." not in item for item in items)
    if is_date or is_padded or follows(match, "[0-9][/.]|血压[^，]{0,3}") or precedes(match, "的"):
        return None
    is_labelled = follows(match, f"(?:{_LABELS})[有是为]?") or precedes(match, _KINDS)
    # Nobody measures in 13/15 of an inch, or 128/256 of a gigabyte.
    is_rising = values == sorted(values) and values[0] >= 8
    is_sized = is_rising and (precedes(match, _SIZES) or follows(match, "尺寸[有是为]?|苹果|小米"))
    is_next = 12 <= values[0] < 1000 and values[1] == values[0] + 1
    is_pair = (
        is_next
        and not follows(match, "[占约是为得于到了=+*×÷-]")
        and not precedes(match, "[=+*×÷-]")
    )
    if not (is_labelled or is_sized or is_pair or follows(match, "第")):
        return None
    is_route = precedes(match, "路") or follows(match, "公交车?")
    return " | ".join(_item_words(item, is_route) for item in items)


def _item_words(item: str, is_route: bool) -> str:
    if re.fullmatch("(?:19|20)[0-9]{2}", item):
        return digit_groups(item)  # a year, as in Office 2019/2021
    return telephone(item) if is_route and len(item) == 3 else number(item)
