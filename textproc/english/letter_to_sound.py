"""A guess at the sounds of an English word that the dictionary lacks."""

import re

_MAGIC_E = "(?=[^aeiouy]e[sd]?$)"
# The first pattern that matches at a place gives its CMU phones.
_RULES = (
    ("tion", "SH AH N"), ("sion", "ZH AH N"), ("ture", "CH ER"), ("igh", "AY"), ("ify$", "IH F AY"),
    ("ous$", "AH S"), ("(?<=[^aeiou])le$", "AH L"), ("t?ch", "CH"), ("sch", "S K"), ("sh", "SH"),
    ("zh", "JH"), ("ph", "F"), ("th", "TH"), ("wh", "W"), ("^kn", "N"), ("^wr", "R"), ("gh", "G"),
    ("ck", "K"), ("qu", "K W"), ("ng(?![aeiouy])", "NG"), ("n(?=k)", "NG"), ("dg", "JH"),
    ("c(?=[eiy])", "S"), ("g(?=[ey])", "JH"), ("^x", "Z"), ("x", "K S"), ("y(?=[aeiou])", "Y"),
    ("e[ea]|ie|ey$", "IY"), ("oo|ew|ue|ui", "UW"), ("a[iy]|e[iy]", "EY"), ("o[iy]", "OY"),
    ("ou|ao", "AW"), ("o[aw]", "OW"), ("a[uw]", "AO"), ("ar(?![aeiouy])", "AA R"),
    ("or(?![aeiouy])", "AO R"), ("[eiu]r(?![aeiouy])", "ER"), ("a" + _MAGIC_E, "EY"),
    ("i" + _MAGIC_E, "AY"), ("y" + _MAGIC_E, "AY"), ("(?<=[aeiouy][^aeiouy])e(?=s?$)", ""),
    ("u(?=[^aeiouy]?[aeiouy]|$)", "UW"), ("o(?=[^aeiouy]?[aeiouy]|$)", "OW"), ("a", "AA"),
    ("e", "EH"), ("[iy]", "IH"), ("o", "AO"), ("u", "AH"), ("[cq]", "K"), ("h", "HH"), ("j", "JH"),
    *((letter, letter.upper()) for letter in "bdfgklmnprstvwz"),
)  # fmt: skip
_ANY_RULE = re.compile("|".join(f"({pattern})" for pattern, _ in _RULES))


def guess_phones(word: str) -> list[str]:
    """Phones for lower-case letters, with the stress on the first vowel."""
    phones: list[str] = []
    stress = "1"
    for match in _ANY_RULE.finditer(word):
        for phone in _RULES[(match.lastindex or 0) - 1][1].split():
            if phone[0] in "AEIOU":
                phones.append(phone + stress)
                stress = "0"
            elif phones[-1:] != [phone]:
                phones.append(phone)
    return phones
