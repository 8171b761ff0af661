"""Telling Speech Synthesis Markup Language from plain text, and Azure's from the rest."""

import re

_ROOT = re.compile(
    r"(?:[\s\ufeff]++|(?><\?.*?\?>)|(?><!--.*?-->))*+(?:<!DOCTYPE\s+|<)speak(?:[\s>/\[]|$)",
    re.DOTALL,
)
_AZURE = re.compile(
    r"""xmlns:mstts|<mstts:|\bname\s?=\s?["'](?:Microsoft Server Speech"""
    r"""|[a-z]{2,3}-[\w:-]{1,80}Neural["'])"""
)


def is_ssml(text: str) -> bool:
    """Whether the root element is `speak`."""
    return _ROOT.match(text) is not None


def is_from_azure(markup: str) -> bool:
    """Whether it has Microsoft's namespace, or names one of their voices."""
    return _AZURE.search(markup) is not None
