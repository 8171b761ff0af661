"""Whether a run of Latin letters is a word or is spelled, and the syllables of a word."""

import re
from collections.abc import Iterator
from functools import lru_cache

from textproc.english.letter_to_sound import letter_to_sound
from textproc.english.lexicon import (
    cmu_phones,
    cmu_syllables,
    joined,
    own_spelling,
    own_syllables,
    spelt,
)
from textproc.english.phones import Syllables, bare, phones_of, syllables_of

MAX_WORD_LETTERS = 30  # anything longer is a code, and is spelt out
# CMUdict's words of two or three letters are mostly names and abbreviations. These are not.
SHORT_WORDS = frozenset(
    """ah al am an as at aw be by co do ed eh er ex go ha he hi ho if in is it la ma me my no of oh
    on or ow ox pi so to uh um up us we ya ye yo
    ace act add age ago air all and any are arm art ask bad bag ban bar bat bed bee bet big bin bit
    box boy bug bus but buy bye can cap car cat cow cry cup cut dad day did die dog dot dry ear eat
    egg end eye fan far fat fax fee few fit fix fly for fox fun gap gas get god got gun guy gym had
    has hat her hey him hip his hit hot how hub ice its jam jar job joy key kid kit lab law leg let
    lie log lot low mad man map max may men mid min mix mod mom net new nor not now odd off oil old
    one our out own pad pay pen pet pie pig pin pop put rag ram rap raw red run sad saw say sea see
    set she shy sir sit six sky son spa sum sun tab tag tap tax tea ten the tie tip too top toy try
    two use van war was way web wet who why win wow yes yet you zen zip zoo
    alt bot com dev git mac pro vim vue""".split()  # noqa: SIM905
)
# In capitals these are nearly always letters, unless the words around them are shouted too.
_ALSO_INITIALS = re.compile(
    "who|a[hlmnstw]|b[ey]|co|e[dhrx]|h[aeo]|i[st]|la|m[ae]|o[rwx]|pi|u[hms]|y."
)
_ONSET = (
    "(?:[bcfgkp][lr]?|[dt][rw]?|s[cklmnptw]?|s[cpt]r|spl|[cpstw]h|[cst]hr|s?qu|wr|[hjlmnrvwxyz])"
)
_CODA = "(?:[lr]?[bcdfgkmnptv]|[cs]k|[cfnps]t|n[cdgk]|mp|s[cp]|[cst]h|ff|ll|zz|r?l|[rwxz])?s?"
_VOWEL = "(?:[aeiouy]|a[iuy]|e[aey]|o[aiouy]|i[aeo])"
_PRONOUNCEABLE = re.compile(f"{_ONSET}?{_VOWEL}(?:{_CODA}{_ONSET}{_VOWEL})*{_CODA}")
_NOISES = {
    "s+hh+": "SH", "h+m+": "HH M", "m{3,}": "M", "m+h+m+": "M HH M", "ps{2,}t+": "P S T",
    "br{2,}": "B ER1", "gr{2,}": "G ER1", "z{3,}": "Z", "pf{2,}t*": "P F", "hmph": "HH M F",
}  # fmt: skip
_STRETCH = re.compile(r"([a-z])\1{2,}")
# Endings that leave the stem's stress alone. Those of plurals and past tenses follow the stem.
_SUFFIXES = {
    "s": "", "es": "", "ed": "", "ing": "IH0 NG", "er": "ER0", "ly": "L IY0", "less": "L AH0 S",
    "ness": "N AH0 S", "ment": "M AH0 N T", "ful": "F AH0 L", "able": "AH0 B AH0 L",
    "ize": "AY2 Z", "ise": "AY2 Z", "ism": "IH2 Z AH0 M", "ist": "IH0 S T", "ish": "IH0 SH",
}  # fmt: skip
_PREFIXES = {
    "un": "AH0 N", "re": "R IY0", "de": "D IY0", "pre": "P R IY0", "non": "N AA2 N",
    "mis": "M IH0 S", "sub": "S AH2 B", "multi": "M AH2 L T IY0",
}  # fmt: skip
_CONTRACTIONS = {"s": "", "d": "D", "ll": "AH0 L", "re": "ER0", "ve": "AH0 V", "m": "M", "t": "T"}
_HISSING = ("S", "Z", "SH", "ZH", "CH", "JH")
_VOICELESS = ("P", "T", "K", "F", "TH", "S", "SH", "CH")


@lru_cache(maxsize=4096)
def word_syllables(word: str, is_shouted: bool = False) -> Syllables:
    """The syllables of ASCII letters and apostrophes, or () if they are said one by one.

    `is_shouted` tells that the words around it are in capitals too.
    """
    lower, letters = word.lower(), word.replace("'", "")
    if len(word) == 1 or len(word) > MAX_WORD_LETTERS:
        return ()
    if found := own_syllables(word) or _unlisted(word, is_shouted):
        # CMUdict spells some acronyms itself, with uneven stress.
        is_spelt = list(map(bare, phones_of(found))) == list(map(bare, phones_of(spelt(letters))))
        return () if is_spelt and lower != "okay" else found
    return ()


