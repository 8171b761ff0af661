"""A run of Latin letters in a Mandarin accent: as a word, letter by letter, or as pinyin.

Saved projects keep edits by these syllables, so what the rules give must not change.
"""

import re
from functools import lru_cache

from textproc.english.accent import mandarin_syllables
from textproc.english.lexicon import cmu_phones
from textproc.typed_pinyin import toneless_syllables

MAX_WORD_LETTERS = 30  # anything longer is a code, and is spelt out
_LETTER_NAMES = {
    "a": "ei1", "b": "bi4", "c": "xi1", "d": "di4", "e": "yi4", "f": "ai2 fu5", "g": "ji4",
    "h": "ei1 chi5", "i": "ai4", "j": "zhei4", "k": "kei4", "l": "ai2 le5", "m": "ai2 mu5",
    "n": "en1", "o": "ou1", "p": "pi4", "q": "ke5 you1", "r": "ar4", "s": "ai2 si5", "t": "ti4",
    "u": "you1", "v": "wei1", "w": "da2 bu5 liu5", "x": "ai2 ke5 si5", "y": "wai4", "z": "zei4",
}  # fmt: skip
# Words whose borrowed form is settled, or that the pronouncing dictionary lacks or gets wrong.
_BORROWED = {
    "ok": "ou1 kei4", "okay": "ou1 kei4", "hello": "ha1 lou2", "bye": "bai4",
    "wi": "wai1", "app": "ai4 pu5", "linux": "li1 na5 ke5 si5", "emoji": "yi1 mou1 ji5",
    "python": "pai1 sen5", "github": "gei1 te5 ha4 bu5", "vlog": "wei1 lao4 ge5", "the": "ze5",
    "and": "an4 de5",
    "json": "zhei1 sen5", "com": "kao4 mu5", "covid": "kou1 wei5 de5", "to": "tu1",
    "wifi": "wai1 fei4", "fi": "fei4",
}  # fmt: skip
_SAID_AS_WORDS = re.compile(
    "nasa|nato|opec|apec|asean|fifa|sars|aids|ram|rom|sim|pin|lan|gif|ok|wifi|covid|json|pos"
    "|the|and|you|for|not|new|no|yes|top|pro|max|air|one|go"
)
_SPELT_OUT = re.compile(
    "ai|api|ar|atm|cad|ceo|cpu|diy|dna|edu|eu|gdp|gpu|id|ie|ieee|io|ios|ip|ipo|mba|oa|os|pc|ps|tv"
    "|ufo|ui|uk|url|usa|usb|vip|wto"
)
_VOWEL = re.compile("[aeiou]|[^y]y")
_MAGIC_E = "(?=[^aeiouy]e[sd]?$)"
# The first pattern that matches at a place gives its CMU phones.
_RULES = (
    ("tion", "SH AH N"), ("sion", "ZH AH N"), ("ture", "CH ER"), ("igh", "AY"), ("ify$", "IH F AY"),
    ("ous$", "AH S"), ("(?<=[^aeiou])le$", "AH L"), ("t?ch", "CH"), ("sch", "S K"), ("sh", "SH"),
    ("zh", "JH"), ("ph", "F"), ("th", "TH"), ("wh", "W"), ("^kn", "N"), ("^wr", "R"), ("gh", "G"),
    ("ck", "K"), ("qu", "K W"), ("ng(?![aeiouy])", "NG"), ("n(?=k)", "NG"), ("dg", "JH"),
    ("c(?=[eiy])", "S"), ("g(?=[ey])", "JH"), ("^x", "Z"), ("x", "K S"), ("y(?=[aeiou])", "Y"),
    ("e[ea]|ie|ey$", "IY"), ("oo|ew|ue|ui", "UW"), ("a[iy]|e[iy]", "EY"), ("o[iy]", "OY"),
    ("ou|ao", "AW"), ("o[aw]", "OW"), ("a[uw]", "AO"), ("ar(?![aeiouy])", "AA R"),
    ("or(?![aeiouy])", "AO R"), ("[eiu]r(?![aeiouy])", "ER"), ("a" + _MAGIC_E, "EY"),
    ("i" + _MAGIC_E, "AY"), ("y" + _MAGIC_E, "AY"), ("(?<=[aeiouy][^aeiouy])e(?=s?$)", ""),
    ("u(?=[^aeiouy]?[aeiouy]|$)", "UW"), ("o(?=[^aeiouy]?[aeiouy]|$)", "OW"), ("a", "AA"),
    ("e", "EH"), ("[iy]", "IH"), ("o", "AO"), ("u", "AH"), ("[cq]", "K"), ("h", "HH"), ("j", "JH"),
    *((letter, letter.upper()) for letter in "bdfgklmnprstvwz"),
)  # fmt: skip
_ANY_RULE = re.compile("|".join(f"({pattern})" for pattern, _ in _RULES))


def letter_name(letter: str) -> tuple[str, ...]:
    return tuple(_LETTER_NAMES[letter.lower()].split())


@lru_cache(maxsize=4096)
def word_readings(word: str) -> tuple[str, ...] | None:
    """The syllables of ASCII letters and apostrophes, or None if they are said one by one."""
    lower = word.lower()
    if len(word) == 1 or len(word) > MAX_WORD_LETTERS or _SPELT_OUT.fullmatch(lower):
        return None
    if word.isupper() and len(word) <= 3 and not _SAID_AS_WORDS.fullmatch(lower):
        return None
    if lower in _BORROWED:
        return tuple(_BORROWED[lower].split())
    pinyin = toneless_syllables(lower)
    # No English word has these, so Zhang and Xiaomi are pinyin even if the dictionary has them.
    if pinyin and re.search("zh|(?<![aeo])x[iu]|q(?!u[aei])|iao|[iu]ang|iong|uo|jing", lower):
        return tuple(base + "1" for base in pinyin)
    if phones := cmu_phones(lower):
        return mandarin_syllables(phones)
    if not _VOWEL.search(lower):
        return None
    if len(word) <= 3 or (
        word.isupper() and len(word) <= 5 and not _SAID_AS_WORDS.fullmatch(lower)
    ):
        return None
    if pinyin and len(pinyin) * 2 < len(word):
        return tuple(base + "1" for base in pinyin)
    return _compound(lower) or mandarin_syllables(guess_phones(lower)) or None


def _compound(word: str) -> tuple[str, ...]:
    """The syllables of a word that joins known ones, the longest first, as in "bluetooth"."""
    parses: dict[int, tuple[str, ...]] = {len(word): ()}
    for start in reversed(range(len(word))):
        for end in range(start + 3, len(word) + 1):
            # Three letters may be an abbreviation, whose entry would spell them out.
            if (
                end in parses
                and (phones := cmu_phones(word[start:end]))
                and len(phones) <= end - start
            ):
                parses[start] = mandarin_syllables(phones) + parses[end]
    return parses.get(0, ())


def guess_phones(word: str) -> list[str]:
    """Phones for lower-case letters, with the stress on the first vowel."""
    phones: list[str] = []
    stress = "1"
    for match in _ANY_RULE.finditer(word):
        for phone in _RULES[(match.lastindex or 0) - 1][1].split():
            if phone[0] in "AEIOU":
                phones.append(phone + stress)
                stress = "0"
            elif phones[-1:] != [phone]:
                phones.append(phone)
    return phones
