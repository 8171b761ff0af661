"""Errors and warnings in the interface's language.

They arrive as English text, some from child processes, and are matched against the templates in
resources/translations/causes.tsv.
"""

import re
from functools import cache, lru_cache

from resources.paths import SHIPPED
from tts_app.window.common.language import installed_language

_COLUMNS = ("zh_CN", "zh_TW")
_HOLE = re.compile(r"(\{\*?\})")  # {} is kept as it is, and {*} is itself translated
_MAX_CHARACTERS = 1500  # matching is not linear in the length


@cache
def templates() -> dict[str, dict[str, str]]:
    """For each English template, its translation by language."""
    lines = (SHIPPED / "translations" / "causes.tsv").read_text("utf-8").splitlines()
    rows = (line.split("\t") for line in lines if not line.startswith("#"))
    return {english: dict(zip(_COLUMNS, others, strict=True)) for english, *others in rows}


def translated_cause(english: str) -> str:
    """A message with no template stays as it is."""
    language = installed_language()
    is_translated = language in _COLUMNS and len(english) <= _MAX_CHARACTERS
    return _best(english, language)[1] if is_translated else english


@lru_cache(maxsize=1024)
def _best(english: str, language: str) -> tuple[int, str]:
    """How many characters are left untranslated, and the translation that leaves the fewest."""
    best = len(english), english
    for template, translations in templates().items():
        words, holes = _parts(template)
        if not all(part in english for part in words):
            continue
        if match := re.fullmatch("(.*?)".join(map(re.escape, words)), english, re.DOTALL):
            filled = [
                _best(text, language) if hole == "{*}" else (len(text), text)
                for hole, text in zip(holes, match.groups(), strict=True)
            ]
            if (left := sum(count for count, _ in filled)) < best[0]:
                best = left, translations[language].format(*(text for _, text in filled))
    return best


@cache
def _parts(template: str) -> tuple[list[str], list[str]]:
    parts = _HOLE.split(template)
    return parts[::2], parts[1::2]
