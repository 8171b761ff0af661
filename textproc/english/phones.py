"""The phones of American English in ARPAbet, their syllables, and their spelling in IPA.

A vowel ends in its stress: 1 is primary, 2 secondary and 0 none, as in `("HH", "AH0", "L", "OW1")`.
"""

from collections.abc import Sequence
from itertools import pairwise

Phones = tuple[str, ...]
Syllables = tuple[Phones, ...]

VOWEL_IPA = {
    "AA": "ɑ", "AE": "æ", "AH": "ʌ", "AO": "ɔ", "AW": "aʊ", "AY": "aɪ", "EH": "ɛ", "ER": "ɝ",
    "EY": "eɪ", "IH": "ɪ", "IY": "i", "OW": "oʊ", "OY": "ɔɪ", "UH": "ʊ", "UW": "u",
}  # fmt: skip
CONSONANT_IPA = {
    "B": "b", "CH": "tʃ", "D": "d", "DH": "ð", "F": "f", "G": "ɡ", "HH": "h", "JH": "dʒ", "K": "k",
    "L": "l", "M": "m", "N": "n", "NG": "ŋ", "P": "p", "R": "ɹ", "S": "s", "SH": "ʃ", "T": "t",
    "TH": "θ", "V": "v", "W": "w", "Y": "j", "Z": "z", "ZH": "ʒ",
}  # fmt: skip
WEAK_VOWEL_IPA = {"AH0": "ə", "ER0": "ɚ"}
# Without stress. Their order is part of the English models' files.
PHONES = (*VOWEL_IPA, *CONSONANT_IPA)
STOPS = frozenset({"P", "T", "K", "B", "D", "G", "CH", "JH"})  # with a closure and a burst
NASALS = frozenset({"M", "N", "NG"})
SONORANTS = frozenset({*VOWEL_IPA, *NASALS, "L", "R", "W", "Y"})
_STRESS_IPA = {"1": "ˈ", "2": "ˌ", "0": ""}
# The clusters that can open a word. Any one consonant but NG can too.
_ONSETS = frozenset(
    tuple(cluster.split("-"))
    for cluster in """P-L P-R P-Y B-L B-R B-Y T-R T-W D-R D-W K-L K-R K-W K-Y G-L G-R G-W G-Y F-L
    F-R F-Y V-Y TH-R TH-W SH-R HH-Y M-Y S-P S-T S-K S-M S-N S-L S-W S-F S-P-L S-P-R S-P-Y S-T-R
    S-K-L S-K-R S-K-W S-K-Y""".split()  # noqa: SIM905
)


def is_vowel(phone: str) -> bool:
    return phone[-1:].isdigit()


def bare(phone: str) -> str:
    """The phone without its stress."""
    return phone.rstrip("012")


def with_lesser_stress(phones: Phones) -> Phones:
    """The phones with a secondary stress for the primary, as in the second half of a compound."""
    return tuple(phone.replace("1", "2") for phone in phones)


def nucleus(syllable: Phones) -> int:
    """The index of a syllable's vowel. One such as "shh" has none, and its last phone serves."""
    return next((i for i, phone in enumerate(syllable) if is_vowel(phone)), len(syllable) - 1)


def stress_of(syllable: Phones) -> int:
    phone = syllable[nucleus(syllable)]
    return int(phone[-1]) if is_vowel(phone) else 1


def voiced_range(syllable: Phones) -> tuple[int, int]:
    """The phones that carry its pitch, end excluded: the vowel, and the sonorants around it."""
    first = last = nucleus(syllable)
    while first and syllable[first - 1] in SONORANTS:
        first -= 1
    while last + 1 < len(syllable) and syllable[last + 1] in SONORANTS:
        last += 1
    return first, last + 1


def ends_in_obstruent(phones: Phones) -> bool:
    """Whether the last phone is a stop or a fricative. False if there is none."""
    return bool(phones) and bare(phones[-1]) not in SONORANTS


def phones_of(word: Syllables) -> Phones:
    return tuple(phone for syllable in word for phone in syllable)


def syllables_of(word: Sequence[str]) -> Syllables:
    """A word's phones, cut so that each vowel has the longest onset that a word could have."""
    phones = tuple(word)
    cuts = []
    for before, vowel in pairwise(i for i, phone in enumerate(phones) if is_vowel(phone)):
        cuts.append(next(i for i in range(before + 1, vowel + 1) if _can_open(phones[i:vowel])))
    return tuple(phones[start:end] for start, end in pairwise([0, *cuts, len(phones)]) if phones)


def _can_open(cluster: Phones) -> bool:
    return cluster in _ONSETS or (len(cluster) < 2 and cluster != ("NG",))


def ipa(syllable: Phones) -> str:
    """One syllable, with the mark of its stress before it: ˈstɹɪŋ."""
    signs = VOWEL_IPA | CONSONANT_IPA
    mark = _STRESS_IPA.get(syllable[nucleus(syllable)][-1], "")
    return mark + "".join(WEAK_VOWEL_IPA.get(phone) or signs[bare(phone)] for phone in syllable)
