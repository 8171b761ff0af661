"""The steps that make the Latin letters of a sentence English, around the Chinese rules."""

from collections.abc import Sequence

from textproc.normalise.english import rules
from textproc.normalise.english.clauses import english_stretches
from textproc.normalise.english.running_speech import in_running_speech
from textproc.normalise.english.words import with_signed_names, with_words
from textproc.normalise.latin import with_typed_pinyin
from textproc.normalise.rewrites import rewritten
from textproc.tokens import Token, symbols_of


def with_english_clauses(tokens: Sequence[Token]) -> list[Token]:
    """The tokens with English clauses read whole, so that no Chinese rule applies in them."""
    result: list[Token] = []
    done = 0
    for start, end in english_stretches(symbols_of(tokens)):
        clause = list(with_signed_names(tokens[start:end]))
        clause = list(rewritten(clause, rules.STARTS, [rules.address]))
        clause = list(with_typed_pinyin(clause, "native"))
        clause = list(rewritten(clause, rules.STARTS, rules.RULES))
        result += [*tokens[done:start], *with_words(clause, is_english=True)]
        done = end
    result = list(with_signed_names([*result, *tokens[done:]]))
    return list(rewritten(result, rules.STARTS, rules.NAME_RULES))


def with_english_words(tokens: Sequence[Token]) -> list[Token]:
    """The tokens with readings on the letters that the Chinese rules have left."""
    return in_running_speech(list(with_words(tokens, is_english=False)))
