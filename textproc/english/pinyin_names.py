"""Chinese names that are written in pinyin without tones, such as Beijing and Zhang Wei."""

import re
from functools import cache

from textproc.english.lexicon import cmu_phones, own_spelling, section_label
from textproc.english.phones import Phones, Syllables
from textproc.lexicon.word_lists import TEXT_DATA, WordList
from textproc.pinyin import SYLLABLES, initial_and_final
from textproc.typed_pinyin import toneless_syllables

# In the list, these come before a syllable to give its usual tone in a surname and a given name.
SURNAME, GIVEN_NAME = "<", ">"
_NOT_ENGLISH = re.compile("zh|(?<![aeo])x[iu]|q(?!u[aei])|iao|[iu]ang|iong|uo|^[^aeiou]+eng$")
_ALSO_ENGLISH = frozenset(
    """a an ban bang ben bin bing can cha chin dan den die ding dun fan fang gang gun ha hang he hen
    ken la lie long ma man me men mu nan pan pang pen pi pie pin ping ran rang re run san sang she
    shun song sun tan tie you""".split()  # noqa: SIM905
)
# How an English speaker says each initial and final.
_INITIALS = {
    "c": "T S", "ch": "CH", "h": "HH", "j": "JH", "q": "CH", "sh": "SH", "x": "SH", "zh": "JH",
}  # fmt: skip
_FINALS = {
    "a": "AA1", "ai": "AY1", "an": "AA1 N", "ang": "AA1 NG", "ao": "AW1", "e": "AH1", "ei": "EY1",
    "en": "EH1 N", "eng": "AH1 NG", "er": "AA1 R", "i": "IY1", "ia": "Y AA1", "ian": "Y EH1 N",
    "iang": "Y AA1 NG", "iao": "Y AW1", "ie": "Y EH1", "in": "IH1 N", "ing": "IH1 NG",
    "iong": "Y UH1 NG", "iou": "Y OW1", "o": "OW1", "ong": "AO1 NG", "ou": "OW1", "u": "UW1",
    "ua": "W AA1", "uai": "W AY1", "uan": "W AA1 N", "uang": "W AA1 NG", "uei": "W EY1",
    "uen": "W EH1 N", "ueng": "W AH1 NG", "uo": "W OW1", "v": "Y UW1", "van": "Y W EH1 N",
    "ve": "Y W EH1", "vn": "Y UW1 N",
}  # fmt: skip


@cache
def _names() -> WordList:
    return WordList(TEXT_DATA / "pinyin_names.npz")


def _listed(key: str) -> tuple[str, ...]:
    return tuple((_names().find(section_label(key), key + " ") or "").split())


def name_readings(word: str) -> tuple[str, ...]:
    """The readings of a word that stands alone, or () if it is likelier English."""
    lower = word.lower().replace("'", "")
    if not 1 < len(lower) <= 30 or (word.isupper() and len(word) < 5):
        return ()
    if listed := _listed(lower):
        return listed
    if lower in _ALSO_ENGLISH or own_spelling(word):
        return ()
    bases = _bases(word)
    if word.istitle() and (surname := _listed(SURNAME + lower)):
        return surname
    is_name = word.istitle() and 3 * len(bases) <= len(lower) and not cmu_phones(lower)
    return _given_name(bases) if is_name or _NOT_ENGLISH.search(lower) else ()


def full_name_readings(first: str, second: str) -> tuple[tuple[str, ...], tuple[str, ...]] | None:
    """The readings of two capitalised words if they are a surname and a given name, either way."""
    if min(len(first), len(second)) < 2:
        return None
    if not any(map(name_readings, (first, second))) and not _is_rare_in_english(first, second):
        return None
    for step in (1, -1):
        family, given = (first.lower(), second.lower())[::step]
        surname, bases = _listed(SURNAME + family), _bases(given)
        if not surname or len(bases) not in (1, 2):
            continue
        whole = _listed(family + "".join(bases))
        is_known = whole[:1] == surname and len(whole) == 1 + len(bases)
        if is_known or len(bases) == 1 or name_readings(given) or not cmu_phones(given):
            said = whole[1:] if is_known else _given_name(bases)
            return (surname, said) if step == 1 else (said, surname)
    return None


def _is_rare_in_english(*words: str) -> bool:
    return any(word.lower() in SYLLABLES - _ALSO_ENGLISH for word in words)


def _bases(word: str) -> tuple[str, ...]:
    parts = [toneless_syllables(part) for part in word.lower().split("'")]
    return tuple(base for part in parts for base in part) if all(parts) else ()


def _given_name(bases: tuple[str, ...]) -> tuple[str, ...]:
    return tuple((_listed(GIVEN_NAME + base) or (base + "1",))[0] for base in bases)


def anglicised(readings: tuple[str, ...]) -> Syllables:
    """Pinyin as an English speaker says it, with the main stress on the last syllable."""
    syllables: list[Phones] = []
    for reading in readings:
        initial, final = initial_and_final(reading[:-1])
        onset = _INITIALS.get(initial, initial.upper()).split()
        rhyme = _FINALS.get(final, "IY1").split()
        if rhyme[0] == "Y" and initial in ("j", "q", "x"):
            del rhyme[0]
        stress = "1" if len(syllables) == len(readings) - 1 else "2"
        syllables.append((*onset, *(phone.replace("1", stress) for phone in rhyme)))
    return tuple(syllables)
