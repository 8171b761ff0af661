"""Telling Speech Synthesis Markup Language from plain text."""

import re

_ROOT = re.compile(
    r"(?:[\s\ufeff]++|(?><\?.*?\?>)|(?><!--.*?-->))*+(?:<!DOCTYPE\s+|<)speak(?:[\s>/\[]|$)",
    re.DOTALL,
)


def is_ssml(text: str) -> bool:
    """Whether the root element is `speak`."""
    return _ROOT.match(text) is not None
