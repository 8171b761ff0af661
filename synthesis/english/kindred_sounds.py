"""The English phones that sound most like each Mandarin syllable."""

from functools import cache

from synthesis.flow.guide import sounds_of
from textproc.english.phones import Phones
from textproc.pinyin import split

_INITIALS = {
    "j": "JH", "q": "CH", "x": "SH", "zh": "JH", "z": "D Z", "c": "T S", "h": "HH",
}  # fmt: skip
_MEDIALS = {"": "", "i": "Y", "u": "W", "v": "Y"}
_VOWELS = {
    "a": "AA",
    "o": "AO",
    "e": "AH",
    "i": "IY",
    "u": "UW",
    "v": "UW",
    "ii": "IH",
    "iii": "ER",
}
_DIPHTHONGS = {("a", "i"): "AY", ("e", "i"): "EY", ("a", "u"): "AW", ("o", "u"): "OW"}
_ODD_FINALS = {"ie": "Y EH1", "ve": "Y EH1", "ian": "Y EH1 N", "van": "Y EH1 N", "ong": "UH1 NG"}


@cache
def kindred_phones(reading: str) -> Phones:
    _, initial, final, *_ = split(reading)
    medial, vowel, coda = sounds_of(final)
    rime = (
        f"{_DIPHTHONGS[vowel, coda]}1"
        if (vowel, coda) in _DIPHTHONGS
        else f"{_VOWELS[vowel]}1 {coda}"
    )
    rest = _ODD_FINALS.get(final, f"{_MEDIALS[medial]} {rime}")
    return tuple(f"{_INITIALS.get(initial, initial)} {rest}".upper().split())
