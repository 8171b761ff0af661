"""The order in which the rules apply: those that need telling neighbours before the general."""

from textproc.normalise import symbols
from textproc.normalise.numbers import codes, dates, names, quantities, roman, scores, slashes

RULES = (
    scores.score,
    slashes.listing,
    *names.RULES,
    *dates.RULES,
    *codes.RULES,
    *names.LATE_RULES,
    dates.bare_year,
    *quantities.RULES,
    roman.roman_numeral,
    *symbols.RULES,
)
