"""English readings in plain text: `GIF{JH IH1 F}`, and IPA after its word, as in apple /ˈæpəl/."""

import re

from textproc.english.accent import english_token
from textproc.english.lexicon import cmu_phones
from textproc.english.phones import Phones, is_vowel, syllables_of
from textproc.english.typed_phones import parse_phones
from textproc.sentence import Span
from textproc.tokens import Origin, Token, symbols_of

_WORD = "(?<![A-Za-z0-9À-ɏ])(?P<word>[A-Za-z0-9][A-Za-z0-9À-ɏ.+#'-]{0,40})"
_BRACES = re.compile(rf"{_WORD}(?P<markup>\{{(?P<reading>[^{{}}]{{1,200}})\}})")
_GLOSS = re.compile(
    rf"(?:{_WORD} ?)?(?P<round>\()?"
    r"(?:/(?P<slashed>[^/ ][^/]{0,60})/|\[(?P<bracketed>[^\[\]]{1,60})\])"
    r"(?(round)\))(?![A-Za-z0-9])"
)
_IPA_LETTER = re.compile("[æðŋɐ-ʯˈˌː]")


def with_english_braces(tokens: list[Token]) -> tuple[list[Token], list[Span]]:
    """The tokens with the readings that braces give, and the spans of those braces."""
    result: list[Token] = []
    markup: list[Span] = []
    done = 0
    for match in _BRACES.finditer(symbols_of(tokens)):
        phones = parse_phones(match["reading"])
        # The braces of x{N} hold letters.
        if phones and re.search("[A-Z]{2}|/", match["reading"]):
            result += [
                *tokens[done : match.start()],
                _said(tokens[slice(*match.span("word"))], phones),
            ]
            done = match.end()
            markup.append((tokens[match.start("markup")].span[0], tokens[done - 1].span[1]))
    return result + tokens[done:], markup


def with_ipa_glosses(tokens: list[Token]) -> list[Token]:
    """The tokens with IPA as the reading of the word before it, or else said for itself."""
    result: list[Token] = []
    text = symbols_of(tokens)
    done = position = 0
    while match := _GLOSS.search(text, position):
        position = match.start("slashed" if match["slashed"] else "bracketed")
        written, word = match["slashed"] or match["bracketed"], match["word"] or ""
        written = re.split("[;，]|, ", written)[0].strip()  # the first of several readings
        phones = parse_phones(f"/{written}/") or ()
        # Plain letters may as well be a path or a remark, unless they sound like the word.
        is_spaced = word.isalpha() and text[match.end("word")] == " "
        listed = cmu_phones(word.lower()) if is_spaced else ()
        is_like = listed and _consonants(phones) == _consonants(listed)
        if any(map(is_vowel, phones)) and (_IPA_LETTER.search(written) or is_like):
            start, end = match.span("word" if word else 0)
            # A reading with spaces is for as many words: ice cream /aɪs kriːm/.
            earlier = re.search(f"(?:[A-Za-z'-]+ ){{0,{written.count(' ')}}}$", text[done:start])
            start -= len(earlier[0]) if word and earlier else 0
            result += [*tokens[done:start], _said(tokens[start:end], phones)]
            done = position = match.end()
    return result + tokens[done:]


def _consonants(phones: Phones) -> list[str]:
    return [phone for phone in phones if not is_vowel(phone) and phone != "R"]


def _said(tokens: list[Token], phones: Phones) -> Token:
    return english_token(tokens, syllables_of(phones), Origin.EXACT)
