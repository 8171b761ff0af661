"""Dates, years and clock times."""

from math import gcd

from textproc.normalise.numbers.scores import SCORE_OPENINGS, SCORE_RESULTS
from textproc.normalise.numerals import count, digit_groups, ordinal
from textproc.normalise.rewrites import Match, follows, precedes, rule
from textproc.normalise.units import COUNTED, MEASURE, UNITS, any_of
from textproc.tokens import HAN

DASH = "(?:[-~]|—{1,2}|―)"
_YEAR = "[12][0-9]{3}"
_MONTH = "(?:1[0-2]|0?[1-9])"
_DAY = "(?:3[01]|[12][0-9]|0?[1-9])"
_END = r"(?![0-9]|[./][0-9]|%)"
_CLOCK = "(2[0-4]|[01]?[0-9]):([0-5][0-9])(?::([0-5][0-9]))?(?![0-9]|:[0-9])"
_HALF_DAY = r"(?: ?([AaPp])\.?[Mm]\.?(?![A-Za-z]))?"
_QUANTITY = f"{MEASURE}|{any_of(UNITS)}(?![A-Za-z])"
_LASTING = (
    "[有了达近约满计共隔历过活等续逾每]|历经|历时|距今|上下|整整|相差|为期|寿命|判处|徒刑|期限|保修"
)
_DATED = "(?:[日展会假档工]期|时间|期限|有效期|活动|截[止至]|放假|日程|行程)[是为至到]?"
_GREETINGS = "再见|你好|[跨迈进走][入进向]|迎[接来战]|告别|展望|回[顾首望]|喜迎|奋[进斗战]|盘点"
_BEFORE_AMOUNTS = (
    "[有共约近达了第过价薪费值数额量分为是加减乘除花卖赚付+=*×÷-]|[乘除]以|[等大小高低]于"
    "|工资|收入|只要|编?号"
)
_EVENTS = (
    "[春夏秋冬][季夏冬装晚运节招]|新[年春款版]|[上下]半年|世界杯|[奥亚全]运|冬奥|世[博锦]|[高中国]考|考研|[大峰展年]会"
    "|博览会|论坛|[联大决]赛|锦标赛|马拉松|排行|报告|白皮书|演唱会|跨年|[电音][影乐]节|Q[1-4]"
)
_AS_DURATION = "[多余]|之?[前后内久]|以上|的?(?:历史|时间|寿命|文明|岁月)|来|间|一[遇次]"


def date_words(year: str | None, month: str | None, day: str | None) -> str:
    fields = ((year, digit_groups, "年"), (month, ordinal, "月"), (day, ordinal, "日"))
    return " ".join(f"{say(digits)} {name}" for digits, say, name in fields if digits)


def clock_words(hour: str, minute: str, second: str | None, half_day: str | None) -> str:
    """`half_day` is the first letter of a.m. or p.m."""
    words = {"a": "上午 ", "p": "下午 "}.get((half_day or "").lower(), "")
    words += f"{count(str(int(hour)))} 点"
    if second is not None:
        return f"{words} {_sixtieths(minute)} 分 {_sixtieths(second)} 秒"
    return f"{words} {_sixtieths(minute)} 分" if int(minute) else words


def _sixtieths(digits: str) -> str:
    return "零" * (0 < int(digits) < 10) + ordinal(digits)


@rule(rf"({_YEAR})([-/.·])({_MONTH})\2({_DAY}){_END}(?:日|号(?![码召称]))?")
def full_date(match: Match) -> str:
    return date_words(match[1], match[3], match[4])


@rule(rf"({_DAY})([-/.])({_DAY})\2({_YEAR}){_END}")
def year_last(match: Match) -> str | None:
    month, day = (match[1], match[3]) if int(match[1]) <= 12 else (match[3], match[1])
    return date_words(match[4], month, day) if int(month) <= 12 else None


@rule(rf"([0-9]{{2}})([-/.])({_MONTH})\2({_DAY}){_END}")
def short_date(match: Match) -> str | None:
    """The words for a date with a short year, or None where it may be a version or section."""
    is_date = match[2] != "." or follows(match, "日期[是为]?")
    return date_words(match[1], match[3], match[4]) if is_date else None


