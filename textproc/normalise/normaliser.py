"""The steps that write out numbers, symbols and letters."""

import re

from textproc.tokens import HAN, OPAQUE, Token, symbols_of

_NEEDS_RULES = re.compile(f"[^{HAN}{OPAQUE}，。、;:!?“”‘'「」『』《》()… ]")
_RULE_STARTS = re.compile(f"第(?= ?[0-9])|[A-Za-z]+|[^{HAN}{OPAQUE}，。、;:?“”‘'「」『』《》…]")
_ADDRESS_STARTS = re.compile("[A-Za-z0-9]+")


def normalised(tokens: list[Token]) -> list[Token]:
    """The tokens with numbers and symbols in characters, and readings on Latin letters."""
    if not _NEEDS_RULES.search(symbols_of(tokens)):
        return tokens
    # Compiling the rules' patterns takes longer than saying a short sentence, so it waits till now.
    from textproc.normalise import latin, zhuyin
    from textproc.normalise.numbers import codes
    from textproc.normalise.rewrites import rewritten
    from textproc.normalise.rule_order import RULES

    tokens = list(rewritten(tokens, _ADDRESS_STARTS, [codes.address]))
    tokens = list(latin.with_typed_pinyin(list(zhuyin.with_zhuyin(tokens))))
    tokens = list(rewritten(tokens, _RULE_STARTS, RULES))
    return list(latin.with_english(tokens))
