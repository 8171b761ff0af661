"""Telling the marks of notes, which are silent, from numbers in brackets or circles that are meant.

A mark is silent only where it hangs on the end of a statement, as a citation does.
"""

import re
import unicodedata
from enum import Enum, auto
from itertools import islice

from textproc.lexicon.entries import look_up
from textproc.normalise.rewrites import Match, follows, precedes
from textproc.normalise.units import COUNTED, RANK
from textproc.tokens import HAN

_NUMBERS = r"[1-9１-９]\d{0,2}(?: ?[-–－~～,，、] ?[1-9１-９]\d{0,2}){0,20}"
_ONLY_NOTES = r"\^[\w-]{1,30}\^?|来源请求|來源請求|citation needed|citation: ?[0-9]{1,3}"
_LABEL = (
    rf"(?:[注註] ?)?(?:{_NUMBERS}|[一二三四五六七八九十〇]{{1,4}})|[注註]|编辑|編輯"
    rf"|{_ONLY_NOTES}|[0-9:]{{1,9}}†[^\]】\n]{{0,80}}"
)
BRACKETED = rf"(?:\\?[\[［【〔](?:{_LABEL})\\?[\]］】〕]){{1,20}}"
_CIRCLES = "①-⑳⑴-⒇❶-❿"
CIRCLED = f"[{_CIRCLES}]{{1,20}}"
_MARK = re.compile(f"{BRACKETED}|{CIRCLED}")
_CLOSERS = "”’」』》）)*"
_CLAUSE_END = r"[，。、；！？,;!?”’」』）)\r\n<*|]|\.(?![0-9])|$"
_ITEM_START = r"(?:^|[\n：:（(|])[-*>\s]*"
# Words after which a number is the thing that is talked about.
_NAMES_A_NUMBER = (
    "[=∈是按填把]|(?<![府门次及])第|(?<![人当入文诗])选|(?<![认行作因成])为|等于|选择|点击|输入"
    "|步骤|选项|答案|[序编]号|号码|数字|区间|数组|列表|向量|矩阵"
    rf"|(?:[参详]|(?<![{HAN}]))[见将]|(?:[见如看由在]|(?<![{HAN}]))[图表式例注题]"
    rf"|(?<![{HAN}])[由在从当对]"
)
# Words that may be followed by their number, as in 体温[38] and 方案②, or else by a note's mark.
_MAY_HAVE_A_NUMBER = (
    "[号码数值度温分率量龄价额级层位次重高长排页组段题到至了]"
    "|条件|方程|句子|公式|成绩|结果|排名|方案|实验|材料|星期|礼拜"
)
# The tags of verbs, prepositions, conjunctions, adverbs, pronouns and times.
_BEFORE_AN_OBJECT = tuple("vpcdrt")
_REPORTS = "表明|指出|提出|认为|发现|显示|报道|证[实明]|记载|研究|介绍|采用|等人"
_UNIT = f"(?!{_REPORTS})(?:{COUNTED}|{RANK}|[式题步章℃°])"
_FEW_NOTES = 20  # a higher number is a note's only among its neighbours in the count
_NEIGHBOURS = 3  # marks that are looked at on either side
_NEAR, _FAR = 100, 3000  # characters


class MarkVerdict(Enum):
    NOTE = auto()
    DOUBTFUL = auto()
    MEANT = auto()


def verdict_on(match: Match, mark: str) -> MarkVerdict:
    """What the matched `mark` is. In doubt it is meant, unless a plain note's mark is near."""
    if re.search(f"{_ONLY_NOTES}|†", mark):
        return MarkVerdict.NOTE
    others = [o for o in _marks_near(match) if _is_circled(o[0]) == _is_circled(mark)]
    if any(_are_in_one_list(match, mark, other) for other in others):
        return MarkVerdict.MEANT
    verdict = _by_its_words(match, mark)
    if (
        verdict is not MarkVerdict.NOTE
        and follows(match, "[0-9%](?![: ])")
        and not _is_circled(mark)
    ):
        return MarkVerdict.DOUBTFUL  # one amount does not come straight after another: 2020[3]年
    if verdict is not MarkVerdict.DOUBTFUL:
        return verdict
    is_among_notes = any(_by_its_words(other, other[0]) is MarkVerdict.NOTE for other in others)
    return MarkVerdict.DOUBTFUL if is_among_notes else MarkVerdict.MEANT


def _by_its_words(match: Match, mark: str) -> MarkVerdict:
    """The verdict that the words on either side give, whatever other marks are near."""
    if follows(match, f"{_ITEM_START}|{_NAMES_A_NUMBER}") or _is_mathematics(match, mark):
        return MarkVerdict.MEANT
    if follows(match, rf"(?:[。！？…]|(?<![0-9])\.)[{_CLOSERS}]?"):
        may_open_next = precedes(match, _UNIT) or _is_circled(mark) or "【" in mark
        is_plain = precedes(match, _CLAUSE_END) or not may_open_next
        return MarkVerdict.NOTE if is_plain else MarkVerdict.DOUBTFUL
    return _circled_in_sentence(match, mark) if _is_circled(mark) else _in_sentence(match, mark)


