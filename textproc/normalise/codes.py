"""Numbers that name rather than count: telephones, identity numbers, versions and addresses."""

import re

from textproc.normalise.numerals import digit_groups, number, ordinal, telephone
from textproc.normalise.rewriting import Match, follows, precedes, rule
from textproc.normalise.symbols import SYMBOL_NAMES
from textproc.normalise.units import MEASURE, UNITS, any_of

_COUNTED = f"[多余]|{MEASURE}|{any_of(UNITS)}(?![A-Za-z])|%"
_DIALLING = (
    "(?:电话|手机|热线|传真|座机|固话|分机|客服|专线|号码|致电|联系|拨打?|[0-9]转|呼叫"
    "|(?i:tel|fax|phone))号?[是为]?"
)
_LABELLING = (
    "(?:[编尾账帐卡学工单证型序代批货房座牌书机]号|[密编代号证验件]码|邮编|房间|车牌|航班|车次|工牌|端口|股票|波音|空客"
    "|(?i:qq|id|isbn|pin))号?[是为]?"
)
_HOTLINES = "11[0249]|12[02]|999|911"
_SERVICES = "100(?:86|10|85|15)|123[0-9]{2}|95[0-9]{3}"
_URL_PART = r"[A-Za-z0-9_%+=&#~@?/.:-]*[A-Za-z0-9/]"
_DOMAINS = "com|cn|net|org|edu|gov|io|tw|hk|cc|me|info|co|ai|dev|app|top|xyz|uk|jp|tv"
_FILE_TYPES = (
    "txt|pdf|docx?|xlsx?|pptx?|jpe?g|png|gif|mp[34]|wav|zip|rar|exe|py|js|html?|md|csv|json"
)


@rule(
    rf"(?i)(?:(?:https?|ftp)://|www\.){_URL_PART}|[a-z0-9][a-z0-9_.+-]{{0,63}}@[a-z0-9-]+(?:\.[a-z0-9-]+)+"
    rf"|[a-z0-9][a-z0-9_.-]{{0,63}}\.(?:{_DOMAINS}|{_FILE_TYPES})(?![a-z0-9])(?:/{_URL_PART})?"
)
def address(match: Match) -> str:
    """A web or e-mail address, or a file's name."""
    words = []
    for part in re.findall("://|[0-9]+|[A-Za-z]+|.", match[0].removesuffix("/")):
        if part.isdigit():
            words.append(digit_groups(part))
        else:
            words.append("冒号 双斜杠 |" if part == "://" else SYMBOL_NAMES.get(part, part))
    return " ".join(words)


@rule(
    r"(?:(\(?\+[0-9]{1,3}\)?)[- ]?)?(1[3-9][0-9][- ]?[0-9]{4}[- ]?[0-9]{4}"
    r"|(?:\(0[0-9]{1,3}\) ?|0[0-9]{1,3}[- ])[0-9]{3,4}[- ]?[0-9]{4}(?:-[0-9]{1,4})?"
    r"|[48]00[- ]?[0-9]{3,4}[- ]?[0-9]{3,4}|09[0-9]{2}-[0-9]{3}-?[0-9]{3})(?![0-9]|\.[0-9])"
)
def telephone_number(match: Match) -> str | None:
    is_round = match[0].isdigit() and match[0].endswith("00000")
    is_range = re.fullmatch("[48]00-[0-9]{3,4}0", match[0]) and len(match[0]) < 10
    if is_round or is_range or follows(match, "第") or precedes(match, "[元个人万亿]|美元"):
        return None
    return "加 " * bool(match[1]) + telephone(match[0])


@rule(r"[0-9]{3,6}\*{2,}[0-9]{2,4}")
def masked_number(match: Match) -> str:
    return " | 星号 | ".join(map(telephone, re.split(r"\*+", match[0])))


@rule(r"([0-9]{17})[Xx](?![A-Za-z0-9])")
def identity_number(match: Match) -> str:
    return telephone(match[1] + "0")[:-1] + " X"


@rule(r"[0-9]{4}(?: [0-9]{4}){3}(?: [0-9]{1,3})?(?![0-9])|[0-9]+(?:-[0-9]+){2,}(?![0-9.=]| =)")
def grouped_code(match: Match) -> str:
    return " | ".join(map(digit_groups, re.findall("[0-9]+", match[0])))


