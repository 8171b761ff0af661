"""Faces and separators that are drawn with signs, such as (≧▽≦) and ++++++."""

import re

from textproc.normalise.rewrites import Match
from textproc.tokens import HAN

_EYES = r"\^＾￣¯ˉ・･•·◕●○◎⊙°ﾟ゜╥┬ㄒ;；@＠=＝\-－—∩☆★✪♥❤→←￢¬ಠ˘˙◔◉*＊+$?？~ˇ≖"
_PAIRED_EYES = "≧≦≥≤><＞＜╯╰´｀`‵′ˊˋ"
_PLAIN_MOUTHS = "_＿▽▼∇△∀Дд□口皿益﹏︿︶ㅂᴗ‿◡⌓ωへロ"
_MOUTHS = rf"{_PLAIN_MOUTHS}εз3oO0.。ー\-~～vVwW^人﹃"
_ARMS = r"\\/／＼╮╭╯╰ヾヽノﾉ丿づっつゞ٩۶وงᕕᕗΣ∑σψφε┐┌┑┍ㄟㄏ凸✧☆★♡♪┻━︵ﾞ゛~～|"
_ARM = f"(?:[{_ARMS}]|(?<![A-Za-z0-9])(?:[oObdmpqyvV]|[zZ]{{2,4}})(?![A-Za-z0-9]))"
_INSIDE = f"(?:[^()（）\\n{HAN}]|[口皿益人罒艸灬乛一]){{3,16}}"
_ACCENTS = "[\u0300-\u036f ]*"
_BARE = (
    rf"(?<![A-Za-z0-9_])(?:(?P<eye>[{_EYES}TQoO])(?:_{{1,3}}|[ω▽﹏∀])(?P=eye)|[>＞][_.﹏ω][<＜]|≧[▽ω∇]≦"
    r"|\^[oOvw]\^|Q[AwvV]Q|T[A^]T|O[wv]O|[oO]rz|OT[LZ]|[:;]-[DPpOo])(?:\|{2,3}|[b#])?(?![A-Za-z0-9_])"
)
FACE = rf"{_ARM}{{0,3}}[(（](?P<inside>{_INSIDE})[)）]{_ARM}{{0,8}}|{_BARE}"

_SPOKEN_SIGNS = "+＋%％@＠$＄&＆¥￥€£∞°≡×÷±√‰"
_SIGNS = rf"{_SPOKEN_SIGNS}\-=*#~^_<>"
# The sign of 100% or $5 is no part of a separator beside it. A run is tried only from its start.
SEPARATOR = rf"(?<![{_SIGNS}]{{3}})(?!(?<=[0-9])[%％°‰])(?:(?![$¥￥€£][0-9])[{_SIGNS}]){{3,}}+"
STARTS = rf"(?={_ARM}{{0,3}}[(（]{_INSIDE}[)）]|{_BARE}|(?<![{_SIGNS}]{{3}})[{_SIGNS}]{{3}})."

_FEATURES = re.compile(
    rf"([{_EYES}]){_ACCENTS}[{_MOUTHS}]{{1,3}}{_ACCENTS}\1"
    rf"|[{_PAIRED_EYES}] ?[{_MOUTHS}]{{1,3}} ?[{_PAIRED_EYES}]"
    rf"|(?<![A-Za-z0-9])([TQoO0xX一]) ?[{_PLAIN_MOUTHS}] ?\2(?![A-Za-z0-9])"
    rf"|[^\w\s,，]{_ACCENTS}[{_PLAIN_MOUTHS}] ?[^\w\s,，]"
)
_WORDS = re.compile("[A-Za-z0-9]{2}|[124-9]|[^\\W\\d_ﾟoOｏ]{3}")
_LEAST_MIXED = 5  # +++ is a test's result, and ××× a name that is left out


def is_face(match: Match) -> bool:
    inside = match["inside"]
    return inside is None or bool(_FEATURES.search(inside) and not _WORDS.search(inside))


def is_separator(match: Match) -> bool:
    signs, text = match[0], match.string
    if not any(sign in _SPOKEN_SIGNS for sign in signs):
        return False
    if len(signs) >= _LEAST_MIXED:
        return True
    if len(set(signs)) > 1 or signs[0] == "×":
        return False
    line_start = text.rfind("\n", max(match.start() - 80, 0), match.start()) + 1
    return signs[0] not in "+＋" or text.startswith(signs, line_start)
