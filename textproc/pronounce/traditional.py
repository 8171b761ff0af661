"""The few characters that simplified text keeps in some words, and replaces in the rest."""

import re

from textproc.tokens import Token, symbols_of
from textproc.words.segmenter import path_cost

_REPLACEMENTS = {"著": "着", "乾": "干", "藉": "借", "瞭": "了", "徵": "征", "沈": "沉"}
_TWO_FACED = re.compile(f"[{''.join(_REPLACEMENTS)}]")
_AUTHORSHIP = re.compile("(?<=[所编合译])著|著(?=有|《)|(?<=[ 》])著")
_HEAVY = re.compile(r"(?<=[很太真越一])沈(?!\w)")
_REACH = 3
_SURNAME_LEAD = 0.75  # 沉 alone is a little commoner than 沈, which shows nothing


def with_simplified_twins(tokens: list[Token]) -> list[Token]:
    """The tokens in whichever spelling makes likelier words: 著名 stays, and 看著 is 看着."""
    text = symbols_of(tokens)
    result = list(tokens)
    for match in _TWO_FACED.finditer(text):
        place, twin = match.start(), _REPLACEMENTS[match[0]]
        before, after = text[max(0, place - _REACH) : place], text[place + 1 : place + 1 + _REACH]
        gain = path_cost(before + match[0] + after) - path_cost(before + twin + after)
        if twin == "沉":
            is_name = tokens[place].text != "沈" or before.endswith(("老", "小", "姓"))
            is_twin = not is_name and (gain > _SURNAME_LEAD or bool(_HEAVY.match(text, place)))
        else:
            is_twin = gain > 0 and not _AUTHORSHIP.match(text, place)
        if is_twin:
            result[place] = tokens[place]._replace(symbol=twin)
    return result
