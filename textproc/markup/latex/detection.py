"""Telling LaTeX from prices and other text with dollar signs and backslashes."""

import re

from textproc.normalise.rewrites import Match
from textproc.tokens import HAN

_LONGEST = 2000
_GROUP = r"\{(?:[^{}\n]|\{[^{}\n]{0,80}\}){0,80}\}"
# The one group that takes part in a match is the formula without its delimiters.
FORMULA = rf"""(?x)
    \$\$ ([^$]{{1,{_LONGEST}}}+) \$\$
  | (?<![0-9A-Za-z\\]) \$ ((?:[^$\\\n]|\\.){{1,{_LONGEST}}}+) \$ (?![0-9A-Za-z])
  | \\\( ((?:[^\\]|\\[^()]){{1,{_LONGEST}}}+) \\\)
  | \\\[ ((?:[^\\]|\\[^\[\]]){{1,{_LONGEST}}}+) \\\]
  | (\\begin\{{[a-z]+\*?\}} (?:[^\\]|\\(?!begin|end)){{1,{_LONGEST}}}+ \\end\{{[a-z]+\*?\}})
  | (\\[dt]?frac{_GROUP}{_GROUP} | \\(?:sqrt|boxed){_GROUP})
"""


def is_formula(match: Match) -> bool:
    body = match[match.lastindex or 0]
    if re.search(r"\\[A-Za-z]{2}|[_^]\{", body):
        # In "$5，而\alpha$", the prose shows that the first dollar is a price.
        return not re.match(rf"[0-9.,]+ ?[{HAN}，。]", body)
    if re.search(f"[{HAN}，。；、！？]", body) or not re.search(r"\w", body):
        return False
    if not match[0].startswith("$") or match[0].startswith("$$"):
        return True
    has_words = re.search("(?<![A-Za-z])[a-z]{2,} | [a-z]{2,}", body) and "=" not in body
    return not has_words and not re.search(r"(?<![\^_])[-+*/~,;:(=] ?$", body)
