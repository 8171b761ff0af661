"""Numbers that name rather than count: telephones, identity numbers, versions and addresses."""

import re

from textproc.normalise.numerals import digit_groups, number, ordinal, telephone
from textproc.normalise.rewrites import Match, follows, precedes, rule
from textproc.normalise.symbols import SYMBOL_NAMES
from textproc.normalise.units import COUNTED, MEASURE

_IS = "(?:[就也还]?是|为|叫|[改换][成为]了?|是不是)?"
_DIALLING = (
    "(?:电话|手机|热线|传真|座机|固话|分机|客服|专线|号码|致电|联系|拨打?|[0-9]转|呼叫"
    f"|(?i:tel|fax|phone))号?{_IS}"
)
_LABELLING = (
    "(?:[编尾账帐卡学工单证型序代批货房座牌书机]号|[密编代号证验件]码|邮编|房间|车牌|航班|车次|工牌|端口|股票"
    "|[区证票运挂诊]号|(?:取[货餐票]|提取|邀请|兑换|激活|校验|识别|错误|状态|[条暗]形?)码|邮政编码|门牌|尾数"
    f"|(?i:qq|id|isbn|pin))号?{_IS}"
)
_CALLING = "电话|手机|号|联系|[致来回]电|[打拨找]|微信|短信|热线|客服"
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
    is_counted = follows(match, "第") or precedes(match, "[元个人万亿]|美元")
    is_called = re.search(_CALLING, match.string) and not is_counted
    if (is_range or is_counted or (is_round and not is_called)) and not follows(match, _DIALLING):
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
    is_counted = precedes(match, COUNTED)
    is_long = len(match[0]) > 2
    if (
        is_long
        and follows(match, _DIALLING)
        and not (is_counted and not precedes(match, "[转或]|分机"))
    ):
        return "加 " * bool(match[1]) + telephone(match[0])
    if match[1]:
        return None
    # Nothing that has a label is counted in so many digits, whatever word comes next.
    is_unmistakable = len(match[0]) > 3 and not precedes(
        match, "[多余元块个位人次条万亿]|[美欧港]元"
    )
    if follows(match, _LABELLING) and (is_unmistakable or not is_counted):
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
        match, "热线|电话|是[我他她你您][们家]?的?(?:手机|电话|号码|[账工学]号)"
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
    if precedes(match, "次|航班|列车|高铁|动车") or follows(
        match, "(?:航班|车次|[乘坐])[A-Z]{1,2}"
    ):
        return ordinal(match[1]) if len(match[1]) <= 2 else telephone(match[1])
    if follows(match, "(?<![A-Za-z])[A-Z]") and precedes(match, "[层座排口站组厅馆门栋幢]"):
        return ordinal(match[1])  # B2层 is one floor
    if len(match[1]) <= 2:
        return None if match[0][0] != "-" and precedes(match, MEASURE) else number(match[1])
    if match[1].endswith("00") and len(match[1]) <= 4:
        return number(match[1])
    return telephone(match[1])


@rule(r"[0-9]{7,}(?![0-9]|[.,][0-9])")
def long_number(match: Match) -> str | None:
    """A long number digit by digit, or None if it has a unit or is round, as amounts are."""
    is_amount = precedes(match, f"{COUNTED}|[加减乘除+*×÷=/]") or follows(
        match, "[第共达约计有了加减乘除以于+*×÷=/]"
    )
    if len(match[0]) <= 16 and match[0][0] != "0" and (is_amount or match[0].endswith("000")):
        return None
    is_local = len(match[0]) <= 8 and match[0][0] != "1"
    return telephone(match[0]) if is_local or len(match[0]) > 12 or match[0][0] == "0" else None


RULES = (
    telephone_number, masked_number, identity_number, grouped_code, labelled_code, version, to,
    model_number, long_number,
)  # fmt: skip