@rule(rf"((?:19|20)[0-9]{{2}})[-/.·](0[1-9]|1[0-2]){_END}月?")
def year_and_month(match: Match) -> str | None:
    if precedes(match, f"{_QUANTITY}|赛季|学年|财年"):
        return None
    return date_words(match[1], match[2], None)


@rule(rf"(0[1-9]|1[0-2])[-/.]((?:19|20)[0-9]{{2}}){_END}")
def month_and_year(match: Match) -> str | None:
    is_date = match[1][0] == "0" or "/" in match[0]
    return (
        date_words(match[2], match[1], None) if is_date and not precedes(match, _QUANTITY) else None
    )


@rule(rf"({_MONTH})([/.])({_DAY}) ?(?:{DASH}|[至到]) ?(?:({_MONTH})\2)?({_DAY}){_END}[日号]?")
def span_of_days(match: Match) -> str | None:
    """4/3-4/8 is a span of days, but 1/2-3/4 one of fractions, and 1.5-2.5 one of decimals."""
    first, last = (int(match[1]), int(match[3])), (int(match[4] or match[1]), int(match[5]))
    is_dated = match[0][-1] in "日号" or precedes(match, "放假|期间|休[假息市]|开[放展]|举[行办]")
    if not is_dated and (precedes(match, _QUANTITY) or "=" in match.string):
        return None
    is_dated = is_dated or follows(match, _DATED)
    are_fractions = all(a < b <= 10 and gcd(a, b) == 1 for a, b in (first, last))
    is_onward = first < last or first[0] - last[0] > 8  # over the new year
    if not is_onward or not (is_dated or (match[2] == "/" and match[4] and not are_fractions)):
        return None
    return f"{date_words(None, match[1], match[3])} 至 {date_words(None, match[4], match[5])}"


@rule(rf"({_MONTH})[-/.]({_DAY}){_END}")
def month_and_day(match: Match) -> str | None:
    """The words for a month and day, or None if no leading zero or neighbour shows a date."""
    is_padded = match[1][0] == "0" and len(match[2]) == 2
    is_dated = follows(match, _DATED if "/" in match[0] else "日期[是为]?")
    is_dated = is_dated and not precedes(match, _QUANTITY + "|的|左右|以[上下]")
    is_dated = is_dated or precedes(match, rf"\(?(?:周|星期)[一二三四五六日天]|{_CLOCK}")
    if is_dated or (is_padded and not precedes(match, _QUANTITY)):
        return date_words(None, match[1], match[2])
    return None


@rule(rf"([0-9]{{1,4}})(?:年(?:({_MONTH})月(?:({_DAY})日)?)?)? ?(?i:(b\.?c|a\.?d)\.?)(?![A-Za-z])")
def era_year(match: Match) -> str:
    era = "公元前" if match[4][0] in "Bb" else "公元"
    return f"{era} {date_words(match[1], match[2], match[3])}"


@rule(rf"({_YEAR})(?: ?{DASH} ?|/)({_YEAR}|[0-9]{{2}}(?= ?(?:年|赛季|学年|财年))){_END}")
def span_of_years(match: Match) -> str | None:
    first, last = int(match[1]), int(match[1][: 4 - len(match[2])] + match[2])
    is_named = precedes(match, "年|赛季|学年|财年")
    is_round = first % 100 == last % 100 == 0
    if not first < last <= 2100 or (not is_named and (is_round or precedes(match, _QUANTITY))):
        return None
    return f"{digit_groups(match[1])} 到 {digit_groups(match[2])}"