@rule(r"(\+)?[0-9]{2,}(?:[- ][0-9]{3,})*(?![0-9]|\.[0-9])")
def labelled_code(match: Match) -> str | None:
    """A number that its neighbours show to be dialled or looked up."""
    is_counted = precedes(match, _COUNTED)
    is_long = len(match[0]) > 2
    if (
        is_long
        and follows(match, _DIALLING)
        and not (is_counted and not precedes(match, "[转或]|分机"))
    ):
        return "加 " * bool(match[1]) + telephone(match[0])
    if match[1]:
        return None
    if follows(match, _LABELLING) and not is_counted:
        return telephone(match[0])
    if re.fullmatch(_HOTLINES, match[0]):
        is_called = follows(match, "[打报]了?") and not is_counted
        if is_called or precedes(match, "报警|急救|火警|指挥|民警|接警|救护|查号|电话|出警"):
            return telephone(match[0])
    if (
        re.fullmatch(_SERVICES, match[0])
        and not is_counted
        and not follows(match, "[第是为加减乘除以于达到]")
    ):
        return telephone(match[0])
    if is_long and precedes(
        match, "房间|室(?![内外温])|号房|路(?:公交|车)|次(?:列车|航班)|热线|电话"
    ):
        return telephone(match[0])
    return None


@rule(r"[0-9]+(?:\.[0-9]+){2,}")
def version(match: Match) -> str:
    """An IP address is read digit by digit, and a version or section in whole numbers."""
    parts = match[0].split(".")
    say = digit_groups if len(parts) == 4 and len(parts[0]) > 1 else _version_part
    return " 点 ".join(map(say, parts))


def _version_part(digits: str) -> str:
    return ordinal(digits) if len(digits) <= 2 and digits[0] != "0" else digit_groups(digits)


@rule(r"(?<=[A-Z])2(?=[A-Z](?![A-Za-z0-9]))")
def to(match: Match) -> str | None:
    """The 2 of B2B and O2O."""
    return (
        " to " if follows(match, "(?<![A-Za-z0-9])[BCOP]") and precedes(match, "[BCOP]") else None
    )


@rule(r"(?<=[A-Za-z])-?([0-9]+)(?![0-9]|\.[0-9]|%)")
def model_number(match: Match) -> str | None:
    """After letters, a short number is a cardinal (G20) and a long one is digits (A380)."""
    if follows(match, "[0-9][xX]"):
        return None
    if len(match[1]) <= 2:
        return None if match[0][0] != "-" and precedes(match, MEASURE) else number(match[1])
    if match[1].endswith("00") and len(match[1]) <= 4:
        return number(match[1])
    return telephone(match[1])


@rule(r"[0-9][05](?=后)|985|211|996|007|360(?=公司|安全|浏览器)|315(?=晚会)|(?:1080|720)(?=[Pp])")
def name_in_digits(match: Match) -> str | None:
    """The generation born in the 90s, and other numbers that became names."""
    if precedes(match, f"[0-9]|[.,][0-9]|{_COUNTED}") or follows(match, "[第到至满于过-]"):
        return None
    return None if match[0] in ("10", "15") else digit_groups(match[0])


@rule(r"(1[0-2]|[1-9])[·•・]([0-3]?[0-9])(?![0-9])")
def event_day(match: Match) -> str:
    """9·11 is 九一一."""
    return digit_groups(match[1] + match[2])


@rule(r"[0-9]{7,}(?![0-9]|[.,][0-9])")
def long_number(match: Match) -> str | None:
    """Amounts this long come with a unit or are round; a local telephone never starts with 1."""
    is_amount = precedes(match, f"{_COUNTED}|[加减乘除+*×÷=/]") or follows(
        match, "[第共达约计有了加减乘除以于+*×÷=/]"
    )
    if len(match[0]) <= 16 and match[0][0] != "0" and (is_amount or match[0].endswith("000")):
        return None
    is_local = len(match[0]) <= 8 and match[0][0] != "1"
    return telephone(match[0]) if is_local or len(match[0]) > 12 or match[0][0] == "0" else None


RULES = (
    telephone_number, masked_number, identity_number, grouped_code, labelled_code, version, to,
    model_number, name_in_digits, event_day, long_number,
)  # fmt: skip
