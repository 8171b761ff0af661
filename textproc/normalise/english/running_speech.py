"""What its neighbours do to an English word: weak forms, and the choice between two readings."""

import re
from collections.abc import Iterator, Sequence

from textproc.english.accent import nearest_pinyin
from textproc.english.function_words import FUNCTION_WORDS
from textproc.english.phones import Syllables, is_vowel, syllables_of
from textproc.english.words import with_ending
from textproc.tokens import Origin, Token

_WEAK_FORMS = {
    "a": "AH0", "am": "AH0 M", "an": "AH0 N", "and": "AH0 N D", "are": "ER0", "as": "AH0 Z",
    "at": "AH0 T", "but": "B AH0 T", "can": "K AH0 N", "for": "F ER0", "from": "F R AH0 M",
    "in": "IH0 N", "is": "IH0 Z", "of": "AH0 V", "or": "ER0", "than": "DH AH0 N", "the": "DH AH0",
    "to": "T AH0", "was": "W AH0 Z", "were": "W ER0", "your": "Y ER0",
}  # fmt: skip
_BEFORE_A_VOWEL = {"the": "DH IY0", "to": "T UW0"}
# Each word as a noun or adjective and as a verb, the likelier first. The verb is marked "to".
_NOUNS_AND_VERBS = {
    "use": "to Y UW1 Z, Y UW1 S",
    "close": "to K L OW1 Z, K L OW1 S",
    "live": "L AY1 V, to L IH1 V",
    "record": "R EH1 K ER0 D, to R IH0 K AO1 R D",
    "refuse": "to R IH0 F Y UW1 Z, R EH1 F Y UW2 S",
    "present": "P R EH1 Z AH0 N T, to P R IH0 Z EH1 N T",
    "wind": "W IH1 N D, to W AY1 N D",
    "object": "AA1 B JH EH0 K T, to AH0 B JH EH1 K T",
    "tear": "T IH1 R, to T EH1 R",
    "project": "P R AA1 JH EH0 K T, to P R AH0 JH EH1 K T",
    "excuse": "to IH0 K S K Y UW1 Z, IH0 K S K Y UW1 S",
    "increase": "to IH0 N K R IY1 S, IH1 N K R IY2 S",
    "import": "IH1 M P AO2 R T, to IH0 M P AO1 R T",
    "decrease": "to D IH0 K R IY1 S, D IY1 K R IY2 S",
    "permit": "to P ER0 M IH1 T, P ER1 M IH2 T",
    "conduct": "to K AH0 N D AH1 K T, K AA1 N D AH2 K T",
    "resume": "to R IH0 Z UW1 M, R EH1 Z AH0 M EY2",
    "progress": "P R AA1 G R EH2 S, to P R AH0 G R EH1 S",
    "update": "AH1 P D EY2 T, to AH0 P D EY1 T",
    "suspect": "to S AH0 S P EH1 K T, S AH1 S P EH2 K T",
    "desert": "D EH1 Z ER0 T, to D IH0 Z ER1 T",
    "separate": "S EH1 P ER0 AH0 T, to S EH1 P ER0 EY2 T",
    "estimate": "to EH1 S T AH0 M EY2 T, EH1 S T AH0 M AH0 T",
    "graduate": "G R AE1 JH UW0 AH0 T, to G R AE1 JH UW0 EY2 T",
}
_BEFORE_A_VERB = re.compile(
    "i|you|we|they|he|she|who|to|please|will|would|can|could|should|must|may|might|let's|not|never"
    "|do|does|did|people|still|always|often|.*n't|.*'ll"
)
_BEFORE_A_NOUN = re.compile(
    "an?|the|my|your|his|her|its|our|their|no|of|in|for|at|on|is|are|was|were|be|been|it's|very|so"
    "|too|how|new|good|many|go(?:es)?|stay|gets?"
)
_OPENS_AN_OBJECT = re.compile("an?|the|my|your|his|her|our|their|this|these|it|me|them")
_BEFORE_A_PARTICIPLE = re.compile(
    "ha(?:ve|s|d)(?:n't)?|.*'ve|was|were|is|are|be|been|he|she|already"
)
_PAST = re.compile("yesterday|ago|last")


