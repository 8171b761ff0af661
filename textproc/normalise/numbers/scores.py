"""The scores of games, which look like ranges and clock times."""

import re

from textproc.lexicon.entries import look_up
from textproc.normalise.numerals import number
from textproc.normalise.rewrites import Match, follows, precedes, rule
from textproc.normalise.units import COUNTED, RANK

SCORE_OPENINGS = "(?:比[分例值率]|[战打]成|[总局]分|赔率|[配之]比)[^，]{0,4}|(?<![可所])以|[比胜负]"
SCORE_RESULTS = (
    "[战获取险完大小击惜惨告]?[胜败负]|战平|不敌|力克|横扫|逆转|淘汰|领先|落后|拿下"
    "|的?(?:比分|比例|成绩|优势)|结束比赛"
)
_PAIR = r"(?<![0-9.:/-])([0-9]{1,3}) ?([-:]) ?([0-9]{1,3})(?![0-9]|[-.:/][0-9])"
_SPORT = (
    "比分|[局盘小]分|[一二两三四五六七首末各每胜][局盘]|[半全主客]场|[首末次][节回]|加时|点球|抢七|[决联比]赛"
    "|进球|破门|[国男女][足篮排乒]|[球主客]队|扳|追[到至成平]|领先|落后|[赢输]了|绝杀|战胜|击败|不敌"
    "|回合|场球"
)
_CHANGES = (
    "[追扳战踢打][到至成为平]|改写[为成]|[锁定][定格][在为]|领先|落后|[赢输]了?个?|半场|点球|加时赛?|抢七"
    "|[一二两三四五六七首末胜][局盘](?:都是|[是为])?|[首末次]节"
)
_OUTCOMES = (
    "[输赢][了给球下掉]|负于|胜出|绝杀|[逼扳踢打追握]平|握手言和|平局|[大完小险]胜|反超|零封|轻取|[击打]败"
    "|晋级|夺冠|出局|告负|获胜|[胜负](?![0-9率责]|$|[，。、])"
)
# Clubs that the lexicon does not know as names.
_TEAMS = (
    "湖人|勇士|火箭|快船|热火|雷霆|掘金|太阳|马刺|公牛|骑士|雄鹿|篮网|灰熊|猛龙|老鹰|爵士|国王|独行侠|森林狼|开拓者"
    "|步行者|活塞|魔术|黄蜂|奇才|鹈鹕|曼[联城]|国[米安足]|尤文|拜仁|多特|马竞|热刺|狼队|申花|泰山|海港|恒大|[男女][足篮排]"
)
_TIMES = "[上中下]午|[早晚]上?|凌晨|时间|[日号天于]"


@rule(_PAIR)
def score(match: Match) -> str | None:
    first, sign, second = match.groups()
    is_padded = any(len(side) > 1 and side[0] == "0" for side in (first, second))
    if is_padded or follows(match, f"[第图表=+*×÷]|{_TIMES}" if sign == ":" else "[第图表=+*×÷]"):
        return None
    if not (sign == "-" and _is_between_teams(match)) and not precedes(match, _OUTCOMES):
        if precedes(match, f"{COUNTED}|{RANK}|[=+*×÷]|开[始赛球打场]|进行|举行|准时|左右|之间"):
            return None
        if follows(match, "每.|[需要约]|大概|一般|至少") or not _is_in_game(match):
            return None
    return f"{number(first)} 比 {number(second)}"


def _is_between_teams(match: Match) -> bool:
    if follows(match, "队") and precedes(match, "[^，。、个支名人]{1,5}队(?![员伍])"):
        return True
    before, after = match.string[: match.start()].rstrip(), match.string[match.end() :].lstrip()
    sizes = range(2, 7)
    return _is_team([before[-n:] for n in sizes]) and _is_team([after[:n] for n in sizes])


def _is_team(names: list[str]) -> bool:
    entries = (look_up(name) for name in names if len(name) > 1)
    is_name = any(entry and entry.tag in ("ns", "nz", "nr") for entry in entries)
    return is_name or any(re.fullmatch(_TEAMS, name) for name in names)


def _is_in_game(match: Match) -> bool:
    is_clock = match[2] == ":" and len(match[3]) == 2 and int(match[1]) <= 24
    if follows(match, _CHANGES) and not (is_clock and int(match[3]) % 15 == 0):
        return True
    is_sport = re.search(_SPORT, match.string) is not None
    if not is_clock and is_sport and (match[1] == "0" or len(match[3]) == 1):
        return True
    # One pair that can be no range or time shows what the others of the sentence are.
    pairs = [pair for pair in re.finditer(_PAIR, match.string) if pair[2] == match[2]]
    if len(pairs) > 1 and re.search("比分|[局盘]分|[一二两三四五六七各][局盘]", match.string):
        return True
    if match[2] == ":":
        return is_sport and any(len(pair[3]) == 1 for pair in pairs)
    falling = [pair for pair in pairs if int(pair[1]) >= int(pair[3])]
    is_listed = any(abs(pair.start() - match.start()) <= 7 for pair in falling) and len(pairs) > 1
    return bool(falling) and (is_sport or is_listed)
