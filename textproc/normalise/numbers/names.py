"""Digits that their neighbours show to be a name: of a room, a car, a share, a day or a model."""

import re

from textproc.normalise.numerals import digit_groups, number, ordinal, telephone
from textproc.normalise.rewrites import Match, follows, precedes, rule
from textproc.normalise.units import COUNTED
from textproc.tokens import HAN

_WHOLE = r"(?![0-9]|[.,][0-9])"
_AMOUNT_OPENINGS = "[有共约近达了第过]|超过|将近|新增|[加减乘除]以?|等于"
_ROOMS = (
    "室(?![内外温])|号?房(?![价租费贷款东源产])|(?:教|会议|办公|实验|自习|阅览|活动|[寝病诊科画琴])室"
    "|宿舍|[病客套机琴包]房|包[厢间]|考场|车间|报告厅|窗口|柜台|登机口"
)
_BUILDINGS = "[0-9A-Z一二三四五六七八九十东西南北]号?[楼栋幢座层]|单元|[学公验舍合主]楼|公寓"
_ROUTES = (
    "路(?![程段灯口人演由径线上])|次(?:列车|航班|火车|车)|[国省县]道|医院|部队|研究所"
    "|厂(?![商家房])"
)
_PROVINCES = "[京津沪渝冀豫云辽黑湘皖鲁新苏浙赣鄂桂甘晋蒙陕吉闽贵粤青藏川宁琼]"
_SHARES = "60[0135][0-9]{3}|68[89][0-9]{3}|30[012][0-9]{3}"
_FUNDS = "(?:1[0-8]|5[0168]|8[378]|43|92|39|90|20)[0-9]{4}"
_SALES = (
    "大促|促销|购物|年中|预售|活动|特惠|优惠|狂欢|电商|期间|当天|前夕|快乐|表白|告白"
    "|(?:程序员|情人|女[神王生]|光棍)?节(?![课车电点省约])"
)
_HISTORY = (
    "事[变件故]|惨案|纪念|晚会|讲话|运动(?![员鞋服])|政变|起义|消费者|国际|恐[袭怖]|空难"
    f"|(?!{COUNTED})[{HAN}]{{0,4}}(?:地震|爆炸|火灾|暴雨|大案)"
)
_MAKES = (
    "波音|空客|空中客车|伊尔|[图苏安米]-|骁龙|麒麟|天玑|锐龙|酷睿|诺基亚|保时捷|宝马|奔驰|标致|法拉利|沃尔沃"
    "|(?<![A-Za-z])(?:RTX|GTX|RX|ISO|IEC|RFC|HTTP|GB|GB/T|Boeing|Airbus)"
)
_AIRLINES = "(?<![A-Za-z])(?:CA|MU|CZ|HU|ZH|MF|FM|SC|HO|3U|9C|CX|BR|UA)"
_PRODUCTS = (
    "MAX|客机|型?(?:飞机|战机|驱逐舰|护卫舰|坦克|潜艇)|显卡|芯片|处理器|不锈钢|错误|报错|页面|胶水"
)


def _is_amount(match: Match) -> bool:
    return precedes(match, COUNTED + "|平") or follows(match, _AMOUNT_OPENINGS)


@rule(r"((?:[0-9]{1,3}[-#]){1,3})([0-9]{3,4})(?![0-9]|[-.,][0-9])")
def flat(match: Match) -> str | None:
    """3-402室 is in building 3, but 301-305室 is a row of rooms."""
    buildings = re.findall("[0-9]+", match[1])
    is_home = follows(match, f"住在?|地址[是为]?|小区|[花家]园|[苑府]|{_BUILDINGS}|{_ROOMS}")
    if not precedes(match, _ROOMS) and (not is_home or precedes(match, COUNTED)):
        return None
    if len(buildings[0]) == 3 and len(buildings) == 1:
        return f"{telephone(buildings[0])} 到 {telephone(match[2])}"
    return " 杠 ".join([*map(ordinal, buildings), telephone(match[2])])


@rule(f"[0-9]{{3,4}}{_WHOLE}")
def room_or_route(match: Match) -> str | None:
    is_round = match[0].endswith("00")
    if precedes(match, f"(?:[、和与或及到至][0-9]{{3,4}})*(?:{_ROOMS}|{_ROUTES})"):
        is_count = is_round and (
            follows(match, _AMOUNT_OPENINGS) or precedes(match, "[厂医、和到至]")
        )
        return None if is_count or follows(match, "第") else telephone(match[0])
    is_placed = follows(match, f"(?:{_ROOMS}|{_BUILDINGS})[是在的]?|住在?|公交车?")
    return telephone(match[0]) if is_placed and not is_round and not _is_amount(match) else None


@rule("-?([0-9]+)")
def plate(match: Match) -> str | None:
    """Each run of digits in 粤B·D12K45."""
    opening = re.search(
        f"{_PROVINCES} ?[A-Z][·•・. -]?([A-Z0-9]*)$",
        match.string[max(0, match.start() - 10) : match.start(1)],
    )
    rest = re.compile("[A-Z0-9]*[挂学警港澳]?").match(match.string, match.start(1))
    is_plate = opening and rest and len(opening[1] + rest[0]) in (5, 6)
    return telephone(match[1]) if is_plate else None


