"""The rules that a project is read with: its own, and the user's for all texts."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from resources.files import stamp_of
from resources.paths import user_rules_path
from textproc.user_rules.file import load_rules
from textproc.user_rules.rule import TextRule
from tts_app.project.content import Project


def user_rules() -> tuple[TextRule, ...]:
    path = user_rules_path()
    stamp = stamp_of(path)
    return _loaded(path, stamp) if stamp else ()


@lru_cache(maxsize=1)
def _loaded(path: Path, stamp: str) -> tuple[TextRule, ...]:
    return load_rules(path)


def with_more_rules(project: Project, rules: Iterable[TextRule]) -> Project:
    return replace(project, rules=tuple(dict.fromkeys((*project.rules, *rules))))
