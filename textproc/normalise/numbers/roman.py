"""Roman numerals after a name, or before a word for a kind or rank."""

import re
import unicodedata

from textproc.normalise.numerals import ordinal
from textproc.normalise.rewrites import Match, follows, precedes, rule
from textproc.tokens import HAN

_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_VALUES = {"X" * (value // 10) + _UNITS[value % 10]: value for value in range(1, 40)}
# A ruler is so many 世, but for Louis, who goes without.
_RULERS = (
    "查理|查尔斯|亨利|乔治|爱德华|伊丽莎白|威廉|詹姆[斯士]|理查德?|腓特烈|腓力|菲利普|费利佩|拿破仑|彼得|尼古拉"
    "|亚历山大|叶卡捷琳娜|伊[凡万]|保罗|本笃|约翰|庇护|利奥|拉美西斯|托勒密|卡洛斯|古斯塔夫|玛丽|穆罕默德|拉玛"
)
_RANKS = "[世期级类度代章卷区]|阶段|部分|象限|导联"


@rule("[IVX]+(?![A-Za-z0-9])|[Ⅰ-ⅻ]+")
def roman_numeral(match: Match) -> str | None:
    letters = unicodedata.normalize("NFKC", match[0]).upper()
    if letters not in _VALUES:
        return None
    is_ruler = follows(match, _RULERS)
    if match[0].isascii() and not (is_ruler or follows(match, "路易") or _is_numeral(match)):
        return None
    return ordinal(str(_VALUES[letters])) + "世" * (is_ruler and not precedes(match, "世"))


def _is_numeral(match: Match) -> bool:
    if re.fullmatch("X+", match[0]):  # XX年 is a blank to fill in
        return precedes(match, "世(?!界)")
    if match[0] == "V":
        return precedes(match, "世(?!界)|[期级类度章卷]") and not follows(match, "[0-9]")
    if match[0] == "I":
        return precedes(match, f"型|{_RANKS}") or follows(match, "第")
    if match[0] == "VI" and precedes(match, "设计|系统|手册|编辑器"):
        return False
    is_named = follows(match, f"[{HAN}]|[A-Z][a-z]+ |[IVX][、/~-]")
    return is_named or precedes(match, f"型|{_RANKS}|[、/~-][IVX]")