@rule(r"[0-9]{2,4}(?= ?(?:年|[到至和与、][0-9]{4}年|赛季|学年|财年|届|级|款|版))")
def year(match: Match) -> str | None:
    """2008年 names a year and 20年 counts them; the size and the neighbours tell which."""
    digits, value = match[0], int(match[0])
    if not precedes(match, "年"):
        is_year = 1900 <= value < 2100 or (digits[0] == "0" and precedes(match, "[届级款]"))
    elif digits[0] == "0" or precedes(match, f"年 ?{_MONTH} ?月"):
        is_year = True
    elif follows(match, "公元前?|西元前?"):
        is_year = value % 1000 != 0 or value == 2000
    elif len(digits) == 4:
        is_round = value % 100 == 0
        is_lasting = follows(match, _LASTING) or precedes(match, f"年(?:{_AS_DURATION})")
        if 1000 < value <= 2100:
            is_year = not (is_round and is_lasting and not follows(match, "[到在于从自至]了?"))
            is_year = is_year and not precedes(match, "年的?历史(?!上)|年之久")
        else:
            is_year = not (is_round or is_lasting)
    elif follows(match, f"{_LASTING}|第|民国") or precedes(match, f"年(?:代|{_AS_DURATION})"):
        is_year = False
    elif len(digits) == 3:
        is_year = value % 10 != 0 and follows(match, r"^|[(，于在前]|" + DASH)
    else:
        is_year = (value > 80 and value != 90) or precedes(
            match, "年(?:出?生(?![活产涯命])|[底初末])"
        )
    return digit_groups(digits) if is_year and not follows(match, "第") else None


@rule(rf"(?:19[5-9]|20[0-3])[0-9]{_END}")
def bare_year(match: Match) -> str | None:
    """A year without 年, as in 2023秋冬 and 再见2023."""
    is_placed = precedes(match, "台[北湾中南]|成都|天[津猫]|首[届尔]|里约|米兰|巴黎|世界")
    if precedes(match, f"{COUNTED}|左右|以[上下内]|[加减乘除]") and not is_placed:
        return None
    is_named = follows(match, _GREETINGS) or precedes(match, f"[{HAN}]{{0,8}}?(?:{_EVENTS})")
    # Prices such as 1999 and 2000 need one of those words.
    is_recent = int(match[0]) > 2000 and not follows(match, _BEFORE_AMOUNTS)
    is_title = is_recent and precedes(match, f"(?![到至和与或的是就也都])[{HAN}]{{2}}")
    return digit_groups(match[0]) if is_named or is_title else None


@rule(rf"([AP])M ?{_CLOCK}")
def clock_after_half_day(match: Match) -> str | None:
    is_dust = match[0].startswith("PM10") and not (
        "AM" in match.string or precedes(match, f"{DASH}|[见到至前后]|开[始播场]|准时|结束|截止")
    )
    return None if is_dust else clock_words(match[2], match[3], match[4], match[1])


@rule(rf"{_CLOCK}{_HALF_DAY}(?:分(?!钟))?")
def clock(match: Match) -> str | None:
    is_timely = follows(match, "[上中下]午|[早晚]上?|凌晨|时间|[日号天]")
    is_score = follows(match, SCORE_OPENINGS) or precedes(match, SCORE_RESULTS)
    if is_score and not is_timely and match[1][0] != "0":
        return None
    if match[3] and follows(match, "[耗用历]时[为是]?|时长[为是]?|成绩[为是]?"):
        hours = f"{count(str(int(match[1])))} 小时 " * bool(int(match[1]))
        return f"{hours}{_sixtieths(match[2])} 分 {_sixtieths(match[3])} 秒"
    return clock_words(match[1], match[2], match[3], None if is_timely else match[4])


@rule(r"(1[0-2]|0?[1-9]) ?([AaPp])\.?[Mm]\.?(?![A-Za-z0-9])")
def hour_of_half_day(match: Match) -> str:
    return clock_words(match[1], "0", None, match[2])


@rule(r"0[0-9](?= ?[月日号点时分秒])")
def padded_field(match: Match) -> str:
    if precedes(match, "[分秒]"):
        return _sixtieths(match[0])
    is_code = precedes(match, "号") and not follows(match, "月")
    if is_code:
        return digit_groups(match[0])
    return count(match[0][1]) if precedes(match, "点") else ordinal(match[0])


@rule(f" ?{DASH} ?(?=[0-9]|[上下]午|次日|周|星期)")
def until(match: Match) -> str | None:
    """The dash between two dates or times."""
    is_after_time = follows(
        match, rf"[0-9][年月日号点时分]|:[0-5][0-9]|{_YEAR}[-/.][0-9./-]+|(?:周|星期)."
    )
    return "至" if is_after_time else None


RULES = (
    full_date, year_last, short_date, year_and_month, month_and_year, era_year, span_of_years,
    span_of_days, month_and_day, year, clock_after_half_day, clock, hour_of_half_day, padded_field,
    until,
)  # fmt: skip