def in_running_speech(tokens: Sequence[Token]) -> list[Token]:
    result = list(tokens)
    for places in _phrases(tokens):
        phrase = [tokens[place] for place in places]
        words = [token.text.replace("’", "'") for token in phrase]
        for i, (place, token) in enumerate(zip(places, phrase, strict=True)):
            if token.origin is not Origin.FOREIGN:
                continue
            opens_with_vowel = i + 1 < len(phrase) and is_vowel(phrase[i + 1].phones[0][0])
            is_letter = tokens[place].word_tokens > 1 or (i and places[i - 1] == place - 1)
            said = (
                () if is_letter else _weak_form(words, i, opens_with_vowel) or _heteronym(words, i)
            )
            if said:
                result[place] = token._replace(readings=nearest_pinyin(said), phones=said)
    return result


def _phrases(tokens: Sequence[Token]) -> Iterator[list[int]]:
    """The places of English tokens that only spaces, hyphens and quotation marks part."""
    places: list[int] = []
    for place, token in enumerate(tokens):
        if token.phones:
            places.append(place)
        elif places and token.symbol not in " -\"“‘'":
            yield places
            places = []
    yield places


def _weak_form(words: Sequence[str], i: int, is_before_vowel: bool) -> Syllables:
    word = words[i].lower()
    if word not in _WEAK_FORMS or i == len(words) - 1:
        return ()
    before, after = words[i - 1].lower() if i else "", words[i + 1].lower()
    if word == "a":
        # The letter comes before a small word (a or b), or as a capital after a noun (plan A).
        is_named = (
            words[i] == "A"
            and before
            and before not in FUNCTION_WORDS
            and not words[i - 1].isupper()
        )
        is_listed = len(after) == 1 and (words[i] == "A" or words[i + 1].islower())
        if (
            is_named
            or is_listed
            or after in FUNCTION_WORDS
            or after in ("plus", "equals", "versus")
        ):
            return ()
    elif words[i].isupper() or (word == "can" and before in ("a", "the", "trash")):
        return ()
    elif not i and word in ("or", "are", "am", "is", "in", "as", "at"):
        return ()  # a phrase that opens with a bare weak vowel is hard to hear
    phones = (_BEFORE_A_VOWEL.get(word) if is_before_vowel else None) or _WEAK_FORMS[word]
    return syllables_of(phones.split())


def _heteronym(words: Sequence[str], i: int) -> Syllables:
    word = words[i].lower()
    before, after = words[i - 1].lower() if i else "", "".join(words[i + 1 : i + 2]).lower()
    if word == "read":
        is_past = before in ("i", "we", "they") and any(map(_PAST.fullmatch, words[i:]))
        return (("R", "EH1", "D"),) if is_past or _BEFORE_A_PARTICIPLE.fullmatch(before) else ()
    if word == "lives":
        is_noun = _BEFORE_A_NOUN.fullmatch(before) or before in ("save", "saves", "daily", "nine")
        return (("L", "AY1" if is_noun else "IH1", "V", "Z"),)
    stem = word if word in _NOUNS_AND_VERBS else word.removesuffix("s")
    if stem not in _NOUNS_AND_VERBS:
        return ()
    forms = _NOUNS_AND_VERBS[stem].split(", ")
    is_verb = forms[0].startswith("to ")
    if _BEFORE_A_NOUN.fullmatch(before) or (word, after) in (("close", "to"), ("use", "case")):
        is_verb = False
    elif _BEFORE_A_VERB.fullmatch(before) or _OPENS_AN_OBJECT.fullmatch(after):
        is_verb = True
    elif word == "live":
        is_verb = after in ("in", "with", "here", "there", "near", "together", "alone")
    form = next(form for form in forms if form.startswith("to ") == is_verb)
    said = syllables_of(form.removeprefix("to ").split())
    return said if stem == word else with_ending(said, "s")
