"""Zhuyin as people type it: `ㄋㄧˇ ㄏㄠˇ`, `ㄇㄚ˙ㄇㄚ`, `ㄏㄨㄚㄦ`, and the letters alone."""

import re
from functools import cache

from textproc.pinyin import SYLLABLES, zhuyin

ZHUYIN = "˙?[ㄅ-ㄩ][ㄅ-ㄩˉˊˇˋ˙]*"  # a pattern for a run of syllables
_TONES = {"ˉ": "1", "ˊ": "2", "ˇ": "3", "ˋ": "4"}
_LETTER_NAMES = "bo po mo fo de te ne le ge ke he ji qi xi"
_PARTICLES = ("de", "le", "zi", "men", "zhe", "ge", "me", "ne")


@cache
def _bases() -> dict[str, str]:
    letters = dict(zip("ㄅㄆㄇㄈㄉㄊㄋㄌㄍㄎㄏㄐㄑㄒ", _LETTER_NAMES.split(), strict=True))
    return letters | {"ㄝ": "ei"} | {zhuyin(base + "1"): base for base in SYLLABLES}


def zhuyin_syllables(run: str) -> list[tuple[int, str]]:
    """Where each syllable of what `ZHUYIN` matches ends, and its reading."""
    syllables: list[tuple[int, str]] = []
    end = 0
    while found := re.compile("(˙?)([ㄅ-ㄩ]{1,3})").search(run, end):
        letters = found[2]
        while letters not in _bases():
            letters = letters[:-1]
        base, tone = _bases()[letters], "5" if found[1] else "1"
        end = found.start(2) + len(letters)
        if run[end : end + 1] in _TONES:
            tone, end = _TONES[run[end]], end + 1
        # The dot belongs before its syllable, but keyboards put it after.
        elif run[end:] == "˙" or (run.startswith("˙", end) and base in _PARTICLES):
            tone, end = "5", end + 1
        if re.match("ㄦ(?![ˊˇˋ])", run[end : end + 2]) and base not in ("e", "er"):
            base, end = base + "r", end + 1
        syllables.append((end, base + tone))
    return syllables


def parse_zhuyin(text: str) -> tuple[str, ...] | None:
    """The readings, or None if this is not Zhuyin."""
    runs = text.split()
    if not runs or not all(re.fullmatch(ZHUYIN, run) for run in runs):
        return None
    return tuple(reading for run in runs for _, reading in zhuyin_syllables(run))
