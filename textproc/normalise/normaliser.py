"""The steps that write out numbers, symbols and letters."""

import re

from textproc.tokens import HAN, OPAQUE, Origin, Token, symbols_of

_NEEDS_RULES = re.compile(f"[^{HAN}{OPAQUE}，。、;:!?“”‘'「」『』《》()… ]")
_RULE_STARTS = re.compile(f"第(?= ?[0-9])|[A-Za-z]+|[^{HAN}{OPAQUE}，。、;:?“”‘'「」『』《》…]")
_ADDRESS_STARTS = re.compile("[A-Za-z0-9]+")


def normalised(tokens: list[Token], english: str = "native") -> list[Token]:
    """The tokens with numbers and symbols in words, and readings on Latin letters."""
    tokens = [
        _in_accent(t, english) if t.phones or t.origin is Origin.FOREIGN else t for t in tokens
    ]
    if not _NEEDS_RULES.search(symbols_of(tokens)):
        return tokens
    # Compiling the rules' patterns takes longer than saying a short sentence, so it waits till now.
    from textproc.normalise import latin, zhuyin
    from textproc.normalise.numbers import codes
    from textproc.normalise.rewrites import rewritten
    from textproc.normalise.rule_order import RULES

    if english == "native" and _has_english(tokens):
        from textproc.normalise.english.steps import with_english_clauses

        tokens = with_english_clauses(tokens)
    tokens = list(rewritten(tokens, _ADDRESS_STARTS, [codes.address]))
    tokens = list(latin.with_typed_pinyin(list(zhuyin.with_zhuyin(tokens)), english))
    tokens = list(rewritten(tokens, _RULE_STARTS, RULES))
    if english == "native" and (any(t.phones for t in tokens) or any(latin.latin_words(tokens))):
        from textproc.normalise.english.steps import with_english_words

        return with_english_words(tokens)
    return list(latin.with_borrowed_words(tokens))


def _has_english(tokens: list[Token]) -> bool:
    """Whether some Latin letters are not typed pinyin."""
    from textproc.normalise import latin

    return any(latin.latin_words(list(latin.with_typed_pinyin(tokens, "native"))))


def _in_accent(token: Token, english: str) -> Token:
    """A letter that markup spells, or a word with typed phones, in the accent that is asked for."""
    from textproc.english.accent import english_token, mandarin_syllables
    from textproc.english.lexicon import letter_syllables

    if english == "native":
        return (
            token
            if token.phones
            else english_token([token], letter_syllables(token.text), Origin.EXACT)
        )
    readings = mandarin_syllables([phone for syllable in token.phones for phone in syllable])
    return token._replace(readings=readings or token.readings, origin=Origin.FOREIGN, phones=())