def _unlisted(word: str, is_shouted: bool) -> Syllables:
    """The syllables of a word that our own list lacks."""
    lower = word.lower()
    if not word.isupper() or len(word) > 3:
        for pattern, phones in _NOISES.items():
            if re.fullmatch(pattern, lower):
                return (tuple(phones.split()),)
    if "'" in word:
        return _contracted(word)
    if not re.search("[aeiouy]", lower) or re.fullmatch("i+|[vx]+i*", lower):
        return ()
    if len(word) == 2 or (len(word) == 3 and word.isupper()):
        is_initials = word.isupper() and not is_shouted and _ALSO_INITIALS.fullmatch(lower)
        is_word = lower in SHORT_WORDS and not is_initials
        return _known(lower) if is_word or (word.istitle() and word[0] not in "AEIOU") else ()
    if found := _known(lower) or _unstretched(lower):
        return found
    is_short = len(word) <= (6 if word.isupper() else 4)
    if is_short and not _PRONOUNCEABLE.fullmatch(lower):
        return () if word.isupper() else _derived(lower)
    if len(word) == 3 and re.search("^[aeiou]|[aeiou]$", lower):
        return ()
    if re.search("[^aeiouy]{6}", lower):
        return _derived(lower)
    return _derived(lower) or syllables_of(letter_to_sound().phones(lower))


def _known(word: str) -> Syllables:
    return own_syllables(word) or cmu_syllables(word)


def is_common(word: str) -> bool:
    """Whether these lower-case letters are a listed word, and unlikely to be an abbreviation."""
    return word in SHORT_WORDS or (len(word) > 3 and bool(cmu_phones(word) or own_spelling(word)))


def _contracted(word: str) -> Syllables:
    is_acronyms = re.fullmatch("[A-Z]{2,}'s", word)  # IT's, but not IT'S
    if not is_acronyms and (found := _known(word.lower())):
        return found
    stem, _, ending = word.rpartition("'")
    said = word_syllables(stem)
    return with_ending(said, ending.lower()) if said and ending.lower() in _CONTRACTIONS else ()


def with_ending(word: Syllables, ending: str) -> Syllables:
    """The word with a suffix, or with what follows the apostrophe of a contraction."""
    last = word[-1][-1]
    if ending in ("s", "es"):
        added = "IH0 Z" if last in _HISSING else "S" if last in _VOICELESS else "Z"
    elif ending == "ed":
        added = "IH0 D" if last in ("T", "D") else "T" if last in _VOICELESS else "D"
    else:
        added = (_SUFFIXES | _CONTRACTIONS)[ending]
    phones = added.split()
    if last == phones[0] == "L":
        del phones[0]
    return (*word[:-1], *syllables_of([*word[-1], *phones]))


def _unstretched(word: str) -> Syllables:
    """The word that "sooo" or "cooool" draws out."""
    if not _STRETCH.search(word):
        return ()
    forms = [_STRETCH.sub(r"\1", word), _STRETCH.sub(r"\1\1", word)]
    if re.search("ooo+[^o]|eee+[^e]|lll", word):
        forms.reverse()
    return next((_known(form) for form in forms if is_common(form)), ())


def _derived(word: str, depth: int = 2) -> Syllables:
    """A word that is a known stem with up to `depth` affixes, or two known words."""
    if not depth:
        return ()
    for stem, suffix in _stems(word):
        if is_common(stem):
            return with_ending(_known(stem), suffix)
    for prefix, phones in _PREFIXES.items():
        if word.startswith(prefix) and len(rest := word[len(prefix) :]) > 3 and is_common(rest):
            return (*syllables_of(phones.split()), *_known(rest))
    for stem, suffix in _stems(word):
        if found := _derived(stem, depth - 1):
            return with_ending(found, suffix)
    # A first part is seldom a plural: down-sample, not downs-ample.
    cuts = range(3, len(word) - 2)
    for cut in sorted(cuts, key=lambda cut: (word[cut - 1] == "s", abs(2 * cut - len(word)))):
        if is_common(word[:cut]) and is_common(word[cut:]):
            return joined([_known(word[:cut]), _known(word[cut:])], 0)
    return ()


def _stems(word: str) -> Iterator[tuple[str, str]]:
    """Each way to spell the word as a stem and a suffix, the likeliest first."""
    for suffix in _SUFFIXES:
        stem = word.removesuffix(suffix)
        if stem == word or len(stem) < 3 or (suffix == "s" and stem[-1] == "s"):
            continue
        if stem[-1] == "i" and suffix != "s":
            yield stem[:-1] + "y", suffix
        if suffix[0] in "aei":
            if stem[-1] == stem[-2] and stem[-1] not in "lsfz":
                yield stem[:-1], suffix
            yield stem + "e", suffix
        if suffix != "es" or stem[-1] in "sxzho":
            yield stem, suffix
