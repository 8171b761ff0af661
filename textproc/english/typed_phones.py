"""An English reading as people type it: `JH IH1 F` in ARPAbet, or `/dʒɪf/` in IPA."""

import re

from textproc.english.phones import CONSONANT_IPA, PHONES, VOWEL_IPA, Phones, bare
from textproc.typed_pinyin import parse_pinyin

MAX_CHARACTERS = 200
# To the American signs, these add those of British dictionaries and of plain keyboards.
_IPA = {sign: phone for phone, sign in (VOWEL_IPA | CONSONANT_IPA).items()} | {
    "ə": "AH0", "ɚ": "ER0", "ɜ": "ER", "ɜɹ": "ER", "ɝɹ": "ER", "ɐ": "AH", "ɨ": "IH", "ᵻ": "IH",
    "a": "AA", "ɒ": "AA", "e": "EH", "o": "OW", "oɹ": "AO R", "əʊ": "OW", "əu": "OW", "ou": "OW",
    "ei": "EY", "ai": "AY", "ʌɪ": "AY", "au": "AW", "ɔi": "OY", "ɪə": "IY AH0", "ɪəɹ": "IH R",
    "eə": "EH R", "eəɹ": "EH R", "ɛə": "EH R", "ɛəɹ": "EH R", "ʊə": "UW AH0", "ʊəɹ": "UH R",
    "g": "G", "ʧ": "CH", "ʤ": "JH", "ɫ": "L", "ɾ": "T", "ʔ": "T", "ʍ": "W", "x": "K",
}  # fmt: skip
_STRESSES = {"ˈ": "1", "'": "1", "ˌ": "2", ",": "2"}
_LOOK_ALIKES = str.maketrans("rɑεәᵊʳ", "ɹaɛəəɹ", "ːˑ:()ʰ\u0329\u032c\u0361\u032f")
_IPA_SIGN = re.compile("|".join([*sorted(_IPA, key=len, reverse=True), "."]), re.DOTALL)


def parse_phones(text: str) -> Phones | None:
    """The phones, or None if this is neither ARPAbet in capitals nor IPA between slashes.

    What is valid pinyin is not English. Where no stress is given, the first full vowel takes it.
    """
    text = text.strip()
    if len(text) > MAX_CHARACTERS or parse_pinyin(text):
        return None
    is_ipa = len(text) > 2 and text[0] == text[-1] == "/"
    phones = _from_ipa(text[1:-1]) if is_ipa else re.sub("AX0?", "AH0", text).split()
    for phone in phones:
        stresses = "[012]?" if bare(phone) in VOWEL_IPA else ""
        if bare(phone) not in PHONES or not re.fullmatch(bare(phone) + stresses, phone):
            return None
    return _stressed(phones) or None


def _from_ipa(text: str) -> list[str]:
    phones: list[str] = []
    stress = ""
    for sign in _IPA_SIGN.findall(
        text.translate(_LOOK_ALIKES).replace("ə˞", "ɚ").replace("ɜ˞", "ɝ")
    ):
        if sign in _STRESSES:
            stress = _STRESSES[sign]
        elif sign not in ". -·":
            for phone in _IPA.get(sign, "?").split():
                is_full = bare(phone) in VOWEL_IPA
                phones.append(bare(phone) + stress if is_full and stress else phone)
                stress = "" if is_full else stress
    written = " ".join(phones)
    # The ər of "butter" is one vowel, and the l of /ˈæpl/ is a syllable.
    written = re.sub(r"AH([012]) R(?! [AEIOU])", r"ER\1", written)
    written = re.sub(
        r"(?<= )([BDFGKPSTVZ]H?|CH|JH) ([LMN])(?=(?: [DSTZ])*$)", r"\1 AH0 \2", written
    )
    return written.split()


def _stressed(phones: list[str]) -> Phones:
    """The phones with a digit on every vowel, and a main stress if none was given."""
    unmarked = [i for i, phone in enumerate(phones) if phone in VOWEL_IPA]
    if unmarked and not any(phone.endswith("1") for phone in phones):
        phones[unmarked[0]] += "1"
    return tuple(p + "0" if p in VOWEL_IPA else p for p in phones)
