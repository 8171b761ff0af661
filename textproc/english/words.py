"""How a run of Latin letters is said: as a word, letter by letter, or as a name in pinyin."""

import re
from functools import cache, lru_cache

from textproc.english.accent import mandarin_syllables
from textproc.english.letter_to_sound import guess_phones
from textproc.lexicon.word_lists import TEXT_DATA, WordList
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
    if phones := _look_up(lower):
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
                and (phones := _look_up(word[start:end]))
                and len(phones) <= end - start
            ):
                parses[start] = mandarin_syllables(phones) + parses[end]
    return parses.get(0, ())


def section_label(word: str) -> str:
    """The character that labels the word's section of the list, made from its first letters."""
    return chr(ord(word[0]) * 128 + ord(word[1]))


@cache
def _pronunciations() -> WordList:
    return WordList(TEXT_DATA / "english.npz")


def _look_up(word: str) -> list[str]:
    return (_pronunciations().find(section_label(word), word + " ") or "").split()
