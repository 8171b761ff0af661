"""Telling the marks of notes, which are silent, from numbers in brackets that are meant."""

import re
import unicodedata

from textproc.normalise.rewrites import Match, follows, precedes
from textproc.tokens import HAN

_NUMBERS = r"[1-9１-９]\d{0,2}(?: ?[-–－~～,，、] ?[1-9１-９]\d{0,2}){0,20}"
_LABEL = (
    rf"(?:[注註] ?)?(?:{_NUMBERS}|[一二三四五六七八九十〇]{{1,4}})|[注註]|\^[\w-]{{1,30}}\^?"
    r"|来源请求|來源請求|编辑|編輯|citation needed"
    r"|citation: ?[0-9]{1,3}|[0-9:]{1,9}†[^\]】\n]{0,80}"
)
BRACKETED = rf"(?:\\?[\[［【〔](?:{_LABEL})\\?[\]］】〕]){{1,20}}"
_CIRCLES = "①-⑳⑴-⒇❶-❿"
CIRCLED = f"[{_CIRCLES}]{{1,20}}"
_CLAUSE_END = r"[，。、；：！？,.;:!?”’」』）)\r\n]|$"
_LINE_START = r"(?:^|\n)[-*>\s]*"
_REACH = 80  # characters within which the numbers of one list are looked for


def is_bracketed_note(match: Match) -> bool:
    if re.search(r"[\^†]|citation", match[0]):
        return True
    if follows(match, _LINE_START):
        return False  # the number of an item, or of the note itself
    is_index = match[0].isascii() and follows(match, r"(?<![A-Za-z])(?:[A-Z]|[a-z_]+)|\[0\]")
    is_value = follows(match, "[=∈是]|等于|区间|数组|列表|向量|矩阵|[按选第]")
    is_interval = re.search("[,，]", match[0]) and (
        follows(match, "(?<![认行])为|(?<![存所现])在|属于|范围|返回|输[入出]")
        or precedes(match, "[上内]|之间|区间")
    )
    is_subject = follows(match, "文献") and precedes(match, f"[{HAN}]")
    return not (is_index or is_value or is_interval or is_subject)


def is_circled_note(match: Match) -> bool:
    """① marks a note when it hangs on the words before it, and else numbers an item."""
    if follows(match, "[。！？…]|[。！？…][”’」』]"):
        return precedes(match, r"[\r\n]|$")
    is_named = follows(
        match,
        rf"(?<![府门次及])第|(?<![人当入文诗])选|[填是按把]|(?:[参详]|(?<![{HAN}]))[见将]"
        rf"|步骤|选项|序号|条件|方程|句子|公式|(?<![认行作因成])为|[{_CIRCLES}][和与或及]?"
        rf"|(?:[见如看由在]|(?<![{HAN}]))[图表式例注]|(?<![{HAN}])[由在从当对]",
    ) or precedes(match, f"[和与或及、~-][{_CIRCLES}]|[式处项号句]")
    if is_named or not follows(match, r"[\w”’」』》）)](?![: ])"):
        return False
    return precedes(match, _CLAUSE_END) or not _is_in_list(match)


def _is_in_list(match: Match) -> bool:
    """Whether the next or last number is near, and every one has its item after it."""
    before = match.string[max(0, match.start() - _REACH) : match.start()].rpartition("\n")[2]
    near = before + match.string[match.start() : match.end() + _REACH].partition("\n")[0]
    value = unicodedata.numeric(match[0][0])
    values = {unicodedata.numeric(circle) for circle in re.findall(f"[{_CIRCLES}]", near)}
    has_note = re.search(f"[{_CIRCLES}](?:{_CLAUSE_END})", near)
    return not has_note and bool(values & {value - 1, value + 1})