@rule(f"[0-9]{{4,6}}{_WHOLE}")
def share(match: Match) -> str | None:
    is_listed = precedes(match, r"\.(?:SH|SZ|SS|BJ|HK|TW)(?![A-Za-z])") or follows(
        match, "SH|SZ|[港台]股"
    )
    is_bracketed = follows(match, rf"[{HAN}A-Z] ?\(") and precedes(match, r"[)，,]")
    is_round = match[0].endswith("000") and match[0] != "600000"
    is_share = re.fullmatch(_SHARES, match[0]) and (is_bracketed or not _is_amount(match))
    is_fund = re.fullmatch(_FUNDS, match[0]) and (is_bracketed or follows(match, "ETF|基金|指数"))
    is_code = is_listed and not precedes(match, COUNTED)
    return telephone(match[0]) if is_code or ((is_share or is_fund) and not is_round) else None


@rule(r"[1-9][0-9]{3}(?=\))")
def in_brackets(match: Match) -> str | None:
    """After a name, four digits in brackets are a year or a share in Taiwan: 台积电（2330）."""
    is_total = follows(match, r"(?:[数额量价计分值费票积重长高度]|[人字]次?|海拔|[工薪]资) ?\(")
    if not follows(match, rf"[{HAN}A-Za-z》.] ?\(") or is_total or match[0].endswith("00"):
        return None
    return digit_groups(match[0]) if int(match[0]) < 2100 else telephone(match[0])


@rule(r"(?:(?<=PM)(10|2\.5)|(?<=[SNC]O)(2)|(?<=O)(3)) ?: ?(?=[0-9])")
def pollutant(match: Match) -> str:
    """The colon of PM10：46 comes before a reading, and makes no time or ratio."""
    return number(match[match.lastindex or 0]) + " |"


@rule(rf"(1[0-2]|[1-9])([.-]?)(3[01]|[12][0-9]|0?[1-9]){_WHOLE}")
def named_day(match: Match) -> str | None:
    """618 and 9.18 before a word that shows them to be days."""
    digits = match[1] + match[3]
    if follows(match, "第|[0-9][.-]"):
        return None
    if len(digits) == 2:
        is_holiday = precedes(
            match, "事变|运动(?![员鞋服])|(?:青年|儿童|劳动|妇女|建军|建党)节|假期|长假"
        )
        return digit_groups(digits) if is_holiday and match[2] != "-" else None
    if match[2] != "-" and precedes(match, _HISTORY):
        return digit_groups(digits)
    is_shop = digits == "711" and precedes(match, "便利|门店|超市|买")
    is_sale = match[2] != "-" and precedes(match, _SALES)
    is_famous = match[0] in ("618", "520", "521", "315", "818", "918", "1111", "1212") and (
        follows(match, "京东|天猫|淘宝|拼多多|[今去明每]年的?|[趁等]着?|备战|纪念|勿忘|双")
        or (follows(match, "^") and precedes(match, "[快就要]|买|到了|来了|那天|你|我"))
    )
    is_day = is_shop or is_sale or (is_famous and not precedes(match, COUNTED))
    return telephone(digits) if is_day else None


@rule(f"([0-9]{{3,5}})(?:-([0-9]{{1,3}}))?{_WHOLE}")
def model(match: Match) -> str | None:
    """A product's number, digit by digit unless it is round, as in 天玑9000 and 波音737-800."""
    if follows(match, _AIRLINES) and not match[2]:
        return telephone(match[1])
    is_made = follows(match, _MAKES) and not precedes(match, "[多余万亿元架辆台个名人家次年%]|美元")
    is_round = match[1].endswith("00")
    is_product = precedes(match, _PRODUCTS) and not is_round and not follows(match, "[共约近达]")
    if not is_made and not is_product:
        return None
    parts = [part for part in match.groups() if part]
    said = (number(p) if len(p) < 3 or p.endswith("00") else telephone(p) for p in parts)
    return " | ".join(said)


@rule(r"[0-9][05](?=后)|985|211|996|007|360(?=公司|安全|浏览器)|315(?=晚会)|(?:1080|720)(?=[Pp])")
def name_in_digits(match: Match) -> str | None:
    """The generation born in the 90s, and other numbers that became names."""
    if precedes(match, f"[0-9]|[.,][0-9]|{COUNTED}") or follows(match, "[第到至满于过-]"):
        return None
    return None if match[0] in ("10", "15") else digit_groups(match[0])


@rule(r"(1[0-2]|[1-9])[·•・]([0-3]?[0-9])(?![0-9])")
def event_day(match: Match) -> str:
    """9·11 is 九一一."""
    return digit_groups(match[1] + match[2])


RULES = (plate, flat, room_or_route, share, in_brackets, pollutant, named_day, model)
# These need no telling neighbour, so dates and labelled codes come first.
LATE_RULES = (name_in_digits, event_day)
