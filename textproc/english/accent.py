"""English phones as the nearest Mandarin syllables, the way a Chinese speaker borrows a word."""

from collections.abc import Sequence
from functools import cache

from textproc.english.phones import Phones, Syllables
from textproc.pinyin import SYLLABLES, initial_and_final
from textproc.tokens import Origin, Token, merged

# For each consonant: the initials that can stand for it, and its syllable where no vowel follows.
_CONSONANTS = {
    "B": ("b", "bu"), "CH": ("ch q", "chi"), "D": ("d", "de"), "DH": ("z d", "zi"),
    "F": ("f", "fu"), "G": ("g", "ge"), "HH": ("h", "he"), "JH": ("zh j", "ji"), "K": ("k", "ke"),
    "L": ("l", "ou"), "M": ("m", "mu"), "N": ("n", "en"), "NG": ("g", "en"), "P": ("p", "pu"),
    "R": ("r l", "er"), "S": ("s x", "si"), "SH": ("sh x", "shi"), "T": ("t", "te"),
    "TH": ("s x", "si"), "V": ("", "fu"), "W": ("", "wu"), "Y": ("", "yi"), "Z": ("z j", "zi"),
    "ZH": ("r", "ri"), "TS": ("c q", "ci"), "DZ": ("z j", "zi"),
}  # fmt: skip
# For each vowel, the finals that can stand for it, best first: open, before n, and before ng.
_VOWELS = {
    "AA": ("a", "an", "ang"), "AE": ("ai a", "an", "ang"), "AH": ("a", "an", "ang"),
    "AX": ("e o uo a", "en in an", "eng"), "AO": ("ao o uo", "ang", "ong ang"),
    "AW": ("ao ou", "ang", "ang"), "AY": ("ai ei", "an", "ang"),
    "EH": ("ai ei", "en an", "eng"), "ER": ("er e o uo", "en uen", "eng"),
    "EY": ("ei ai", "en an", "eng"), "IH": ("i ei uei", "in ing en", "ing eng"),
    "IY": ("i ei uei", "in ing en", "ing eng"), "OW": ("ou o ao", "ong eng", "ong eng"),
    "OY": ("ao o uo", "ong eng", "ong eng"), "UH": ("u", "uen ong en", "ong eng"),
    "UW": ("u", "uen ong en", "ong eng"),
}  # fmt: skip
_MEDIALS = {"W": "u", "V": "u", "Y": "i"}
_GLIDING = {
    "iu": "iou",
    "iai": "ie",
    "iei": "ie",
    "ien": "ian",
    "uao": "uo",
    "uou": "uo",
    "ue": "uo",
}
_MERGED = {("T", "S"): "TS", ("D", "Z"): "DZ"}


def mandarin_syllables(phones: Sequence[str]) -> tuple[str, ...]:
    """Pinyin for a word's phones. Stress is a high tone, or at the end a falling one."""
    return _toned(_syllables(list(phones)))


def nearest_pinyin(word: Sequence[Phones]) -> tuple[str, ...]:
    """One toned syllable for each English syllable of a word, without its other consonants."""
    nearest = (_syllables(list(syllable)) or [("er", "")] for syllable in word)
    chosen = [next((one for one in own if one[1]), own[-1]) for own in nearest]
    if all(stress in ("0", "2") for _, stress in chosen):  # a weak form, or a letter among others
        return tuple(base + ("5" if stress == "0" else "1") for base, stress in chosen)
    return _toned(chosen)


def english_token(
    tokens: Sequence[Token], word: Syllables, origin: Origin = Origin.FOREIGN
) -> Token:
    """One token that says an English word for all of `tokens`."""
    return merged(tokens, origin, nearest_pinyin(word))._replace(phones=word)


def _toned(syllables: Sequence[tuple[str, str]]) -> tuple[str, ...]:
    vowels = [i for i, (_, stress) in enumerate(syllables) if stress]
    peak = next((i for i in vowels if syllables[i][1] == "1"), vowels[0] if vowels else 0)
    readings = []
    for i, (base, stress) in enumerate(syllables):
        if i == peak or stress in ("1", "2"):
            tone = "4" if vowels[-1:] == [i] else "1"
        else:
            tone = "1" if stress and i < peak else "5"
        readings.append(base + tone)
    return tuple(readings)


def _syllables(phones: list[str]) -> list[tuple[str, str]]:
    """Each syllable with its vowel's stress digit, or "" if it only carries a consonant."""
    found: list[tuple[str, str]] = []
    phones = [*phones, "", "", ""]
    i = 0
    while phones[i]:
        onset = glide = ""
        if not _is_vowel(phones[i]):
            onset = phones[i]
            i += 1
            if (onset, phones[i]) in _MERGED and not _is_vowel(phones[i + 1]):
                onset = _MERGED[onset, phones[i]]
                i += 1
            elif onset in ("T", "D") and phones[i] == "R":
                onset = "CH" if onset == "T" else "JH"
                i += 1
            if phones[i] in ("W", "Y") and _is_vowel(phones[i + 1]):
                glide = phones[i]
                i += 1
        if not _is_vowel(phones[i]):
            is_absorbed = onset == "R" or (onset == "L" and found and found[-1][0][-1] in "ou")
            if not is_absorbed:
                found.append((_CONSONANTS[onset][1], ""))
            continue
        vowel, stress = phones[i][:2], phones[i][2]
        i += 1
        coda, is_closed = phones[i], not _is_vowel(phones[i + 1]) and phones[i + 1] != "Y"
        ending = 0
        is_cluster = coda == "M" and phones[i + 1] in ("P", "B")
        if coda == "NG" or is_cluster or (coda == "N" and is_closed):
            ending = 2 if coda == "NG" else 1
            i += 1
        if vowel == "AH" and stress == "0":
            vowel = "OW" if coda == "L" and is_closed else "AX" if coda else "AA"
        found += [(base, stress) for base in _nearest(onset, glide, vowel, ending)]
        if vowel == "OY":
            found.append(("yi", ""))
    return found


def _is_vowel(phone: str) -> bool:
    return phone[-1:].isdigit()


@cache
def _by_parts() -> dict[tuple[str, str], str]:
    return {initial_and_final(base): base for base in sorted(SYLLABLES)}


def _nearest(onset: str, glide: str, vowel: str, ending: int) -> tuple[str, ...]:
    """One syllable if Mandarin has it, and otherwise the consonant and the rest apart."""
    initials = (_CONSONANTS[onset][0].split() if onset else []) or [""]
    medial = _MEDIALS.get(glide or onset, "")
    for final in _VOWELS[vowel][ending].split():
        if not final.startswith(medial):
            final = _GLIDING.get(medial + final, medial + final)
        for initial in initials:
            if base := _by_parts().get((initial, final)):
                return (base,)
    if glide:
        return _CONSONANTS[onset][1], *_nearest(glide, "", vowel, ending)
    if ending:
        return *_nearest(onset, "", vowel, 0), "en"
    return _CONSONANTS[onset][1], *_nearest("", "", vowel, 0)