def _circled_in_sentence(match: Match, mark: str) -> MarkVerdict:
    if precedes(match, _UNIT) or not follows(match, rf"[\w{_CLOSERS}](?![: ])"):
        return MarkVerdict.MEANT
    is_object = _last_word(match)[1].startswith((*_BEFORE_AN_OBJECT, "f"))
    is_label = len(mark) > 1 or follows(match, _MAY_HAVE_A_NUMBER)
    is_plain = precedes(match, _CLAUSE_END) and not is_object and not is_label
    return MarkVerdict.NOTE if is_plain else MarkVerdict.DOUBTFUL


def _in_sentence(match: Match, mark: str) -> MarkVerdict:
    if re.search("[注註].*[0-9]", mark):
        return MarkVerdict.NOTE
    if precedes(match, _UNIT) or (follows(match, "文献") and precedes(match, f"[{HAN}]")):
        return MarkVerdict.MEANT
    if precedes(match, _REPORTS) or follows(match, r"等人?|et al\."):
        return MarkVerdict.NOTE
    # Papers cite after verbs such as 发现, but hardly after short ones such as 剩.
    word, tag = _last_word(match)
    is_object = tag.startswith(_BEFORE_AN_OBJECT) and (len(word) == 1 or tag[0] in "rt")
    is_value = len(_numbers(mark)) < 2 and (is_object or follows(match, _MAY_HAVE_A_NUMBER))
    ends_words = follows(match, rf"[\w%>{_CLOSERS}]") and precedes(match, _CLAUSE_END)
    is_plain = ends_words and not is_value and _counts_as_notes_do(match, mark)
    return MarkVerdict.NOTE if is_plain else MarkVerdict.DOUBTFUL


def _is_mathematics(match: Match, mark: str) -> bool:
    """Whether it is an index, as in a[3], or an interval, as in 在[1,2]上."""
    if mark.isascii() and follows(match, r"(?<![A-Za-z])(?:[A-Z]|[a-z_]+)(?![: ])|\[0\]"):
        return True
    return bool(re.search("[,，]", mark)) and (
        follows(match, "(?<![存所现])在|属于|范围|返回|输出") or precedes(match, "[上内]|之间|区间")
    )


def _are_in_one_list(match: Match, mark: str, other: Match) -> bool:
    """Whether the two are joined, as in ①和③, or the other plainly numbers the item before."""
    between = match.string[min(match.end(), other.end()) : max(match.start(), other.start())]
    is_earlier_item = other.start() < match.start() and follows(other, _ITEM_START)
    return between in tuple("和与或及到至~-") or (
        is_earlier_item and _are_consecutive(other[0], mark)
    )


def _counts_as_notes_do(match: Match, mark: str) -> bool:
    """Whether it has no number, a low one or several, or else the next or last note is in sight."""
    numbers = _numbers(mark)
    if len(numbers) != 1 or (numbers[0] <= _FEW_NOTES and "【" not in mark):
        return True
    neighbour = rf"[\[［【〔](?:{numbers[0] - 1}|{numbers[0] + 1})[\]］】〕]"
    around = match.string[max(0, match.start() - _FAR) : match.end() + _FAR]
    return any(
        follows(other, "[。！？]") or precedes(other, _CLAUSE_END)
        for other in islice(re.finditer(neighbour, around), _NEIGHBOURS)
    )


def _marks_near(match: Match) -> list[Match]:
    """The marks just before and after it on its line."""
    text, start, end = match.string, max(0, match.start() - _NEAR), match.end() + _NEAR
    start = max(start, text.rfind("\n", start, match.start()))
    end = match.end() + len(text[match.end() : end].partition("\n")[0])
    before = list(_MARK.finditer(text, start, match.start()))[-_NEIGHBOURS:]
    return [*before, *islice(_MARK.finditer(text, match.end(), end), _NEIGHBOURS)]


def _last_word(match: Match) -> tuple[str, str]:
    """The word of one or two characters before the match, and its tag in the lexicon."""
    before = match.string[max(0, match.start() - 2) : match.start()]
    entries = ((word, look_up(word)) for word in (before, before[-1:]) if word)
    return next(((word, entry.tag) for word, entry in entries if entry), ("", ""))


def _is_circled(mark: str) -> bool:
    return re.match(CIRCLED, mark) is not None


def _numbers(mark: str) -> list[int]:
    found = re.findall(rf"\d+|[{_CIRCLES}]", mark)
    return [int(text if text.isdecimal() else unicodedata.numeric(text)) for text in found]


def _are_consecutive(mark: str, other: str) -> bool:
    return any(abs(a - b) == 1 for a in _numbers(mark) for b in _numbers(other))
