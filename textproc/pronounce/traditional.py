"""The few characters that simplified text keeps in some words, and replaces in the rest."""

import re

from textproc.tokens import Token, symbols_of
from textproc.words.segmenter import path_cost

_REPLACEMENTS = {"著": "着", "乾": "干", "藉": "借", "瞭": "了", "徵": "征"}
_TWO_FACED = re.compile(f"[{''.join(_REPLACEMENTS)}]")
_AUTHORSHIP = re.compile("(?<=[所编合译])著|著(?=有|《)|(?<=[ 》])著")
_REACH = 3


def with_simplified_twins(tokens: list[Token]) -> list[Token]:
    """The tokens in whichever spelling makes likelier words: 著名 stays, and 看著 is 看着."""
    text = symbols_of(tokens)
    result = list(tokens)
    for match in _TWO_FACED.finditer(text):
        place, twin = match.start(), _REPLACEMENTS[match[0]]
        before, after = text[max(0, place - _REACH) : place], text[place + 1 : place + 1 + _REACH]
        is_likelier = path_cost(before + twin + after) < path_cost(before + match[0] + after)
        if is_likelier and not _AUTHORSHIP.match(text, place):
            result[place] = tokens[place]._replace(symbol=twin)
    return result
